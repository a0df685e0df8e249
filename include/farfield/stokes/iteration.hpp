#pragma once
/// Solvers for u = u₀ + B(u, u), where B is symmetric and bilinear.

#include <farfield/stokes/detail/least_squares.hpp>
#include <farfield/stokes/problem.hpp>

#include <deque>

namespace farfield::stokes {

enum class Iteration {
  picard,   ///< The simple iteration of Lü (2000). For low Reynolds numbers only.
  anderson, ///< Picard's, with each step chosen from the last 30.
  newton    ///< Newton-GMRES, raising the Reynolds number in steps if it must.
};

struct IterationOptions {
  Iteration method = Iteration::newton;
  double tolerance = 1e-8; ///< The largest residual, relative to the largest speed.
  int max_solves = 1500;   ///< The limit on Stokes solves, on each grid.
};

namespace detail {

template <class Real>
class QuadraticSolver {
public:
  using Field = Points<Real>;
  using Bilinear = std::function<Field(const Field&, const Field&)>;

  QuadraticSolver(Bilinear bilinear, Field stokes, const IterationOptions& options,
                  Diagnostics<Real>& diagnostics)
      : bilinear_(std::move(bilinear)), stokes_(std::move(stokes)), options_(options),
        tolerance_(std::max<Real>(Real(options.tolerance), 1000 * epsilon<Real>())),
        diagnostics_(diagnostics) {}

  /// Nothing if the iteration fails; `failure()` then says how.
  [[nodiscard]] std::optional<Field> run(const std::optional<Field>& guess) {
    constexpr Index anderson_depth = 30;
    if (options_.method != Iteration::newton)
      return fixed_point(guess.value_or(stokes_),
                         options_.method == Iteration::anderson ? anderson_depth : 0);
    if (guess)
      if (auto solution = newton(*guess, 1, tolerance_)) return solution;
    return continuation();
  }

  [[nodiscard]] std::string failure() const {
    using farfield::detail::concatenate;
    if (options_.method == Iteration::newton)
      return concatenate("Newton's method reached only ", reached_, " of the Reynolds number in ",
                         solves_, " Stokes solves: raise ", exhausted() ? "max_solves or " : "",
                         "the resolution, or the viscosity, since there may be no steady flow");
    return concatenate(options_.method == Iteration::picard ? "Picard" : "Anderson",
                       "'s iteration ", exhausted() ? "did not converge in " : "diverged after ",
                       solves_, " steps: use Newton's method, or raise the viscosity");
  }

private:
  [[nodiscard]] bool exhausted() const { return solves_ >= options_.max_solves; }

  Field apply(const Field& u, const Field& v) {
    ++solves_;
    ++diagnostics_.stokes_solves;
    return bilinear_(u, v);
  }

  /// With inertia scaled by `fraction`.
  Field residual(const Field& u, const Real& fraction) {
    ++diagnostics_.iterations;
    return added(added(stokes_, apply(u, u), fraction), u, -1);
  }

  std::optional<Field> fixed_point(Field u, Index depth) {
    std::deque<std::pair<Field, Field>> history; // images and their residuals
    const Real blown_up = 1000 * largest(stokes_);
    while (!exhausted()) {
      Field r = residual(u, 1);
      if (!(largest(r) <= blown_up)) break;
      u = added(std::move(u), r);
      if (largest(r) <= tolerance_ * largest(u)) return u;
      Subspace<Real> past;
      for (const auto& [image, old] : history) past.add(added(image, u, -1), added(r, old, -1));
      history.emplace_front(u, r);
      if (std::ssize(history) > depth) history.pop_back();
      past.minimise(u, r);
    }
    return std::nullopt;
  }

  /// Gives up as soon as a step fails to lower the residual: a shorter stride in the Reynolds
  /// number is cheaper than a line search, and stays on the branch that starts from Stokes flow.
  std::optional<Field> newton(Field u, const Real& fraction, const Real& tolerance) {
    constexpr int most_steps = 12;
    constexpr Index most_directions = 400;
    Real previous = std::numeric_limits<Real>::max();
    for (int step = 0; step < most_steps && !exhausted(); ++step) {
      const Field r = residual(u, fraction);
      if (largest(r) <= tolerance * largest(u)) return u;
      if (!(length(r) < previous)) break;
      previous = length(r);
      // Solve no better than the quadratic term, or the tolerance, makes worthwhile.
      const Real error = largest(r) / largest(u);
      const Real reduction =
          std::min<Real>(std::max<Real>(error, tolerance / (8 * error)), Real(1) / 20);
      const auto jacobian = [&](const Field& v) { return added(v, apply(u, v), -2 * fraction); };
      u = added(u, gmres(jacobian, r, reduction,
                         std::min<Index>(most_directions, options_.max_solves - solves_)));
    }
    return std::nullopt;
  }

  std::optional<Field> continuation() {
    const Real roughly = std::max<Real>(tolerance_, Real(1) / 1000);
    Field u = stokes_;
    Field slope(u.size());
    for (Real stride = 1; 4096 * stride > 1 && !exhausted();) {
      const bool last = reached_ + stride >= 1;
      if (last) stride = 1 - reached_;
      auto next = newton(added(u, slope, stride), last ? Real(1) : Real(reached_ + stride),
                         last ? tolerance_ : roughly);
      if (!next) {
        stride /= 3;
        continue;
      }
      if (last) return next;
      ++diagnostics_.continuation_steps;
      slope = added(Field(u.size()), added(*next, u, -1), 1 / stride);
      u = std::move(*next);
      reached_ += stride;
      stride *= 2;
    }
    return std::nullopt;
  }

  Bilinear bilinear_;
  Field stokes_;
  IterationOptions options_;
  Real tolerance_;
  Diagnostics<Real>& diagnostics_;
  int solves_ = 0;
  Real reached_ = 0; // the fraction of the Reynolds number
};

} // namespace detail
} // namespace farfield::stokes
