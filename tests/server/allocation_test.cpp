#include <gtest/gtest.h>
#include <malloc.h>

#include <atomic>
#include <cstdlib>

#include "support/simulations.h"

namespace {

std::atomic<std::size_t> allocations = 0;

}  // namespace

// Under a sanitizer, its own operators must stay.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

void* operator new(std::size_t bytes) {
  ++allocations;
  if (void* memory = std::malloc(bytes)) return memory;
  throw std::bad_alloc();
}

void operator delete(void* memory) noexcept {
  std::free(memory);
}

void operator delete(void* memory, std::size_t) noexcept {
  std::free(memory);
}

namespace throng::test {

TEST(Engine, AStepAllocatesNothing) {
  const Scenario scenario = scenario_of(counterflow(3000, 0.3) + R"(<obstacle x1="0" y1="-9" x2="1" y2="9"/>
      <waypoint id="out" x="0" y="20" r="8" exit="true"/><queue id="desk" x="9" y="9"/>
      <agent name="a" x="0" y="10" n="20" dx="9" dy="9"><addqueue id="desk"/><addwaypoint id="out"/></agent>
      <agent x="0" y="0" n="5" follow="a"/>)");
  // Each thread takes its scratch space when it first helps, which may be at any time.
  const auto simulation = make_simulation(scenario, Kernel::Tuned, 1);
  ASSERT_GT(allocations, 0U) << "the count does not work";
  simulation->step();
  const std::size_t before = allocations;
  advance(*simulation, 18);
  EXPECT_EQ(allocations, before);
  EXPECT_GT(simulation->arrived(), 0);
}

// Memory that stays level also keeps the time of a step level.
TEST(Engine, HalfAnHourOfTrafficPilesNothingUp) {
  const auto simulation = simulation_of(R"(<model name="collision-free-speed" router="quickest"/>
      <surface id="hall" points="0,0 60,0 60,10 0,10"><hole points="30,4 32,4 32,6 30,6"/></surface>
      <door id="exit" x1="60" y1="1" x2="60" y2="9"/><source x="3" y="5" dx="5" dy="9" n="4" every="1"/>)",
                                        {.duration = 1800});
  advance(*simulation, 120);
  const auto bytes_held = [] { return mallinfo2().uordblks + mallinfo2().hblkhd; };
  const std::size_t before = bytes_held();
  const Slot present = simulation->crowd().size();
  advance(*simulation, 1680);
  EXPECT_LT(bytes_held(), before + 32 * simulation->arrived()) << "more than the door's curve has grown";
  EXPECT_NEAR(simulation->crowd().size(), present, 0.2 * present);
  EXPECT_GT(simulation->arrived(), 6900);
}

}  // namespace throng::test

#endif
