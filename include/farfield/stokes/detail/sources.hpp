#pragma once
/// The dense sum over point forces.
///
/// Inside `detail` the viscosity is 1 and a force φ is held as its strength ψ = φ/4π. At the
/// offset r it causes the velocity -ψ ln|r| + r (r·ψ)/|r|², and p - iω = 2ψ/r.

#include <farfield/stokes/detail/complex.hpp>
#include <farfield/stokes/detail/pack.hpp>

namespace farfield::stokes::detail {

template <class Real>
struct State {
  Point<Real> velocity;
  Point<Real> stress; ///< Pressure - i vorticity, which is holomorphic where no force acts.

  State& operator+=(const State& other) {
    velocity += other.velocity;
    stress += other.stress;
    return *this;
  }
};

template <class Real>
Points<Real> velocities(const std::vector<State<Real>>& states) {
  return tabulate(std::ssize(states), [&](Index j) { return states[j].velocity; });
}

/// Points in SIMD registers. The spare lanes of the last one are zero.
template <class Real>
class PackedPoints {
public:
  using Pack = typename Simd<Real>::Pack;
  struct Block {
    Pack x{};
    Pack y{};
  };

  explicit PackedPoints(const Points<Real>& points) : blocks_(packs_for<Real>(std::ssize(points))) {
    constexpr Index lanes = Simd<Real>::lanes;
    for (Index j = 0; j < std::ssize(points); ++j) {
      Simd<Real>::set(blocks_[j / lanes].x, j % lanes, points[j].x);
      Simd<Real>::set(blocks_[j / lanes].y, j % lanes, points[j].y);
    }
  }

  [[nodiscard]] Index size() const { return std::ssize(blocks_); }
  const Block& operator[](Index b) const { return blocks_[b]; }

private:
  std::vector<Block> blocks_;
};

template <class Real>
using Block = typename PackedPoints<Real>::Block;

template <class Real>
Point<Real> total(const Block<Real>& block) {
  return {Simd<Real>::total(block.x), Simd<Real>::total(block.y)};
}

template <class Real>
struct Offsets {
  typename Simd<Real>::Pack x, y;
  typename Simd<Real>::Pack squared; ///< 1 where the offset is 0, so every kernel vanishes there.
};

/// From a block of sources to a target.
template <class Real>
[[gnu::always_inline]] inline Offsets<Real> offsets(const Point<Real>& target,
                                                    const Block<Real>& sources) {
  using Pack = typename Simd<Real>::Pack;
  const Pack x = target.x - sources.x;
  const Pack y = target.y - sources.y;
  const Pack squared = x * x + y * y;
  return {x, y, Simd<Real>::where_zero(squared, 1, squared)};
}

/// The flow at the target. `strengths[b]` gives the strengths of block b of the sources. A source
/// at the target itself is left out.
template <bool WithStress, class Real, class Strengths>
State<Real> stokeslet_sum(const Point<Real>& target, const PackedPoints<Real>& sources,
                          const Strengths& strengths) {
  using Pack = typename Simd<Real>::Pack;
  Block<Real> logarithmic;
  Block<Real> radial;
  Block<Real> stress;
  // Two short loops over a chunk overlap more iterations in the processor than one long one.
  constexpr Index chunk = 32;
  struct Kept {
    Pack squared, x, y;
  };
  std::array<Kept, chunk> kept;
  for (Index first = 0; first < sources.size(); first += chunk) {
    const Index count = std::min(chunk, sources.size() - first);
    for (Index b = 0; b < count; ++b) {
      const auto [x, y, squared] = offsets(target, sources[first + b]);
      const Block<Real>& psi = strengths[first + b]; // g++ would copy it in halves, and stall
      const Pack reciprocal = 1 / squared;
      const Pack along = (x * psi.x + y * psi.y) * reciprocal;
      kept[b].squared = squared;
      kept[b].x = psi.x;
      kept[b].y = psi.y;
      radial.x += along * x;
      radial.y += along * y;
      if constexpr (WithStress) {
        stress.x += along;
        stress.y += (x * psi.y - y * psi.x) * reciprocal;
      }
    }
    for (Index b = 0; b < count; ++b) {
      const Pack logarithm = Simd<Real>::logarithm(kept[b].squared);
      logarithmic.x += logarithm * kept[b].x;
      logarithmic.y += logarithm * kept[b].y;
    }
  }
  return {total<Real>(radial) - total<Real>(logarithmic) / Real(2), Real(2) * total<Real>(stress)};
}

} // namespace farfield::stokes::detail
