#include <farfield/kernel.hpp>
#include <farfield/verify/precision.hpp>

#include <Eigen/Core>
#include <doctest/doctest.h>

#include <complex>

namespace sweep_tests {
using namespace farfield;
using namespace farfield::symbols;

constexpr auto Dx = derivative<"x">, Dy = derivative<"y">, Dz = derivative<"z">;
constexpr auto c = parameter<"c">, h = parameter<"h">, dt = parameter<"dt">;
constexpr auto u = field<"u">, k = field<"k">, out = field<"out">;

template <class Array, class Function>
void fill(Array&& array, Function f) {
  const auto v = view(array);
  for_each_point(v.box(), [&](const auto& p) { v[p] = std::apply(f, p); });
}

constexpr auto W = T * T - c * c * (Dx * Dx + Dz * Dz);
constexpr auto step =
    advance(discretise(W, central(T, dt), central(Dx, h, 8), central(Dz, h, 8)), u);

using WithTemplates = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<40>,
                                                    boost::multiprecision::et_on>;

TEST_CASE_TEMPLATE("a leapfrog step is exact on a polynomial wave", Real, float, double,
                   verify::Digits100, WithTemplates) {
  // u = x^3 + 3 c^2 x t^2 + z^2 + c^2 t^2 solves the wave equation, and has no fourth derivatives.
  const Real speed = Real(3) / 2, spacing = Real(1) / 10, time_step = Real(1) / 30;
  const auto at = [&](int level) {
    return [=](Index i, Index j) -> Real {
      const Real x = i * spacing, z = j * spacing, ct = speed * level * time_step;
      return x * x * x + 3 * x * ct * ct + z * z + ct * ct;
    };
  };
  Field<Real, 2> before(13, 29), now(13, 29), speeds(13, 29);
  fill(before, at(1));
  fill(now, at(2));
  speeds.fill(speed);
  sweep<step, "x", "z">(let<"u"> = levels(before, now, before), let<"c"> = speeds,
                        let<"h"> = spacing, let<"dt"> = 2 * time_step / 2);
  for_each_point(now.box(), [&](const Indices<2>& p) {
    using std::abs;
    const Real expected = std::apply(at(now.box().grown(-4).contains(p) ? 3 : 1), p);
    REQUIRE(Real(abs(before[p] - expected)) < 200 * std::numeric_limits<Real>::epsilon());
  });
}

TEST_CASE("a constant field stays constant in float, whatever the units") {
  Field<float, 2> before(20, 40), now(20, 40);
  before.fill(1);
  now.fill(1);
  sweep<step, "x", "z">(let<"u"> = levels(before, now, before), let<"c"> = 3e8, let<"h"> = 1e-22,
                        let<"dt"> = 1e-31);
  for_each_point(now.box(), [&](const Indices<2>& p) { REQUIRE(before[p] == 1); });
}

TEST_CASE("any number of threads gives the same bits") {
  Field<float, 2> start(31, 1203), now(31, 1203);
  fill(start, [](Index i, Index j) { return std::sin(float(i * j)); });
  fill(now, [](Index i, Index j) { return std::cos(float(i + 7 * j)); });
  std::array results{start, start, start};
  const int before = omp_get_max_threads();
  for (int threads = 1; threads <= 3; ++threads) {
    omp_set_num_threads(threads);
    auto& u0 = results[threads - 1];
    sweep<step, "x", "z">(let<"u"> = levels(u0, now, u0), let<"c"> = start, let<"h"> = 0.1F,
                          let<"dt"> = 0.03F);
  }
  omp_set_num_threads(before);
  Index differing = 0;
  for_each_point(now.box(), [&](const auto& q) {
    differing += results[0][q] != results[1][q] || results[0][q] != results[2][q];
  });
  CHECK(differing == 0);
}

constexpr auto flux = assign(out, discretise(Dx* k* Dx, central(Dx, h))(u));

TEST_CASE("a name may be a number, an array or a callable, on rows of any length") {
  for (const Index n : {3, 5, 6, 7, 10, 11, 35}) {
    std::vector<double> values(n), coefficients(n), result(n);
    fill(values, [](Index i) { return double(i * i); });
    fill(coefficients, [](Index i) { return double(i); });
    const auto expect = [&](const auto& binding, auto expected) {
      sweep<flux, "x">(let<"out"> = result, let<"u"> = std::as_const(values), binding,
                       let<"h"> = 1);
      for (Index i = 1; i + 1 < n; ++i) REQUIRE(result[i] == expected(double(i)));
      CHECK(result.front() == 0);
      CHECK(result.back() == 0);
    };
    expect(let<"k"> = Rational(5, 2), [](double) { return 5; });
    expect(let<"k"> = coefficients, [](double x) { return 4 * x; }); // (x 2x)'
    expect(let<"k"> = [](Index i) { return 2 * i; }, [](double x) { return 8 * x; });
  }
}

constexpr auto x = coordinate<"x">;
constexpr auto mixed = assign(
    out, discretise(Dx* x* Dx + c * Dy * Dz, central(Dx, h), central(Dy, h), forward(Dz, h, 2))(u));

TEST_CASE("three dimensions, with coordinates and profiles, on any number of threads") {
  Field<double, 3> values(41, 37, 43);
  Field<float, 3> result(41, 37, 43);
  std::vector<double> xs(41), cs(43);
  fill(values, [](Index i, Index j, Index l) { return double(i * i + j * l * l); });
  fill(xs, [](Index i) { return double(i); });
  fill(cs, [](Index l) { return double(l + 1); });
  for (const int threads : {1, 2, 3}) {
    result.fill(0);
    const int before = omp_get_max_threads();
    omp_set_num_threads(threads);
    sweep<mixed, "x", "y", "z">(let<"out"> = result, let<"u"> = values, let<"x"> = along<0>(xs),
                                let<"c"> = along<2>(cs), let<"h"> = 1);
    omp_set_num_threads(before);
    Index wrong = 0;
    for_each_point(Box<3>{{1, 1, 0}, {40, 36, 41}}, [&](const Indices<3>& p) {
      wrong += result[p] == float(4 * p[0] + (p[2] + 1) * 2 * p[2]) ? 0 : 1;
    });
    CHECK(wrong == 0);
  }
}

constexpr auto slope = assign(out, discretise(Dx + 10 * Dz, central(Dx, h), central(Dz, h))(u));

TEST_CASE("Eigen arrays, their blocks and strided views are used where they lie") {
  Eigen::ArrayXXd values(19, 12), result = Eigen::ArrayXXd::Zero(25, 20);
  fill(values, [](Index i, Index j) { return double(i * j); });
  sweep<slope, "x", "z">(let<"out"> = result.block(3, 2, 19, 12), let<"u"> = values, let<"h"> = 1);
  CHECK(result(3 + 17, 2 + 5) == 5 + 170);
  CHECK(result(3, 2 + 5) == 0);
  Field<double, 2> rows(19, 12);
  sweep<slope, "x", "z">(let<"out"> = rows, let<"u"> = values, let<"h"> = 1);
  CHECK(rows(17, 5) == 5 + 170);
}

constexpr auto p = field<"p">, v = field<"v">;
constexpr auto half = shift(Dx, {1, 2}), later = shift(T);
constexpr auto D = discretise(Dx, staggered(Dx, h));
constexpr auto coupled =
    fuse(assign((later * half)(v), half(v - D(p))), assign(later(p), p - D(later(v))));

TEST_CASE("fused updates see each other's results, at neighbouring points too") {
  std::vector<double> p0(30), v0(30), p1(30), v1(30);
  fill(p0, [](Index i) { return double(i * i * i); });
  sweep<coupled, "x">(let<"p"> = levels(p0, p1), let<"v"> = levels(v0, v1), let<"h"> = 1);
  for (Index i = 1; i < 29; ++i) {
    CHECK(v1[i] == -(p0[i + 1] - p0[i]));
    CHECK(p1[i] == p0[i] + 6 * double(i));
  }
}

constexpr auto neumann = advance(discretise(N, backward(N, h, 2)), u, parameter<"g">);

TEST_CASE("one boundary expression serves every side") {
  const auto exact = [](Index i, Index j) { return double(i * i + 3 * j * j + i * j); };
  for (const Side side : all_sides<2>) {
    Field<double, 2> values(9, 21);
    const Box<2> inner =
        values.box().with(side.axis, side.end == End::lower ? 1 : 0,
                          values.extent(side.axis) - (side.end == End::upper ? 1 : 0));
    fill(values.view().within(inner), exact);
    const auto outward = [side](Index i, Index j) {
      return (side.end == End::upper ? 1 : -1) * (side.axis == 0 ? 2 * i + j : 6 * j + i);
    };
    sweep_side<neumann>(side, values.box(), let<"u"> = values, let<"g"> = outward, let<"h"> = 1);
    for_each_point(values.box(), [&](const Indices<2>& q) {
      REQUIRE(values[q] == doctest::Approx(exact(q[0], q[1])));
    });
  }
}

constexpr auto inward_flux = assign(out, shift(N, {-1, 2})(v + 10 * k));

TEST_CASE("a field at half cells is found from either end") {
  std::vector<double> halves{1, 2, 3}, ends(4);
  for (const Side side : all_sides<1>)
    sweep_side<inward_flux>(
        side, Box<1>{{0}, {4}}, let<"out"> = ends, let<"v"> = halves,
        let<"k"> = [](Index i) { return i + 1; });
  CHECK(ends == std::vector<double>{11, 0, 0, 33});
}

constexpr auto functions = sqrt(x) + exp(-x) * sin(x) - cos(x) / (1 + x) +
                           log(x) * sinh(x) / cosh(x) + sign(x - 2) * abs(x - 3) +
                           min(x, 2) * max(x, 3);
constexpr auto tabulate = assign(out, functions);
constexpr auto rotated = imaginary * x * x;

TEST_CASE("elementary functions agree with the standard library") {
  const auto expected = [](double t) {
    return std::sqrt(t) + std::exp(-t) * std::sin(t) - std::cos(t) / (1 + t) +
           std::log(t) * std::tanh(t) +
           (t > 2   ? 1
            : t < 2 ? -1
                    : 0) *
               std::abs(t - 3) +
           std::min(t, 2.0) * std::max(t, 3.0);
  };
  std::vector<double> xs(21), result(21);
  fill(xs, [](Index i) { return double(i + 1) / 4; });
  sweep<tabulate, "x">(let<"out"> = result, let<"x"> = xs);
  for (std::size_t i = 0; i < xs.size(); ++i) {
    CHECK(result[i] == doctest::Approx(expected(xs[i])).epsilon(1e-14));
    CHECK(evaluate<functions>(let<"x"> = xs[i]) == doctest::Approx(expected(xs[i])).epsilon(1e-14));
  }
  CHECK(evaluate<rotated>(let<"x"> = std::complex(1.0, 1.0)) == std::complex(-2.0, 0.0));
}

constexpr auto L = T + c * (parameter<"kn"> * N + parameter<"kt"> * Gamma);
constexpr auto open =
    advance(along_characteristics(pow<3>(L), dt, backward(N, h, 2), central(Gamma, h)), u);

TEST_CASE("three factors let a quadratic wave in their direction pass exactly") {
  std::array<Field<double, 2>, 4> fields;
  std::array<View<double, 2>, 4> views;
  const auto wave = [](int level) {
    return [=](Index i, Index j) {
      return std::pow(0.8 * double(i) + 0.6 * double(j) - 0.5 * level, 2);
    };
  };
  for (int level = 0; level < 4; ++level) {
    views[level] = (fields[level] = Field<double, 2>(7, 21)).view();
    if (level < 3) fill(views[level], wave(level));
  }
  sweep<open, "n", "tau">(
      let<"u"> = levels(views), let<"c"> = 1, let<"dt"> = 0.5, let<"h"> = 1, let<"kn"> = 0.8,
      let<"kt"> = [](Index, Index) { return 0.6; });
  for (Index j = 3; j < 18; ++j)
    CHECK(views[3](6, j) == doctest::Approx(wave(3)(6, j)).epsilon(1e-12));
}

TEST_CASE("a sweep outside its arrays, or over its own input, is refused") {
  Field<double, 2> small(8, 30), a(12, 30);
  const auto run = [](auto& before, auto& now, auto&... box) {
    sweep<step, "x", "z">(box..., let<"u"> = levels(before, now, before), let<"c"> = 1,
                          let<"h"> = 1, let<"dt"> = 1);
  };
  CHECK_THROWS_WITH(run(a, small), "the array of u, [0, 8) x [0, 30), is too small for its "
                                   "stencil, which spans 9 cells along axis 0");
  const Box<2> box{{4, 4}, {6, 6}};
  CHECK_THROWS_WITH(run(a, small, box), "the array of u holds [0, 8) x [0, 30), but a sweep of [4, "
                                        "6) x [4, 6) needs [0, 10) x [0, 10)");
  CHECK_THROWS_WITH(run(a, a, box), "the sweep of [4, 6) x [4, 6) overwrites u where other points "
                                    "read u; store the result in another array");
}

constexpr auto halve = assign(u, c* u / 2);

TEST_CASE("threads take the caller's mode for subnormals, and the mode is restored") {
  const int before = omp_get_max_threads();
  omp_set_num_threads(2);
  std::vector<float> values(100'000, std::numeric_limits<float>::min());
  const auto run = [&] { sweep<halve, "x">(let<"u"> = values, let<"c"> = 1); };
  {
    const FlushSubnormals flush;
    run();
  }
  CHECK(std::ranges::count(values, 0.0F) == 100'000);
  std::ranges::fill(values, std::numeric_limits<float>::min());
  run();
  CHECK(std::ranges::count(values, 0.0F) == 0);
  const auto failing = [](Index i) { return i < 99'000 ? 1 : throw InputError("no value at ", i); };
  CHECK_THROWS_AS((sweep<halve, "x">(let<"u"> = values, let<"c"> = failing)), InputError);
  omp_set_num_threads(before);
}

} // namespace sweep_tests
