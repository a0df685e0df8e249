// A row is made of unaligned ends and whole cache lines, whose taps come from loads, shuffles and
// carried registers. Whole numbers make every way exact, so a plain loop is the reference.
#include <farfield/kernel.hpp>

#include <doctest/doctest.h>

#include <random>

namespace row_tests {
using namespace farfield;

constexpr auto Dx = derivative<"x">, Dz = derivative<"z">;

/// Taps from `left` to `right` on `lines` neighbouring rows, each with a weight of its own.
struct Shape {
  int left, right, lines;

  [[nodiscard]] constexpr int weight(int x, int z) const { return 1 + 11 * x + z - left; }
};

template <Shape shape>
constexpr auto add_taps = [] {
  Expression sum = 0;
  for (int x = 0; x < shape.lines; ++x)
    for (int z = shape.left; z <= shape.right; ++z)
      sum += shape.weight(x, z) * shift(Dx, x) * shift(Dz, z);
  return assign(field<"out">, field<"out"> + sum(field<"u">));
}();

template <Shape shape, class Real>
void compare() {
  Field<Real, 2> u(Box<2>::of_shape({6, 200}), 10), out(5, 200);
  std::mt19937 engine(3);
  for_each_point(u.box(), [&](const auto& p) { u[p] = Real(engine() % 50); });
  Index wrong = 0;
  for (Index start = 0; start < 17; ++start)
    for (const Index length : {1, 3, 4, 8, 9, 16, 31, 32, 64, 65, 127, 128, 129, 144, 183}) {
      const Box<2> box{{0, start}, {5, start + length}};
      out.fill(1);
      sweep<add_taps<shape>, "x", "z">(box, let<"out"> = out, let<"u"> = u);
      march<add_taps<shape>, "x", "z">(box, 2, let<"out"> = out, let<"u"> = u);
      for_each_point(out.box(), [&](const Indices<2>& p) {
        Real expected = 1;
        for (int x = 0; x < shape.lines && box.contains(p); ++x)
          for (int z = shape.left; z <= shape.right; ++z)
            expected += Real(3 * shape.weight(x, z)) * u(p[0] + x, p[1] + z);
        wrong += out[p] == expected ? 0 : 1;
      });
    }
  CHECK(wrong == 0);
}

TEST_CASE("rows of any length and alignment, with taps of any reach") {
  compare<Shape{-1, 1, 2}, float>();
  compare<Shape{-3, 2, 1}, float>();
  compare<Shape{-5, 6, 1}, float>();
  compare<Shape{-1, 1, 2}, double>();
  compare<Shape{-3, 5, 3}, double>();
  compare<Shape{-9, 10, 1}, double>();
}

TEST_CASE("no cell is read that the stencil does not span") {
  Field<float, 2> out(4, 160);
  for (const Index length : {16, 17, 144, 160}) {
    Index lowest = 0, highest = 0;
    const auto watched = [&](Index, Index z) {
      lowest = std::min(lowest, z);
      highest = std::max(highest, z);
      return 0.0F;
    };
    sweep<add_taps<Shape{-1, 1, 2}>, "x", "z">(Box<2>::of_shape({4, length}), let<"out"> = out,
                                               let<"u"> = watched);
    CHECK(lowest == -1);
    CHECK(highest == length);
  }
}

} // namespace row_tests
