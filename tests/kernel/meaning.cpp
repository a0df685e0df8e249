// A kernel gives the value that its expression means, or is refused.

#include "../dsl/random_stencils.hpp"

#include <farfield/kernel.hpp>

#include <doctest/doctest.h>

namespace meaning_tests {
using namespace farfield;
using namespace farfield::symbols;
using doctest::Contains;
using Line = std::vector<double>;

constexpr auto D = derivative<"x">, x = coordinate<"x">, h = parameter<"h">;
constexpr auto u = field<"u">, v = field<"v">, w = field<"w">;

template <int seed>
constexpr Update random_update =
    assign(v, random_stencils::random_function<random_stencils::Written>(seed));

template <int seed>
void check_random_kernel() {
  using namespace random_stencils;
  const auto box = Box<2>::of_shape({3, 37});
  Field<double, 2> U(box, random_stencils::reach), K = U, V(box);
  for_each_point(U.box(), [&](const auto& p) {
    U[p] = value_of("u", p[0], p[1]);
    K[p] = value_of("k", p[0], p[1]);
  });
  sweep<random_update<seed>, "x", "z">(
      box, let<"u"> = U, let<"k"> = K, let<"v"> = V,
      let<"x"> = [](Index i, Index) { return spacing * double(i); }, let<"dx"> = spacing,
      let<"a"> = frozen);
  const auto expected = random_function<Plain>(seed);
  CAPTURE(seed);
  for_each_point(box, [&](const auto& p) {
    REQUIRE(V[p] == doctest::Approx(expected.at(p[0], p[1])).epsilon(1e-11));
  });
}

TEST_CASE("compiled random kernels have the values of their expressions") {
  []<int... seeds>(std::integer_sequence<int, seeds...>) {
    (check_random_kernel<seeds>(), ...);
  }(std::make_integer_sequence<int, 6>{});
}

constexpr Update add_square = assign(v, v + u * u);
constexpr Update copy = assign(v, u), two_copies = fuse(copy, assign(w, 2 * u));

TEST_CASE("targets that share elements are refused before anything is stored") {
  Field<double, 2> U(12, 8), V(12, 8);
  U.fill(1);
  double total = 0;
  const View<double, 2> one_element(&total, U.box(), {0, 0});
  CHECK_THROWS_WITH_AS((sweep<add_square, "x", "y">(U.box(), let<"u"> = U, let<"v"> = one_element)),
                       Contains("one element of v"), InputError);
  CHECK_THROWS_WITH_AS((sweep<two_copies, "x", "y">(let<"u"> = U, let<"v"> = V, let<"w"> = V)),
                       Contains("bound to one array"), InputError);
  CHECK(total == 0);
  CHECK(V(3, 3) == 0);
}

TEST_CASE("without a box, a source of the transposed shape is refused") {
  Field<double, 2> U(8, 12), V(12, 8);
  CHECK_THROWS_WITH_AS((sweep<copy, "x", "y">(let<"u"> = U, let<"v"> = V)),
                       Contains("the array of u"), InputError);
}

constexpr Update slope = assign(v, discretise(D(u) / D(x), central(D, h)));
constexpr Update weighted = assign(v, discretise(D, central(D, h))(x* u));
constexpr Update mapped = assign(v, discretise(D(u) / D(w), central(D, h)));

TEST_CASE("uneven nodes are refused as a coordinate, and work as a field") {
  Line nodes{0, 1, 4, 9, 16}, even{1, 3, 5, 7, 9}, out(5);
  const auto to = let<"v"> = out;
  CHECK_THROWS_WITH_AS((sweep<slope, "x">(let<"u"> = nodes, let<"x"> = nodes, to, let<"h"> = 1)),
                       Contains("the coordinate x"), InputError);
  sweep<mapped, "x">(let<"u"> = nodes, let<"w"> = nodes, to, let<"h"> = 1);
  CHECK(out[2] == 1);
  sweep<weighted, "x">(let<"u"> = even, let<"x"> = even, to, let<"h"> = 2);
  CHECK(out[2] == 10);
}

constexpr Update guarded = assign(w, max(sign(u), 0) * (v / u));

TEST_CASE("a switch that is off guards a division") {
  Line U(37), V(37, 6), W(37, -1);
  U[5] = U[36] = 2;
  U[6] = -2;
  sweep<guarded, "x">(let<"u"> = U, let<"v"> = V, let<"w"> = W);
  for (std::size_t i = 0; i < W.size(); ++i) CHECK(W[i] == (U[i] > 0 ? 3 : 0));
}

constexpr auto sigma = field<"sigma">, later = shift(T, {1, 2});
constexpr Update half_steps = fuse(assign(v, sigma* u), assign(later(w), later(sigma* field<"q">)));

TEST_CASE("one coefficient serves whole and half time steps") {
  Line U{1, 2}, Q{3, 4}, S{5, 6}, V(2), W(2);
  sweep<half_steps, "x">(let<"u"> = U, let<"q"> = Q, let<"sigma"> = S, let<"v"> = V, let<"w"> = W);
  CHECK(V == Line{5, 12});
  CHECK(W == Line{15, 24});
}

constexpr Update forced = advance(discretise(T, forward(T, parameter<"dt">)), u, coordinate<"t">);

TEST_CASE("march advances the time") {
  Field<double, 2> a(70, 90), b(70, 90);
  march<forced, "x", "z">(a.box(), 100, let<"u"> = levels(a, b), let<"t"> = 3, let<"dt"> = 0.5);
  for_each_point(a.box(), [&](const auto& p) { REQUIRE(a[p] == 0.5 * (300 + 0.5 * 4950)); });
}

constexpr Update implicit_heat =
    advance(discretise(T - D * D, backward(T, parameter<"dt">), central(D, h)), u);

TEST_CASE("an implicit scheme is called by its name") {
  Line a(9), b(9);
  CHECK_THROWS_WITH_AS(
      (sweep<implicit_heat, "x">(let<"u"> = levels(a, b), let<"h"> = 1, let<"dt"> = 1)),
      Contains("the scheme is implicit"), InputError);
}

} // namespace meaning_tests
