// The potential schemes on a grid that is curved on every side and orthogonal nowhere.

#include <farfield/curvilinear/solver.hpp>
#include <farfield/verify/order.hpp>
#include <farfield/verify/worst.hpp>
#include <verify_order/rows.hpp>

namespace {
namespace curvilinear_orders {

using namespace farfield;
using namespace farfield::curvilinear;

double potential(double x, double y) { return std::exp(2 * x) * std::sin(2 * y + 1); }

double flux(double x, double y, double nx, double ny) {
  return 2 * std::exp(2 * x) * (nx * std::sin(2 * y + 1) + ny * std::cos(2 * y + 1));
}

/// The largest error between a Dirichlet bottom and top, or the root mean square with a Neumann
/// bottom. A corner between two sides with given flux adds h² log h to the largest error.
double error(Placement scheme, bool neumann_bottom, Index cells) {
  const Grid<double> grid({cells + 1, cells + 1}, [](double q1, double q2) {
    return std::array{q1 + 0.5 * q2 + 0.08 * std::sin(3 * q2 + q1),
                      q2 + 0.2 * q1 + 0.08 * std::sin(4 * q1 - q2)};
  });
  Field<double, 2> phi(grid.shape());
  Problem<double> problem{neumann(flux), neumann(flux), dirichlet(potential), dirichlet(potential)};
  if (neumann_bottom) problem.bottom = neumann(flux);
  Solver(grid, scheme).solve(problem, phi);
  double largest = 0, squares = 0;
  for_each_point(grid.nodes(), [&](const Indices<2>& node) {
    const double difference = phi[node] - potential(grid.x()[node], grid.y()[node]);
    verify::keep_worst(largest, std::abs(difference));
    squares += difference * difference;
  });
  return neumann_bottom ? std::sqrt(squares / static_cast<double>(grid.nodes().size())) : largest;
}

std::vector<verify_order::Row> curvilinear_rows() {
  std::vector<verify_order::Row> rows;
  for (const int scheme : {1, 2, 3})
    for (const bool neumann_bottom : {false, true}) {
      std::vector<double> steps, errors;
      for (const Index cells : {64, 128, 256}) {
        steps.push_back(1 / static_cast<double>(cells));
        errors.push_back(error(static_cast<Placement>(scheme), neumann_bottom, cells));
      }
      rows.push_back({"scheme " + std::to_string(scheme) +
                          (neumann_bottom ? ", 3 Neumann sides, rms" : ", 2 Neumann sides, max"),
                      2, verify::fit_order(steps, errors).observed_order});
    }
  return rows;
}

const verify_order::Section section(40, "Potential flow on a skewed grid", curvilinear_rows);

} // namespace curvilinear_orders
} // namespace
