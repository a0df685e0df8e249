// The generated weights against the tables and statements of Khakimzyanov and Chubarova (1997), in
// exact arithmetic.

#include "cases.hpp"

#include <farfield/dsl/truncation.hpp>
#include <farfield/verify/worst.hpp>

#include <boost/multiprecision/cpp_int.hpp>
#include <doctest/doctest.h>

namespace exact_weights {

using namespace cases;
using Q = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,
                                        boost::multiprecision::et_off>;
using Vector = geometry::Point<Q>;

/// The paper's numbering of the neighbours: centre, W, S, E, N, SW, SE, NE, NW.
constexpr std::array<Indices<2>, 9> neighbour{
    {{0, 0}, {-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {1, -1}, {1, 1}, {-1, 1}}};

/// Skewed at every wall, and with unequal steps.
const Grid<Q>& grid() {
  static const Grid<Q> result({6, 5}, [](const Q& a, const Q& b) {
    return Vector{a + b / 2 + a * b * b / 5 + a * a * a / 7,
                  b + a / 4 - a * a * b / 6 + b * b * b / 9};
  });
  return result;
}

/// The paper's formulas, with its steps h1 and h2, for one node.
class Tables {
public:
  Tables(Index i, Index j) : i_(i), j_(j) {}

  /// α1 to α8, after an unused α0.
  [[nodiscard]] std::array<Q, 9> row(Placement scheme) const {
    if (scheme == Placement::nodes) return table1();
    return scheme == Placement::edges ? table2() : table3();
  }

private:
  struct K {
    Q k11, k12, k22;
  };

  static K metric(const Vector& d1, const Vector& d2) {
    const Q jacobian = cross(d1, d2);
    return {dot(d2, d2) / jacobian, -dot(d1, d2) / jacobian, dot(d1, d1) / jacobian};
  }

  /// Central inside; one-sided, of the given order, on a wall.
  [[nodiscard]] Vector slope(Index i, Index j, std::size_t axis, int order) const {
    const Index at = axis == 0 ? i : j, last = grid().shape()[axis] - 1;
    const auto p = [&](Index n) { return axis == 0 ? grid().at(i + n, j) : grid().at(i, j + n); };
    const Q& h = axis == 0 ? h1_ : h2_;
    if (at > 0 && at < last) return (p(1) - p(-1)) / (2 * h);
    const Index in = at == 0 ? 1 : -1;
    if (order == 1) return (p(in) - p(0)) / (in * h);
    return (Q(4) * p(in) - Q(3) * p(0) - p(2 * in)) / (2 * in * h);
  }

  [[nodiscard]] bool has(int n) const {
    return grid().nodes().contains({i_ + neighbour[n][0], j_ + neighbour[n][1]});
  }

  [[nodiscard]] K at_node(int n) const {
    if (!has(n)) return {};
    const Index i = i_ + neighbour[n][0], j = j_ + neighbour[n][1];
    return metric(slope(i, j, 0, 2), slope(i, j, 1, 2));
  }

  [[nodiscard]] K at_edge(int n) const {
    if (!has(n)) return {};
    const auto [di, dj] = neighbour[n];
    const Vector step = grid().at(i_ + di, j_ + dj) - grid().at(i_, j_);
    const std::size_t other = di != 0 ? 1 : 0;
    const Vector across = (slope(i_, j_, other, 1) + slope(i_ + di, j_ + dj, other, 1)) / Q(2);
    return di != 0 ? metric(step / (di * h1_), across) : metric(across, step / (dj * h2_));
  }

  [[nodiscard]] K at_cell(int n) const {
    if (!has(n)) return {};
    const auto [di, dj] = neighbour[n];
    const Vector a = grid().at(i_, j_), b = grid().at(i_ + di, j_);
    const Vector c = grid().at(i_ + di, j_ + dj), d = grid().at(i_, j_ + dj);
    return metric((b - a + c - d) / (2 * di * h1_), (d - a + c - b) / (2 * dj * h2_));
  }

  [[nodiscard]] int type() const {
    if (j_ == 0) return !has(1) ? 5 : !has(3) ? 6 : 2;
    return !has(1) ? 1 : !has(3) ? 3 : 0;
  }

  [[nodiscard]] std::array<Q, 9> table1() const {
    std::array<Q, 9> b, g;
    for (const int n : {1, 3}) b[n] = h2_ / (2 * h1_) * (at_node(0).k11 + at_node(n).k11);
    for (const int n : {2, 4}) b[n] = h1_ / (2 * h2_) * (at_node(0).k22 + at_node(n).k22);
    for (const int n : {5, 7}) b[n] = (at_node(n - 4).k12 + at_node(n - 3).k12) / 4;
    for (const int n : {6, 8}) b[n] = -(at_node(n - 4).k12 + at_node(9 - n).k12) / 4;
    for (const int n : {1, 2}) g[n] = (at_node(0).k12 - at_node(n).k12) / 4;
    for (const int n : {3, 4}) g[n] = (at_node(n).k12 - at_node(0).k12) / 4;
    switch (type()) {
    case 1: return {0, 0, b[2] / 2 - g[2], b[3], b[4] / 2 - g[4], 0, b[6], b[7], 0};
    case 2: return {0, b[1] / 2 - g[1], 0, b[3] / 2 - g[3], b[4], 0, 0, b[7], b[8]};
    case 3: return {0, b[1], b[2] / 2 + g[2], 0, b[4] / 2 + g[4], b[5], 0, 0, b[8]};
    case 5: return {0, 0, 0, b[3] / 2 - g[3], b[4] / 2 - g[4], 0, 0, b[7], 0};
    case 6: return {0, b[1] / 2 - g[1], 0, 0, b[4] / 2 + g[4], 0, 0, 0, b[8]};
    default: return b;
    }
  }

  [[nodiscard]] std::array<Q, 9> table2() const {
    const Q b1 = h2_ / h1_ * at_edge(1).k11, b2 = h1_ / h2_ * at_edge(2).k22;
    const Q b3 = h2_ / h1_ * at_edge(3).k11, b4 = h1_ / h2_ * at_edge(4).k22;
    const Q g1 = at_edge(1).k12 / 4, g2 = at_edge(2).k12 / 4;
    const Q g3 = at_edge(3).k12 / 4, g4 = at_edge(4).k12 / 4;
    switch (type()) {
    case 1:
      return {0, 0, b2 / 2 - g3 + g2, b3 + g4 - g2, b4 / 2 + g3 - g4, 0, -g2 - g3, g3 + g4, 0};
    case 2:
      return {0, b1 / 2 - g4 + g1, 0, b3 / 2 + g4 - g3, b4 + g3 - g1, 0, 0, g3 + g4, -g4 - g1};
    case 3:
      return {0, b1 - g4 + g2, b2 / 2 + g1 - g2, 0, b4 / 2 + g4 - g1, g1 + g2, 0, 0, -g4 - g1};
    case 5: return {0, 0, 0, b3 / 2 + g4 - g3, b4 / 2 + g3 - g4, 0, 0, g3 + g4, 0};
    case 6: return {0, b1 / 2 - g4 + g1, 0, 0, b4 / 2 + g4 - g1, 0, 0, 0, -g4 - g1};
    default:
      return {0,       b1 - g4 + g2, b2 - g3 + g1, b3 + g4 - g2, b4 + g3 - g1,
              g1 + g2, -g2 - g3,     g3 + g4,      -g4 - g1};
    }
  }

  [[nodiscard]] std::array<Q, 9> table3() const {
    std::array<Q, 9> b;
    for (int n = 5; n <= 8; ++n) {
      const K k = at_cell(n);
      b[n - 4] = h2_ / (4 * h1_) * k.k11 - h1_ / (4 * h2_) * k.k22;
      b[n] = h2_ / (4 * h1_) * k.k11 + h1_ / (4 * h2_) * k.k22 + (n % 2 == 1 ? 1 : -1) * k.k12 / 2;
    }
    switch (type()) {
    case 1: return {0, 0, -b[2], b[2] + b[3], -b[3], 0, b[6], b[7], 0};
    case 2: return {0, b[4], 0, b[3], -b[3] - b[4], 0, 0, b[7], b[8]};
    case 3: return {0, b[1] + b[4], -b[1], 0, -b[4], b[5], 0, 0, b[8]};
    case 5: return {0, 0, 0, b[3], -b[3], 0, 0, b[7], 0};
    case 6: return {0, b[4], 0, 0, -b[4], 0, 0, 0, b[8]};
    default:
      return {0, b[1] + b[4], -b[1] - b[2], b[2] + b[3], -b[3] - b[4], b[5], b[6], b[7], b[8]};
    }
  }

  Index i_, j_;
  Q h1_ = Q(1) / (grid().shape()[0] - 1), h2_ = Q(1) / (grid().shape()[1] - 1);
};

TEST_CASE("the weights are exactly those of tables 1 to 3 and (3.5), for every type of node") {
  for (const Placement scheme : schemes) {
    const Weights<Q> weights = assemble(grid(), scheme);
    for_each_point(grid().nodes().with(1, 0, 4), [&](const Indices<2>& node) {
      auto row = Tables(node[0], node[1]).row(scheme);
      row[0] = -std::accumulate(row.begin() + 1, row.end(), Q(0));
      for (int n = 0; n < 9; ++n) {
        CAPTURE(scheme);
        CAPTURE(node[0]);
        CAPTURE(node[1]);
        CAPTURE(n);
        CHECK(weights(node[0], node[1], neighbour[n][0], neighbour[n][1]) == row[n]);
      }
    });
  }
}

TEST_CASE("statement 1: for any mapping, x and y solve the differential equation") {
  using namespace flux_form;
  const Expression x = field<"x">, y = field<"y">;
  const Coefficients k = coefficients(D1, D2, x, y);
  const Expression op = substitute(laplacian, k11, k.k11, k12, k.k12, k21, k.k12, k22, k.k22);
  CHECK(op(x) == 0);
  CHECK(op(y) == 0);
  CHECK(op(x * x + y * y) == 4 * (D1(x) * D2(y) - D2(x) * D1(y)));
}

TEST_CASE("statements 2 to 4: x and y solve the equations of schemes 2 and 3, but not of 1") {
  for (const Placement scheme : schemes) {
    const Weights<Q> weights = assemble(grid(), scheme);
    for_each_point(grid().nodes().grown(-1), [&](const Indices<2>& node) {
      CHECK((weights.apply(grid().x(), node[0], node[1]) == 0) == (scheme != Placement::nodes));
      CHECK((weights.apply(grid().y(), node[0], node[1]) == 0) == (scheme != Placement::nodes));
    });
  }
}

TEST_CASE("(3.6): for any coefficients and walls, schemes 1 and 3 are symmetric and 2 is not") {
  using namespace flux_form;
  for (const Placement scheme : schemes)
    for (const auto& [di, dj] : {std::pair{1, 0}, {0, 1}, {1, 1}, {-1, 1}}) {
      const Expression there = (shift(D1, di) * shift(D2, dj))(node_weight(scheme, -di, -dj));
      const Expression excess = node_weight(scheme, di, dj) - there;
      CHECK(((scheme == Placement::edges ? excess : substitute(excess, k21, k12)) == 0) ==
            is_symmetric(scheme));
    }
  const Weights<Q> second = assemble(grid(), Placement::edges);
  CHECK(second(2, 2, 1, 0) != second(3, 2, -1, 0));
}

TEST_CASE("the stencils are the paper's (3.2), (4.2) and (5.2), and differ from (1.3) at order 2") {
  using namespace flux_form;
  const Rational half(1, 2);
  const Expression f1 = shift(D1) - 1, b1 = 1 - shift(D1, -1), c1 = (f1 + b1) / 2;
  const Expression f2 = shift(D2) - 1, b2 = 1 - shift(D2, -1), c2 = (f2 + b2) / 2;
  const Expression d1 = shift(D1, half) - shift(D1, -half), m1 = average(D1);
  const Expression d2 = shift(D2, half) - shift(D2, -half), m2 = average(D2);
  CHECK(stencil(Placement::nodes) ==
        (b1 * k11 * f1 + f1 * k11 * b1 + b2 * k22 * f2 + f2 * k22 * b2) / 2 + c1 * k12 * c2 +
            c2 * k21 * c1);
  CHECK(stencil(Placement::edges) ==
        d1 * (k11 * d1 + k12 * m1 * c2) + d2 * (k21 * m2 * c1 + k22 * d2));
  CHECK(stencil(Placement::cells) == substitute(laplacian, D1, d1 * m2, D2, d2 * m1));

  // With unit steps the operator itself has two powers of the step, so order 2 shows as 4.
  const Expression h1 = parameter<"dq1">, h2 = parameter<"dq2">;
  for (const Placement scheme : schemes)
    CHECK(leading_error(stencil(scheme), substitute(laplacian, D1, h1 * D1, D2, h2 * D2)).order ==
          4);
}

TEST_CASE("table 5: the residual of the potential y") {
  for (const auto& [n, published] : {std::pair{11, 3.1260e-2}, {21, 2.2478e-3}, {41, 1.4733e-4}}) {
    const Grid<double> tank({n, n}, paper);
    for (const Placement scheme : schemes) {
      const Weights<double> weights = assemble(tank, scheme);
      double largest = 0;
      for_each_point(tank.nodes().grown(-1), [&](const Indices<2>& node) {
        farfield::verify::keep_worst(largest, std::abs(weights.apply(tank.y(), node[0], node[1])));
      });
      if (scheme == Placement::nodes)
        CHECK(std::abs(largest / published - 1) < 5e-5);
      else
        CHECK(largest < 2e-14);
    }
  }
}

} // namespace exact_weights
