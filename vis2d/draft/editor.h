#pragma once

#include <deque>
#include <functional>

#include "draft/edit.h"

namespace throng::draft {

/// A scenario that is being edited, with its selection and its history. It knows no widget.
class Editor {
 public:
  /// It starts with an empty scenario.
  Editor();

  /// Called after any change.
  std::function<void()> changed = [] {};

  /// Forgets the history. If the text cannot be read, that is an InputError and nothing changes.
  void open(std::string_view text, const std::string& file, bool saved);
  static std::string_view empty_scenario();

  const Level& level() const { return level_; }
  const Draft& draft() const { return level_.draft(); }
  void go_to(double height);

  const Selection& selection() const { return selection_; }
  void select(Selection selection);

  /// Selects it, and goes to its floor.
  void reveal(Element::Id id);

  /// One that the reader would not take is an InputError, and changes nothing.
  void apply(Edit edit);

  // The titles are empty if there is nothing to do.
  std::string undo_title() const { return past_.empty() ? "" : past_.back().title; }
  std::string redo_title() const { return future_.empty() ? "" : future_.back().title; }
  void undo() { travel(past_, future_); }
  void redo() { travel(future_, past_); }

  bool modified() const { return version_ != saved_version_; }
  void mark_saved();

 private:
  struct Moment {
    std::string title;  // of the edit between it and the next one towards now
    Element root;
    Selection selection;
    double height;
    std::uint64_t version;
  };

  Moment now(std::string title) const;
  void travel(std::deque<Moment>& from, std::deque<Moment>& to);

  std::string file_;
  Level level_;
  Selection selection_;
  std::deque<Moment> past_;
  std::deque<Moment> future_;
  std::uint64_t version_ = 1;
  std::uint64_t last_version_ = 1;
  std::uint64_t saved_version_ = 1;
};

}  // namespace throng::draft
