#include "shapes.hpp"

#include <farfield/exterior/lednicer.hpp>

#include <random>

namespace meshing {
using namespace shapes;

/// The area of the elements, which misses the ring's if they overlap or leave a gap.
double area_of(const Mesh<double>& mesh) {
  double area = 0;
  for (const auto& shape : detail::gauss_shapes<double>())
    for (const Element& element : mesh.elements)
      area += shape.weight * detail::Mapping(mesh, element, shape).jacobian();
  return area;
}

TEST_CASE("the elements fill the ring, and its upper half, round smooth and awkward bodies") {
  const Polygon<double> bottle{{-1, -1},    {1, -1},      {1, -0.1},   {0.8, -0.1},
                               {0.8, -0.7}, {-0.7, -0.7}, {-0.7, 0.7}, {0.8, 0.7},
                               {0.8, 0.1},  {1, 0.1},     {1, 1},      {-1, 1}};
  const std::vector<std::pair<Body<double>, double>> bodies{{circle(1.0, {0.995, 0.0}), pi},
                                                            {ellipse(1.0, 0.5), pi / 2},
                                                            {ellipse(0.01, 1.5), 0.015 * pi},
                                                            {ellipse(1.0, 0.001), 0.001 * pi},
                                                            {horseshoe(), 0.39 * pi},
                                                            {outline(square()).body, 4},
                                                            {outline(bottle).body, 4 - 2.1 - 0.04}};
  for (const auto& [body, area] : bodies) {
    const auto whole = mesh_ring(body, {.radius = 2, .refine = 1});
    CHECK(area_of(whole) == within(1e-5, 4 * pi - area));
    const auto half = mesh_ring(body, {.radius = 2, .refine = 1, .space = Space::revolved});
    CHECK(2 * area_of(half) == within(1e-5, 4 * pi - area));
    CHECK(mesh_ring(body, {.radius = 2, .refine = 0}).elements.size() * 4 == whole.elements.size());
  }
}

TEST_CASE("random polygons are meshed") {
  std::mt19937 random(1);
  const auto uniform = [&] { return static_cast<double>(random()) / std::mt19937::max(); };
  for (int sides = 3; sides < 15; ++sides) {
    Polygon<double> polygon;
    for (int i = 0; i < sides; ++i) {
      const double angle = 2 * pi * (i + 0.45 * uniform()) / sides;
      polygon.push_back((0.2 + uniform()) * farfield::geometry::direction<double>(angle));
    }
    const auto mesh =
        mesh_ring(outline(polygon, {.corner_angle = 0}).body, {.radius = 1.5, .refine = 0});
    CHECK(area_of(mesh) == within(1e-4, 2.25 * pi - signed_area(polygon)));
  }
}

TEST_CASE("an outline's direction, start and closure do not change the body") {
  const auto reference = outline(naca(0.04, 0.12));
  CHECK(reference.body.trailing_edge);
  CHECK(reference.body.corners.size() == 1);
  CHECK(reference.closed_gap == within(1e-9, 0.00252));
  Polygon<double> points = naca(0.04, 0.12);
  std::ranges::reverse(points);
  std::rotate(points.begin(), points.begin() + 17, points.end());
  points.push_back(points.front());
  for (const double t : {0.0, 0.3, 0.5, 0.9})
    CHECK(norm(outline(points).body(t) - reference.body(t)) < 1e-14);

  const auto blunt = outline(points, {.close_trailing_edge = false});
  CHECK(blunt.body.corners.size() == 2);
  CHECK_FALSE(blunt.body.trailing_edge);
}

TEST_CASE("Lednicer's rows are unfolded, and a polygon that starts at whole numbers is not") {
  CHECK(unfold_lednicer<double>({{3, 2}, {0, 0}, {0.5, 0.1}, {1, 0}, {0, 0}, {0.5, -0.1}}) ==
        Polygon<double>{{1, 0}, {0.5, 0.1}, {0, 0}, {0, 0}, {0.5, -0.1}});
  const Polygon<double> house{{2, 2}, {6, 2}, {6, 6}, {4, 7}, {2, 6}};
  CHECK(unfold_lednicer(house) == house);
}

TEST_CASE("corners are told from tight curves, and plates from airfoils") {
  CHECK(outline(ellipse(1.0, 0.02).sampled(120)).body.corners.empty());
  CHECK(outline(naca(0, 0.06, 10)).body.corners.size() == 1);
  const auto plate =
      outline(outline<double>({{0, 0}, {1, 0}, {1, 0.02}, {0, 0.02}}).body.sampled(102));
  CHECK(plate.body.corners.size() == 4);
  CHECK(plate.closed_gap == 0);
  CHECK_FALSE(outline<double>({{0, 0}, {1, 0}, {0, 1}}).body.trailing_edge);
  Polygon<double> half_disc = circle(1.0).sampled(36);
  half_disc.resize(19);
  CHECK(outline(half_disc).body.corners.size() == 2);
}

TEST_CASE("a bad body is refused with its place") {
  CHECK(refusal([] { return outline<double>({{0, 0}, {2, 2}, {2, 0}, {0, 2}}); }) ==
        "the outline crosses itself at (1, 1)");
  CHECK(refusal([] { return outline<double>({{0, 0}, {1, 1}, {2, 2}}); }) ==
        "the outline encloses no area");
  CHECK(refusal([] { return outline<double>({{0, 0}, {1, 1}, {0, 0}}); }) ==
        "an outline needs at least 3 distinct points, not 2");
  CHECK(refusal([] { return mesh_ring(circle(3.0, {4.0, 0.0}), {.radius = 5}); }) ==
        "the body crosses the outer circle of radius 5 at (4, 3)");
  CHECK(refusal([] { return mesh_ring(circle(3.0)); }) ==
        "the body is not inside the outer circle of radius 2: it reaches (3, 0)");
  const Body<double> eight{[](double t) {
    return Place{0.5 + std::cos(2 * pi * t + 1), 0.25 + std::sin(4 * pi * t + 2) / 2};
  }};
  CHECK(refusal([&] {
          return mesh_ring(eight);
        }).starts_with("the body crosses itself at (0.5, 0.25"));
  CHECK(refusal([] {
          return mesh_ring(circle(1.0, {0.0, 0.1}), {.space = Space::revolved});
        }).starts_with("a body of revolution must be symmetric"));
  CHECK(refusal([] {
          return mesh_ring(circle(1.0), {.refine = 11});
        }).starts_with("refinement 11 needs"));
  CHECK_THROWS_AS((void)ellipse(1.0, std::nan("")), InputError);
}

TEST_CASE("a bad mesh is refused with its place") {
  const auto good = mesh_ring(circle(1.0), {.refine = 0});
  const auto after = [&](const auto& damage) {
    Mesh<double> mesh = good;
    damage(mesh);
    return refusal([&] { check_mesh(mesh); });
  };
  CHECK(after([](auto& mesh) {
          mesh.nodes[mesh.elements[0][4]].x = 0.9;
        }).starts_with("element 0 is inverted at (0.9"));
  CHECK(after([](auto& mesh) {
          mesh.elements[3][2] = 9999;
        }).starts_with("an element names node 9999"));
  CHECK(after([](auto& mesh) {
          mesh.body.pop_back();
        }).starts_with("the edges on the body do not join"));
  CHECK(after([](auto& mesh) { mesh.radius = 3; }) == "the outer node (2, 0) is not at radius 3");
}
} // namespace meshing
