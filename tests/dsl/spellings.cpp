// Seeded random expressions: what an operation gives depends on their value, not on their spelling.

#include "random_stencils.hpp"

#include <farfield/dsl/detail/lower.hpp>

#include <doctest/doctest.h>

#include <optional>

namespace spelling_tests {
using namespace farfield;
using random_stencils::Dice;

constexpr auto Dx = derivative<"x">, Dz = derivative<"z">;
constexpr auto x = coordinate<"x">, z = coordinate<"z">;
constexpr auto a = parameter<"a">, h = parameter<"h">, k = field<"k">;

/// One operator, spelled in two ways.
struct Twins {
  Expression first, second;
};

Twins twins(Dice& dice, int depth) {
  if (depth == 0) {
    const std::array<Twins, 9> leaves{{{Dx, Dx},
                                       {Dz, Dz},
                                       {2 * x, Dx(x * x)},
                                       {Dx * x, x * Dx + 1},
                                       {a * Dx, Dx * a},
                                       {Dx * k, k * Dx + Dx(k)},
                                       {z, (x * z + z) / (x + 1)},
                                       {cos(x), Dx(sin(x))},
                                       {Rational(dice.between(1, 4), 3), 0}}};
    const Twins& leaf = leaves[dice.between(0, 8)];
    return leaf.second == 0 ? Twins{leaf.first, leaf.first + k - k} : leaf;
  }
  const Twins p = twins(dice, depth - 1), q = twins(dice, depth - 1);
  switch (dice.between(0, 3)) {
  case 0: return {p.first + q.second, q.first + p.second};
  case 1: return {p.first * (q.second - 1), p.second * q.first - p.first};
  case 2: return {p.first(q.first(x)), (p.second * q.second)(x)};
  default: return {p.first * q.first, expand(p.second * q.second)};
  }
}

/// Nothing if the operation is refused.
template <class Operation>
auto attempt(Operation operation) -> std::optional<decltype(operation())> {
  try {
    return operation();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

TEST_CASE("equal expressions stay equal under substitution and reduction") {
  const std::array<Twins, 8> replacements{{{x, 3},
                                           {x, 2 * x + z},
                                           {z, a},
                                           {a, x * z},
                                           {a, Rational(1, 2)},
                                           {k, x * x * z},
                                           {Dx, 2 * Dz},
                                           {Dz, Dz + x}}};
  const Expression pde = Dx * Dx + x * Dz + a;
  int answered = 0, asked = 0;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Twins e = twins(dice, 2);
    REQUIRE(e.first == e.second);
    REQUIRE(reduce(e.first, pde, Dx) == reduce(e.second, pde, Dx));
    for (const Twins& r : replacements) {
      CAPTURE(r.first);
      CAPTURE(r.second);
      const auto one = attempt([&] { return substitute(e.first, r.first, r.second); });
      const auto other = attempt([&] { return substitute(e.second, r.first, r.second); });
      ++asked;
      if (!one || !other) continue;
      ++answered;
      REQUIRE(*one == *other);
    }
  }
  CHECK(answered > asked * 9 / 10);
}

TEST_CASE("the leading error is that of the least accurate term, however it is spelled") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Expression op, stencil, by_hand;
    int least = 99;
    for (const Expression& factor : {k, a * x, max(k, 0) + min(k, 0) + z}) {
      const int derivatives = dice.between(1, 2), order = dice.between(1, 4);
      const int lowest = order % 2 == 0 ? -order / 2 : 0;
      const Expression term = factor * power(Dx, derivatives);
      const Expression weights = discretise(
          power(Dx, derivatives), order % 2 == 0 ? central(Dx, h, order) : forward(Dx, h, order));
      for (int node = lowest; node <= order + 1; ++node)
        by_hand += factor * weight(weights, shift(Dx, node)) * shift(Dx, node);
      op += term;
      stencil += factor * weights;
      least = std::min(least, order);
    }
    const auto expected = leading_error(stencil, op);
    REQUIRE(expected.order == least);
    for (const Expression& spelling : {expand(stencil), by_hand}) {
      REQUIRE(spelling == stencil);
      const auto found = leading_error(spelling, expand(op));
      REQUIRE(found.order == least);
      REQUIRE(found.term == expected.term);
    }
  }
}

