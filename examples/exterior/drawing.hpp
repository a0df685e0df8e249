#pragma once
/// Pictures of fields on the ring.

#include "settings.hpp"

#include <farfield/io/plot.hpp>

#include <queue>

FARFIELD_BEGIN_SETUP

namespace app {

using Values = std::vector<double>;

/// `function` of each item.
template <class Items, class Function>
Values each(const Items& items, Function function) {
  Values result;
  result.reserve(items.size());
  for (const auto& item : items) result.push_back(std::invoke(function, item));
  return result;
}

inline io::Mesh for_output(const Mesh<double>& mesh) {
  io::Mesh result{{}, io::Cell::quad8, {}};
  for (const Place& node : mesh.nodes) result.points.push_back({node.x, node.y});
  for (const Element& element : mesh.elements)
    for (const std::size_t node : element) result.connectivity.push_back(static_cast<Index>(node));
  return result;
}

/// The stream function of a plane flow without sources, by integrating outwards from the body.
inline Values stream_function(const Mesh<double>& mesh, const std::vector<Place>& velocity) {
  std::vector<std::vector<std::size_t>> neighbours(mesh.nodes.size());
  for (const Element& element : mesh.elements)
    for (std::size_t side = 0; side < 4; ++side)
      for (const std::size_t corner : {element[side], element[(side + 1) % 4]}) {
        neighbours[corner].push_back(element[side + 4]);
        neighbours[element[side + 4]].push_back(corner);
      }
  Values psi(mesh.nodes.size(), std::nan(""));
  std::queue<std::size_t> front;
  for (const std::size_t node : nodes_of(mesh.body)) {
    psi[node] = 0;
    front.push(node);
  }
  for (; !front.empty(); front.pop())
    for (const std::size_t from = front.front(); const std::size_t to : neighbours[from]) {
      if (!std::isnan(psi[to])) continue;
      psi[to] =
          psi[from] + cross(velocity[from] + velocity[to], mesh.nodes[to] - mesh.nodes[from]) / 2;
      front.push(to);
    }
  return psi;
}

class Drawing {
public:
  Drawing(const cli::Program& program, const Mesh<double>& mesh)
      : program_(program), cells_(for_output(mesh)), body_(body_points(mesh)),
        revolved_(mesh.space == Space::revolved) {}

  [[nodiscard]] const io::Mesh& cells() const { return cells_; }

  /// A field in colour, with the contours of `lines` if there are any.
  void field(const std::string& file, const std::string& title, const Values& values,
             const io::Scale& scale, const Values& lines = {}) const {
    io::Plot plot(axes(title));
    plot.fill(cells_, values, scale);
    if (!lines.empty()) plot.contours(cells_, lines, 31);
    finish(plot, file);
  }

  /// A field close round the body, with streamlines if `lines` holds a stream function.
  void close_up(const std::string& file, const std::string& title, const Values& values,
                const io::Scale& scale, const Values& lines) const {
    const auto [low, high] = bounds(body_);
    const Place middle = (low + high) / 2.0;
    const double reach = 0.85 * norm(high - low);
    io::Axes window = axes(title);
    window.x_range = {middle.x - reach, middle.x + reach};
    window.y_range = {revolved_ ? 0 : middle.y - reach, middle.y + reach};
    io::Plot plot(window);
    plot.fill(cells_, values, scale);
    Values levels; // of a stream function, which rises about as fast as the distance from the body
    for (int i = -30; i < 30; ++i) levels.push_back((i + 0.5) * reach / 15);
    if (!lines.empty()) plot.contours(cells_, lines, levels);
    finish(plot, file);
  }

  void edges(const std::string& file, const std::string& title) const {
    io::Plot plot(axes(title));
    plot.edges(cells_);
    finish(plot, file);
  }

  /// Values at the body's nodes, against x.
  void surface(const std::string& label, const Values& values, bool downwards = false) const {
    io::Plot({.title = "On the body", .x_label = "x", .y_label = label, .y_down = downwards})
        .line(each(body_, &Place::x), values, {.closed = !revolved_})
        .save(program_.output("surface.png"));
  }

private:
  [[nodiscard]] io::Axes axes(const std::string& title) const {
    return {.title = title,
            .x_label = "x",
            .y_label = revolved_ ? "distance from the axis" : "y",
            .equal = true};
  }

  void finish(io::Plot& plot, const std::string& file) const {
    plot.solid(each(body_, &Place::x), each(body_, &Place::y)).save(program_.output(file));
  }

  const cli::Program& program_;
  io::Mesh cells_;
  Polygon<double> body_;
  bool revolved_;
};

} // namespace app

FARFIELD_END_SETUP
