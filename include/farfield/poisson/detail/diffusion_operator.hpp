#pragma once
/// ∇·(β∇u) - σu on the disk for β(r, θ), in flux form.

#include <farfield/grid/field.hpp>
#include <farfield/numeric/fft.hpp>
#include <farfield/poisson/detail/line.hpp>

namespace farfield::poisson::detail {

/// The flux through each face is that of the constant-coefficient scheme times the mean of β on
/// its two sides. The operator is symmetric under the scheme's quadrature weights.
template <class Real>
class DiffusionOperator {
public:
  struct Scratch {
    numeric::RealFft<Real> fft;
    std::vector<Real> ring;
    std::vector<std::complex<Real>> modes;
  };

  /// `problem` is the one with β = 1.
  DiffusionOperator(const Problem<Real>& problem, Field<Real, 2> beta)
      : problem_(problem), line_(problem, 0), beta_(std::move(beta)),
        face_(central_relation<Real>(2 * pi<Real>() / Real(problem.angles()), Real(0)).upper) {
    Problem<Real> insulated = problem;
    insulated.options.boundary = neumann;
    weights_ = Line<Real>(insulated, 0).quadrature();
  }

  [[nodiscard]] const Field<Real, 2>& beta() const { return beta_; }

  [[nodiscard]] Scratch scratch() const {
    return {numeric::RealFft<Real>(problem_.angles()), std::vector<Real>(problem_.angles()),
            std::vector<std::complex<Real>>(problem_.modes())};
  }

  /// The rings that carry the equation: all but a Dirichlet wall.
  [[nodiscard]] Index rings() const {
    return problem_.rows() - (problem_.options.boundary.beta == 0 ? 1 : 0);
  }

  [[nodiscard]] const Real& weight(Index ring) const { return weights_[ring + 1]; }

  /// What g adds to f on the wall, over β there.
  [[nodiscard]] const Real& wall_gain() const { return line_.row(problem_.rows() - 1).source[2]; }

  /// Ring i of the operator on u, for g = 0.
  void apply(const Field<Real, 2>& u, Index i, Real* out, Scratch& scratch) const {
    if (problem_.options.angular == Angular::spectral)
      spectral(&u(i, 0), &beta_(i, 0), out, scratch);
    else
      five_point(&u(i, 0), &beta_(i, 0), out, scratch.ring.data());

    // No flux crosses the centre, and the wall's is in the row's sum.
    const Index in = std::max<Index>(i - 1, 0), on = std::min(i + 1, problem_.rows() - 1);
    in_lanes<Real>(0, problem_.angles(),
                   [out, row = line_.row(i).fixed, angular = problem_.axes[0].at(i).angular,
                    sigma = problem_.options.sigma, u0 = &u(in, 0), u1 = &u(i, 0), u2 = &u(on, 0),
                    b0 = &beta_(in, 0), b1 = &beta_(i, 0), b2 = &beta_(on, 0)](Index k) {
                     out[k] = angular * out[k] + row.lower * (b0[k] + b1[k]) / 2 * (u0[k] - u1[k]) +
                              row.upper * (b1[k] + b2[k]) / 2 * (u2[k] - u1[k]) +
                              (row.sum * b1[k] - sigma) * u1[k];
                   });
  }

private:
  void five_point(const Real* u, const Real* beta, Real* out, Real* flux) const {
    const Index last = problem_.angles() - 1;
    const auto between = [=, face = face_](Index k, Index next) {
      flux[k] = face * (beta[k] + beta[next]) / 2 * (u[next] - u[k]);
    };
    in_lanes<Real>(0, last, [=](Index k) { between(k, k + 1); });
    between(last, 0);
    out[0] = flux[0] - flux[last];
    in_lanes<Real>(1, last + 1, [=](Index k) { out[k] = flux[k] - flux[k - 1]; });
  }

  /// A first derivative cannot see the mode n = Nθ/2, which therefore diffuses with the mean of β.
  void spectral(const Real* u, const Real* beta, Real* out, Scratch& scratch) const {
    auto& [fft, ring, modes] = scratch;
    const auto differentiate = [](auto& spectrum) {
      for (std::size_t n = 0; n < spectrum.size(); ++n)
        spectrum[n] =
            std::complex<Real>(-Real(n) * spectrum[n].imag(), Real(n) * spectrum[n].real());
    };
    fft.forward({u, ring.size()}, modes);
    const Real highest = modes.back().real();
    differentiate(modes);
    fft.inverse(modes, ring);
    Real sum = 0;
    for (std::size_t k = 0; k < ring.size(); ++k) {
      ring[k] *= beta[k];
      sum += beta[k];
    }
    fft.forward(ring, modes);
    differentiate(modes);
    if (ring.size() % 2 == 0)
      modes.back().real(angular_symbol(problem_, fft.modes() - 1) * highest * sum /
                        Real(ring.size()));
    fft.inverse(modes, {out, ring.size()});
  }

  Problem<Real> problem_;
  Line<Real> line_;
  Field<Real, 2> beta_;
  Real face_;
  std::vector<Real> weights_;
};

} // namespace farfield::poisson::detail
