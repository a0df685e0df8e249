#pragma once
/// Proven bounds on the symbol Σ w cos(k·θ) of a symmetric stencil, over all phases θ.
///
/// Along an axis with the reach n, let tan(θ/2) = p/q with p + q = 1. Then
///
///     exp(ikθ) = (q + ip)^(n+k) (q - ip)^(n-k) / (p² + q²)^n,
///
/// so for θ in [0, π] the symbol is a quotient of two polynomials in Bernstein's form. The
/// quotients of their coefficients bound it, and halving the interval tightens the bound. The usual
/// stencils need no halving.

#include <farfield/dsl/detail/buffer.hpp>
#include <farfield/dsl/error.hpp>

#include <algorithm>
#include <numeric>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

class Spectrum {
public:
  static constexpr int max_axes = 6;
  using Real = long double;

  struct Tap {
    int offset[max_axes];
    Real weight;
  };

  /// Offsets are divided by their common factor along each axis, which keeps the range.
  constexpr explicit Spectrum(Buffer<Tap> given) : taps(std::move(given)) {
    for (int a = 0; a < max_axes; ++a) {
      int common = 0;
      for (const Tap& tap : taps) common = std::gcd(common, tap.offset[a]);
      for (int t = 0; t < taps.size() && common > 1; ++t) taps[t].offset[a] /= common;
    }
    for (const Tap& tap : taps) {
      tolerance += (tap.weight < 0 ? -tap.weight : tap.weight) * relative_tolerance;
      unsigned joined = axes_of(tap);
      for (unsigned& group : groups_)
        if ((group & joined) != 0) joined |= std::exchange(group, 0);
      if (joined != 0) groups_.push(joined);
    }
  }

  /// The greatest value of `sign` times the symbol. It falls short by `tolerance` at most. If
  /// the symbol is extreme along a whole curve, the result for a `sign` of -1 may be a safe bound.
  constexpr Real greatest(int sign) {
    Real total = 0;
    for (const Tap& tap : taps) total += axes_of(tap) == 0 ? sign * tap.weight : 0;
    // Axes that no tap couples have phases of their own.
    for (const unsigned group : groups_) total += group != 0 ? bound_in(group, sign) : 0;
    return total;
  }

  Buffer<Tap> taps;
  Real tolerance = 0;

private:
  /// Well above the rounding of weights that were given in double.
  static constexpr Real relative_tolerance = 1e-13L;
  /// The coefficients that a search may visit: a moment's work.
  static constexpr long most_work = 4'000'000;

  struct Coefficient {
    Real above, below;
  };
  using Patch = Buffer<Coefficient>;

  static constexpr unsigned axes_of(const Tap& tap) {
    unsigned axes = 0;
    for (int a = 0; a < max_axes; ++a) axes |= tap.offset[a] != 0 ? 1U << a : 0;
    return axes;
  }

  /// A search that runs out of work is repeated with a hundred times the slack.
  constexpr Real bound_in(unsigned group, int sign) {
    for (slack_ = tolerance / max_axes;; slack_ *= 100) {
      work_ = 0;
      const Real found = greatest_in(group, sign);
      if (work_ <= most_work) return slack_ < tolerance ? found : found + slack_;
      if (sign > 0 || slack_ > tolerance / relative_tolerance)
        refuse("cannot bound the stencil's symbol: it is too wide, or zero along a whole curve");
    }
  }

  constexpr Real greatest_in(unsigned group, int sign) {
    size_ = 1;
    best_ = 0; // the mean over all phases
    for (int a = 0; a < max_axes; ++a) {
      degrees_[a] = 0;
      for (const Tap& tap : taps)
        if ((group >> a & 1U) != 0) degrees_[a] = std::max(degrees_[a], 2 * tap.offset[a]);
      strides_[a] = size_;
      if (static_cast<long>(size_) * (degrees_[a] + 1) > most_work)
        refuse("the stencil is too wide");
      size_ *= degrees_[a] + 1;
    }
    // The symbol is even, so the first axis needs no negative phases.
    const unsigned others = group & (group - 1);
    for (unsigned mirrored = 0; mirrored <= others; ++mirrored) {
      if ((mirrored & ~others) != 0) continue;
      Patch patch(size_, {0, 0});
      add_wave(patch, &Coefficient::below, {{}, 1}, 0);
      for (Tap tap : taps) {
        tap.weight *= sign;
        if ((axes_of(tap) & group) != 0) add_wave(patch, &Coefficient::above, tap, mirrored);
      }
      search(patch, 0);
    }
    return best_;
  }

