#pragma once
/// The flow on a lattice, and its pictures.

#include <farfield/io/plot.hpp>
#include <farfield/stokes/flow.hpp>

#include <numbers>

namespace stokes_program {

using namespace farfield;
using Point = stokes::Point<double>;
using Sample = stokes::Sample<double>;

class Pictures {
public:
  /// `size` nodes span the longer side.
  Pictures(const stokes::Problem<>& problem, const stokes::Flow<>& flow, Index size)
      : bounded_(problem.region == stokes::Region::inside) {
    constexpr int vertices = 1024;
    for (const stokes::Wall<>& wall : problem.walls) {
      auto& outline = outlines_.emplace_back();
      for (int j = 0; j < vertices; ++j)
        outline.push_back(wall.position(2 * std::numbers::pi * j / vertices));
    }
    lay_lattice(size);
    for (Index n = 0; n < columns_ * rows_; ++n) in_fluid_.push_back(flow.contains(node(n)));
    samples_ = flow.sample(fit_mesh());
    noise_ = 1000 * problem.viscosity * flow.diagnostics().wall_error / (x_.high - x_.low);
  }

  /// [x, y, (u, v, p)], NaN outside the fluid.
  [[nodiscard]] io::Array<> field() const {
    std::vector<double> values;
    for (Index n = 0; n < columns_ * rows_; ++n) {
      const Sample s = on_lattice(n);
      values.insert(values.end(), {s.velocity.x, s.velocity.y, s.pressure});
    }
    return {io::Shape{columns_, rows_, 3}, values};
  }

  [[nodiscard]] io::Range x_range() const { return x_; }
  [[nodiscard]] io::Range y_range() const { return y_; }

  /// False if the fluid is so thin that it slips between the nodes.
  [[nodiscard]] bool show_fluid() const { return !samples_.empty(); }

  void save_streamlines(const std::filesystem::path& path) const {
    std::vector<double> speed, u, v;
    speed.reserve(samples_.size());
    for (const Sample& s : samples_) speed.push_back(norm(s.velocity));
    for (Index n = 0; n < columns_ * rows_; ++n) {
      u.push_back(on_lattice(n).velocity.x);
      v.push_back(on_lattice(n).velocity.y);
    }
    io::Plot plot({.title = "Streamlines", .x_label = "x", .y_label = "y", .equal = true});
    plot.fill(mesh_, speed, {.label = "speed"});
    plot.streamlines(view(u, columns_, rows_), view(v, columns_, rows_), x_, y_,
                     {.colour = io::white, .width = 1});
    finish(plot, path);
  }

  void save_pressure(const std::filesystem::path& path) const {
    std::vector<double> pressure;
    pressure.reserve(samples_.size());
    for (const Sample& s : samples_) pressure.push_back(s.pressure);
    // The noise in a uniform pressure would fill the picture with contours.
    if (std::ranges::all_of(pressure, [&](double p) { return std::abs(p) <= noise_; }))
      std::ranges::fill(pressure, 0);
    io::Plot plot({.title = "Pressure", .x_label = "x", .y_label = "y", .equal = true});
    plot.fill(mesh_, pressure, {.label = "p", .colours = io::Colours::diverging});
    plot.contours(mesh_, pressure);
    finish(plot, path);
  }

private:
  void lay_lattice(Index size) {
    Point low = outlines_[0][0];
    Point high = low;
    for (const auto& outline : outlines_)
      for (const Point& x : outline) {
        low = {std::min(low.x, x.x), std::min(low.y, x.y)};
        high = {std::max(high.x, x.x), std::max(high.y, x.y)};
      }
    const double margin = (bounded_ ? 0.02 : 0.75) * std::max(high.x - low.x, high.y - low.y);
    x_ = {low.x - margin, high.x + margin};
    y_ = {low.y - margin, high.y + margin};
    const double ratio = (x_.high - x_.low) / (y_.high - y_.low);
    const Index shorter = std::lround(static_cast<double>(size) * std::min(ratio, 1 / ratio));
    columns_ = ratio > 1 ? size : std::max(shorter, size / 4);
    rows_ = ratio > 1 ? std::max(shorter, size / 4) : size;
  }

  [[nodiscard]] Point node(Index n) const {
    const auto between = [](io::Range range, Index i, Index count) {
      return std::lerp(range.low, range.high,
                       static_cast<double>(i) / static_cast<double>(count - 1));
    };
    return {between(x_, n / rows_, columns_), between(y_, n % rows_, rows_)};
  }

  /// Keeps the cells that reach into the fluid, and moves their other corners onto the wall, so
  /// that the colours end at the curve. Returns the nodes.
  std::vector<Point> fit_mesh() {
    std::vector<Point> nodes;
    numbers_.assign(columns_ * rows_, -1);
    for (Index n = 0; n < (columns_ - 1) * rows_; ++n) {
      const std::array corners{n, n + rows_, n + rows_ + 1, n + 1};
      if ((n + 1) % rows_ == 0 ||
          std::ranges::none_of(corners, [&](Index c) { return in_fluid_[c]; }))
        continue;
      for (const Index c : corners) {
        if (numbers_[c] < 0) {
          numbers_[c] = std::ssize(nodes);
          nodes.push_back(in_fluid_[c] ? node(c) : nearest_on_walls(node(c)));
          mesh_.points.push_back({nodes.back().x, nodes.back().y});
        }
        mesh_.connectivity.push_back(numbers_[c]);
      }
    }
    return nodes;
  }

  [[nodiscard]] Point nearest_on_walls(const Point& x) const {
    Point best = outlines_[0][0];
    for (const auto& outline : outlines_)
      for (const Point& vertex : outline)
        if (dot(vertex - x, vertex - x) < dot(best - x, best - x)) best = vertex;
    return best;
  }

  [[nodiscard]] Sample on_lattice(Index n) const {
    constexpr double blank = std::numeric_limits<double>::quiet_NaN();
    return in_fluid_[n] ? samples_[numbers_[n]] : Sample{{blank, blank}, blank, blank};
  }

  void finish(io::Plot& plot, const std::filesystem::path& path) const {
    for (std::size_t k = 0; k < outlines_.size(); ++k) {
      std::vector<double> x, y;
      for (const Point& vertex : outlines_[k]) {
        x.push_back(vertex.x);
        y.push_back(vertex.y);
      }
      if (bounded_ && k == 0)
        plot.line(x, y, {.colour = io::black, .closed = true, .width = 1.2});
      else
        plot.solid(x, y);
    }
    plot.save(path);
  }

  bool bounded_;
  double noise_ = 0;
  std::vector<std::vector<Point>> outlines_;
  io::Range x_, y_;
  Index columns_ = 0, rows_ = 0;
  std::vector<bool> in_fluid_; // by lattice node
  std::vector<Index> numbers_; // of each lattice node in the mesh, or -1
  io::Mesh mesh_{{}, io::Cell::quad, {}};
  std::vector<Sample> samples_; // by mesh node
};

} // namespace stokes_program
