#include "pictures.hpp"

#include <farfield/io/plot.hpp>

namespace wave_program {

namespace {
namespace io = farfield::io;
namespace mpi = farfield::mpi;

/// The stride at which so many samples are no more than a picture can show.
Index stride_for(Index samples, Index most = 700) { return (samples + most - 1) / most; }

/// The direct wave would leave all others pale, so the strongest 1% of the values saturate.
io::Scale clipped_scale(const io::Array<>& field) {
  std::vector<double> sizes = field.values;
  for (double& size : sizes) size = std::abs(size);
  const auto clip = sizes.begin() + std::ssize(sizes) * 99 / 100;
  std::ranges::nth_element(sizes, clip);
  const double end = std::max(*clip, std::ranges::max(sizes) / 100);
  if (!(end > 0)) return {"u", io::Colours::diverging};
  return {"u", io::Colours::diverging, io::Range{-end, end}};
}

void mark(io::Plot& plot, const std::vector<Position>& points, const char* label,
          io::Colour colour) {
  std::vector<double> x, z;
  const auto stride = static_cast<std::size_t>(stride_for(std::ssize(points), 50));
  for (std::size_t p = 0; p < points.size(); p += stride) {
    x.push_back(points[p][0]);
    z.push_back(points[p][2]);
  }
  if (!x.empty())
    plot.line(x, z,
              {.label = label, .colour = colour, .stroke = io::Stroke::none, .markers = true});
}

/// Lines where the speed jumps by a tenth, so that the layers show through the field.
void mark_interfaces(io::Plot& plot, View<const float, 2> speeds, double dx, double dz) {
  std::vector<double> x, z;
  const auto jumps = [&](Index i, Index j) {
    return std::abs(speeds(i, j + 1) / speeds(i, j) - 1) > 0.1F;
  };
  for (Index i = 0; i < speeds.extent(0); ++i)
    for (Index j = 0; j + 1 < speeds.extent(1); ++j) {
      if (!jumps(i, j)) continue;
      const double left = std::max(static_cast<double>(i) - 0.5, 0.0) * dx;
      const double right =
          std::min(static_cast<double>(i) + 0.5, static_cast<double>(speeds.extent(0) - 1)) * dx;
      const double depth = (static_cast<double>(j) + 0.5) * dz, gap = std::nan("");
      x.insert(x.end(), {left, right, gap});
      z.insert(z.end(), {depth, depth, gap});
    }
  // In a rough model they would hide the waves.
  if (!x.empty() && std::ssize(x) < 3 * 12 * speeds.extent(0))
    plot.line(x, z, {.colour = io::grey, .width = 1});
}

void draw_gather(const std::filesystem::path& path, View<const double, 2> traces, double dt) {
  const Index across = stride_for(traces.extent(0)), down = stride_for(traces.extent(1), 1500);
  const View<const double, 2> shown(
      traces.data(),
      Box<2>::of_shape({(traces.extent(0) - 1) / across + 1, (traces.extent(1) - 1) / down + 1}),
      {traces.strides()[0] * across, traces.strides()[1] * down});
  const auto time_at = [&](Index sample) { return dt * static_cast<double>(1 + sample * down); };
  if (traces.extent(0) > 8 && shown.extent(1) > 1) {
    const io::Array<> values(shown);
    io::Plot({.title = "Shot gather", .x_label = "receiver", .y_label = "time", .y_down = true})
        .heat_map(values, {1, static_cast<double>(1 + (shown.extent(0) - 1) * across)},
                  {dt, time_at(shown.extent(1) - 1)}, clipped_scale(values))
        .save(path);
    return;
  }
  io::Plot plot({.title = "Traces", .x_label = "time", .y_label = "u"});
  std::vector<double> times(static_cast<std::size_t>(shown.extent(1)));
  for (Index sample = 0; double& time : times) time = time_at(sample++);
  for (Index r = 0; r < std::min<Index>(shown.extent(0), 8); ++r)
    plot.line(times, shown.slice(0, r), {.label = "receiver " + std::to_string(1 + r * across)});
  plot.save(path);
}

} // namespace

Pictures::Pictures(const Problem& problem, mpi::Communicator& ranks)
    : problem_(&problem), ranks_(&ranks), y_(std::lround(problem.sources[0][1] / problem.spacing)) {
  for (std::size_t a = 0; a < 2; ++a) {
    strides_[a] = stride_for(problem.box().extent(2 * a));
    shape_[a] = (problem.box().extent(2 * a) - 1) / strides_[a] + 1;
  }
}

Pictures::Section Pictures::section(const Engine& engine, Quantity quantity, double unit) const {
  const Box<3> mine = engine.facts().owned.intersected(problem_->box().with(1, y_, y_ + 1));
  Box<2> shown; // this rank's part of the section
  for (std::size_t a = 0; a < 2 && !mine.empty(); ++a)
    shown = shown.with(a, (mine.lower[2 * a] + strides_[a] - 1) / strides_[a],
                       (mine.upper[2 * a] + strides_[a] - 1) / strides_[a]);
  std::vector<float> values;
  values.reserve(static_cast<std::size_t>(shown.size()));
  for (Index i = shown.lower[0]; i < shown.upper[0]; ++i) {
    const Index x = i * strides_[0];
    farfield::Field<double, 3> row(mine.with(0, x, x + 1));
    engine.copy(quantity, row.view());
    for (Index j = shown.lower[1]; j < shown.upper[1]; ++j)
      values.push_back(static_cast<float>(row(x, y_, j * strides_[1]) / unit));
  }
  const auto boxes = mpi::gather_one(*ranks_, shown);
  const auto parts = mpi::gather(*ranks_, std::move(values));
  Section whole({shape_[0], shape_[1]}, std::vector<float>(shape_[0] * shape_[1]));
  const auto pixels = whole.view<2>();
  for (std::size_t r = 0; r < parts.size(); ++r)
    for_each_point(boxes[r],
                   [&, next = parts[r].begin()](const auto& p) mutable { pixels[p] = *next++; });
  return whole;
}

void Pictures::take_field(const Engine& engine, std::string file) {
  const double unit = engine.facts().unit;
  frames_.push_back(
      {std::move(file), engine.steps(), unit, section(engine, Quantity::field, unit)});
}

void Pictures::draw(const cli::Program& program, View<const double, 2> traces, double dt) const {
  using farfield::detail::concatenate;
  const double dx = problem_->spacing * static_cast<double>(strides_[0]);
  const double dz = problem_->spacing * static_cast<double>(strides_[1]);
  const io::Range x{0, dx * static_cast<double>(shape_[0] - 1)};
  const io::Range z{0, dz * static_cast<double>(shape_[1] - 1)};
  const auto axes = [&](std::string title) {
    if (!problem_->is_plane())
      title += concatenate(", y = ", problem_->spacing * static_cast<double>(y_));
    return io::Axes{.title = title, .x_label = "x", .y_label = "z", .equal = true, .y_down = true};
  };

  io::Plot model(axes("Velocity model"));
  model.heat_map(speeds_.view<2>(), x, z, {"speed"});
  mark(model, problem_->receivers, "receivers", io::orange);
  mark(model, problem_->sources, "sources", io::red);
  model.save(program.output("velocity.png"));

  for (const Frame& frame : frames_) {
    io::Array<> field(frame.field.view<2>());
    for (double& value : field.values) value *= frame.unit;
    io::Plot plot(axes(concatenate(std::setprecision(4),
                                   "Wavefield at t = ", dt * static_cast<double>(frame.step))));
    plot.heat_map(field, x, z, clipped_scale(field));
    mark_interfaces(plot, speeds_.view<2>(), dx, dz);
    plot.save(program.output(frame.file));
  }
  if (traces.size() > 0) draw_gather(program.output("traces.png"), traces, dt);
}

} // namespace wave_program
