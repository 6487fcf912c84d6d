#include "geometry/voronoi.h"

#include <gtest/gtest.h>

#include "base/random.h"
#include "geometry/clip.h"

namespace throng::test {
namespace {

Region box(Vec2 min, Vec2 max) {
  return {corners_of({min, max})};
}

std::vector<double> areas_of(const WalkableArea& area, const std::vector<Vec2>& sites,
                             const CutOff& cut_off = CutOff()) {
  Voronoi voronoi;
  voronoi.assign(area, sites);
  std::vector<double> areas;
  areas.reserve(sites.size());
  for (std::size_t site = 0; site < sites.size(); ++site)
    areas.push_back(area_of(voronoi.cell(site, cut_off)));
  return areas;
}

TEST(Voronoi, OnePersonOwnsAllButTheHoles) {
  Region room = box({0, 0}, {40, 30});
  room.holes = {corners_of({{1, 1}, {3, 2}})};
  EXPECT_NEAR(areas_of(WalkableArea({room}, {}), {{5, 5}})[0], 1198, 1e-9);
}

TEST(Voronoi, ALatticeGivesSquaresAlsoAtSurveyCoordinates) {
  for (const Vec2 origin : {Vec2{}, Vec2{692152, 5337384}}) {
    std::vector<Vec2> sites;
    for (int x = 0; x < 8; ++x) {
      for (int y = 0; y < 6; ++y) sites.push_back(origin + Vec2{0.25 + 0.5 * x, 0.25 + 0.5 * y});
    }
    for (const double area : areas_of(WalkableArea({box(origin, origin + Vec2{4, 3})}, {}), sites))
      EXPECT_NEAR(area, 0.25, 1e-7);
  }
}

TEST(Voronoi, ACutOffIsARegularPolygon) {
  EXPECT_NEAR(areas_of(WalkableArea({box({-5, -5}, {5, 5})}, {}), {{0, 0}}, CutOff(0.8, 10))[0],
              5 * 0.64 * std::sin(std::numbers::pi / 5), 1e-12);
}

TEST(Voronoi, WhatLiesBehindAWallBelongsToNobody) {
  const WalkableArea rooms({box({0, 0}, {2, 2}), box({2, 0}, {8, 2})}, {{{2, 0}, {2, 2}}});
  const std::vector<double> areas = areas_of(rooms, {{1, 1}, {7, 1}});
  EXPECT_NEAR(areas[0], 4, 1e-3);
  EXPECT_NEAR(areas[1], 8, 1e-3);
  const WalkableArea with_door({box({0, 0}, {2, 2}), box({2, 0}, {8, 2})}, {{{2, 0}, {2, 1}}});
  EXPECT_NEAR(areas_of(with_door, {{1, 1}, {7, 1}})[0], 8, 1e-3);
}

TEST(Voronoi, PeopleAtOnePlaceShareTheCell) {
  EXPECT_EQ(areas_of(WalkableArea({box({0, 0}, {4, 2})}, {}), {{1, 1}, {1, 1}, {3, 1}}),
            (std::vector<double>{4, 4, 4}));
}

// The oracle cuts by every other site, and leaves all walls to GEOS.
double plain_area(const WalkableArea& area, const std::vector<Vec2>& sites, Vec2 site) {
  Polygon cell = corners_of(area.bounds().grown(1));
  for (const Vec2 other : sites) clip(cell, other - site, dot(other - site, 0.5 * (other + site)));
  for (const Region& region : area.regions()) {
    for (const Region& piece : intersection({cell}, region)) {
      if (piece.contains(site)) return area_of(piece);
    }
  }
  return 0;
}

TEST(Voronoi, AgreesWithThePlainWayInRandomBuildings) {
  for (std::uint64_t seed = 1; seed <= 30; ++seed) {
    Random random(seed, 0, Purpose::Placement);
    const auto point = [&] { return Vec2{random.uniform(0, 12), random.uniform(0, 9)}; };
    Region floor{{{0, 0}, {12, 0}, {12, 9}, {7, 9}, {6, random.uniform(2, 8)}, {5, 9}, {0, 9}}};
    for (int i = 0; i < 3; ++i) {
      const Vec2 corner = point();
      floor.holes.push_back({corner, corner + Vec2{1.5, 0.3}, corner + Vec2{0.2, 1}});
    }
    const WalkableArea area({floor}, {{{3, 0}, {3, 9}}, {point(), point()}});
    std::vector<Vec2> sites;
    while (sites.size() < 2 * seed) {
      if (const Vec2 site = point(); area.contains(site)) sites.push_back(site);
    }
    const std::vector<double> areas = areas_of(area, sites);
    for (std::size_t i = 0; i < sites.size(); ++i)
      ASSERT_NEAR(areas[i], plain_area(area, sites, sites[i]), 1e-7) << "seed " << seed << ", site " << i;
  }
}

TEST(Voronoi, NoCellThatReachesABoxIsPassedOver) {
  const WalkableArea area({box({0, 0}, {50, 50})}, {});
  Random random(7, 0, Purpose::Placement);
  std::vector<Vec2> sites(60);
  for (Vec2& site : sites) site = {random.uniform(0, 50), random.uniform(0, 50)};
  Voronoi voronoi;
  voronoi.assign(area, sites);
  const Box wanted{{20, 20}, {26, 23}};
  double covered = 0;
  std::size_t visited = 0;
  voronoi.for_each_near(wanted, [&](std::size_t site) {
    covered += shared_area(voronoi.cell(site, CutOff(), wanted), corners_of(wanted));
    ++visited;
  });
  EXPECT_NEAR(covered, 18, 1e-9);
  EXPECT_LT(visited, sites.size() / 2);
}

}  // namespace
}  // namespace throng::test
