#pragma once
/// The test problem of Khakimzyanov and Chubarova (1997), section 6.

#include <farfield/curvilinear/grid.hpp>
#include <farfield/verify/worst.hpp>

#include <cmath>
#include <numbers>

namespace curvilinear_program::paper {

inline constexpr double wavenumber = 2 * std::numbers::pi;

inline farfield::curvilinear::Grid<double> grid(const farfield::Indices<2>& shape) {
  return {shape, [](double q1, double q2) {
            return std::array{q1, -1 + q2 * (1 - std::cos(wavenumber * q1) / 2)};
          }};
}

inline double potential(double x, double y) {
  return std::cosh(wavenumber * (y + 1)) * std::cos(wavenumber * x) / std::cosh(wavenumber);
}

inline double error(const farfield::curvilinear::Grid<double>& grid,
                    farfield::View<const double, 2> phi) {
  double largest = 0;
  for_each_point(grid.nodes(), [&](const farfield::Indices<2>& node) {
    farfield::verify::keep_worst(largest,
                                 std::abs(phi[node] - potential(grid.x()[node], grid.y()[node])));
  });
  return largest;
}

} // namespace curvilinear_program::paper
