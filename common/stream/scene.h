#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "stream/frame.h"

namespace throng {

/// What the messages so far add up to. Takes them in as they come, even doubled, out of order or with gaps,
/// and hands out frames.
class Scene {
 public:
  /// What becomes of a frame of which parts never came.
  enum class Gaps {
    Drop,
    Patch,  ///< For datagrams: whoever was in those parts stays where last seen.
  };

  explicit Scene(Gaps gaps = Gaps::Drop);
  Scene(Scene&&) noexcept;
  Scene& operator=(Scene&&) noexcept;
  ~Scene();

  /// Takes one serialised throng.v1.Message. Returns false if it is malformed, and can go on.
  bool apply(std::string_view message);

  /// The oldest frame that is whole, or that a later frame has overtaken.
  std::optional<Frame> take();

  /// Stops waiting for the missing parts of the current frame.
  void flush();

  /// For a jump in a log. Only the tables of studies stay.
  void forget_runs();

  bool ended() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// Reads one message by itself. Nothing if it is of another kind, or malformed.
std::optional<MetricSample> decode_metrics(std::string_view message);

}  // namespace throng
