// Calls that must not compile. Each is tried alone, with -DMISUSE=number; the comment holds what
// the one error must say, and the name that the compiler's output must show.

#include <farfield/dsl/discretise.hpp>
#include <farfield/kernel/sweep.hpp>

using namespace farfield;
using namespace farfield::symbols;

constexpr auto Dx = derivative<"x">, Dz = derivative<"z">;
constexpr auto h = parameter<"h">;
constexpr auto heat = T - parameter<"kappa"> * (Dx * Dx + Dz * Dz);
constexpr auto in_space = discretise(heat, central(Dx, h), central(Dz, h));
constexpr auto step = advance(discretise(in_space, forward(T, h)), field<"temperature">);

int main() {
  Field<float, 2> a(9, 9), b(9, 9);
  const auto u = let<"temperature"> = levels(a, b);
  const auto spacing = let<"h"> = 1;
  const auto kappa = let<"kappa"> = 1;
  sweep<step, "x", "z">(u, spacing, kappa);
#if MISUSE == 1 // this name has no binding | kappa
  sweep<step, "x", "z">(u, spacing, let<"kapa"> = 1);
#elif MISUSE == 2  // dimension mismatch: the array bound to this name | kappa
  std::vector<float> line(9);
  sweep<step, "x", "z">(u, spacing, let<"kappa"> = line);
#elif MISUSE == 3  // dimension mismatch: the stencil shifts along this axis | z
  sweep<step, "x">(u, spacing, kappa);
#elif MISUSE == 4  // one array for each time level | temperature
  sweep<step, "x", "z">(let<"temperature"> = a, spacing, kappa);
#elif MISUSE == 5  // its array is const | temperature
  sweep<step, "x", "z">(let<"temperature"> = levels(a, std::as_const(b)), spacing, kappa);
#elif MISUSE == 6  // a callable that takes one index per axis | kappa
  sweep<step, "x", "z">(u, spacing, let<"kappa"> = [](Index) { return 1; });
#elif MISUSE == 7  // is not discretised | t
  static constexpr auto half_done = assign(field<"out">, in_space(field<"temperature">));
  sweep<half_done, "x", "z">(u, spacing, kappa);
#elif MISUSE == 8  // bound twice | kappa
  sweep<step, "x", "z">(u, spacing, kappa, kappa);
#elif MISUSE == 9  // dimension mismatch: the box |
  sweep<step, "x", "z">(Box<3>{}, u, spacing, kappa);
#elif MISUSE == 10 // deleted | Rational
  (void)(2.5 * T);
#elif MISUSE == 11 // constant expression | pressure
  static constexpr auto p = field<"pressure">;
  static constexpr auto mixed = assign(field<"out">, p + shift(Dx, {1, 2})(p));
  sweep<mixed, "x", "z">(let<"out"> = a, let<"pressure"> = b);
#endif
}
