#pragma once
/// VTK's XML files, for ParaView and VisIt: image data, structured and unstructured grids.

#include <farfield/io/atomic_file.hpp>
#include <farfield/io/element_type.hpp>
#include <farfield/io/mesh.hpp>
#include <farfield/io/window.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::io {

/// A value at every point, or a vector: then the last axis holds its 2 or 3 components.
struct PointData {
  std::string name;
  Array<> values;
};

namespace detail {

inline std::string xml_escaped(std::string_view text) {
  std::string result;
  for (const char c : printable(text)) {
    const bool markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    result += markup ? "&#" + std::to_string(c) + ";" : std::string{c};
  }
  return result;
}

inline std::string base64(std::string_view bytes) {
  constexpr const char* digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const std::size_t size = bytes.size();
  const auto* const in = reinterpret_cast<const unsigned char*>(bytes.data());
  std::string text((size + 2) / 3 * 4, '=');
  char* out = text.data();
  for (std::size_t at = 0; at < size; at += 3, out += 4) {
    const std::size_t count = size - at < 3 ? size - at : 3;
    std::uint32_t group = 0;
    for (std::size_t b = 0; b < count; ++b) group |= std::uint32_t{in[at + b]} << (16 - 8 * b);
    for (std::size_t d = 0; d <= count; ++d) out[d] = digits[group >> (18 - 6 * d) & 63];
  }
  return text;
}

/// Binary, because VTK's text form cannot hold NaN.
template <class Number>
std::string vtk_array(std::string_view name, const std::vector<Number>& values, Index components) {
  const std::uint64_t size = values.size() * sizeof(Number);
  std::string bytes(reinterpret_cast<const char*>(&size), sizeof size);
  bytes.append(reinterpret_cast<const char*>(values.data()), size);
  const char* const kind = std::floating_point<Number> ? "Float"
                           : std::is_signed_v<Number>  ? "Int"
                                                       : "UInt";
  return farfield::detail::concatenate("<DataArray type=\"", kind, 8 * sizeof(Number), "\" Name=\"",
                                       xml_escaped(name),
                                       components == 3 ? "\" NumberOfComponents=\"3" : "",
                                       "\" format=\"binary\">", base64(bytes), "</DataArray>\n");
}

/// Values on a grid in VTK's order, the first axis fastest, and vectors with three components.
inline std::string vtk_field(const PointData& data, const Shape& grid) {
  const Index points = element_count(grid, "a grid");
  const Shape& shape = data.values.shape;
  const Index count = std::ssize(data.values.values), given = count == points ? 1
                                                              : shape.empty() ? 0
                                                                              : shape.back();
  const bool fits = grid.size() == 1 || (shape.size() >= grid.size() &&
                                         std::equal(grid.begin(), grid.end(), shape.begin()));
  if (!fits || given > 3 || count != points * given)
    throw InputError("the field ", excerpt(data.name), " has the shape ", describe(shape),
                     ", but the points have ", describe(grid));
  const Index components = given == 1 ? 1 : 3;
  const Shape strides = c_order_strides(grid);
  Walk walk({grid.rbegin(), grid.rend()}, {strides.rbegin(), strides.rend()});
  std::vector<double> values(static_cast<std::size_t>(points * components));
  for (Index p = 0; p < points; ++p)
    std::copy_n(data.values.values.begin() + walk.next() * given, given,
                values.begin() + p * components);
  return vtk_array(data.name, values, components);
}

/// `positions` has the grid's axes and then the coordinates.
inline std::string vtk_points(Array<> positions, const Shape& grid) {
  return "<Points>\n" + vtk_field({"points", std::move(positions)}, grid) + "</Points>\n";
}

inline std::string vtk_extent(const Shape& grid) {
  std::string text = "Extent=\"";
  for (std::size_t a = 0; a < 3; ++a)
    text += "0 " + std::to_string(a < grid.size() ? grid[a] - 1 : 0) + (a < 2 ? " " : "\"");
  return text;
}

struct VtkDataSet {
  std::string kind, attributes, piece_attributes, geometry;

  void write(const std::filesystem::path& path, const Shape& grid,
             const std::vector<PointData>& fields) const {
    AtomicFile file(path);
    file.write(farfield::detail::concatenate(
        "<?xml version=\"1.0\"?>\n<VTKFile type=\"", kind, "\" version=\"1.0\" byte_order=\"",
        little_endian ? "Little" : "Big", "Endian\" header_type=\"UInt64\">\n<", kind, attributes,
        ">\n<Piece ", piece_attributes, ">\n", geometry, "<PointData>\n"));
    for (const PointData& field : fields) file.write(vtk_field(field, grid));
    file.write("</PointData>\n</Piece>\n</" + kind + ">\n</VTKFile>\n");
    file.commit();
  }
};

} // namespace detail

