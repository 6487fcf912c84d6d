#pragma once

#include <cmath>
#include <numbers>

namespace throng {

/// A point or vector in the plan, in metres. y points up.
struct Vec2 {
  double x = 0;
  double y = 0;

  bool operator==(const Vec2&) const = default;
};

struct Vec3 {
  double x = 0;
  double y = 0;
  double z = 0;

  bool operator==(const Vec3&) const = default;
};

// clang-format off
constexpr Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
constexpr Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
constexpr Vec2 operator-(Vec2 a) { return {-a.x, -a.y}; }
constexpr Vec2 operator*(double s, Vec2 a) { return {s * a.x, s * a.y}; }
constexpr Vec2 operator/(Vec2 a, double s) { return {a.x / s, a.y / s}; }
constexpr Vec2& operator+=(Vec2& a, Vec2 b) { return a = a + b; }
constexpr Vec2& operator-=(Vec2& a, Vec2 b) { return a = a - b; }

constexpr double dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
constexpr double length_squared(Vec2 a) { return dot(a, a); }
inline double length(Vec2 a) { return std::sqrt(length_squared(a)); }
inline double distance(Vec2 a, Vec2 b) { return length(b - a); }
inline bool is_finite(Vec2 a) { return std::isfinite(a.x) && std::isfinite(a.y); }

/// Positive if `b` points to the left of `a`.
constexpr double cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }

/// Turned a quarter anticlockwise.
constexpr Vec2 left_of(Vec2 a) { return {-a.y, a.x}; }

constexpr double radians(double angle) { return angle * std::numbers::pi / 180; }
constexpr double degrees(double angle) { return angle * 180 / std::numbers::pi; }

/// The unit vector at an angle in radians, anticlockwise from the x axis.
inline Vec2 direction_at(double angle) { return {std::cos(angle), std::sin(angle)}; }
// clang-format on

/// Zero stays zero.
inline Vec2 unit(Vec2 a) {
  const double size = length(a);
  return size > 0 ? a / size : Vec2{};
}

inline Vec2 capped(Vec2 a, double max_length) {
  return length_squared(a) > max_length * max_length ? max_length * unit(a) : a;
}

/// Exactly `b` for a share of 1.
constexpr Vec2 lerp(Vec2 a, Vec2 b, double share) {
  return b + (1 - share) * (a - b);
}

inline Vec2 rotated(Vec2 point, Vec2 pivot, double angle) {
  const Vec2 arm = point - pivot;
  return pivot + std::cos(angle) * arm + std::sin(angle) * left_of(arm);
}

}  // namespace throng
