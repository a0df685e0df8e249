#include "compiled.hpp"

#include <farfield/kernel.hpp>

namespace export_tests {
using namespace farfield::symbols;

constexpr auto Dx = derivative<"x">, Dy = derivative<"y">, Dz = derivative<"z">;
constexpr auto c = parameter<"c">, h = parameter<"h">, dt = parameter<"dt">, x = coordinate<"x">;
constexpr auto u = field<"u">, out = field<"out">;

void fill(auto& array, const auto& function) {
  for_each_point(view(array).box(), [&](auto p) { view(array)[p] = std::apply(function, p); });
}

constexpr auto W = T * T - c * c * (Dx * Dx + Dz * Dz);
constexpr Update leapfrog =
    advance(discretise(W, central(T, dt), central(Dx, h, 8), central(Dz, h, 8)), u);
const ExportOptions options{
    .name = "leapfrog", .axes = {"x", "z"}, .arrays = {"c"}, .in_place = {"u"}};

TEST_CASE("the comment gives the operator, its order and the call") {
  const std::string c_file = to_c(leapfrog, options);
  const std::string fortran_file = to_fortran(leapfrog, options);
  CHECK(c_file.find("(T^2)(u) - c^2*(Dx^2)(u) - c^2*(Dz^2)(u) = 0, to order 2") != c_file.npos);
  CHECK(c_file.find("#pragma omp simd") != c_file.npos);
  CHECK(fortran_file.find("call leapfrog(first, last, c, c_layout, u_now, u_old_new, u_layout, "
                          "dt, h)") != fortran_file.npos);
}

template <class In, class Real>
void check_leapfrog(Precision precision) {
  ExportOptions wanted = options;
  wanted.precision = precision;
  const Compiled<In> kernel(leapfrog, wanted);
  // u = x^3 + 3 c^2 x t^2 + z^2 + c^2 t^2 solves the wave equation, with no fourth derivatives.
  const Real speed = 1.5, spacing = 0.125, step = 0.03125;
  const auto at = [&](int level) {
    return [=](Index i, Index j) {
      const Real px = Real(i) * spacing, pz = Real(j) * spacing, ct = speed * Real(level) * step;
      return px * px * px + 3 * px * ct * ct + pz * pz + ct * ct;
    };
  };
  for (const bool transposed : {false, true}) {
    const Box<2> inner{{-2, 3}, {17, 22}};
    Field<Real, 2> older(inner, 4), newer(inner, 4), speeds(inner);
    const auto turned = [&](Field<Real, 2>& f) {
      return transposed ? f.view().transposed(0, 1).starting_at(f.box().lower) : f.view();
    };
    const View<Real, 2> before = turned(older), now = turned(newer), cs = turned(speeds);
    fill(before, at(1));
    fill(now, at(2));
    speeds.fill(speed);
    kernel.call("", kernel.first(inner), kernel.last(inner), cs, kernel.layout(cs), now, before,
                kernel.layout(now), step, spacing);
    for_each_point(now.box(), [&](const Indices<2>& p) {
      REQUIRE(std::abs(before[p] - std::apply(at(inner.contains(p) ? 3 : 1), p)) <
              200 * std::numeric_limits<Real>::epsilon());
    });
  }
}

TEST_CASE_TEMPLATE("a leapfrog step is exact on a polynomial wave", In, InC, InFortran) {
  check_leapfrog<In, float>(Precision::float32);
  check_leapfrog<In, double>(Precision::float64);
}

TEST_CASE_TEMPLATE("coordinates, profiles and elementary functions", In, InC, InFortran) {
  const Expression functions = sqrt(x) + exp(-x) * sin(x) - cos(x) / (1 + x) +
                               log(x) * sinh(x) / cosh(x) + sign(x - 2) * abs(x - 3) +
                               min(x, 2) * max(x, 3) / 3'000'000'019;
  const Expression stencil =
      discretise(Dx * x * Dx + c * Dy * Dz, central(Dx, h), central(Dy, h), forward(Dz, h, 2));
  const Compiled<In> kernel(assign(out, stencil(u) + functions),
                            {.axes = {"x", "y", "z"}, .profiles = {{"c", "z"}}});
  Field<double, 3> values(6, 5, 7), result(6, 5, 7);
  const std::vector<double> xs{0, 1, 2, 3, 4, 5}, cs{1, 2, 3, 4, 5};
  fill(values, [](Index i, Index j, Index k) { return double(i * i + j * k * k); });
  const Box<3> box{{1, 1, 0}, {5, 4, 5}};
  const auto layout = kernel.layout(values.view());
  kernel.call("", kernel.first(box), kernel.last(box), result.view(), layout, values.view(), layout,
              cs, xs, 1.0);
  for_each_point(box, [&](const Indices<3>& p) {
    const double t = xs[p[0]];
    const double expected = 4 * t + cs[p[2]] * 2 * double(p[2]) + std::sqrt(t) +
                            std::exp(-t) * std::sin(t) - std::cos(t) / (1 + t) +
                            std::log(t) * std::tanh(t) + ((t > 2) - (t < 2)) * std::abs(t - 3) +
                            std::min(t, 2.0) * std::max(t, 3.0) / 3'000'000'019;
    REQUIRE(result[p] == doctest::Approx(expected).epsilon(1e-14));
  });
}

TEST_CASE_TEMPLATE("every point of a wide box in space is updated once", In, InC, InFortran) {
  const Expression across = discretise(Dx * Dx + Dz * Dz, central(Dx, h), central(Dz, h));
  const Compiled<In> kernel(assign(out, out + across(u)), {.axes = {"x", "y", "z"}});
  for (const Index rows : {0, 1, 32, 33, 101}) {
    const Box<3> box{{0, -2, 0}, {9, rows - 2, 19}};
    Field<double, 3> values(box, 1), result(box, 1);
    fill(values, [](Index i, Index j, Index k) { return double(j * i * i + k * k); });
    // The fast loops need the last axis contiguous in C, and the first in Fortran.
    const auto dense = [](Field<double, 3>& f) {
      return std::same_as<In, InC> ? f.view() : f.view().transposed(0, 2);
    };
    const Box<3> points = dense(result).box().grown(-1);
    const auto layout = kernel.layout(dense(values));
    kernel.call("", kernel.first(points), kernel.last(points), dense(result), layout, dense(values),
                layout, 1.0);
    for_each_point(result.box(), [&](const Indices<3>& p) {
      REQUIRE(result[p] == (box.contains(p) ? double(2 * p[1] + 2) : 0));
    });
  }
}

TEST_CASE_TEMPLATE("fused, staggered fields see each other's results", In, InC, InFortran) {
  const Expression p = field<"p">, v = field<"v">, half = shift(Dx, {1, 2}), later = shift(T);
  const Expression D = discretise(Dx, staggered(Dx, h));
  const Compiled<In> kernel(
      fuse(assign((later * half)(v), half(v - D(p))), assign(later(p), p - D(later(v)))),
      {.axes = {"x"}});
  std::vector<double> p0(12), v0(12), p1(12), v1(12);
  fill(p0, [](Index i) { return double(i * i * i); });
  const Box<1> box{{1}, {11}};
  const auto layout = kernel.layout(view(p0));
  kernel.call("", kernel.first(box), kernel.last(box), p0, p1, layout, v0, v1, layout, 1.0);
  for (Index i = 1; i < 11; ++i) {
    CHECK(v1[i] == -(p0[i + 1] - p0[i]));
    CHECK(p1[i] == p0[i] + 6 * double(i));
  }
}

constexpr auto oblique =
    advance(discretise(T + N + c * Gamma - derivative<"sigma"> / 3, forward(T, dt),
                       backward(N, h, 2), central(Gamma, h), forward(derivative<"sigma">, h)),
            u, shift(N, {-1, 2})(field<"f">));

TEST_CASE_TEMPLATE("a boundary kernel does on every side what sweep_side does", In, InC,
                   InFortran) {
  const Compiled<In> kernel(oblique, {.axes = {"x", "y", "z"}, .boundary = true, .arrays = {"c"}});
  const Box<3> box{{0, -1, 2}, {4, 4, 8}};
  Field<double, 3> now(box, 1), speeds(box, 1);
  fill(now, [](Index i, Index j, Index k) { return std::sin(double(i + 7 * j + 31 * k)); });
  fill(speeds, [](Index i, Index j, Index k) { return double(i * j + k); });
  const auto layout = kernel.layout(now.view());
  for (typename In::Integer side = 0; side < 6; ++side) {
    Field<double, 3> expected(box, 1), result(box, 1);
    sweep_side<oblique>(all_sides<3>[side], box, let<"u"> = levels(now, expected),
                        let<"c"> = speeds, let<"f"> = now, let<"h"> = 0.5, let<"dt"> = 0.1);
    kernel.call("", side, kernel.first(box), kernel.last(box), speeds.view(), layout, now.view(),
                layout, now.view(), result.view(), layout, 0.1, 0.5);
    for_each_point(now.box(), [&](const Indices<3>& p) {
      REQUIRE(result[p] == doctest::Approx(expected[p]).epsilon(1e-14));
    });
  }
  if constexpr (std::same_as<In, InC>)
    CHECK(kernel.template call<int>("", Index{6}, kernel.first(box), kernel.last(box),
                                    speeds.view(), layout, now.view(), layout, now.view(),
                                    now.view(), layout, 0.1, 0.5) == 1);
}

} // namespace export_tests