/// Fields on an evenly spaced grid, of the given shape with one to three axes.
inline void write_vti(const std::filesystem::path& path, const Shape& grid, double spacing,
                      const std::vector<PointData>& fields) {
  if (grid.empty() || grid.size() > 3)
    throw InputError(path.string(), " needs a grid of 1 to 3 axes, not ", describe(grid));
  if (!std::isfinite(spacing))
    throw InputError(path.string(), " needs a finite spacing, not ", spacing);
  const std::string extent = detail::vtk_extent(grid), h = format_number(spacing);
  const std::string attributes = farfield::detail::concatenate(
      " Whole", extent, R"( Origin="0 0 0" Spacing=")", h, ' ', h, ' ', h, '"');
  detail::VtkDataSet{"ImageData", attributes, extent, ""}.write(path, grid, fields);
}

/// The same on the grid of the first field with the fewest axes. That field is thus a scalar,
/// unless it has four axes. So a lone vector field in 2D needs the shape of its grid.
inline void write_vti(const std::filesystem::path& path, double spacing,
                      const std::vector<PointData>& fields) {
  if (fields.empty()) throw InputError(path.string(), " needs a field");
  Shape grid = fields[0].values.shape;
  for (const PointData& field : fields)
    if (field.values.rank() < grid.size()) grid = field.values.shape;
  if (grid.size() == 4) grid.pop_back();
  write_vti(path, grid.empty() ? Shape{1} : grid, spacing, fields);
}

/// Fields on a curvilinear surface or solid, given by the coordinates of its nodes.
inline void write_vts(const std::filesystem::path& path, const Array<>& x, const Array<>& y,
                      const Array<>& z, const std::vector<PointData>& fields) {
  const Shape& grid = x.shape;
  if (y.shape != grid || z.shape != grid || grid.size() > 3)
    throw InputError("coordinates must have one shape of at most 3 axes, not ", describe(grid),
                     ", ", describe(y.shape), " and ", describe(z.shape));
  Array<> positions;
  positions.shape = grid;
  positions.shape.push_back(3);
  for (std::size_t p = 0; p < x.values.size(); ++p)
    positions.values.insert(positions.values.end(), {x.values[p], y.values[p], z.values[p]});
  const std::string extent = detail::vtk_extent(grid);
  detail::VtkDataSet{"StructuredGrid", " Whole" + extent, extent,
                     detail::vtk_points(std::move(positions), grid)}
      .write(path, grid, fields);
}

/// The same in the plane z = 0.
inline void write_vts(const std::filesystem::path& path, const Array<>& x, const Array<>& y,
                      const std::vector<PointData>& fields) {
  write_vts(path, x, y, Array<>(x.shape, std::vector<double>(x.values.size())), fields);
}

/// Fields at the points of a mesh.
inline void write_vtu(const std::filesystem::path& path, const Mesh& mesh,
                      const std::vector<PointData>& fields) {
  detail::check_mesh(mesh);
  constexpr std::array<std::uint8_t, 10> type_by_nodes{0, 0, 0, 5, 9, 0, 22, 0, 23, 28};
  const std::size_t nodes = detail::nodes_per_cell(mesh), cells = mesh.connectivity.size() / nodes;
  std::vector<Index> ends(cells);
  for (std::size_t c = 0; c < cells; ++c) ends[c] = static_cast<Index>((c + 1) * nodes);
  const Shape grid{std::ssize(mesh.points)};
  std::vector<double> xy;
  for (const Point& p : mesh.points) xy.insert(xy.end(), p.begin(), p.end());
  const std::string geometry =
      detail::vtk_points({{grid[0], 2}, std::move(xy)}, grid) + "<Cells>\n" +
      detail::vtk_array("connectivity", mesh.connectivity, 1) +
      detail::vtk_array("offsets", ends, 1) +
      detail::vtk_array("types", std::vector(cells, type_by_nodes[nodes]), 1) + "</Cells>\n";
  const std::string counts = "NumberOfPoints=\"" + std::to_string(grid[0]) + "\" NumberOfCells=\"" +
                             std::to_string(cells) + '"';
  detail::VtkDataSet{"UnstructuredGrid", "", counts, geometry}.write(path, grid, fields);
}

} // namespace farfield::io

FARFIELD_END_SETUP
