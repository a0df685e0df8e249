#pragma once
/// The description of a run. Any consistent units will do.

#include <farfield/dsl/real_number.hpp>
#include <farfield/wave/detail/distribution.hpp>
#include <farfield/wave/interior.hpp>

#include <cmath>
#include <optional>

namespace farfield::wave {

/// (x, z) or (x, y, z). Node 0 of the model is at the origin.
template <class Real, std::size_t Rank>
using Position = std::array<Wide<Real>, Rank>;

/// The Ricker wavelet (1 - 2a) exp(-a), a = (π (f t - 3/2))², at `cycles` = f t.
template <class Real>
Real ricker(const Real& cycles) {
  using std::exp;
  const Real phase = farfield::detail::pi<Real>() * (cycles - Real(3) / 2);
  const Real a = phase * phase;
  return (1 - 2 * a) * exp(-a);
}

/// Beyond this multiple of its peak frequency, the wavelet's spectrum is below 4% of the peak.
inline constexpr Rational ricker_bandwidth{5, 2};

/// The term amplitude · w(t) δ(x - position) on the right of u_tt = c² ∇²u.
template <class Real, std::size_t Rank>
struct Source {
  Position<Real, Rank> position{};
  Wide<Real> amplitude = 1;
  /// w at the times 0, Δt, 2Δt, ..., and zero afterwards. If empty, w is the Ricker wavelet.
  std::vector<Wide<Real>> wavelet = std::vector<Wide<Real>>(0); // g++ 12 crashes on {} here
};

/// The wave speeds: an array of any scalar, or a shape and a function that fetches a part.
template <class Real, std::size_t Rank>
struct Model {
  /// Fills the view, whose box is a part of the model. Each rank asks for its own part only.
  using Reader = std::function<void(View<Real, Rank>)>;

  Model(const Indices<Rank>& nodes, Reader reader) : shape(nodes), read(std::move(reader)) {}

  /// Refers to the array, which is needed only until the simulation is constructed.
  template <class Array>
    requires Viewable<const Array&> && (decltype(view(std::declval<const Array&>()))::rank == Rank)
  Model(const Array& speeds)
      : shape(view(speeds).shape()), read([from = view(speeds).starting_at({})](auto to) {
          for_each_point(to.box(), [&](const auto& p) { to[p] = static_cast<Real>(from[p]); });
        }) {}

  Indices<Rank> shape;
  Reader read;
};

template <class Real, std::size_t Rank>
struct Options {
  Wide<Real> spacing = 1;
  /// By default 4/5 of the largest stable step.
  std::optional<Wide<Real>> dt{};
  /// The peak of the Ricker wavelet. Open boundaries are tuned to it, whatever the wavelet. By
  /// default it is 5/8 of the highest that the grid resolves.
  std::optional<Wide<Real>> frequency{};
  Interior<Real, Rank> order = space_order<2>;
  std::vector<Source<Real, Rank>> sources{};
  std::vector<Position<Real, Rank>> receivers{};
  /// The `mpi::Communicator` among whose ranks the grid is split; by default `mpi::alone()`. They
  /// all make the same calls with the same options.
  detail::Ranks<Real, Rank> ranks{};
  /// The steps that a tile takes at once, from 1 to 64. It changes the speed only, and by default
  /// follows from the sizes of the grid and of the caches.
  std::optional<Index> block_steps{};
};

} // namespace farfield::wave