TEST_CASE("the leapfrog limit is that of a scan of the symbol, or is refused if a mode grows") {
  const Expression xx = discretise(Dx * Dx, central(Dx, h)),
                   zz = discretise(Dz * Dz, central(Dz, h));
  int stable = 0;
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const int p = dice.between(-5, 5), q = dice.between(-5, 5), r = dice.between(-5, 5);
    const Expression stencil = xx + 2 * zz + h * h / 13 * (p * xx * xx + q * xx * zz + r * zz * zz);
    double highest = 0, lowest = 0;
    for (int i = 0; i <= 400; ++i)
      for (int j = 0; j <= 400; ++j) {
        const double s = i / 100.0, t = j / 100.0; // 4 sin²(θ/2) along each axis
        const double symbol = -s - 2 * t + (p * s * s + q * s * t + r * t * t) / 13;
        highest = std::max(highest, symbol);
        lowest = std::min(lowest, symbol);
      }
    const auto limit = attempt([&] { return leapfrog_limit(stencil); });
    REQUIRE(limit == attempt([&] { return leapfrog_limit(expand(stencil) + xx * zz - zz * xx); }));
    REQUIRE(limit.has_value() == (highest == 0));
    if (!limit) continue;
    ++stable;
    const double scanned = 2 / std::sqrt(-lowest);
    REQUIRE(*limit <= scanned * (1 + 1e-15));
    REQUIRE(*limit > scanned * (1 - 1e-4));
  }
  CHECK(stable > 20);
  CHECK(stable < 60);
}

double call(detail::Op function, double f, double g) {
  switch (function) {
  case detail::Op::sin: return std::sin(f);
  case detail::Op::cos: return std::cos(f);
  case detail::Op::abs: return std::abs(f);
  case detail::Op::min: return std::min(f, g);
  case detail::Op::max: return std::max(f, g);
  default: return std::nan("");
  }
}

/// Lowers a function, and interprets its program at one point.
double lowered(const Expression& function, long i, long j) {
  using detail::Code;
  const std::array<Name, 2> axes{"x", "z"}, uniform{"a", "dx"};
  const detail::Program program =
      detail::link_listing(detail::list_instructions(function, axes, uniform), axes);
  std::vector<double> r;
  for (const auto& [code, called, is_uniform, p, q] : std::span(program.code, program.size))
    r.push_back([&, code = code, called = called, p = p, q = q] {
      switch (code) {
      case Code::constant: return static_cast<double>(p) / static_cast<double>(q);
      case Code::negate: return -r[p];
      case Code::add: return r[p] + r[q];
      case Code::subtract: return r[p] - r[q];
      case Code::multiply: return r[p] * r[q];
      case Code::divide: return r[p] / r[q];
      case Code::call: return call(called, r[p], called >= detail::Op::min ? r[q] : 0);
      default:
        const detail::Access& access = program.accesses[p];
        return random_stencils::value_of(program.slots[access.slot].name.view(),
                                         i + access.offset[0], j + access.offset[1]);
      }
    }());
  return r.at(program.result);
}

TEST_CASE("a lowered function has the value of the expression, as written and multiplied out") {
  using namespace random_stencils;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const Expression function = random_function<Written>(seed);
    const auto expected = doctest::Approx(random_function<Plain>(seed).at(5, 3)).epsilon(1e-11);
    REQUIRE(lowered(function, 5, 3) == expected);
    REQUIRE(lowered(expand(function), 5, 3) == expected);
  }
}

} // namespace spelling_tests
