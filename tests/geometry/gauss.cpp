#include <farfield/numeric/gauss.hpp>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <doctest/doctest.h>

using WithExpressionTemplates =
    boost::multiprecision::number<boost::multiprecision::cpp_bin_float<50>,
                                  boost::multiprecision::et_on>;

TEST_CASE_TEMPLATE("a Gauss rule of n points integrates degree 2n - 1", Real, float, double,
                   WithExpressionTemplates) {
  using std::abs, std::pow;
  for (const int n : {1, 2, 3, 12, 41}) {
    const auto rule = farfield::numeric::gauss_legendre<Real>(n, 0, 1);
    for (const int degree : {0, n, 2 * n - 1}) {
      Real sum = 0;
      for (std::size_t i = 0; i < rule.size(); ++i)
        sum += rule.weights[i] * Real(pow(rule.nodes[i], degree));
      CHECK(Real(abs(sum - Real(1) / Real(degree + 1))) <
            Real(20 * std::numeric_limits<Real>::epsilon()));
    }
  }
  CHECK_THROWS_AS((void)farfield::numeric::gauss_legendre<Real>(0), farfield::InputError);
}
