// The error, added cells, time and memory of every boundary, on the standard cases and on any
// model.

#include <common/program.hpp>
#include <common/timing.hpp>
#include <farfield/io/open.hpp>
#include <scoreboard/cases.hpp>
#include <scoreboard/conditions.hpp>
#include <scoreboard/table.hpp>

namespace scoreboard {
namespace {

struct Request {
  std::vector<std::string> boundaries, cases;
  std::string precision = "double";
  int order = 2;
  bool errors_only = false;
  std::filesystem::path file;
  std::vector<long> shape;
  std::vector<std::vector<double>> sources;
  double spacing = 1;
  std::optional<double> dt, frequency;
  std::optional<long> steps;
};

/// What is not given is chosen from the model: 12 cells for the shortest peak wavelength, a source
/// below the middle of the top, and the time in which the slowest wave crosses half of it.
template <std::size_t Rank>
Case<Rank> from_file(const Request& request, const io::ArrayFile& file) {
  Indices<Rank> shape{};
  std::ranges::copy(file.shape(), shape.begin());
  Case<Rank> c{.name = request.file.stem().string(),
               .speeds = Field<double, Rank>(shape),
               .spacing = request.spacing};
  file.read_into(c.speeds.view());
  const wave::Simulation<double, Rank> survey(c.speeds, wave::dirichlet,
                                              {.spacing = c.spacing,
                                               .dt = request.dt,
                                               .frequency = request.frequency,
                                               .order = interior<double, Rank>(request.order)});
  const double crossing = c.spacing / survey.slowest_speed();
  c.dt = survey.dt();
  c.frequency = request.frequency.value_or(1 / (12 * crossing));
  c.steps = request.steps.value_or(std::lround(
      (3 / c.frequency + crossing * static_cast<double>(std::ranges::max(shape)) / 2) / c.dt));
  if (c.steps < 1) throw InputError("--steps must be positive, not ", c.steps);
  for (const auto& source : request.sources) {
    if (source.size() != Rank)
      throw InputError("--source needs ", Rank, " numbers, not ", source.size());
    std::ranges::copy(source, c.sources.emplace_back().begin());
  }
  if (c.sources.empty()) {
    auto& position = c.sources.emplace_back();
    for (std::size_t a = 0; a < Rank; ++a)
      position[a] = c.spacing * std::floor(static_cast<double>(shape[a]) / (a + 1 < Rank ? 2 : 5));
  }
  return c;
}

template <class Real>
class Board {
public:
  explicit Board(const Request& request)
      : request_(request), errors_{{"boundary", "cells"}}, times_{{"boundary"}} {
    for (const std::string& name : request.boundaries) {
      errors_.push_back(
          {name,
           std::to_string(condition_named<Real, 2>(name).thickness(request.order / 2).added)});
      times_.push_back({name});
    }
    memory_ = times_;
  }

  template <std::size_t Rank>
  void add(Case<Rank> c) {
    c.order = request_.order;
    for (Table* table : {&errors_, &times_, &memory_}) {
      for (auto& row : *table) row.emplace_back("-");
      table->front().back() = c.name;
    }
    std::vector<wave::Sides<Real, Rank>> rivals;
    std::vector<std::size_t> rows;
    for (std::size_t row = 1; row < errors_.size(); ++row) {
      if (Rank == 3 && errors_[row][0] == "zou2") continue;
      rivals.emplace_back(condition_named<Real, Rank>(errors_[row][0]));
      rows.push_back(row);
    }
    const std::vector<double> error = errors(c, rivals);
    for (std::size_t r = 0; r < rows.size(); ++r) {
      errors_[rows[r]].back() = formatted("%.1e", error[r]);
      double seconds = std::numeric_limits<double>::infinity();
      for (int round = 0; round < 3 && !request_.errors_only; ++round) {
        auto run = simulation(c, rivals[r]);
        seconds = std::min(seconds, bench::seconds([&] { run.advance(c.steps); }));
        times_[rows[r]].back() = formatted("%.0f", 1e3 * seconds);
        memory_[rows[r]].back() = formatted("%.2f", static_cast<double>(run.bytes()) / 1e6);
      }
    }
  }

  void show() const {
    print("Error, at order " + std::to_string(request_.order) + " in " + request_.precision,
          errors_);
    if (request_.errors_only) return;
    print("Time of a run in ms", times_);
    print("Memory of a run in MB", memory_);
  }

private:
  const Request& request_;
  Table errors_, times_, memory_;
};

template <class Real>
void score(const Request& request) {
  const std::vector<Case<2>> planes = plane_cases();
  for (const std::string& name : request.cases)
    if (name != "3D" && name != "none" && std::ranges::count(planes, name, &Case<2>::name) == 0)
      throw InputError("there is no case called ", name);
  const auto wanted = [&](const std::string& name) {
    return request.cases.empty() || std::ranges::count(request.cases, name) > 0;
  };
  Board<Real> board(request);
  if (!request.file.empty()) {
    const io::ArrayFile file =
        io::open_array(request.file, {request.shape.begin(), request.shape.end()});
    if (file.rank() == 2)
      board.add(from_file<2>(request, file));
    else if (file.rank() == 3)
      board.add(from_file<3>(request, file));
    else
      throw InputError(request.file.string(), " must have 2 or 3 axes, not ", file.rank());
  }
  for (const Case<2>& c : planes)
    if (wanted(c.name)) board.add(c);
  if (wanted("3D")) board.add(cube());
  board.show();
}

} // namespace
} // namespace scoreboard

int main(int argc, char** argv) {
  scoreboard::Request request;
  cli::Program program(
      "bench_scoreboard", "Measures absorbing boundaries against an enlarged model.",
      "bench_scoreboard --velocity model.npy --spacing 30 --source 6000,600 --frequency 4");
  program.option("--boundary", request.boundaries, "a boundary to measure; by default all");
  program.option("--case", request.cases, "A to E, waveguide, edge, 3D or none; by default all");
  program.choice("--space-order", request.order, {2, 4, 8}, "the order of the interior scheme");
  program.choice("--precision", request.precision, {"float", "double"},
                 "of the runs; the reference is double");
  program.flag("--errors-only", request.errors_only, "leave out time and memory");
  program.option("--velocity", request.file, "a further model, as for the wave program");
  program.option("--shape", request.shape, "of a raw file");
  program.option("--spacing", request.spacing, "of that model");
  program.option("--source", request.sources, "a position in that model");
  program.option("--frequency", request.frequency, "of its Ricker wavelet");
  program.option("--dt", request.dt, "its time step");
  program.option("--steps", request.steps, "its number of steps");
  return program.run(argc, argv, [&] {
    if (request.boundaries.empty()) request.boundaries = scoreboard::all_conditions;
    if (request.precision == "float")
      scoreboard::score<float>(request);
    else
      scoreboard::score<double>(request);
  });
}
