// Times of the dense sum and of whole solves, as JSON for run.py.
//
//   bench_stokes sum POINTS | solve NODES | kovasznay SHAPE REYNOLDS RESOLUTION

#include <common/json.hpp>
#include <common/timing.hpp>
#include <farfield/stokes/navier_stokes.hpp>
#include <farfield/verify/worst.hpp>

#include <iostream>
#include <numbers>

#include <sys/resource.h>

namespace {

using namespace farfield;
using Point = stokes::Point<double>;
using Samples = std::vector<stokes::Sample<double>>;
using std::numbers::pi;

/// What one would write first, with the same results and the same compiler flags.
Samples plain_sum(const std::vector<Point>& points, const std::vector<Point>& forces) {
  Samples result(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    double u = 0, v = 0, p = 0, curl = 0;
    for (std::size_t j = 0; j < points.size(); ++j) {
      if (j == i) continue;
      const double x = points[i].x - points[j].x, y = points[i].y - points[j].y;
      const double r2 = x * x + y * y, inverse = 1 / r2, logarithm = 0.5 * std::log(r2);
      const double along = (x * forces[j].x + y * forces[j].y) * inverse;
      u += along * x - logarithm * forces[j].x;
      v += along * y - logarithm * forces[j].y;
      p += along;
      curl += (y * forces[j].x - x * forces[j].y) * inverse;
    }
    result[i] = {{u / (4 * pi), v / (4 * pi)}, p / (2 * pi), curl / (2 * pi)};
  }
  return result;
}

void time_sum(int count, cli::Json& result) {
  std::vector<Point> points(count), forces(count);
  for (int j = 0; j < count; ++j) {
    points[j] = std::sqrt((j + 0.5) / count) * geometry::direction<double>(2.4 * j);
    forces[j] = geometry::direction<double>(j) / count;
  }
  Samples plain, fast;
  const auto [peer, ours] = bench::race(
      count > 10'000 ? 1 : 7, [&] { plain = plain_sum(points, forces); },
      [&] { fast = stokes::sum_stokeslets(points, forces, points); });
  double difference = 0;
  for (int j = 0; j < count; ++j)
    verify::keep_worst(difference, norm(plain[j].velocity - fast[j].velocity),
                       std::abs(plain[j].pressure - fast[j].pressure),
                       std::abs(plain[j].vorticity - fast[j].vorticity));
  result["peer"] = peer;
  result["seconds"] = ours;
  result["difference"] = difference;
}

/// Wannier's bearing, from the curves to the torque and a probe.
void time_solve(Index nodes, cli::Json& result) {
  result["seconds"] = bench::best_seconds(nodes > 1000 ? 1 : 15, [&] {
    const Point axis{0, -0.25};
    const stokes::Problem<> problem{
        .walls = {stokes::Wall<>(stokes::circle({0, 0}, 1)),
                  stokes::Wall<>(stokes::circle(axis, 0.5), stokes::rigid_motion(axis, 1))}};
    const auto flow = stokes::solve(problem, {.nodes = nodes});
    result["torque"] = flow.torque(1, axis);
    result["u"] = flow.at({0, 0.5}).velocity.x;
  });
}

void time_kovasznay(const std::string& name, double reynolds, Index resolution, cli::Json& result) {
  const double k = 2 * pi, decay = reynolds / 2 - std::hypot(reynolds / 2, k);
  const auto velocity = [&](const Point& x) {
    const double e = std::exp(decay * x.x);
    return Point{1 - e * std::cos(k * x.y), decay / k * e * std::sin(k * x.y)};
  };
  const Point centre{0.5, 0};
  stokes::Shape<double> shape = stokes::circle(centre, 0.5);
  if (name == "ellipse") shape = stokes::ellipse(centre, 0.7, 0.35);
  if (name == "starfish")
    shape = [&](double s) {
      return centre + (0.5 + 0.15 * std::cos(5 * s)) * geometry::direction<double>(s);
    };
  const stokes::Problem<> problem{.walls = {stokes::Wall<>(shape, velocity)},
                                  .viscosity = 1 / reynolds};
  std::optional<stokes::Flow<>> flow;
  result["seconds"] = bench::seconds(
      [&] { flow = stokes::solve_navier_stokes(problem, {.volume = {.resolution = resolution}}); });
  if (!flow) return;

  std::vector<Point> probes;
  for (int ring = 1; ring <= 20; ++ring)
    for (int j = 0; j < 50; ++j)
      probes.push_back(centre + std::sqrt(ring / 20.0) * (shape(2.4 * (50 * ring + j)) - centre));
  const Samples found = flow->sample(probes);
  double error = 0, low = HUGE_VAL, high = -HUGE_VAL;
  for (std::size_t j = 0; j < probes.size(); ++j) {
    verify::keep_worst(error, norm(found[j].velocity - velocity(probes[j])));
    const double offset = found[j].pressure + std::exp(2 * decay * probes[j].x) / 2;
    low = std::min(low, offset);
    verify::keep_worst(high, offset);
  }
  result["velocity"] = error;
  result["pressure"] = (high - low) / 2;
  result["estimate"] = flow->diagnostics().volume_error;
  result["nodes"] = flow->diagnostics().volume_nodes;
  result["solves"] = flow->diagnostics().stokes_solves;
}

} // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> words(argv + 1, argv + argc);
  cli::Json result;
  if (words.at(0) == "sum")
    time_sum(std::stoi(words.at(1)), result);
  else if (words[0] == "solve")
    time_solve(std::stoi(words.at(1)), result);
  else
    time_kovasznay(words.at(1), std::stod(words.at(2)), std::stoi(words.at(3)), result);
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  result["megabytes"] = static_cast<double>(usage.ru_maxrss) / 1000;
  std::cout << result.dump() << '\n';
}
