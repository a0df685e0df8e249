// The comparisons that the other tests rest on.

#include "../documented.hpp"

#include <farfield/verify/worst.hpp>

#include <cmath>

TEST_CASE("the worst error is the largest, or NaN wherever that comes") {
  double worst = 0;
  farfield::verify::keep_worst(worst, 2.0, 5.0, 3.0);
  CHECK(worst == 5);
  farfield::verify::keep_worst(worst, std::nan(""), 7.0);
  farfield::verify::keep_worst(worst, HUGE_VAL);
  CHECK(std::isnan(worst));
}

TEST_CASE("a documented figure admits a factor of 2 either way, and no NaN") {
  const documented::About figure{1e-9};
  for (const double error : {0.6e-9, 1.9e-9}) CHECK(error == figure);
  for (const double error : {0.0, 0.4e-9, 2.1e-9, std::nan("")}) CHECK(error != figure);
}
