#pragma once
/// Elliptic coordinates, where cosines and sines differ at the seam and σ couples the modes.

#include <farfield/numeric/fft.hpp>
#include <farfield/poisson/detail/dense.hpp>

namespace farfield::poisson::detail {

/// Mathieu's operator ∂²/∂θ² - σ(A + B cos 2θ) on the cosines (parity 1) or sines (parity -1). It
/// joins mode n to n ± 2, so the even and the odd modes form two chains.
template <class Real>
std::vector<Chain<Real>> mathieu_chains(const Problem<Real>& problem, int parity) {
  const Real& sigma = problem.options.sigma;
  const Index angles = problem.angles(), last = parity > 0 ? angles / 2 : (angles - 1) / 2;
  std::vector<Chain<Real>> chains{{parity > 0 ? 0 : 2, 2, parity}, {1, 2, parity}};
  for (auto& chain : chains)
    for (Index n = chain.first; n <= last; n += 2) {
      auto& row = chain.rows.emplace_back();
      row.sum = angular_symbol(problem, n) - sigma * problem.ring_mean;
      for (Index m : {n - 2, n + 2}) {
        Real entry = -sigma * problem.ring_ripple / 2;
        // Modes out of range alias onto those within. On an odd number of angles the highest
        // would join the other chain; it is dropped, as a Galerkin method would.
        if (m < 0 || (2 * m > angles && angles % 2 == 0)) {
          m = m < 0 ? -m : angles - m;
          entry *= parity;
        }
        if (m < chain.first || m > last) continue;
        row.sum += entry;
        if (m != n) row.towards(m > n) += entry;
      }
    }
  return chains;
}

/// One block for the real parts of the modes, and one for the imaginary.
template <class Real>
std::vector<Block<Real>> elliptic_blocks(const Problem<Real>& problem) {
  const Index modes = problem.modes();
  numeric::RealFft<Real> fft(problem.angles());
  std::vector<Real> ring(problem.angles());
  std::vector<std::complex<Real>> spectrum(modes);

  std::vector<Block<Real>> blocks;
  for (const Index set : {0, 1}) {
    const int parity = set == 0 ? 1 : -1;
    const bool coupled = problem.options.sigma * problem.ring_ripple != 0;
    const auto basis =
        coupled ? diagonalise(mathieu_chains(problem, parity), modes, false) : nullptr;
    std::vector<Member<Real>> members;
    for (Index n = 0; n < modes; ++n) {
      const Real alone = angular_symbol(problem, n) - problem.options.sigma * problem.ring_mean;
      members.push_back(member(problem, basis ? basis->values[n] : alone, n, parity));
      // These sines vanish on the grid.
      if (set == 1 && (n == 0 || 2 * n == problem.angles())) members.back().pinned = true;
    }
    blocks.push_back({{{0, 0, set, 0}, {1, problem.rows() + 2, set + 1, modes}},
                      basis,
                      {plane_pencil(problem), members}});
    couple_wall(blocks.back(), problem, [&](Real* row, const std::vector<Real>& factors) {
      for (Index n = 0; n < modes; ++n)
        spectrum[n] = std::complex<Real>(row[n] * (1 - set), row[n] * set);
      fft.inverse(spectrum, ring);
      for (std::size_t j = 0; j < ring.size(); ++j) ring[j] *= factors[j];
      fft.forward(ring, spectrum);
      for (Index n = 0; n < modes; ++n) row[n] = set == 0 ? spectrum[n].real() : spectrum[n].imag();
    });
  }
  return blocks;
}

} // namespace farfield::poisson::detail
