// From an operator to a verified simulation.

#include <farfield/io.hpp>
#include <farfield/verify.hpp>
#include <farfield/wave.hpp>
#include <iostream>

using namespace farfield;
using namespace farfield::symbols;

// L lets out the waves that travel along (kn, kt), which the solver estimates as it runs.
constexpr auto L = T + parameter<"c"> * (parameter<"kn"> * N + parameter<"kt"> * Gamma);
constexpr auto B = L * L;

int main() {
  using Real = verify::Digits100;
  const auto study =
      verify::study(B, verify::plane_waves<Real>(30), verify::shrinking<Real>(1e-3, 4));
  std::cout << "B = " << B << "\n" << study;

  Field<float, 2> speed(301, 201); // in m/s, on a grid of 10 m
  for_each_point(speed.box(), [&](auto p) { speed[p] = p[1] < 120 ? 1500 : 2500; });
  wave::Simulation<float, 2> run(
      speed, wave::OneWay<B>{},
      {.spacing = 10, .frequency = 10, .sources = {{.position = {1500, 600}}}});
  run.advance(400);
  io::write_npy("field.npy", run.field());
  return study.shows_order(4) ? 0 : 1;
}
