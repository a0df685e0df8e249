// Seeded random operators: the ring laws, and composition against an independent calculus.

#include <farfield/dsl.hpp>

#include <doctest/doctest.h>

#include <functional>
#include <map>
#include <random>

namespace law_tests {
using namespace farfield;

constexpr std::array position{coordinate<"x">, coordinate<"y">};
constexpr std::array slope{derivative<"x">, derivative<"y">};

/// A Laurent polynomial in x and y, by the powers of its terms.
using Laurent = std::map<std::array<int, 2>, Rational>;

/// An operator twice over: in the language, and as what it does to a polynomial.
struct Pair {
  Expression written;
  std::function<Laurent(const Laurent&)> acts;
};

Expression written(const Laurent& f) {
  Expression sum;
  for (const auto& [powers, number] : f)
    sum += number * power(position[0], powers[0]) * power(position[1], powers[1]);
  return sum;
}

class Generator {
public:
  explicit Generator(unsigned seed) : engine_(seed) {}

  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  Rational number() { return {between(-4, 4), between(1, 3)}; }

  Laurent polynomial() {
    Laurent f;
    for (int i = 0; i < 3; ++i) f[{between(-3, 4), between(-3, 4)}] += number();
    return f;
  }

  Pair pair(int depth) {
    if (depth == 0) return leaf();
    const Pair a = pair(depth - 1), b = pair(depth - 1);
    if (between(0, 1) == 0)
      return {a.written * b.written,
              [a = a.acts, b = b.acts](const Laurent& f) { return a(b(f)); }};
    return {a.written - b.written, [a = a.acts, b = b.acts](const Laurent& f) {
              Laurent result = a(f);
              for (const auto& [powers, value] : b(f)) result[powers] -= value;
              return result;
            }};
  }

  /// With every kind of symbol.
  Expression any(int depth) {
    if (depth > 0) {
      const Expression a = any(depth - 1), b = any(depth - 1);
      return between(0, 2) == 0 ? a * b : a + b;
    }
    switch (between(0, 8)) {
    case 0: return parameter<"a">;
    case 1: return field<"k">;
    case 2: return shift(slope[0], {between(-2, 2), 2});
    case 3: return sin(position[0]);
    case 4: return imaginary;
    default: return leaf().written;
    }
  }

private:
  Pair leaf() {
    const int axis = between(0, 1), exponent = between(-2, 2);
    const Rational factor = number();
    const bool differentiates = between(0, 1) == 0;
    return {differentiates ? slope[axis] : factor * power(position[axis], exponent),
            [=](const Laurent& f) {
              Laurent result;
              for (const auto& [powers, value] : f) {
                auto moved = powers;
                moved[axis] += differentiates ? -1 : exponent;
                result[moved] += value * (differentiates ? powers[axis] : factor);
              }
              return result;
            }};
  }

  std::mt19937 engine_;
};

TEST_CASE("operators form a ring, which is not commutative") {
  int commuting = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Generator random(seed);
    const Expression a = random.any(2), b = random.any(2), c = random.any(1);
    REQUIRE(a + b == b + a);
    REQUIRE((a + b) + c == a + (b + c));
    REQUIRE((a * b) * c == a * (b * c));
    REQUIRE(a * (b + c) == a * b + a * c);
    REQUIRE((a + b) * c == a * c + b * c);
    REQUIRE(a + -a == 0);
    REQUIRE(a + 1 != a);
    REQUIRE(pow<2>(a) == a * a);
    REQUIRE(expand(a * c) == a * c);
    REQUIRE((a * b)(field<"u">) == a(b(field<"u">)));
    commuting += a * b == b * a ? 1 : 0;
  }
  CHECK(commuting < 100);
}

TEST_CASE("a composition does to a function what its factors do one after another") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Generator random(seed);
    const Pair op = random.pair(3);
    const Laurent f = random.polynomial();
    REQUIRE(expand(op.written)(written(f)) == written(op.acts(f)));
  }
}

TEST_CASE("reduction removes multiples of the equation and keeps the rest") {
  const Expression pde = position[1] * pow<2>(slope[0]) + slope[0] + position[0] * pow<2>(slope[1]);
  for (unsigned seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Generator random(seed);
    const Expression rest = written(random.polynomial()) * slope[0] * slope[1] + random.number();
    REQUIRE(reduce(random.pair(2).written * pde + rest, pde, slope[0]) == rest);
  }
}

} // namespace law_tests
