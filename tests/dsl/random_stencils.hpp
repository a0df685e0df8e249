#pragma once
/// Seeded random functions of fields on a plane grid. One recipe builds each twice: in the
/// language, and as a plain C++ function that knows nothing of it.

#include <farfield/dsl.hpp>

#include <cmath>
#include <cstdint>
#include <functional>

namespace random_stencils {

/// The same numbers at compile time and at run time.
class Dice {
public:
  constexpr explicit Dice(std::uint64_t seed) : state_(seed * 0x9e3779b97f4a7c15U + 1) {}

  constexpr int between(int low, int high) {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return low + static_cast<int>((state_ >> 33) % static_cast<unsigned>(high - low + 1));
  }

private:
  std::uint64_t state_;
};

inline constexpr double spacing = 0.25, frozen = -1.3;

inline double value_of(std::string_view name, long i, long j) {
  const auto x = static_cast<double>(i), z = static_cast<double>(j);
  if (name == "u") return std::sin(1.7 * x + 0.3 * z * z + 0.1);
  if (name == "k") return std::cos(x * x - 2.3 * z + 0.2);
  return name == "x" ? spacing * x : name == "dx" ? spacing : frozen;
}

/// The words of a recipe, in the language.
struct Written {
  using Operator = farfield::Expression;

  static constexpr Operator number(int top, int bottom) { return farfield::Rational(top, bottom); }
  static constexpr Operator named(char name) {
    using namespace farfield;
    return name == 'u'   ? field<"u">
           : name == 'k' ? field<"k">
           : name == 'x' ? coordinate<"x">
                         : parameter<"a">;
  }
  static constexpr Operator shift(int axis, int cells) {
    using farfield::derivative;
    return farfield::shift(axis == 0 ? derivative<"x"> : derivative<"z">, cells);
  }
  static constexpr Operator call(int which, const Operator& f, const Operator& g) {
    switch (which) {
    case 0: return sin(f);
    case 1: return abs(f) * g;
    case 2: return min(f, g);
    case 3: return max(f, 0) * g;
    default: return g / (2 + cos(f));
    }
  }
};

/// The same words, as what they do to a function of the indices.
struct Plain {
  using Function = std::function<double(long, long)>;

  struct Operator {
    std::function<double(const Function&, long, long)> acts;

    [[nodiscard]] double at(long i, long j) const {
      return acts([](long, long) { return 1.0; }, i, j);
    }
    Operator operator()(const Operator& f) const {
      return times([both = *this * f](long i, long j) { return both.at(i, j); });
    }
    Operator operator*(const Operator& b) const {
      return {[a = *this, b](const Function& f, long i, long j) {
        return a.acts([&](long p, long q) { return b.acts(f, p, q); }, i, j);
      }};
    }
    Operator operator-(const Operator& b) const {
      return {[a = *this, b](const Function& f, long i, long j) {
        return a.acts(f, i, j) - b.acts(f, i, j);
      }};
    }
  };

  static Operator times(const Function& factor) {
    return {[=](const Function& f, long i, long j) { return factor(i, j) * f(i, j); }};
  }
  static Operator number(int top, int bottom) {
    return times([=](long, long) { return static_cast<double>(top) / bottom; });
  }
  static Operator named(char name) {
    return times([=](long i, long j) { return value_of({&name, 1}, i, j); });
  }
  static Operator shift(int axis, int cells) {
    return {[=](const Function& f, long i, long j) {
      return axis == 0 ? f(i + cells, j) : f(i, j + cells);
    }};
  }
  static Operator call(int which, const Operator& first, const Operator& second) {
    return times([=](long i, long j) {
      const double f = first.at(i, j), g = second.at(i, j);
      return std::array{std::sin(f), std::abs(f) * g, std::min(f, g), std::max(f, 0.0) * g,
                        g / (2 + std::cos(f))}[which];
    });
  }
};

/// It reaches 2^depth cells at most.
template <class Words>
constexpr typename Words::Operator random_operator(Dice& dice, int depth) {
  const int choice = dice.between(0, 6), small = dice.between(1, 4);
  if (depth == 0) {
    if (choice < 3) return Words::shift(choice % 2, small % 2 == 0 ? 1 : -1);
    return choice == 3 ? Words::number(2 * small - 5, small) : Words::named("kkax"[small - 1]);
  }
  const auto a = random_operator<Words>(dice, depth - 1);
  const auto b = random_operator<Words>(dice, depth - 1);
  if (choice < 6) return choice < 3 ? a * b : a - b;
  return Words::call(dice.between(0, 4), a(Words::named('u')), b(Words::named('k')));
}

inline constexpr int reach = 8;

template <class Words>
constexpr typename Words::Operator random_function(int seed) {
  Dice dice(seed);
  return random_operator<Words>(dice, 3)(Words::named('u'));
}

} // namespace random_stencils
