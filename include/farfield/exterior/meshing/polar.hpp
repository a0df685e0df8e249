#pragma once
/// A polar mesh in the plane where the body is nearly round, mapped back.
///
/// The map is conformal, so the elements are nearly square. They crowd where the body is sharply
/// curved, and at a trailing edge they shrink just as the singularity there requires.

#include <farfield/exterior/check_mesh.hpp>
#include <farfield/exterior/meshing/polar_curve.hpp>

namespace farfield::exterior::detail {

/// The fewest elements round the body that follow its shape in the mapped plane to 0.2%, and stand
/// within 56 degrees of square to it.
template <class Real>
std::optional<std::size_t> elements_round(const PolarCurve<Real>& body) {
  using std::abs;
  for (const std::size_t count : {32U, 64U, 128U}) {
    const Real step = full_turn<Real>() / Real(2 * count);
    std::vector<Real> height;
    height.reserve(4 * count);
    for (std::size_t i = 0; i < 4 * count; ++i)
      height.push_back(body.along_ray(body.first_angle() + Real(i) * step / 2).log_radius);
    const Shape<Real> quarter({Real(-1) / 2, -1}); // on the side through nodes 0, 4 and 1
    bool follows = true;
    for (std::size_t i = 0; i < height.size(); i += 4) {
      const Real& middle = height[i + 2];
      for (const std::size_t side : {0U, 1U}) {
        const Real& near = height[(i + 4 * side) % height.size()];
        const Real& far = height[(i + 4 - 4 * side) % height.size()];
        if (2 * abs(near - middle) > 3 * step) return std::nullopt;
        const Real fit =
            quarter.value[0] * near + quarter.value[4] * middle + quarter.value[1] * far;
        follows = follows && 500 * abs(fit - height[i + 1 + 2 * side]) < 1;
      }
    }
    if (follows) return count;
  }
  return std::nullopt;
}

template <class Real>
bool is_symmetric_about_x(const RoundingMap<Real>& map) {
  using std::abs;
  const Point<Real> axis = map.tail - map.nose;
  const Real skew = abs(map.tail.y + map.nose.y) + std::min<Real>(abs(axis.x), abs(axis.y));
  return 10'000 * skew < norm(axis);
}

/// The mesh, unless the body is too far from round even after the map.
template <class Real>
std::optional<Mesh<Real>> polar_mesh(const Body<Real>& body, const MeshOptions<Real>& options) {
  using std::ceil, std::exp;
  const bool half = options.space == Space::revolved;
  if (body.corners.size() != (body.trailing_edge ? 1U : 0U)) return std::nullopt;
  auto map = rounding_map(body);
  if (map && half && !is_symmetric_about_x(*map)) map.reset();
  if (!map && body.trailing_edge) return std::nullopt;
  const PolarCurve<Real> inner(body, map);
  const PolarCurve<Real> outer(circle(options.radius), map, inner.pole());
  if (!inner.is_star_shaped() || !outer.is_star_shaped()) return std::nullopt;
  const auto fewest = elements_round(inner);
  if (!fewest) return std::nullopt;

  Real round = Real(*fewest);
  if (options.largest_element)
    round =
        std::max<Real>(round, 4 * ceil(pi<Real>() * options.radius / *options.largest_element / 2));
  Real depth = 0;
  for (int i = 0; i < 16; ++i) {
    const Real angle = inner.first_angle() + pi<Real>() * i / 8;
    depth = std::max<Real>(depth,
                           outer.along_ray(angle).log_radius - inner.along_ray(angle).log_radius);
  }
  const Real layers = ceil(depth * round / full_turn<Real>());
  check_size<Real>(layers * round / (half ? 2 : 1), options);

  // Rows run outwards and columns round the body, both in half-elements.
  const std::size_t rows = static_cast<std::size_t>(layers) << (options.refine + 1);
  const std::size_t whole = static_cast<std::size_t>(round) << (options.refine + 1);
  const std::size_t columns = half ? whole / 2 : whole;
  Mesh<Real> mesh;
  std::vector<std::size_t> column_start;
  for (std::size_t j = 0; j < (half ? columns + 1 : columns); ++j) {
    const Real angle = inner.first_angle() + full_turn<Real>() * Real(j) / Real(whole);
    const auto from = inner.along_ray(angle);
    const auto to = outer.along_ray(angle);
    const auto unit = geometry::direction<Real>(angle);
    column_start.push_back(mesh.nodes.size());
    for (std::size_t i = 0; i <= rows; i += 1 + j % 2) {
      const Real radius =
          exp(from.log_radius + (to.log_radius - from.log_radius) * Real(i) / Real(rows));
      const Point<Real> zeta = inner.pole() + radius * unit;
      mesh.nodes.push_back(i == 0      ? from.place
                           : i == rows ? to.place
                           : map       ? map->back(zeta)
                                       : zeta);
      if (half && j % columns == 0) mesh.nodes.back().y = 0;
    }
  }
  const auto node = [&](std::size_t i, std::size_t j) {
    return column_start[j % whole] + i / (1 + j % 2);
  };
  add_block(mesh.elements, rows, columns, node);
  for (std::size_t j = 0; j < columns; j += 2) {
    mesh.body.push_back({node(0, j), node(0, j + 1), node(0, j + 2)});
    mesh.outer.push_back({node(rows, j), node(rows, j + 1), node(rows, j + 2)});
  }
  if (first_inverted(mesh)) return std::nullopt;
  return mesh;
}

} // namespace farfield::exterior::detail