  /// Adds the real part of the numerator of one tap's wave.
  constexpr void add_wave(Patch& patch, Real Coefficient::* part, const Tap& tap,
                          unsigned mirrored) const {
    Buffer<Real> factors[max_axes]; // of (1 + z)^(n+k) (1 - z)^(n-k), over binomial coefficients
    for (int a = 0; a < max_axes; ++a) {
      const int degree = degrees_[a],
                k = (mirrored >> a & 1U) != 0 ? -tap.offset[a] : tap.offset[a];
      factors[a].resize(degree + 1, 0);
      Real* const c = factors[a].begin();
      c[0] = 1;
      for (int m = 1; m <= degree; ++m)
        for (int j = m; j > 0; --j)
          c[j] = ((m - j) * c[j] + (m <= degree / 2 + k ? j : -j) * c[j - 1]) / m;
    }
    for (int i = 0; i < size_; ++i) {
      Real product = tap.weight;
      int turns = 0; // the power of the imaginary unit
      for (int a = 0; a < max_axes; ++a) {
        if (degrees_[a] == 0) continue;
        turns += index_along(a, i);
        product *= factors[a][index_along(a, i)];
      }
      if (turns % 2 == 0) patch[i].*part += turns % 4 == 0 ? product : -product;
    }
  }

  [[nodiscard]] constexpr int index_along(int a, int i) const {
    return i / strides_[a] % (degrees_[a] + 1);
  }

  /// The coefficients at the corners of a patch are values of the symbol.
  constexpr void note_corners(const Patch& patch, int a = 0, int i = 0) {
    if (a == max_axes) {
      best_ = std::max(best_, patch[i].above / patch[i].below);
      return;
    }
    note_corners(patch, a + 1, i);
    if (degrees_[a] > 0) note_corners(patch, a + 1, i + degrees_[a] * strides_[a]);
  }

  [[nodiscard]] constexpr Real excess(const Patch& patch) const {
    Real most = 0;
    for (const Coefficient& c : patch) most = std::max(most, c.above - (best_ + slack_) * c.below);
    return most;
  }

  constexpr void search(Patch& patch, int axis) {
    note_corners(patch);
    if (work_ > most_work || excess(patch) == 0) return;
    work_ += size_;
    while (degrees_[axis % max_axes] == 0) ++axis;
    Patch lower = split(patch, axis % max_axes);
    const bool lower_first = excess(lower) > excess(patch);
    search(lower_first ? lower : patch, axis + 1);
    search(lower_first ? patch : lower, axis + 1);
  }

  /// De Casteljau's algorithm. Returns the lower half, and leaves the upper one.
  constexpr Patch split(Patch& patch, int a) const {
    Patch lower(size_, {0, 0});
    const int stride = strides_[a];
    for (int first = 0; first < size_; ++first)
      for (int level = 0; index_along(a, first) == 0 && level <= degrees_[a]; ++level) {
        lower[first + level * stride] = patch[first];
        for (int i = first; i < first + (degrees_[a] - level) * stride; i += stride)
          patch[i] = {(patch[i].above + patch[i + stride].above) / 2,
                      (patch[i].below + patch[i + stride].below) / 2};
      }
    return lower;
  }

  Buffer<unsigned> groups_; ///< sets of coupled axes, a bit for each; or empty
  int degrees_[max_axes]{}, strides_[max_axes]{}, size_ = 0;
  Real best_ = 0, slack_ = 0;
  long work_ = 0;
};

} // namespace farfield::detail

FARFIELD_END_SETUP
