// What the tuned kernels share, compiled once for each instruction set. Only operations that round alike on
// AVX2 and AVX-512 are used, which rules out the estimates of reciprocals.

// Highway's guard for a header that is included once for each target.
#if defined(THRONG_MODELS_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef THRONG_MODELS_LANES_INL_H
#undef THRONG_MODELS_LANES_INL_H
#else
#define THRONG_MODELS_LANES_INL_H
#endif

#include <hwy/highway.h>

#include <array>

#include "models/packed_positions.h"

HWY_BEFORE_NAMESPACE();
namespace throng::lanes::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<float, max_lanes> f32;
constexpr hn::RebindToSigned<decltype(f32)> i32;
using Floats = hn::Vec<decltype(f32)>;
using Mask = hn::Mask<decltype(f32)>;
using Ints = hn::Vec<decltype(i32)>;

constexpr std::size_t lane_count = hn::MaxLanes(f32);

/// One number for each agent of a block, in memory.
struct alignas(lane_count * sizeof(float)) Stored : std::array<float, lane_count> {
  HWY_INLINE Floats load() const { return hn::Load(f32, data()); }
  HWY_INLINE void store(Floats values) { hn::Store(values, f32, data()); }
};

HWY_INLINE Floats all(double value) {
  return hn::Set(f32, static_cast<float>(value));
}

HWY_INLINE Floats all(float value) {
  return hn::Set(f32, value);
}

HWY_INLINE Floats all(int value) {
  return hn::Set(f32, static_cast<float>(value));
}

HWY_INLINE Floats dot(Floats ax, Floats ay, Floats bx, Floats by) {
  return hn::MulAdd(ax, bx, ay * by);
}

/// Not fused, so that parallel vectors give exactly zero.
HWY_INLINE Floats cross(Floats ax, Floats ay, Floats bx, Floats by) {
  return ax * by - ay * bx;
}

HWY_INLINE Floats sign(Floats value) {
  return hn::IfThenZeroElse(value == all(0), hn::CopySignToAbs(all(1), value));
}

/// The `unit` and the `length` of a block's vectors, to the last bit of those functions.
class Polar {
 public:
  HWY_INLINE Polar(const std::vector<Vec2>& column, Span block) {
    constexpr hn::CappedTag<double, lane_count> f64;
    std::array<double, 2 * lane_count> padded;  // only for the last block
    const double* numbers = &column[block.begin].x;
    if (block.begin + lane_count > column.size()) {
      std::fill(std::copy_n(numbers, 2 * block.size(), padded.begin()), padded.end(), 0);
      numbers = padded.data();
    }
    for (std::size_t lane = 0; lane < lane_count; lane += hn::Lanes(f64)) {
      hn::Vec<decltype(f64)> x;
      hn::Vec<decltype(f64)> y;
      hn::LoadInterleaved2(f64, numbers + 2 * lane, x, y);
      const auto size = hn::Sqrt(x * x + y * y);
      hn::StoreU(size, f64, &length_[lane]);
      hn::StoreU(hn::IfThenElseZero(size > hn::Zero(f64), x / size), f64, &x_[lane]);
      hn::StoreU(hn::IfThenElseZero(size > hn::Zero(f64), y / size), f64, &y_[lane]);
    }
  }

  Vec2 unit(Slot lane) const { return {x_[lane], y_[lane]}; }
  double length(Slot lane) const { return length_[lane]; }

 private:
  std::array<double, lane_count> x_, y_, length_;
};

/// From each lane's coordinate to another, in steps of the fixed point.
HWY_INLINE Floats offset(std::int32_t other, Ints own) {
  return hn::ConvertTo(f32, hn::Set(i32, other) - own);
}

/// The coefficients rise in degree.
template <class... Higher>
HWY_INLINE Floats polynomial(Floats x, double constant, Higher... higher) {
  if constexpr (sizeof...(higher) == 0) {
    return all(constant);
  } else {
    return hn::MulAdd(polynomial(x, higher...), x, all(constant));
  }
}

// The two below take half the instructions of Highway's, because they need no special cases. Their
// polynomials are minimax fits with a relative error of 1e-7.

/// 2^x for x up to 100. Below -60 it stays at that value, far from the denormal numbers, which are slow.
HWY_INLINE Floats exp2(Floats x) {
  x = hn::Max(x, all(-60));
  const Floats shifted = x + all(0x1.8p23);  // leaves the nearest whole number in the lowest bits
  const Floats fraction = x - (shifted - all(0x1.8p23));
  const Floats mantissa =
      polynomial(fraction, 1.00000007, 0.693146967, 0.240221197, 0.0555071328, 0.00967554154, 0.00132764717);
  return hn::BitCast(f32, hn::BitCast(i32, mantissa) + hn::ShiftLeft<23>(hn::BitCast(i32, shifted)));
}

/// That of models/bump.h, with the share's power given as a fraction, and the steepness times log2(e).
HWY_INLINE Floats bump(Floats top, Floats bottom, float exponent) {
  const Mask inside = top < bottom;
  const Floats gap = hn::IfThenElse(inside, top - bottom, all(-1));
  return hn::IfThenElseZero(inside, exp2(all(exponent) * bottom / gap));
}

/// Takes a cosine that rounding has pushed past 1 as 1.
HWY_INLINE Floats acos(Floats cosine) {
  const Floats c = hn::Min(hn::Abs(cosine), all(1));
  const Floats acute =
      hn::Sqrt(all(1) - c) * polynomial(c, 1.57079617, -0.21458471, 0.0887490565, -0.0487741255, 0.0268447654,
                                        -0.0110968946, 0.00227945114);
  return hn::IfThenElse(cosine < all(0), all(3.14159265358979) - acute, acute);
}

}  // namespace throng::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
