// Unoptimised code keeps every temporary of a function on the stack at once.

#include <farfield/dsl.hpp>

#include <doctest/doctest.h>

#define SIX(statement) statement statement statement statement statement statement
#define TEN(statement) SIX(statement) statement statement statement statement

TEST_CASE("sixty identities fit in one function") {
  using namespace farfield;
  const Expression D = derivative<"x">, x = coordinate<"x">;
  int holding = 0;
  TEN(SIX(holding += D * x * D * x == x * x * D * D + 3 * x * D + 1 ? 1 : 0;))
  CHECK(holding == 60);
}
