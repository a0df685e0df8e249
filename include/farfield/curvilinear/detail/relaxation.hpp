#pragma once
/// The best factor for SOR, and how fast a factor converges.
///
/// On smooth errors a sweep is a time step of a damped wave equation, whose damping is 2 − ω. The
/// best factor damps the slowest mode critically. That needs the mode's stiffness, and the inertia
/// that the order of the sweep lends it. For five-point matrices the result is Young's formula.

#include <farfield/curvilinear/detail/cycle.hpp>

namespace farfield::curvilinear::detail {

/// The least eigenvalue, zeros aside, of the matrix divided by its diagonal, with its vector in x.
/// Inverse iteration finds it with a V-cycle in place of the inverse, whatever the shape of the
/// region, for the price of a few dozen sweeps.
template <class Real>
Real least_eigenvalue(const System<Real>& system, Field<Real, 2>& x) {
  using std::abs;
  const Box<2>& box = system.unknowns;
  const auto diagonal = [&](const Indices<2>& n) { return system.weights(n[0], n[1], 0, 0); };
  const auto set = [&](const Indices<2>& n) { return colour(n, system.checkerboard); };
  Cycle<Real> cycle;
  cycle.set_up(system);
  Field<Real, 2> r = x, correction = x;
  // A slope along each axis and a share of the checkerboard reach every candidate.
  for_each_point(box, [&](const Indices<2>& n) {
    x[n] = Real(1 + set(n)) * (1 + Real(n[0] - box.lower[0]) / box.extent(0) +
                               Real(n[1] - box.lower[1]) / box.extent(1));
  });
  Real eigenvalue = 0;
  for (int step = 0; step < 40; ++step) {
    std::array<Real, 2> moment{}, mass{};
    if (system.singular())
      for_each_point(box, [&](const Indices<2>& n) {
        moment[set(n)] += diagonal(n) * x[n];
        mass[set(n)] += diagonal(n);
      });
    Real weight = 0;
    for_each_point(box, [&](const Indices<2>& n) {
      if (system.singular()) x[n] -= moment[set(n)] / mass[set(n)];
      weight += diagonal(n) * x[n] * x[n];
    });
    for_each_line(box, [&](Index i) { system.multiply(x, r, i); });
    const Real previous = std::exchange(eigenvalue, system.dot(x, r) / weight);
    if (abs(eigenvalue - previous) <= eigenvalue / 500) break;
    for_each_point(box, [&](const Indices<2>& n) { r[n] -= eigenvalue * diagonal(n) * x[n]; });
    cycle.apply(system, r, correction);
    for_each_point(box, [&](const Indices<2>& n) { x[n] -= correction[n]; });
  }
  return eigenvalue;
}

/// The inertia at an interior node, which is 1 for a five-point stencil: 2 aᵀK⁻¹a, for the first
/// and second moments a and K of the weights that a sweep has yet to pass. With a `sign` of −1 it
/// is that of multiples of the checkerboard.
template <class Real>
Real inertia_at(const Weights<Real>& weights, const Indices<2>& node, int sign) {
  const auto ahead = [&](Index di, Index dj) -> Real {
    const auto [i, j] = node;
    return -(weights(i, j, di, dj) + weights(i, j, -di, -dj)) / (2 * weights(i, j, 0, 0));
  };
  const Real north = sign * ahead(0, 1), corners = ahead(1, 1) + ahead(1, -1);
  const Real k11 = corners + sign * ahead(1, 0), k22 = corners + north,
             k12 = ahead(1, 1) - ahead(1, -1);
  const Real determinant = k11 * k22 - k12 * k12;
  if (!(k11 > 0 && determinant > 0)) return 1;
  return 2 * k11 * (1 + north * north / determinant);
}

template <class Real>
class Relaxation {
public:
  Relaxation() = default;

  explicit Relaxation(const System<Real>& system) {
    Field<Real, 2> mode = system.vector();
    stiffness_ =
        std::clamp(least_eigenvalue(system, mode), std::numeric_limits<Real>::epsilon(), Real(1));
    Real total = 0, weighted = 0;
    for_each_point(system.weights.nodes().grown(-1), [&](const Indices<2>& node) {
      const Real share = -system.weights(node[0], node[1], 0, 0) * mode[node] * mode[node];
      total += share;
      weighted += share * std::max(inertia_at(system.weights, node, 1),
                                   inertia_at(system.weights, node, system.checkerboard ? -1 : 1));
    });
    if (total > 0) inertia_ = weighted / total;
  }

  [[nodiscard]] Real best() const {
    using std::sqrt;
    return std::max<Real>(1, 2 / (1 + sqrt(inertia_ * stiffness_ * (2 - stiffness_))));
  }

  /// About how many sweeps with this factor multiply the error by exp(−decay).
  [[nodiscard]] Index sweeps(const Real& factor, const Real& decay) const {
    const Real damping = 2 - factor;
    const Real rate =
        factor > best() ? Real(damping / inertia_) : Real(2 * factor * stiffness_ / damping);
    return 10 + static_cast<Index>(std::min<Real>(decay / rate, Real(100000)));
  }

private:
  Real stiffness_ = 1, inertia_ = 1;
};

} // namespace farfield::curvilinear::detail
