#include "engine/sharing.h"

#include <gtest/gtest.h>

namespace throng::test {
namespace {

// Of so many seconds of loops, on a host where threads would gain this much.
double share_on_threads(Sharing& sharing, double seconds, double gain) {
  constexpr double loop = 1e-3;
  double shared = 0;
  for (int i = 0; i * loop < seconds; ++i) {
    if (sharing.pays()) {
      sharing.note_shared(loop, gain * loop);
      shared += loop;
    } else {
      sharing.note_alone(loop);
    }
  }
  return shared / seconds;
}

TEST(Sharing, GoesOnWhileItPays) {
  Sharing sharing;
  EXPECT_NEAR(share_on_threads(sharing, 10, 1.3), 1, 1e-3);
}

TEST(Sharing, IsRareOnABusyHostAndComesBackWithinASecond) {
  Sharing sharing;
  EXPECT_LT(share_on_threads(sharing, 20, 0.97), 0.05);
  share_on_threads(sharing, 1.1, 1.9);
  EXPECT_NEAR(share_on_threads(sharing, 5, 1.9), 1, 1e-3);
}

TEST(Sharing, AHiccupCostsLittle) {
  Sharing sharing;
  sharing.note_shared(0.1, 0.01);
  EXPECT_GT(share_on_threads(sharing, 1, 1.9), 0.95);
}

}  // namespace
}  // namespace throng::test
