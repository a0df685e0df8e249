#include <farfield/io/plot.hpp>

#include "scratch.hpp"
#include <doctest/doctest.h>

using namespace farfield;

namespace {
std::string tick_labels(io::Range range, bool log = false) {
  std::string text;
  for (const auto& tick : io::detail::Axis{range, log, 0, 500}.ticks(100)) text += tick.label + ' ';
  return text;
}

const io::detail::Area unit_square{{{0, 1}, false, 10, 30}, {{0, 1}, false, 25, 5}};

io::Mesh one_cell(io::Cell cell) {
  io::Mesh mesh{
      {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0.5, 0}, {1, 0.5}, {0.5, 1}, {0, 0.5}, {0.5, 0.5}},
      cell,
      {0, 1, 2, 3, 4, 5, 6, 7, 8}};
  mesh.connectivity.resize(static_cast<std::size_t>(cell));
  if (cell == io::Cell::triangle) mesh.connectivity = {0, 1, 2, 0, 3, 2};
  if (cell == io::Cell::triangle6) mesh.connectivity = {0, 1, 2, 4, 5, 8, 0, 2, 3, 8, 6, 7};
  return mesh;
}

/// The pixels that differ from x + 2y on the unit square.
int wrong_pixels(io::detail::Raster raster) {
  int wrong = 0;
  for (int row = 0; row < raster.height; ++row)
    for (int column = 0; column < raster.width; ++column) {
      const double x = (column + 0.5) / raster.width, y = 1 - (row + 0.5) / raster.height;
      wrong += !(std::abs(raster(column, row) - x - 2 * y) < 1e-12);
    }
  return wrong;
}
} // namespace

TEST_CASE("ticks fall on round values, with the digits that tell them apart") {
  CHECK(tick_labels({-0.3, 0.7}) == "−0.2 0 0.2 0.4 0.6 ");
  CHECK(tick_labels({0, 12000}) == "0 5000 10000 ");
  CHECK(tick_labels({1, 1.0002}) == "1.00000 1.00005 1.00010 1.00015 1.00020 ");
  CHECK(tick_labels({0, 3e-7}) == "0 1×10⁻⁷ 2×10⁻⁷ 3×10⁻⁷ ");
  CHECK(tick_labels({-31, -8}, true) == "10⁻³⁰ 10⁻²⁵ 10⁻²⁰ 10⁻¹⁵ 10⁻¹⁰ ");
  CHECK(tick_labels({0.9, 2.1}, true) == "10 20 50 100 ");
}

TEST_CASE("grids and every kind of cell show a linear function exactly") {
  CHECK(wrong_pixels(rasterise(io::detail::RegularGrid({{2, 2}, {0, 2, 1, 3}}, {0, 1}, {0, 1}),
                               unit_square)) == 0);
  using enum io::Cell;
  for (const io::Cell cell : {triangle, quad, triangle6, quad8, quad9}) {
    const io::Mesh mesh = one_cell(cell);
    std::vector<double> values;
    values.reserve(mesh.points.size());
    for (const io::Point& p : mesh.points) values.push_back(p[0] + 2 * p[1]);
    CHECK(wrong_pixels(io::detail::rasterise(mesh, values, unit_square)) == 0);

    const auto contour = io::detail::contour_path(mesh, values, std::array{1.3});
    double length = 0;
    for (std::size_t p = 0; p < contour.size(); p += 3) {
      CHECK(contour[p][0] + 2 * contour[p][1] == doctest::Approx(1.3));
      length += std::hypot(contour[p + 1][0] - contour[p][0], contour[p + 1][1] - contour[p][1]);
    }
    CHECK(length == doctest::Approx(std::sqrt(1.25)));
  }
}

TEST_CASE("the streamlines of a rigid rotation are circles") {
  const io::detail::RegularGrid u({{2, 2}, {1, -1, 1, -1}}, {-1, 1}, {-1, 1});
  const io::detail::RegularGrid v({{2, 2}, {-1, -1, 1, 1}}, {-1, 1}, {-1, 1});
  const auto path = io::detail::Streamlines(u, v).trace();
  const auto end = std::ranges::find_if_not(path, io::detail::is_finite);
  const auto [least, most] = std::ranges::minmax(
      std::span(path.begin(), end), {}, [](const io::Point& p) { return std::hypot(p[0], p[1]); });
  CHECK(end - path.begin() > 20);
  CHECK(std::hypot(least[0], least[1]) == doctest::Approx(std::hypot(most[0], most[1])));
}

TEST_CASE("awkward data and labels still give a picture") {
  const Scratch scratch;
  const auto draws = [&](const io::Plot& plot) {
    plot.save(scratch / "p.png");
    return scratch.content("p.png").starts_with("\x89PNG");
  };
  CHECK(draws(io::Plot({.title = "\xff\n", .log_y = true}).line({1, 2}, {0, -1})));
  CHECK(draws(io::Plot({.log_x = true}).line({1e-320, 1e308}, {-1.7e308, 1.7e308})));
  CHECK(draws(io::Plot({.x_range = io::Range{0, 1e-9}}).line({-1e9, 1e9}, {NAN, INFINITY})));
  CHECK(draws(io::Plot({.log_x = true}).line({3}, {1e-300}, {.markers = true})));
  CHECK(draws(io::Plot({.equal = true}).heat_map({{1, 2}, {0, NAN}}, {0, 0}, {0, 0.1})));
  CHECK_REFUSED(io::Plot().line({1, 2}, {1}), "x has the shape 2 but y has 1");
  CHECK_REFUSED(io::Plot().heat_map({1, 2}, {}, {}), "with 2 axes");
  CHECK_REFUSED(io::Plot().fill(one_cell(io::Cell::quad), {1, 2}), "2 values on a mesh of 9");
  CHECK_REFUSED(io::Plot().edges({{{0, 0}}, io::Cell::triangle, {0, 0, 1}}), "to the point 1");
}
