#include "problem.hpp"

#include <farfield/io/open.hpp>

namespace wave_program {

namespace {
namespace io = farfield::io;
using farfield::detail::concatenate;

/// Water over sediments, a dipping bed, an anticline and a basement, in m/s. x and z run to 1.
double layered_speed(double x, double z) {
  const double dome = std::exp(-std::pow((x - 0.62) / 0.17, 2));
  if (z > 0.86) return 4000;
  if (z > 0.72 - 0.2 * dome) return 3200;
  if (z > 0.46 - 0.12 * x) return 2500;
  return z > 0.22 ? 1900 : 1500;
}

/// The built-in model. Like a file, it is read part by part.
io::ArrayFile layered_model(io::Shape shape) {
  if (shape.empty()) shape = {601, 361};
  const Index plane = io::detail::element_count(shape, "--shape") / shape[0];
  const auto fetch = [shape, plane](Index first, Index count, char* bytes) {
    const auto fraction = [](Index node, Index nodes) {
      return static_cast<double>(node) / static_cast<double>(nodes);
    };
    for (Index i = first; i < first + count; ++i, bytes += sizeof(double)) {
      const double speed =
          layered_speed(fraction(i / plane, shape[0]), fraction(i % shape.back(), shape.back()));
      std::memcpy(bytes, &speed, sizeof speed);
    }
  };
  return io::ArrayFile({"the layered model", shape, {"f8", "the layered model"}, false, fetch});
}

/// The node at these fractions of x and z, half way along y.
Position node_at(const Problem& problem, double x, double z) {
  const auto along = [&](std::size_t axis, double fraction) {
    return problem.spacing *
           std::round(fraction * static_cast<double>(problem.box().extent(axis) - 1));
  };
  return {along(0, x), along(1, 0.5), along(2, z)};
}

Position position_of(std::span<const double> numbers) {
  return {numbers[0], numbers.size() == 3 ? numbers[1] : 0, numbers.back()};
}

std::vector<Position> read_receivers(const std::filesystem::path& path, const Problem& problem) {
  const io::Table table =
      io::read_table(path, problem.is_plane() ? std::vector<std::string>{"x", "z"}
                                              : std::vector<std::string>{"x", "y", "z"});
  std::vector<Position> positions;
  for (Index row = 0; row < table.rows(); ++row) {
    positions.push_back(position_of(
        std::span(table.array().values).subspan(row * table.columns(), problem.model.rank())));
    // The simulation refuses these too, but it cannot name the line.
    for (std::size_t a = 0; a < 3; ++a) {
      const double x = positions.back()[a], slack = 1e-9 * problem.spacing;
      const double end = problem.spacing * static_cast<double>(problem.box().extent(a) - 1);
      if (x < -slack || x > end + slack)
        throw InputError(table.where(row), ": the receiver at ", "xyz"[a], " = ", x,
                         " is outside the model, which spans 0 to ", end);
    }
  }
  return positions;
}

/// Counts the points within a tenth of a cell of a side.
long count_on_side(const std::vector<Position>& points, const Problem& problem, std::size_t side) {
  const Index node = side % 2 == 0 ? 0 : problem.box().extent(side / 2) - 1;
  return std::ranges::count_if(points, [&](const Position& point) {
    return std::abs(point[side / 2] / problem.spacing - static_cast<double>(node)) < 0.1;
  });
}

} // namespace

Problem read_problem(const Settings& settings) {
  const io::Shape shape(settings.shape.begin(), settings.shape.end());
  Problem problem{.model = settings.velocity
                               ? io::open_array(*settings.velocity, shape, settings.raw_type)
                               : layered_model(shape),
                  .single_precision = settings.precision == "float",
                  .space_order = settings.space_order,
                  .spacing = settings.spacing,
                  .amplitude = settings.amplitude,
                  .dt = settings.dt,
                  .frequency = settings.frequency,
                  .block_steps = settings.block_steps};
  const std::size_t rank = problem.model.rank();
  if ((rank != 2 && rank != 3) || problem.box().empty())
    throw InputError(problem.model.name(), " has the shape ", io::describe(problem.model.shape()),
                     "; a model has nodes along (x, z) or (x, y, z)");

  for (std::size_t s = 0; s < side_names.size(); ++s) {
    if (settings.sides[s] && !problem.has_side(s))
      throw InputError("--", side_names[s], " needs a model of 3 dimensions");
    if (problem.has_side(s)) problem.sides[s] = settings.sides[s].value_or(settings.boundary);
  }

  for (const std::vector<double>& source : settings.sources) {
    if (source.size() != rank)
      throw InputError("--source needs ", rank, " coordinates for this model, not ", source.size());
    problem.sources.push_back(position_of(source));
  }
  if (problem.sources.empty()) problem.sources.push_back(node_at(problem, 0.4, 0.1));
  if (settings.wavelet) {
    const io::ArrayFile file = io::open_array(*settings.wavelet);
    if (file.rank() != 1 || file.shape()[0] == 0)
      throw InputError(file.name(), " has the shape ", io::describe(file.shape()),
                       "; a wavelet is one column of samples");
    problem.wavelet = file.read().values;
  }

  if (settings.receivers) {
    problem.receivers = read_receivers(*settings.receivers, problem);
  } else if (!settings.velocity) {
    constexpr int gaps = 200;
    for (int r = 0; r <= gaps; ++r)
      problem.receivers.push_back(node_at(problem, static_cast<double>(r) / gaps, 0.05));
  }
  return problem;
}

Index planned_steps(const Settings& settings, const Problem& problem, const Facts& facts) {
  if (settings.steps) return *settings.steps;
  const auto [x, y, z] = problem.box().shape();
  const double diagonal = problem.spacing * std::hypot(x, y, z);
  const double crossing = 3 / facts.frequency + 2 * diagonal / (facts.slowest + facts.fastest);
  const double steps = std::ceil(settings.duration.value_or(crossing) / facts.dt * (1 - 1e-12));
  if (!(steps < 1e15)) throw InputError("the run would take ", steps, " steps of ", facts.dt);
  return std::max<Index>(static_cast<Index>(steps), 1);
}

void warn_of_doubts(cli::Program& program, const Settings& settings, const Problem& problem,
                    const Facts& facts, Index steps) {
  if (settings.velocity && !program.given("--spacing"))
    program.warn(
        concatenate("no --spacing is given, so the nodes are ", problem.spacing, " apart"));
  if (facts.frequency > facts.highest_frequency * (1 + 1e-6))
    program.warn(concatenate(
        std::setprecision(3), "too few points per wavelength: ",
        facts.slowest / (facts.frequency * problem.spacing), " at the peak frequency, where order ",
        problem.space_order, " needs ", facts.slowest / (facts.highest_frequency * problem.spacing),
        ", so waves will disperse; lower --frequency to ", facts.highest_frequency,
        problem.space_order < 8 ? ", raise --space-order" : "", " or refine the grid"));
  for (std::size_t s = 0; s < side_names.size(); ++s) {
    if (problem.sides[s] != "free" && problem.sides[s] != "dirichlet") continue;
    const std::string side =
        concatenate(problem.sides[s] == "free" ? "the free surface" : "the Dirichlet side",
                    " at the ", side_names[s]);
    if (count_on_side(problem.sources, problem, s) > 0)
      program.warn("a source lies on " + side +
                   ", where its image cancels it; move it at least a cell inwards");
    if (const long count = count_on_side(problem.receivers, problem, s);
        count > 0 && settings.receivers)
      program.warn(concatenate(count, count == 1 ? " receiver lies on " : " receivers lie on ",
                               side, ", where the field is zero"));
  }
  if (settings.snapshot_every && *settings.snapshot_every > steps)
    program.warn(concatenate("--snapshot-every ", *settings.snapshot_every, " exceeds the ", steps,
                             " steps, so there is no snapshot"));
}

} // namespace wave_program
