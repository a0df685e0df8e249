// The interior scheme and the mirrors, against standing waves.
#include <farfield/verify/precision.hpp>
#include <farfield/verify/worst.hpp>
#include <farfield/wave/simulation.hpp>

#include <doctest/doctest.h>

namespace mirror_tests {
using namespace farfield;

/// The symbol of -h² D² at the wave number k h, from the published central weights.
template <class Real>
Real symbol(int order, const Real& kh) {
  using std::cos;
  const std::vector<Rational> weights =
      order == 2   ? std::vector<Rational>{1}
      : order == 4 ? std::vector<Rational>{{4, 3}, {-1, 12}}
                   : std::vector<Rational>{{8, 5}, {-1, 5}, {8, 315}, {-1, 560}};
  Real sum = 0;
  for (int m = 1; m <= order / 2; ++m) sum += 2 * weights[m - 1].as<Real>() * (1 - cos(m * kh));
  return sum;
}

/// A mode that is odd at x = 0 and even at every other side is an exact discrete solution.
template <class Real, std::size_t Rank, int Order>
void check_standing_wave() {
  using Number = wave::Wide<Real>;
  using std::abs, std::acos, std::cos, std::sin;
  const Number pi = acos(Number(-1)), courant = Number(2) / 5;
  Indices<Rank> shape{};
  std::array<Number, Rank> kh;
  Number sum = 0;
  for (std::size_t a = 0; a < Rank; ++a) {
    shape[a] = 10 + 4 * Index(a);
    kh[a] = (a == 0 ? 3 : 4) * pi / (2 * (shape[a] - 1));
    sum += symbol(Order, kh[a]);
  }
  const Number omega = acos(1 - courant * courant * sum / 2);
  const auto exact = [&](const Indices<Rank>& p, int step) {
    Number value = 7 * cos(omega * step) * sin(kh[0] * p[0]);
    for (std::size_t a = 1; a < Rank; ++a) value *= cos(kh[a] * p[a]);
    return Real(value);
  };
  Field<Real, Rank> speeds(shape), before(shape), now(shape);
  speeds.fill(2);
  for_each_point(now.box(), [&](const auto& p) {
    before[p] = exact(p, -1);
    now[p] = exact(p, 0);
  });
  wave::Simulation<Real, Rank> run(
      speeds, wave::Sides<Real, Rank>(wave::neumann).with({0, End::lower}, wave::dirichlet),
      {.spacing = 5, .dt = 1, .frequency = 1, .order = wave::space_order<Order>});
  run.start_from(before, now);
  run.advance(70);
  const auto result = run.field();
  Real error = 0;
  for_each_point(now.box(),
                 [&](const auto& p) { verify::keep_worst(error, abs(result[p] - exact(p, 70))); });
  CHECK(Real(error / std::numeric_limits<Real>::epsilon()) < 3000);
}

TEST_CASE("standing waves between mirrors are exact to rounding") {
  check_standing_wave<double, 2, 2>();
  check_standing_wave<double, 2, 4>();
  check_standing_wave<double, 2, 8>();
  check_standing_wave<float, 2, 2>();
  check_standing_wave<double, 3, 4>();
  check_standing_wave<verify::Digits100, 2, 4>();
}

} // namespace mirror_tests
