// Whether every boundary lets the field decay, at every interior order, over a long run.

#include <common/program.hpp>
#include <farfield/io/open.hpp>
#include <scoreboard/conditions.hpp>
#include <scoreboard/table.hpp>
#include <stability/trials.hpp>

namespace stability {
namespace {

struct Request {
  std::vector<std::string> boundaries;
  std::vector<long> orders{2, 4, 8};
  std::string precision = "double", top;
  int dimensions = 2;
  long steps = 100'000;
  double wavelength = 20;
  std::filesystem::path file;
};

template <class Real, std::size_t Rank>
wave::Sides<Real, Rank> sides_for(const std::string& name, const std::string& top) {
  wave::Sides<Real, Rank> sides = scoreboard::condition_named<Real, Rank>(name);
  if (top.empty()) return sides;
  if (top == "free") return sides.with(wave::top<Rank>, wave::free_surface);
  if (top == "neumann") return sides.with(wave::top<Rank>, wave::neumann);
  return sides.with(wave::top<Rank>, scoreboard::condition_named<Real, Rank>(top));
}

/// A pulse below the middle of the top of the user's model, at the largest time step.
template <class Real, std::size_t Rank>
History run_model(const Request& request, const wave::Sides<Real, Rank>& sides, int order) {
  const io::Array<> file = io::open_array(request.file).read<double>();
  const auto speeds = file.view<Rank>();
  wave::Options<Real, Rank> options{.order = scoreboard::interior<Real, Rank>(order)};
  const wave::Simulation<Real, Rank> survey(speeds, wave::dirichlet, options);
  options.dt = survey.largest_stable_dt();
  options.frequency = survey.slowest_speed() / request.wavelength;
  auto& position = options.sources.emplace_back().position;
  for (std::size_t a = 0; a < Rank; ++a)
    position[a] = std::floor(static_cast<double>(speeds.extent(a)) / (a + 1 < Rank ? 2 : 5));
  wave::Simulation<Real, Rank> run(speeds, sides, options);
  return follow(run, request.steps);
}

template <class Real, std::size_t Rank>
void examine(const Request& request) {
  scoreboard::Table table{{"boundary", "order"}};
  if (request.file.empty())
    table[0].insert(table[0].end(), trial_names.begin(), trial_names.end());
  else
    table[0].push_back(request.file.stem().string());
  int failures = 0;
  cli::Progress progress("boundaries", std::ssize(request.boundaries) * std::ssize(request.orders));
  for (const std::string& name : request.boundaries)
    for (const long order : request.orders) {
      const wave::Sides<Real, Rank> sides = sides_for<Real, Rank>(name, request.top);
      auto& row = table.emplace_back(std::vector{name, std::to_string(order)});
      const auto record = [&](const History& history) {
        const bool decays = history.decays(rounding_floor<Real>);
        failures += decays ? 0 : 1;
        row.push_back(
            scoreboard::formatted(decays ? "%.0e" : "%.0e FAILS", history.last / history.first));
      };
      if (!request.file.empty())
        record(run_model(request, sides, static_cast<int>(order)));
      else
        for (const Trial trial : trials)
          record(
              run_trial(trial, sides, static_cast<int>(order), request.steps, request.wavelength));
      progress.update(std::ssize(table) - 1);
    }
  scoreboard::print("The norm in the last tenth of " + std::to_string(request.steps) +
                        " steps over that in the first, in " + std::to_string(Rank) + "D and " +
                        request.precision,
                    table);
  if (failures > 0) throw NumericalError("the field did not decay in ", failures, " runs");
}

template <class Real>
void examine(Request request) {
  if (request.steps < 1000) throw InputError("--steps must be at least 1000, not ", request.steps);
  for (const long order : request.orders)
    if (order != 2 && order != 4 && order != 8)
      throw InputError("--space-order must be 2, 4 or 8, not ", order);
  if (request.boundaries.empty()) {
    request.boundaries = scoreboard::all_conditions;
    if (request.dimensions == 3) std::erase(request.boundaries, "zou2");
  }
  if (request.dimensions == 2)
    examine<Real, 2>(request);
  else
    examine<Real, 3>(request);
}

} // namespace
} // namespace stability

int main(int argc, char** argv) {
  stability::Request request;
  cli::Program program("bench_stability",
                       "Follows the decay of the field at the largest time step.",
                       "bench_stability --boundary adaptive3 --precision float");
  program.option("--boundary", request.boundaries, "a boundary to examine; by default all");
  program.option("--top", request.top, "free, neumann or another boundary for the side z = 0");
  program.option("--space-order", request.orders, "a list of interior orders");
  program.choice("--precision", request.precision, {"float", "double"}, "of the runs");
  program.choice("--dimensions", request.dimensions, {2, 3}, "of the models");
  program.option("--steps", request.steps, "of each run");
  program.option("--wavelength", request.wavelength, "of the pulse, in cells");
  program.option("--velocity", request.file, "a model to use in place of the five trials");
  return program.run(argc, argv, [&] {
    if (request.precision == "float")
      stability::examine<float>(request);
    else
      stability::examine<double>(request);
  });
}
