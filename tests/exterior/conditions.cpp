#include <farfield/exterior/conditions.hpp>
#include <farfield/exterior/impedance.hpp>

#include <doctest/doctest.h>

namespace derivation {
using namespace farfield;
using namespace farfield::exterior;
using namespace farfield::exterior::radial; // r, Dr, L, k

constexpr auto D = r * Dr;
constexpr auto second = eliminate({1 / r, 1 / (r * r)});
static_assert(second == r * r * Dr * Dr + 4 * r * Dr + 2);
static_assert(second == r * r * (Dr + 3 / r) * (Dr + 1 / r));
static_assert(tangential(second, 2) == 3 * D + 2 + L);
static_assert(tangential(second, 3) == 2 * D + 2 + L);

static_assert(laplace_condition(1) == D + 1);
static_assert(laplace_condition(2) == second);
static_assert(laplace_condition(3) == pow<3>(r) * pow<3>(Dr) + 9 * r * r * Dr * Dr + 18 * D + 6);
static_assert(laplace_condition(4) == pow<4>(r) * pow<4>(Dr) + 16 * pow<3>(r) * pow<3>(Dr) +
                                          72 * r * r * Dr * Dr + 96 * D + 24);
static_assert(tangential(laplace_condition(3), 2) == (11 + L) * D + 6 + 6 * L);
static_assert(tangential(laplace_condition(3), 3) == (6 + L) * D + 6 + 5 * L);
static_assert(tangential(laplace_condition(4), 2) == (50 + 10 * L) * D + 24 + 35 * L + L * L);
static_assert(tangential(laplace_condition(4), 3) == (24 + 8 * L) * D + 24 + 26 * L + L * L);

// Other sets of terms: the odd modes of a symmetric body, and a constant.
static_assert(eliminate({1 / r, pow<-3>(r)}) == (D + 3) * (D + 1));
static_assert(eliminate({1, 1 / sqrt(r)}) == (D + Rational(1, 2)) * D);

/// The product (1.5) with 1/r frozen, and with its factors in the wrong order.
constexpr Expression frozen(int order) {
  Expression product = 1;
  for (int j = 1; j <= order; ++j) product *= Dr + (2 * j - 1) * parameter<"s">;
  return substitute(expand(product), parameter<"s">, 1 / r);
}
constexpr Expression reversed(int order) {
  Expression product = 1;
  for (int j = 1; j <= order; ++j) product *= Dr + (2 * j - 1) / r;
  return product;
}

template <int m>
struct Agrees {
  static constexpr auto derived = pow<-m>(r) * laplace_condition(m);
  static_assert(derived == bayliss_gunzburger_turkel(m));
  static_assert((derived == frozen(m)) == (m == 1));
  static_assert((derived == reversed(m)) == (m == 1));
};
struct EveryOrder : Agrees<1>,
                    Agrees<2>,
                    Agrees<3>,
                    Agrees<4>,
                    Agrees<5>,
                    Agrees<6>,
                    Agrees<7>,
                    Agrees<8> {};

// The reduction through the equations written out in angles: (2.11) and (2.15) of the paper.
constexpr auto theta = coordinate<"theta">;
constexpr auto Dt = derivative<"theta">;
constexpr auto on_sphere =
    1 / sin(theta) * Dt * sin(theta) * Dt + pow<-2>(sin(theta)) * pow<2>(derivative<"phi">);
static_assert(reduce(second, D* D + Dt * Dt, Dr) ==
              3 * r * (Dr + 2 / (3 * r) - 1 / (3 * r) * Dt * Dt));
static_assert(reduce(second, Dr* r* r* Dr + on_sphere, Dr) ==
              2 * r * (Dr + 1 / r - 1 / (2 * r) * on_sphere));

// Helmholtz: (1.4), its counterpart in the plane, and their well-known second-order forms.
constexpr auto ik = imaginary * k;
static_assert(helmholtz_condition(2, 3) == r * r * (Dr - ik + 3 / r) * (Dr - ik + 1 / r));
static_assert(helmholtz_condition(2, 2) ==
              r * r * (Dr - ik + 5 / (2 * r)) * (Dr - ik + 1 / (2 * r)));
static_assert(helmholtz_condition(8, 3) == pow<8>(r) * bayliss_gunzburger_turkel(8, 3, k));
static_assert(tangential(helmholtz_condition(2, 3), 3, k) ==
              2 * (1 - ik * r) * (D + 1 - ik * r) + L);
static_assert(tangential(helmholtz_condition(2, 2), 2, k) ==
              2 * (1 - ik * r) * (D + Rational(1, 2) - ik * r) + L - Rational(1, 4));
static_assert(degree(tangential(laplace_condition(8), 3), L) == 4);
static_assert(degree(tangential(helmholtz_condition(8, 2), 2, k), L) == 4);

TEST_CASE("each Helmholtz condition is the product, and stops its terms and no more") {
  for (const int dimension : {2, 3})
    for (int m = 1; m <= max_order; ++m) {
      const Expression condition = helmholtz_condition(m, dimension);
      CHECK(bool(condition == power(r, m) * bayliss_gunzburger_turkel(m, dimension, k)));
      for (int j = 0; j <= m; ++j) {
        const Expression term = exp(ik * r) * power(r, -j) * power(sqrt(r), 1 - dimension);
        CHECK(bool(condition(term) == 0) == (j < m));
      }
    }
}

template <class Scalar>
Scalar fraction_at(const std::vector<exterior::detail::Level<Scalar>>& levels, double l) {
  Scalar value = levels.back().constant + levels.back().slope * l;
  for (std::size_t n = levels.size() - 1; n-- > 0;)
    value = levels[n].constant + levels[n].slope * l + 1.0 / value;
  return value;
}

TEST_CASE("the continued fraction is exact on the modes that the condition annihilates") {
  for (int m = 1; m <= max_order; ++m) {
    const auto plane = exterior::detail::laplace_impedance<double>(m, 2);
    const auto space = exterior::detail::laplace_impedance<double>(m, 3);
    const auto wave = exterior::detail::helmholtz_impedance(m, 3, 2.5);
    for (int n = 1; n <= m; ++n) {
      CHECK(fraction_at(plane, n * n) == doctest::Approx(n).epsilon(1e-12));
      CHECK(fraction_at(space, n * (n - 1)) == doctest::Approx(n).epsilon(1e-12));
      // The spherical Hankel function of degree n - 1 has n terms, and h' = (l/x) h_l - h_(l+1).
      const auto hankel = [](int l) {
        const auto degree = static_cast<unsigned>(l);
        return std::complex(std::sph_bessel(degree, 2.5), std::sph_neumann(degree, 2.5));
      };
      const auto exact = 2.5 * hankel(n) / hankel(n - 1) - (n - 1.0);
      CHECK(std::abs(fraction_at(wave, n * (n - 1)) - exact) < 1e-10);
    }
  }
}

TEST_CASE("conditions that do not exist are refused") {
  CHECK_THROWS_WITH(laplace_condition(9),
                    "the order of a far-field condition must be from 0 to 8, not 9");
  CHECK_THROWS_AS(helmholtz_condition(2, 4), InputError);
  CHECK_THROWS_WITH(eliminate({1 / r, 2 / r}),
                    "decay term 2 has the same power of r as an earlier one");
  CHECK_THROWS_AS(eliminate({log(r)}), InputError);
}
} // namespace derivation
