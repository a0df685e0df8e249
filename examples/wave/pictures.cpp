#include "pictures.hpp"

#include <farfield/io/plot.hpp>

namespace wave_program {

namespace {
namespace io = farfield::io;
namespace mpi = farfield::mpi;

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
void mark_interfaces(io::Plot& plot, View<const double, 2> speeds, double dx, double dz) {
  std::vector<double> x, z;
  const auto jumps = [&](Index i, Index j) {
    return std::abs(speeds(i, j + 1) / speeds(i, j) - 1) > 0.1;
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
  if (!x.empty() && std::ssize(x) < speeds.extent(0) * 3 * 12)
    plot.line(x, z, {.colour = io::grey, .width = 1});
}

void draw_gather(const std::filesystem::path& path, View<const double, 2> traces, double dt) {
  const Index across = stride_for(traces.extent(0), 1000),
              down = stride_for(traces.extent(1), 1500);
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

Pictures::Pictures(const Problem& problem, const Engine& engine)
    : problem_(&problem), dt_(engine.facts().dt), sections_(problem, engine.facts().owned) {
  sections_.take(engine, Quantity::speed);
}

void Pictures::take_field(const Engine& engine, std::string file) {
  sections_.take(engine, Quantity::field);
  frames_.push_back({std::move(file), dt_ * static_cast<double>(engine.steps())});
}

void Pictures::draw(const cli::Program& program, View<const double, 2> traces,
                    mpi::Communicator& ranks) const {
  using farfield::detail::concatenate;
  const io::Array<> speeds = sections_.fetch(0, ranks);
  const double dx = sections_.spacing(0), dz = sections_.spacing(1);
  const io::Range x{0, dx * static_cast<double>(speeds.shape[0] - 1)};
  const io::Range z{0, dz * static_cast<double>(speeds.shape[1] - 1)};
  const auto axes = [&](std::string title) {
    if (!problem_->is_plane()) title += concatenate(", y = ", sections_.y());
    return io::Axes{.title = title, .x_label = "x", .y_label = "z", .equal = true, .y_down = true};
  };

  for (long number = 1; const Frame& frame : frames_) {
    const io::Array<> field = sections_.fetch(number++, ranks);
    if (ranks.rank() != 0) continue;
    io::Plot plot(axes(concatenate(std::setprecision(4), "Wavefield at t = ", frame.time)));
    plot.heat_map(field, x, z, clipped_scale(field));
    mark_interfaces(plot, speeds.view<2>(), dx, dz);
    plot.save(program.output(frame.file));
  }
  if (ranks.rank() != 0) return;
  io::Plot model(axes("Velocity model"));
  model.heat_map(speeds, x, z, {"speed"});
  mark(model, problem_->receivers, "receivers", io::orange);
  mark(model, problem_->sources, "sources", io::red);
  model.save(program.output("velocity.png"));
  if (traces.size() > 0) draw_gather(program.output("traces.png"), traces, dt_);
}

} // namespace wave_program
