#pragma once
/// The direct solve: Fourier transforms of the rings, the blocks, and the transforms back.

#include <farfield/numeric/fft.hpp>
#include <farfield/poisson/detail/balance.hpp>
#include <farfield/poisson/detail/block.hpp>
#include <farfield/poisson/detail/pool.hpp>
#include <farfield/poisson/detail/sources.hpp>

#include <atomic>

namespace farfield::poisson::detail {

using numeric::detail::Buffer;

template <class Real>
class Plan {
public:
  Plan(const Problem<Real>& problem, std::vector<Block<Real>> blocks)
      : plane_(problem.axes.size() == 1), slots_(problem.rows() + 2), columns_(problem.columns()),
        threads_(problem.threads()), fft_(problem.angles()), sources_(problem),
        blocks_(std::move(blocks)), pool_([this] { return workspace(); }) {
    if (problem.singular()) balance_.emplace(problem);
  }

  void reserve(int callers) const { pool_.reserve(callers); }

  /// Reads all its input before it writes u. Returns nothing, and leaves u alone, if the input is
  /// not finite.
  std::optional<Report<Real>> solve(const Inputs<Real>& inputs, const View<Real, 3>& u) const {
    auto loan = pool_.borrow();
    Workspace& work = *loan;
    const Spectrum<Real> spectrum = work.spectrum;
    const auto modes = [&](Index slot, Index column, Index n) -> Real& {
      return plane_ ? spectrum(0, slot, 0, n) : spectrum(n, slot, 0, column);
    };

    if (!analyse(inputs, work)) return std::nullopt;
    Report<Real> report = balance_ ? balance_->remove_defect(modes, work.sizes) : Report<Real>{};
    // Three dimensions give each thread whole blocks. Two have too few, and share each one.
    in_threads(plane_ ? 1 : threads_, std::ssize(blocks_), 1, [&](int owner, Index from, Index to) {
      for (Index b = from; b < to; ++b)
        blocks_[b].solve(spectrum, plane_ ? threads_ : 1,
                         [&](int thread) { return work.scratch[owner + thread].rows.data(); });
    });
    if (balance_) balance_->remove_mean(modes);
    if (!synthesise(work, u)) throw NumericalError("the solution overflows");
    return report;
  }

private:
  struct Scratch {
    numeric::RealFft<Real> fft;
    Buffer<Real> ring, rows;
    Buffer<std::complex<Real>> modes;
  };

  struct Workspace {
    Field<Real, 4> spectrum;
    Field<Real, 2> sizes;
    std::vector<Scratch> scratch; ///< one for each thread
  };

  [[nodiscard]] Workspace workspace() const {
    const Index modes = fft_.modes(), width = plane_ ? modes : columns_;
    const Scratch scratch{fft_, Buffer<Real>(fft_.size()),
                          Buffer<Real>(PanelMatrix<Real>::height * width),
                          Buffer<std::complex<Real>>(modes)};
    return {Field<Real, 4>(plane_ ? 1 : modes, slots_, 2, width), Field<Real, 2>(slots_, columns_),
            std::vector<Scratch>(threads_, scratch)};
  }

  /// Calls `visit(re, im, mode)` for each Fourier mode of a ring and its place in the spectrum.
  void pair_modes(const Spectrum<Real>& spectrum, Index slot, Index column, Scratch& scratch,
                  auto visit) const {
    Real *re = &spectrum(0, slot, 0, column), *im = &spectrum(0, slot, 1, column);
    std::complex<Real>* modes = scratch.modes.data();
    if (plane_)
      in_lanes<Real>(0, fft_.modes(), [=](Index n) { visit(re[n], im[n], modes[n]); });
    else
      for (Index n = 0, step = spectrum.strides()[0]; n < fft_.modes(); ++n)
        visit(re[n * step], im[n * step], modes[n]);
  }

  /// Runs `step(slot, column, scratch)` on the rings of slots [first, last); true if all succeed.
  bool all_rings(Workspace& work, Index first, Index last, const auto& step) const {
    std::atomic<bool> good = true;
    in_threads(threads_, last - first, 1, [&](int thread, Index from, Index to) {
      for (Index slot = first + from; slot < first + to; ++slot)
        for (Index column = 0; column < columns_; ++column)
          if (!step(slot, column, work.scratch[thread])) good = false;
    });
    return good;
  }

  /// Mode 0 is the sum of a ring, so it shows at no cost whether all the ring is finite.
  bool analyse(const Inputs<Real>& inputs, Workspace& work) const {
    return all_rings(work, 0, slots_, [&](Index slot, Index column, Scratch& scratch) {
      sources_.fill(inputs, slot, column, scratch.ring);
      if (balance_) work.sizes(slot, column) = magnitude(scratch.ring);
      scratch.fft.forward(scratch.ring, scratch.modes);
      pair_modes(work.spectrum, slot, column, scratch, [](Real& re, Real& im, const auto& mode) {
        re = mode.real();
        im = mode.imag();
      });
      return is_finite<Real>(scratch.modes[0].real());
    });
  }

  bool synthesise(Workspace& work, const View<Real, 3>& u) const {
    return all_rings(work, 1, slots_ - 1, [&](Index slot, Index column, Scratch& scratch) {
      pair_modes(work.spectrum, slot, column, scratch, [](Real& re, Real& im, auto& mode) {
        mode.real(re);
        mode.imag(im);
      });
      Real* out = &u(slot - 1, column, 0);
      if (const Index stride = u.strides()[2]; stride == 1) {
        scratch.fft.inverse(scratch.modes, {out, scratch.ring.size()});
      } else {
        scratch.fft.inverse(scratch.modes, scratch.ring);
        for (Index k = 0; k < fft_.size(); ++k) out[k * stride] = scratch.ring[k];
      }
      return is_finite(*out);
    });
  }

  static Real magnitude(const Buffer<Real>& ring) {
    return Eigen::Map<const Eigen::Array<Real, Eigen::Dynamic, 1>>(ring.data(), std::ssize(ring))
        .abs()
        .sum();
  }

  bool plane_;
  Index slots_, columns_;
  int threads_;
  numeric::RealFft<Real> fft_;
  Sources<Real> sources_;
  std::vector<Block<Real>> blocks_;
  std::optional<Balance<Real>> balance_;
  Pool<Workspace> pool_;
};

} // namespace farfield::poisson::detail
