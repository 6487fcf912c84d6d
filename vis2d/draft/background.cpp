#include "draft/background.h"

#include <filesystem>

#include "base/file.h"
#include "draft/coordinates.h"

namespace throng::draft {
namespace {

double number_in(const Element& element, std::string_view key) {
  return to_number(element.get(key)).value_or(0);
}

}  // namespace

const Element* background_of(const Level& level) {
  return level.draft().root().find([&](const Element& element) {
    return element.is("background") && std::abs(number_in(element, "z") - level.height()) <= Level::slack;
  });
}

Segment base_of(const Element& background) {
  const Vec2 corner{number_in(background, "x"), number_in(background, "y")};
  return {corner, corner + Vec2{number_in(background, "width"), 0}};
}

Edit set_background(const Level& level, const std::string& path, const Segment& base) {
  Edit edit{"change the background", level.draft().root()};
  const Element* old = background_of(level);
  edit.root.remove_where([&](const Element& element) { return old && element.id() == old->id(); });
  if (path.empty()) return edit;
  const auto millimetres = [](double metres) { return text_of(std::round(metres * 1e3) / 1e3); };
  Element background("background");
  background.set("file", path).set("x", millimetres(base.from.x)).set("y", millimetres(base.from.y));
  edit.root.add(background.set("z", text_of(level.height())).set("width", millimetres(base.span().x)));
  return edit;
}

Edit scale_background(const Level& level, const Segment& line, double metres) {
  const Element* background = background_of(level);
  if (!background) throw InputError("this floor has no background");
  if (line.from == line.to) throw InputError("the two points must differ");
  const auto scaled = [&](Vec2 point) {
    return line.from + metres / length(line.span()) * (point - line.from);
  };
  const Segment base = base_of(*background);
  return set_background(level, background->get("file"), {scaled(base.from), scaled(base.to)});
}

Edit rebase_backgrounds(const Level& level, const std::string& old_folder, const std::string& new_folder) {
  const auto absolute = [](const std::string& path) {
    return std::filesystem::absolute(path.empty() ? "." : path).lexically_normal();
  };
  Edit edit{"save elsewhere", level.draft().root()};
  edit.root.change_where(
      [](const Element& element) { return element.is("background"); },
      [&](Element& background) {
        const std::string path = path_within(old_folder, with_slashes(background.get("file")));
        background.set("file", absolute(path).lexically_proximate(absolute(new_folder)).string());
      });
  return edit;
}

}  // namespace throng::draft
