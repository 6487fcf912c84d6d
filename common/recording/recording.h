#pragma once

#include <string_view>

#include "recording/read_options.h"
#include "stream/source.h"
#include "stream/stream_clock.h"

namespace throng {

/// The stamps of a first and a last frame.
struct StampRange {
  Stamp first = 0;
  Stamp last = 0;
};

/// A source that is a file, in which one can go to any time.
class Recording : public Source {
 public:
  std::string name() const override { return problems_.file(); }
  bool live() const override { return false; }
  virtual std::string_view format() const = 0;

  /// The next frame will be the first one at or after `stamp`.
  virtual void seek(Stamp stamp) = 0;

  /// That of the frame last returned.
  virtual Stamp stamp() const = 0;

  /// Nothing if there is no frame yet, or if only reading all of the file would tell.
  virtual std::optional<StampRange> range() { return std::nullopt; }

  /// For a file that lacks its walls. It is an InputError if the format has no use for them.
  virtual void use_scenery(const Layout&) {
    throw_at(name(), 0, "this kind of file brings its own geometry");
  }

  /// False if what has been read shows that the file was cut short or damaged.
  virtual bool complete() const = 0;

  /// What had to be skipped so far. Only for the thread that reads.
  const Problems& problems() const { return problems_; }

 protected:
  explicit Recording(std::string path) : problems_(std::move(path)) { set_state(SourceState::Connected); }

  Problems& problems_to_note() { return problems_; }

  void skipped(LineNumber line, std::string cause) {
    problems_.warn(line, std::move(cause));
    count_malformed();
  }

 private:
  Problems problems_;
};

}  // namespace throng
