#pragma once
/// The grids and the data of the benchmark.

#include <farfield/curvilinear/solver.hpp>

#include <map>
#include <numbers>

namespace bench {

using namespace farfield;
using namespace farfield::curvilinear;
using Point = geometry::Point<double>;
using Mapping = Point (*)(double, double);

inline Mapping mapping_named(const std::string& name) {
  constexpr double pi = std::numbers::pi;
  static const std::map<std::string, Mapping> mappings{
      {"square", [](double a, double b) { return Point{a, b}; }},
      {"paper",
       [](double a, double b) { return Point{a, -1 + b * (1 - std::cos(2 * pi * a) / 2)}; }},
      {"stretched",
       [](double a, double b) {
         return Point{std::expm1(5 * a) / std::expm1(5.0), std::expm1(6 * b) / std::expm1(6.0)};
       }},
      {"shallow",
       [](double a, double b) { return Point{a, b * (1 - std::cos(2 * pi * a) / 2) / 100}; }},
      {"skewed45", [](double a, double b) { return Point{a + b, b}; }},
      {"skewed72", [](double a, double b) { return Point{a + 3 * b, b}; }}};
  return mappings.at(name);
}

/// Walls, and a potential on the surface with no symmetry.
inline Problem<double> surface_problem() {
  return {.top = dirichlet([](double x, double) { return std::cos(6 * x) + std::sin(3 * x); })};
}

inline constexpr double tolerance = 1e-10;

} // namespace bench
