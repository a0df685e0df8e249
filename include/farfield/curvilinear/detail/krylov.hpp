#pragma once
/// Preconditioned Krylov iterations. Each pass over the grid does all the vector updates and inner
/// products that it can while a line is in the cache, which Eigen's iterations cannot.

#include <farfield/curvilinear/detail/system.hpp>

namespace farfield::curvilinear::detail {

/// Both methods take x with its residual r, improve them until ‖r‖ ≤ target, and return the number
/// of iterations. They return early if they break down, for the caller to start them again.
template <class Real>
class Krylov {
public:
  using Vector = Field<Real, 2>;

  void set_up(const System<Real>& system) {
    vectors_.resize(system.weights.symmetric() ? 2 : 4);
    for (Vector& v : vectors_)
      if (v.box() != system.unknowns.grown(1)) v = system.vector();
  }

  template <class Precondition>
  Index conjugate_gradients(const System<Real>& s, const Precondition& precondition, Vector& x,
                            Vector& r, const Real& target, Index allowed) {
    Vector &p = vectors_[0], &z = vectors_[1];
    Real previous = 0;
    for (Index done = 1;; ++done) {
      precondition(r, done == 1 ? p : z);
      const Real rho = s.dot(r, done == 1 ? p : z);
      if (done > 1) {
        const Real beta = rho / previous;
        for_each_line(s.unknowns, [&](Index i) { s.combine(1, z, beta, p, i); });
      }
      const Real curvature = multiply_and_dot(s, p, z, p);
      if (curvature == 0) return done;
      if (!(step(s, rho / curvature, p, z, x, r) > target) || done == allowed) return done;
      previous = rho;
    }
  }

  /// Van der Vorst's BiCGStab, preconditioned on the right.
  template <class Precondition>
  Index bicgstab(const System<Real>& s, const Precondition& precondition, Vector& x, Vector& r,
                 const Real& target, Index allowed) {
    Vector &p = vectors_[0], &z = vectors_[1], &v = vectors_[2];
    // The residual often starts on one line of nodes alone, which would make a poor shadow.
    Vector& shadow = vectors_[3];
    precondition(r, shadow);
    z = shadow;
    p = r;
    Real rho = s.dot(shadow, r);
    for (Index done = 1;; ++done) {
      const Real slope = multiply_and_dot(s, z, v, shadow);
      if (slope == 0 || rho == 0) return done;
      const Real alpha = rho / slope;
      if (!(step(s, alpha, z, v, x, r) > target)) return done;

      precondition(r, z);
      const auto [omega, norm] = least_residual_step(s, z, x, r);
      if (omega == 0 || !(norm > target) || done == allowed) return done;

      const Real previous = std::exchange(rho, s.dot(shadow, r));
      const Real beta = rho / previous * alpha / omega, back = -omega;
      for_each_line(s.unknowns, [&](Index i) {
        s.combine(back, v, 1, p, i);
        s.combine(1, r, beta, p, i);
      });
      precondition(p, z);
    }
  }

  [[nodiscard]] std::size_t bytes() const {
    return vectors_.empty() ? 0 : vectors_.size() * vectors_[0].bytes();
  }

private:
  /// Sets y = A x and returns y · other.
  static Real multiply_and_dot(const System<Real>& s, const Vector& x, Vector& y,
                               const Vector& other) {
    return s.sum([&](Index i) {
      s.multiply(x, y, i);
      return s.dot(y, other, i);
    });
  }

  /// Moves x along `direction`, whose product with A is `image`, and returns the new ‖r‖.
  static Real step(const System<Real>& s, const Real& length, const Vector& direction,
                   const Vector& image, Vector& x, Vector& r) {
    using std::sqrt;
    return sqrt(s.sum([&](Index i) {
      s.combine(length, direction, 1, x, i);
      s.combine(-length, image, 1, r, i);
      return s.dot(r, r, i);
    }));
  }

  /// The step along z that leaves the least residual: its length, and the new ‖r‖. Forming Az
  /// twice, a line at a time, saves a vector where the nine stored weights make memory tightest.
  static std::pair<Real, Real> least_residual_step(const System<Real>& s, const Vector& z,
                                                   Vector& x, Vector& r) {
    using std::sqrt;
    const auto image = [&](Index i) {
      std::vector<Real> line(static_cast<std::size_t>(s.length()));
      s.multiply(z, line.data(), i);
      return line;
    };
    std::vector<Real> squares(static_cast<std::size_t>(s.unknowns.extent(0)));
    const Real along = s.sum([&](Index i) {
      const std::vector<Real> t = image(i);
      squares[i - s.unknowns.lower[0]] = line_dot(t.data(), t.data(), s.length());
      return line_dot<Real>(t.data(), s.line(r, i), s.length());
    });
    const Real omega =
        along == 0 ? along : Real(along / std::accumulate(squares.begin(), squares.end(), Real(0)));
    return {omega, sqrt(s.sum([&](Index i) {
              const std::vector<Real> t = image(i);
              Real* to = s.line(r, i);
              along_line<Real>(s.length(),
                               [=, from = t.data()](Index j) { to[j] -= omega * from[j]; });
              s.combine(omega, z, 1, x, i);
              return s.dot(r, r, i);
            }))};
  }

  std::vector<Vector> vectors_;
};

} // namespace farfield::curvilinear::detail
