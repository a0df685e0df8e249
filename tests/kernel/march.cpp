#include <farfield/kernel.hpp>
#include <farfield/verify/worst.hpp>

#include <doctest/doctest.h>

#include <random>

namespace march_tests {
using namespace farfield;
using namespace farfield::symbols;

constexpr auto Dx = derivative<"x">, Dy = derivative<"y">, Dz = derivative<"z">;
constexpr auto h = parameter<"h">, dt = parameter<"dt">;
constexpr std::array laplacians{Dx * Dx, Dx* Dx + Dz* Dz + Dx* Dz / 2, Dx* Dx + Dy* Dy + Dz* Dz};

template <std::size_t Rank>
constexpr auto step =
    advance(discretise(T * T - parameter<"c"> * laplacians[Rank - 1], central(T, dt),
                       central(Dx, h, 4), central(Dy, h), central(Dz, h, 4)),
            field<"u">);

/// Tiles against whole sweeps, with caches so small that every kind of cut occurs.
template <Name... axes, std::size_t Rank>
void compare(const Indices<Rank>& shape, std::size_t arrays) {
  const auto box = Box<Rank>::of_shape(shape);
  std::mt19937 engine(1);
  std::array<Field<double, Rank>, 3> start;
  for (auto& level : start) {
    level = Field<double, Rank>(box, 2);
    for_each_point(level.box(), [&](const auto& p) { level[p] = double(engine() % 100); });
  }
  constexpr Index steps = 21;
  Indices<Rank> source = shape;
  for (Index& i : source) i /= 2;
  const auto c = let<"c"> = [](Index i, auto...) { return double(1 + i % 3); };

  auto expected = start;
  for (std::size_t n = 0; n < steps; ++n) {
    auto& newest = expected[(n + 2) % arrays];
    sweep<step<Rank>, axes...>(
        box, let<"u"> = levels(expected[n % arrays], expected[(n + 1) % arrays], newest), c,
        let<"h"> = 1, let<"dt"> = 0.2);
    newest[source] += double(n);
  }

  const int before = omp_get_max_threads();
  for (const int threads : {1, 2, 3})
    for (const detail::CacheBudget cache : {detail::CacheBudget{1 << 9, 1 << 10},
                                            {1 << 12, 1 << 18},
                                            {1 << 12, 1 << 23, 1 << 15},
                                            {1 << 22, 1 << 23}}) {
      auto u = start;
      omp_set_num_threads(threads);
      detail::march_with<step<Rank>, detail::Names<axes...>>(
          cache, detail::Cone<Rank>{box}, steps,
          [&](Index n, const Box<Rank>& tile) {
            if (tile.contains(source)) u[std::size_t(n + 2) % arrays][source] += double(n);
          },
          let<"u"> = levels(u[0], u[1], u[2 % arrays]), c, let<"h"> = 1, let<"dt"> = 0.2);
      double worst = 0;
      for (std::size_t level = 0; level < 3; ++level)
        for_each_point(u[level].box(), [&](const auto& p) {
          verify::keep_worst(worst, std::abs(u[level][p] - expected[level][p]));
        });
      CAPTURE(threads);
      CAPTURE(cache.inner);
      CHECK(worst < 1e-10);
    }
  omp_set_num_threads(before);
}

TEST_CASE("marching gives what single sweeps give") {
  for (const std::size_t arrays : {2, 3}) {
    compare<"x">(Indices<1>{3001}, arrays);
    compare<"x", "z">(Indices<2>{43, 701}, arrays);
    compare<"x", "y", "z">(Indices<3>{25, 53, 11}, arrays);
  }
}

TEST_CASE("tiles as wide as the rows keep them whole at any depth") {
  const auto box = Box<2>::of_shape({40, 128});
  const detail::Tiling<2> tiling{.size = {8, 128}, .lean = {1, 16}, .depth = 30};
  Index points = 0, split = 0;
  detail::for_each_tile(
      box, tiling, 0, [&](int) { return box; },
      [&](int, const Box<2>& tile) {
        points += tile.size();
        split += tile.extent(1) == 128 ? 0 : 1;
      });
  CHECK(points == 30 * box.size());
  CHECK(split == 0);
}

constexpr auto u = field<"u">, k = field<"k">;
constexpr auto in_flux_form = advance(
    discretise(T * T - Dx * k * Dx - Dz * k * Dz, central(T, dt), central(Dx, h), central(Dz, h)),
    u);
constexpr auto outgoing = advance(along_characteristics(T + N, dt, backward(N, h, 2)), u);

TEST_CASE("a march with boundary conditions gives what sweeps give") {
  constexpr Index steps = 37;
  Field<double, 2> stiffness(90, 131);
  std::array start{stiffness, stiffness};
  std::mt19937 engine(2);
  for (auto* array : {&stiffness, &start[0], &start[1]})
    for_each_point(array->box(),
                   [&](const auto& p) { (*array)[p] = 1 + double(engine() % 9) / 7; });
  const Box<2> grid = stiffness.box();
  const auto spacing = let<"h"> = 1.0;
  const auto time_step = let<"dt"> = 0.3;
  const auto close = [&](auto& now, auto& next) {
    for (const Side side : all_sides<2>)
      sweep_side<outgoing>(side, grid, let<"u"> = levels(now, next), spacing, time_step);
  };
  auto expected = start;
  for (Index n = 0; n < steps; ++n) {
    auto &before = expected[n % 2], &now = expected[(n + 1) % 2];
    sweep<in_flux_form, "x", "z">(let<"u"> = levels(before, now, before), let<"k"> = stiffness,
                                  spacing, time_step);
    close(now, before);
  }
  const auto check = [&](const auto& fields) {
    for_each_point(grid, [&](const auto& p) {
      REQUIRE(fields[0][p] == doctest::Approx(expected[0][p]).epsilon(1e-13));
      REQUIRE(fields[1][p] == doctest::Approx(expected[1][p]).epsilon(1e-13));
    });
  };

  auto v = start;
  const Rim rim{2, [&](Index n) { close(v[(n + 1) % 2], v[n % 2]); }};
  march<in_flux_form, "x", "z">(grid.grown(-1), steps, rim, let<"u"> = levels(v[0], v[1], v[0]),
                                let<"k"> = stiffness, spacing, time_step);
  check(v);

  // With small caches the core runs ahead of the rim.
  const int before = omp_get_max_threads();
  for (const int threads : {1, 2, 3}) {
    omp_set_num_threads(threads);
    v = start;
    std::atomic<Index> points = 0, lead = 0;
    Index completed = 0;
    detail::march_with_rim<in_flux_form, detail::Names<"x", "z">>(
        {1 << 12, 1 << 15}, grid.grown(-1), steps,
        Rim{2, [&](Index n) { rim.complete(n), completed = n + 1; }},
        [&](Index n, const Box<2>& tile) {
          points += tile.size();
          if (n > completed) lead = n - completed;
        },
        let<"u"> = levels(v[0], v[1], v[0]), let<"k"> = stiffness, spacing, time_step);
    check(v);
    CHECK(points == steps * grid.grown(-1).size());
    CHECK(lead > 0);
  }
  omp_set_num_threads(before);
  CHECK_THROWS_WITH((march<in_flux_form, "x", "z">(grid.grown(-1), 1, Rim{-1, rim.complete},
                                                   let<"u"> = levels(v[0], v[1], v[0]),
                                                   let<"k"> = stiffness, spacing, time_step)),
                    "a rim cannot have -1 cells");
}

TEST_CASE("a failure on one thread ends the march on all") {
  Field<double, 1> a(50'000), b(50'000);
  const auto run = [&](Index steps) {
    march<step<1>, "x">(
        a.box().grown(-2), steps,
        [](Index n, const Box<1>& tile) {
          if (n == 3 && tile.contains({40'000})) throw NumericalError("at step ", n);
        },
        let<"u"> = levels(a, b, a), let<"c"> = 1, let<"h"> = 1, let<"dt"> = 0.2);
  };
  CHECK_THROWS_WITH(run(50), "at step 3");
  CHECK_THROWS_WITH(run(-1), "cannot march -1 steps");
}

} // namespace march_tests
