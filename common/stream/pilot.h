#pragma once

#include <functional>
#include <string_view>
#include <utility>

#include "stream/control_desk.h"
#include "stream/pacer.h"

namespace throng {

/// A simulation or a replay, as its pilot sees it.
class Steerable {
 public:
  virtual ~Steerable() = default;

  virtual std::int64_t steps() const = 0;
  virtual double time() const = 0;
  virtual std::vector<Tunable> tunables() const { return {}; }

  /// See RunStatus.
  virtual std::string progress() const { return ""; }
  /// Open, Close, Set, Restart, Stop or Show. An InputError refuses it.
  virtual void obey(const Control& control) = 0;
};

/// A number from 0.001, or "max" for infinity. Anything else is an InputError.
double parse_speed(std::string_view text);

/// Decides when the next step is taken, by the clock and by the clients' orders. Orders are obeyed only
/// between steps.
class Pilot {
 public:
  struct Options {
    double speed = infinity;  ///< As a multiple of real time.
    bool paused = false;
    std::stop_token stop;
    ControlDesk* desk = nullptr;

    /// Called after each step, and every so often while waiting. Returning false interrupts the run.
    std::function<bool()> go_on;
  };

  enum class Verdict { Go, Restart, Stop, Interrupt };

  explicit Pilot(Options options);

  /// Obeys orders until the next step is due, or the run is to end.
  Verdict before_step(Steerable& subject);

  /// Waits until a frame is due, unless an order comes.
  void before_frame(double time);

  /// Obeys orders after the end of a run, until one ends the wait or `go_on` does.
  Verdict linger(Steerable& subject);

  /// The real time that it has spent paused since it was last asked.
  double take_pause() { return std::exchange(pause_, 0); }

  bool paused() const { return paused_; }
  double speed() const { return pacer_.speed(); }
  OverlaySet wished_overlays() const { return desk_.wished_overlays(); }

 private:
  Verdict attend(Steerable& subject, bool finished);
  Verdict obey(ControlDesk::Order order, Steerable& subject, bool finished);
  void report(const Steerable& subject, bool finished);
  void end_stepping(const Steerable& subject);
  bool interrupted() const;

  Options options_;
  ControlDesk unmanned_;
  ControlDesk& desk_;
  Pacer pacer_;
  bool paused_;
  double pause_ = 0;
  Clock::time_point next_report_;

  /// A paused run that is to go on for some steps or frames. Its order is answered after them.
  struct Stepping {
    ControlDesk::Order order;
    std::int64_t left;
  };
  std::optional<Stepping> stepping_;
};

}  // namespace throng
