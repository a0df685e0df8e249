#pragma once
/// Zebra line relaxation, fused with the transfers between two levels.
///
/// The even lines form the coarse grid. Relaxing the odd lines last leaves no residual on them, so
/// restriction is injection; relaxing them first on the way up is the exact interpolation.

#include <farfield/curvilinear/detail/system.hpp>

namespace farfield::curvilinear::detail {

inline void wait_for_all([[maybe_unused]] int parts) {
#ifdef _OPENMP
  if (parts > 1) { // otherwise the team, if there is one, is the caller's
#pragma omp barrier
  }
#endif
}

/// Runs `before` on the even lines, `odd` on the odd ones and `after` on the even ones, as one
/// wave through the grid so that the weights are read from memory once. Lines count from zero.
template <class Before, class Odd, class After>
void zebra(const Box<2>& box, const Before& before, const Odd& odd, const After& after) {
  const Index lines = box.extent(0), pairs = (lines + 1) / 2;
  on_threads(box, [&](int part, int parts) {
    const Index from = 2 * (pairs * part / parts), to = 2 * (pairs * (part + 1) / parts);
    if (from < to) before(from);
    wait_for_all(parts);
    for (Index i = from; i < to; i += 2) {
      if (i + 2 < to) before(i + 2);
      if (i + 1 < lines) odd(i + 1);
      if (i > from) after(i);
    }
    wait_for_all(parts);
    if (from < to) after(from);
  });
}

template <class Real>
class Smoother {
public:
  using Vector = Field<Real, 2>;

  void factor(const System<Real>& system) {
    if (pivots_.box() != system.unknowns) pivots_ = Vector(system.unknowns);
    for_each_line(system.unknowns, [&](Index i) {
      factor_line(system.block(i, 0), system.line(pivots_, i), system.length());
    });
  }

  /// For a single line that is singular: fixes its last value at zero.
  void pin() { pivots_(pivots_.box().upper[0] - 1, pivots_.box().upper[1] - 1) = 0; }

  /// Relaxes from x = 0, and leaves the residual of the even lines in `coarse`.
  void descend(const System<Real>& system, const Vector& b, Vector& x, Vector& coarse) const {
    const Index origin = system.unknowns.lower[0];
    zebra(
        system.unknowns, [&](Index i) { solve_alone(system, b, x, origin + i); },
        [&](Index i) { relax(system, b, x, origin + i); },
        [&](Index i) {
          const auto pull = neighbours(system, x, origin + i);
          Real* to = system.line(coarse, i / 2);
          along_line<Real>(system.length(), [=](Index j) { to[j] = -pull(j); });
        });
  }

  /// Adds the correction to the even lines and relaxes in the reverse order.
  void ascend(const System<Real>& system, const Vector& b, Vector& x, const Vector& coarse) const {
    const Index origin = system.unknowns.lower[0];
    const auto relax_line = [&](Index i) { relax(system, b, x, origin + i); };
    zebra(
        system.unknowns, [&](Index i) { correct_line(system, x, coarse, i / 2); }, relax_line,
        relax_line);
  }

  /// Adds a correction to the even lines and no more.
  static void correct(const System<Real>& system, Vector& x, const Vector& coarse) {
    for_each_line(system.unknowns.with(0, 0, (system.unknowns.extent(0) + 1) / 2),
                  [&](Index line) { correct_line(system, x, coarse, line); });
  }

  /// Solves for line i as if its neighbours were zero.
  void solve_alone(const System<Real>& system, const Vector& b, Vector& x, Index i) const {
    solve(system, b, x, i, [](Index) { return Real(0); });
  }

  [[nodiscard]] std::size_t bytes() const { return pivots_.bytes(); }

private:
  static void correct_line(const System<Real>& system, Vector& x, const Vector& coarse,
                           Index line) {
    const Real* from = system.line(coarse, line);
    Real* to = system.line(x, system.unknowns.lower[0] + 2 * line);
    along_line<Real>(system.length(), [=](Index j) { to[j] += from[j]; });
  }

  /// What the lines on either side contribute to the equation of each node of line i.
  static auto neighbours(const System<Real>& system, const Vector& x, Index i) {
    return [west = system.block(i, -1), left = system.line(x, i - 1), east = system.block(i, 1),
            right = system.line(x, i + 1)](Index j) -> Real {
      return west.times(left, j) + east.times(right, j);
    };
  }

  void relax(const System<Real>& system, const Vector& b, Vector& x, Index i) const {
    solve(system, b, x, i, neighbours(system, x, i));
  }

  template <class Pull>
  void solve(const System<Real>& system, const Vector& b, Vector& x, Index i, Pull pull) const {
    const Real *load = system.line(b, i), *pivots = system.line(pivots_, i);
    Real* to = system.line(x, i);
    along_line<Real>(system.length(), [=](Index j) { to[j] = (load[j] - pull(j)) * pivots[j]; });
    solve_line(system.block(i, 0), pivots, to, system.length());
  }

  Vector pivots_;
};

} // namespace farfield::curvilinear::detail
