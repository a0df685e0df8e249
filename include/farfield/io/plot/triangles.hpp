#pragma once
/// Values on a mesh, linear on each of its triangles, as pixels and as contours.

#include <farfield/io/plot/canvas.hpp>

namespace farfield::io::detail {

struct Vertex {
  Point at;
  double value;
};
using Triangle = std::array<Vertex, 3>;

/// The nodes of a cell, three by three, that cut it into triangles.
inline std::vector<int> triangle_corners(Cell cell) {
  switch (cell) {
  case Cell::triangle: return {0, 1, 2};
  case Cell::quad: return {0, 1, 2, 0, 2, 3};
  case Cell::triangle6: return {0, 3, 5, 3, 1, 4, 4, 2, 5, 3, 4, 5};
  case Cell::quad8: return {0, 4, 7, 1, 5, 4, 2, 6, 5, 3, 7, 6, 4, 5, 6, 4, 6, 7};
  default: return {0, 4, 8, 4, 1, 8, 1, 5, 8, 5, 2, 8, 2, 6, 8, 6, 3, 8, 3, 7, 8, 7, 0, 8};
  }
}

inline void check_mesh_values(const Mesh& mesh, const Array<>& values) {
  check_mesh(mesh);
  if (values.values.size() != mesh.points.size())
    throw InputError("cannot draw ", values.values.size(), " values on a mesh of ",
                     mesh.points.size(), " points");
}

/// Visits the triangles whose positions and values are all finite.
template <std::invocable<Triangle> Visit>
void for_each_triangle(const Mesh& mesh, const Array<>& values, Visit visit) {
  const std::vector<int> corners = triangle_corners(mesh.cell);
  for (std::size_t cell = 0; cell < mesh.connectivity.size(); cell += nodes_per_cell(mesh))
    for (std::size_t first = 0; first < corners.size(); first += 3) {
      Triangle triangle{};
      bool finite = true;
      for (std::size_t c = 0; c < 3; ++c) {
        const Index node = mesh.connectivity[cell + corners[first + c]];
        triangle[c] = {mesh.points[node], values.values[node]};
        finite = finite && is_finite(triangle[c].at) && std::isfinite(triangle[c].value);
      }
      if (finite) visit(triangle);
    }
}

/// Shades the pixels whose centres lie in a triangle, given in the raster's own coordinates.
inline void shade(Raster& raster, const Triangle& t) {
  const auto twice_area = [](const Point& a, const Point& b, const Point& c) {
    return (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
  };
  const double whole = twice_area(t[0].at, t[1].at, t[2].at);
  if (whole == 0 || !std::isfinite(whole)) return;
  const auto pixels = [&](std::size_t axis, double count) {
    const auto [low, high] = std::minmax({t[0].at[axis], t[1].at[axis], t[2].at[axis]});
    return std::array{static_cast<int>(std::clamp(low + 0.499, 0.0, count)),
                      static_cast<int>(std::clamp(high + 0.501, 0.0, count))};
  };
  const auto [left, right] = pixels(0, raster.width);
  const auto [top, bottom] = pixels(1, raster.height);
  for (int row = top; row < bottom; ++row)
    for (int column = left; column < right; ++column) {
      const Point centre{column + 0.5, row + 0.5};
      const double a = twice_area(centre, t[1].at, t[2].at) / whole;
      const double b = twice_area(t[0].at, centre, t[2].at) / whole, c = 1 - a - b;
      if (std::min({a, b, c}) > -1e-9) // so that rounding opens no seam between neighbours
        raster(column, row) = a * t[0].value + b * t[1].value + c * t[2].value;
    }
}

/// At twice the picture's resolution, which smooths the mesh's outline.
inline Raster rasterise(const Mesh& mesh, const Array<>& values, const Area& area) {
  Raster raster{2 * static_cast<int>(area.x.length()), 2 * static_cast<int>(area.y.length())};
  for_each_triangle(mesh, values, [&](Triangle triangle) {
    for (Vertex& vertex : triangle) {
      const Point pixel = area.pixel(vertex.at);
      vertex.at = {2 * (pixel[0] - area.left()), 2 * (pixel[1] - area.top())};
    }
    shade(raster, triangle);
  });
  return raster;
}

inline Path contour_path(const Mesh& mesh, const Array<>& values, std::span<const double> levels) {
  Path path;
  for_each_triangle(mesh, values, [&](const Triangle& triangle) {
    for (const double level : levels) {
      const std::size_t before = path.size();
      for (std::size_t c = 0; c < 3; ++c) {
        const Vertex &a = triangle[c], &b = triangle[(c + 1) % 3];
        if ((a.value < level) == (b.value < level)) continue;
        const double t = (level - a.value) / (b.value - a.value);
        path.push_back({std::lerp(a.at[0], b.at[0], t), std::lerp(a.at[1], b.at[1], t)});
      }
      if (path.size() > before) path.push_back(pen_up);
    }
  });
  return path;
}

/// The outline of every cell, through the middle nodes of its edges if it has them.
inline Path edge_path(const Mesh& mesh) {
  const std::size_t nodes = nodes_per_cell(mesh), corners = nodes <= 4 ? nodes : nodes / 2;
  Path path;
  for (std::size_t cell = 0; cell < mesh.connectivity.size(); cell += nodes) {
    const auto add = [&](std::size_t n) {
      path.push_back(mesh.points[mesh.connectivity[cell + n]]);
    };
    for (std::size_t c = 0; c < corners; ++c) {
      add(c);
      if (nodes > corners) add(corners + c);
    }
    add(0);
    path.push_back(pen_up);
  }
  return path;
}

} // namespace farfield::io::detail
