#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <optional>
#include <stop_token>

#include "base/clock.h"
#include "base/control.h"
#include "stream/handshake.h"

namespace throng {

/// Where a run and its clients meet: they leave orders and wishes, and it leaves its status. Any thread may
/// use it.
class ControlDesk {
 public:
  /// Whoever takes one answers it. One that is dropped unanswered came too late.
  struct Order {
    Control control;
    std::promise<Reply> reply;
  };

  std::future<Reply> order(Control control);
  std::optional<Order> take_order();

  /// Until there is an order, the time is up or a stop is requested. True in the first case.
  bool wait_for_order(Clock::time_point deadline, const std::stop_token& stop);

  /// No order will be taken any more.
  void close();

  void post(RunStatus status);
  RunStatus status() const;

  void wish_for(OverlaySet overlays) { wished_ = overlays.to_ulong(); }
  OverlaySet wished_overlays() const { return wished_.load(); }

 private:
  mutable std::mutex mutex_;
  std::condition_variable_any ordered_;
  std::deque<Order> orders_;
  bool closed_ = false;
  RunStatus status_;
  std::atomic<unsigned long> wished_ = 0;
};

}  // namespace throng
