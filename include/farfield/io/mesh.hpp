#pragma once
/// Plane meshes, as the picture and VTK writers take them.

#include <farfield/io/array.hpp>

namespace farfield::io {

using Point = std::array<double, 2>;

/// Each value is the cell's number of nodes. They are ordered as in VTK: the corners round the
/// cell, then the middle of the edge after each corner, then the centre.
enum class Cell { triangle = 3, quad = 4, triangle6 = 6, quad8 = 8, quad9 = 9 };

struct Mesh {
  std::vector<Point> points;
  Cell cell = Cell::quad;
  std::vector<Index> connectivity; ///< The nodes of the first cell, then of the second, and so on.
};

namespace detail {

inline std::size_t nodes_per_cell(const Mesh& mesh) { return static_cast<std::size_t>(mesh.cell); }

inline void check_mesh(const Mesh& mesh) {
  if (mesh.connectivity.size() % nodes_per_cell(mesh) != 0)
    throw InputError("a mesh lists ", mesh.connectivity.size(), " nodes for cells of ",
                     nodes_per_cell(mesh));
  for (const Index node : mesh.connectivity)
    if (node < 0 || node >= std::ssize(mesh.points))
      throw InputError("a mesh of ", mesh.points.size(), " points refers to the point ", node);
}

inline std::vector<Point> zip_points(const Array<>& x, const Array<>& y) {
  if (x.shape != y.shape)
    throw InputError("x has the shape ", describe(x.shape), " but y has ", describe(y.shape));
  std::vector<Point> points(x.values.size());
  for (std::size_t p = 0; p < points.size(); ++p) points[p] = {x.values[p], y.values[p]};
  return points;
}

} // namespace detail

/// The quadrilaterals of a curvilinear grid, with its nodes numbered in C order.
inline Mesh grid_mesh(const Array<>& x, const Array<>& y) {
  const auto [rows, columns] = x.view<2>().shape();
  Mesh mesh{detail::zip_points(x, y), Cell::quad, {}};
  for (Index i = 0; i + 1 < rows; ++i)
    for (Index node = i * columns; node + 1 < (i + 1) * columns; ++node)
      for (const Index corner : {node, node + columns, node + columns + 1, node + 1})
        mesh.connectivity.push_back(corner);
  return mesh;
}

} // namespace farfield::io
