#pragma once
/// Krylov iteration preconditioned by multigrid: the fast method for all but small grids.

#include <farfield/curvilinear/detail/cycle.hpp>
#include <farfield/curvilinear/detail/krylov.hpp>
#include <farfield/curvilinear/detail/stopping.hpp>

namespace farfield::curvilinear {

namespace detail {
template <class Real>
class MultigridEngine;
}

/// Conjugate gradients with one V-cycle an iteration; for scheme 2, BiCGStab with two.
struct Multigrid {
  std::optional<double> tolerance{}; ///< On the relative residual; ε^(2/3) by default.
  Index max_iterations = 200;

  template <class Real>
  using Engine = detail::MultigridEngine<Real>;
};

template <class Real>
class detail::MultigridEngine {
public:
  using Vector = Field<Real, 2>;

  explicit MultigridEngine(const Multigrid& options)
      : stopping_{"multigrid", checked_tolerance<Real>(options.tolerance),
                  checked_limit(options.max_iterations)} {}

  void set_up(const System<Real>& system) {
    cycle_.set_up(system);
    krylov_.set_up(system);
  }

  Report<Real> solve(const System<Real>& system, const Vector& b, Vector& x, Vector& r) {
    const auto cycle = [&](const Vector& from, Vector& to) { cycle_.apply(system, from, to); };
    return stopping_.run(system, b, x, r, [&](const Real& target, Index allowed) {
      return system.weights.symmetric()
                 ? krylov_.conjugate_gradients(system, cycle, x, r, target, allowed)
                 : krylov_.bicgstab(system, cycle, x, r, target, allowed);
    });
  }

  [[nodiscard]] std::size_t bytes() const { return cycle_.bytes() + krylov_.bytes(); }

private:
  Stopping<Real> stopping_;
  Cycle<Real> cycle_;
  Krylov<Real> krylov_;
};

} // namespace farfield::curvilinear
