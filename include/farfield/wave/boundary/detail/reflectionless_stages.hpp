#pragma once
/// The kernels of the layer that the grid itself cannot tell from open space.
///
/// A cell of length ℓ carries a wave e^(ikx) across by the trapezoidal rule. If `ahead` and
/// `behind` are the one-sided differences that the wave would have on the plain grid, each obeys
///
///     x_near + (ℓ - 1) (x_near + x_far) / 2 = the difference of the field across the cell,
///
/// with "near" the inner node for `ahead` and the outer one for `behind`. So `ahead - behind` has
/// exactly the eigenvalue of the plain second difference δ², whatever ℓ is, and nothing reflects
/// where ℓ changes. Each interior scheme is a polynomial in δ², and inherits this.

#include <farfield/wave/boundary/detail/differences.hpp>

namespace farfield::wave::detail {

/// A cell of length ℓ = 2 / (a T + b) removes the wave with N = -(a T + b).
///
/// With sech y the cosine of an angle, a = sech y / c and b ∝ sinh y tanh y remove the waves that
/// have travelled for a given time, as in complete radiation conditions. Small y takes those that
/// arrive head-on, larger y the grazing ones, and the largest the evanescent ones down to the scale
/// of the grid. The time follows from the model's longest side, of `span` nodes.
///
/// The constants minimise a mean of the exact reflected energy over wavelengths of 12 to 30 cells,
/// spans of 100 to 2000, sources 0 to 50 cells from the side, and speed ratios of 1 to 3. The
/// optimum hardly depends on the wavelength, so no frequency enters.
///
/// At rest a cell is 2 / b long, and magnifies the rounding errors made in it by as much, or by the
/// cube in the corner of a box. So b has a floor, and the longest cells come last, where the wave
/// is already faint. The order changes nothing else.
struct CellLength {
  Expression a, b;
};

inline constexpr CellLength cell_length = [] {
  const Expression &count = parameter<"count">, &slowest = parameter<"slowest">,
                   &fastest = parameter<"fastest">;
  const Expression lowest =
      (9 + 25 / count) / 20 * slowest / (fastest * max(parameter<"span">, 100));
  const Expression highest = min(max(count * count / 80, Rational(1, 10)), Rational(8, 5));
  const Expression fraction = 1 - (parameter<"cell"> + Rational(1, 2)) / count;
  const Expression y = log(2 * highest / lowest) * exp(Rational(23, 20) * log(fraction));
  return CellLength{1 / (slowest * cosh(y)) + 1 / (9 * count * fastest),
                    lowest * pow<2>(sinh(y)) / cosh(y) + Rational(1, 400)};
}();

inline constexpr Expression cell_rate = cell_length.a;
inline constexpr Expression cell_offset = cell_length.b;

/// This is added to every length. Without it the cells vanish for a sawtooth in time, which then
/// sits exactly on the leapfrog's limit at the largest time step, and grows by rounding.
inline constexpr Rational least_cell_length{1, 8};

/// Multiplying by ℓ is a recursion over time, by the trapezoidal rule again:
/// out = instant in + memory, and then memory = from_out out + from_in in.
struct CellFilter {
  Expression instant, from_out, from_in;
};

inline constexpr CellFilter cell_filter = [] {
  using symbols::T;

  const Expression on_output =
      on_unit_grid(parameter<"a"> * T, staggered(T, unit_step)) + parameter<"b"> * average(T);
  const Expression on_input = 2 * average(T) + least_cell_length * on_output;
  const Expression newer = shift(T, Rational(1, 2)), older = shift(T, Rational(-1, 2));
  const Expression pivot = weight(on_output, newer);
  return CellFilter{weight(on_input, newer) / pivot, -weight(on_output, older) / pivot,
                    weight(on_input, older) / pivot};
}();

inline constexpr Expression cell_instant = cell_filter.instant;
inline constexpr Expression cell_from_out = cell_filter.from_out;
inline constexpr Expression cell_from_in = cell_filter.from_in;

/// Solves the cell beyond a node for `near`, from `far` and the field `w`.
inline constexpr Update cross_cell_stage = [] {
  const Expression &near = field<"near">, &memory = field<"memory">;
  const Expression mean = (near + field<"far">) / 2;
  const Expression stretched = parameter<"instant"> * mean + memory;
  return fuse(assign(near, solve(near + stretched - mean - ahead(symbols::N)(field<"w">), near)),
              assign(memory, parameter<"from_out"> * stretched + parameter<"from_in"> * mean));
}();

/// The coefficient of δ^(2m) in the interior scheme's N².
constexpr Rational interior_coefficient(int radius, int m) {
  using symbols::N;
  Expression rest = centred(N, 2, 2 * radius);
  for (int k = radius; k > m; --k) rest -= weight(rest, shift(N, k)) * power(centred(N, 2), k);
  return to_rational(weight(rest, shift(N, m)));
}

/// Stores the next power of δ², and adds its term to the polynomial. `kept` is 0 for the first.
constexpr Update store_power(const Expression& value) {
  return fuse(assign(field<"power">, value),
              assign(field<"total">, parameter<"kept"> * field<"total"> +
                                         parameter<"coefficient"> * field<"power">));
}

inline constexpr Update plain_power_stage = store_power(centred(symbols::N, 2)(field<"w">));
inline constexpr Update stretched_power_stage =
    fuse(cross_cell_stage, store_power(field<"near"> - field<"behind">));

/// Exchanges the interior scheme's N² for the stretched one.
template <int Radius>
inline constexpr Update exchange_stage =
    assign(field<"total">,
           parameter<"c2">*(field<"total"> - centred(symbols::N, 2, 2 * Radius)(field<"u">)));

} // namespace farfield::wave::detail
