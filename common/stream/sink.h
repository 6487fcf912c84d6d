#pragma once

#include <memory>
#include <vector>

#include "stream/frame.h"

namespace throng {

/// Where frames go: a file, the network, a measurement.
class Sink {
 public:
  virtual ~Sink() = default;

  virtual void write(const Frame& frame) = 0;

  /// Call it after the last frame. A sink that is destroyed without it was cut short, and does not claim
  /// otherwise.
  virtual void finish() = 0;
};

/// Several sinks as one. They are finished in the order in which they were added.
class Sinks : public Sink {
 public:
  void add(std::unique_ptr<Sink> sink) { sinks_.push_back(std::move(sink)); }
  bool empty() const { return sinks_.empty(); }

  void write(const Frame& frame) override {
    for (const auto& sink : sinks_) sink->write(frame);
  }

  void finish() override {
    for (const auto& sink : sinks_) sink->finish();
  }

 private:
  std::vector<std::unique_ptr<Sink>> sinks_;
};

}  // namespace throng
