#include "draft/editor.h"

#include <algorithm>

#include "draft/settling.h"
#include "scenario/building.h"

namespace throng::draft {
namespace {

// A moment costs a pointer for each element, so this is 320 MB: 400 steps of a plan of 50,000 walls.
constexpr std::size_t most_pointers = 20'000'000;

Level lowest_floor(std::string_view text, const std::string& file) {
  auto draft = std::make_shared<const Draft>(Element::parse(text, file), file);
  double lowest = draft->scenario().surfaces.empty() ? 0 : infinity;
  for (const Surface& surface : draft->scenario().surfaces)
    lowest = std::min(lowest, heights_of(surface).min);
  return {std::move(draft), lowest};
}

}  // namespace

Editor::Editor() : level_(lowest_floor(empty_scenario(), "")) {}

std::string_view Editor::empty_scenario() {
  return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<scenario version=\"1\">\n"
         "  <model router=\"global-shortest\"/>\n"
         "</scenario>\n";
}

void Editor::open(std::string_view text, const std::string& file, bool saved) {
  level_ = lowest_floor(text, file);
  file_ = file;
  selection_.clear();
  past_.clear();
  future_.clear();
  version_ = ++last_version_;
  if (saved) saved_version_ = version_;
  changed();
}

void Editor::go_to(double height) {
  level_ = Level(level_.shared_draft(), height);
  select({});
}

void Editor::select(Selection selection) {
  selection_ = std::move(selection);
  changed();
}

void Editor::reveal(Element::Id id) {
  if (const Shape* shape = draft().shape_of(id); shape && !level_.shows(*shape))
    go_to(heights_of(draft().scenario().surfaces[shape->surfaces[0]]).min);
  select(id == draft().root().id() ? Selection{} : Selection{id});
}

void Editor::apply(Edit edit) {
  Moment before = now(edit.title);
  Selection selection = edit.selection;
  std::optional<Level> next;
  try {
    next = settled(level_, std::move(edit), file_);
  } catch (const ReportedError& error) {
    const std::string_view report = error.what();
    throw InputError(Finding::parse(report.substr(0, report.find('\n')), file_).cause);
  }
  // Faults that were there before may change their words, but must not grow in number.
  const std::vector<std::string>& known = draft().faults();
  for (const std::string& fault : next->draft().faults()) {
    if (next->draft().faults().size() > known.size() && std::ranges::count(known, fault) == 0)
      throw InputError(fault);
  }
  if (next->draft().text() == draft().text()) return;
  level_ = *std::move(next);
  past_.push_back(std::move(before));
  while (past_.size() > 20 && past_.size() * draft().root().children().size() > most_pointers)
    past_.pop_front();
  future_.clear();
  version_ = ++last_version_;
  select(std::move(selection));
}

void Editor::mark_saved() {
  saved_version_ = version_;
  changed();
}

Editor::Moment Editor::now(std::string title) const {
  return {std::move(title), draft().root(), selection_, level_.height(), version_};
}

void Editor::travel(std::deque<Moment>& from, std::deque<Moment>& to) {
  if (from.empty()) return;
  Moment then = std::move(from.back());
  from.pop_back();
  to.push_back(now(then.title));
  to.back().height = then.height;  // so that it is seen to come and go on the same floor
  level_ = Level(std::make_shared<Draft>(std::move(then.root), file_), then.height);
  version_ = then.version;
  select(std::move(then.selection));
}

}  // namespace throng::draft
