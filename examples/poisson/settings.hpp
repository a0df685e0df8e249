#pragma once
/// The command line of `poisson`.

#include <common/program.hpp>
#include <farfield/poisson/options.hpp>

FARFIELD_BEGIN_SETUP

namespace poisson_program {

using namespace farfield;
using Path = std::optional<std::filesystem::path>;

/// In the order of poisson::Wall.
inline const std::array<std::string, 4> condition_flags{"--inner", "--boundary", "--bottom",
                                                        "--top"};
inline const std::array<std::string, 4> value_flags{"--inner-values", "--values", "--bottom-values",
                                                    "--top-values"};

inline poisson::Condition<double> parse_condition(const std::string& text,
                                                  const std::string& flag) {
  if (text == "dirichlet") return poisson::dirichlet;
  if (text == "neumann") return poisson::neumann;
  if (const std::string_view prefix = "robin:"; text.starts_with(prefix))
    if (const auto pair = cli::numbers(text.substr(prefix.size()), flag); pair.size() == 2)
      return poisson::robin(pair[0], pair[1]);
  throw InputError(flag, " must be dirichlet, neumann or robin:ALPHA,BETA, not ", text);
}

struct Settings {
  std::string domain = "disk", angular = "spectral";
  std::vector<double> size;
  std::vector<long> shape;
  int order = 2;
  double sigma = 0;
  bool periodic = false, arrays_only = false;
  Path rhs, coefficient;
  std::array<std::optional<std::string>, 4> conditions;
  std::array<Path, 4> values;

  void declare(cli::Program& program) {
    program.choice(
        "--domain", domain,
        {"disk", "annulus", "ellipse", "sphere", "cylinder", "ball", "prolate", "oblate"},
        "The domain");
    program.option("--size", size,
                   "Its lengths: the radius (1); inner and outer radius (0.5,1); semi-axes along x "
                   "and y (1,0.5); "
                   "radius and height (1,1); equatorial and polar radius (0.5,1 or 1,0.5)");
    program.choice("--order", order, {2, 4}, "Order of accuracy; 4 needs two dimensions");
    program.option("--sigma", sigma, "σ");
    program.option("--rhs", rhs,
                   "f at the nodes, walls included, the angle last: [M+1, Nθ] on the disk, [M, Nθ] "
                   "on the sphere");
    program.option("--shape", shape, "The shape of f, if --rhs does not give it");
    program.option(condition_flags[1], conditions[1],
                   "dirichlet (the default), neumann or robin:ALPHA,BETA, for αu + β ∂u/∂n = g");
    program.option(value_flags[1], values[1], "g on the outer wall; zero if left out");
    for (const std::size_t wall : {0, 2, 3}) {
      const std::string where = "the " + condition_flags[wall].substr(2) +
                                (wall == 0 ? " wall of an annulus" : " of a cylinder");
      program.option(condition_flags[wall], conditions[wall],
                     "The condition on " + where + ", if not that of --boundary");
      program.option(value_flags[wall], values[wall], "g on " + where);
    }
    program.flag("--periodic", periodic, "Makes a cylinder periodic along its axis");
    program.option("--coefficient", coefficient,
                   "β on the disk, [M+1] or [M+1, Nθ]: solves ∇·(β∇u) - σu = f");
    program.choice("--angular", angular, {"spectral", "five-point"}, "The angular derivative");
    program.flag("--arrays-only", arrays_only, "Leaves out the pictures and the VTK file");
    program.add_out();
  }

  /// With no data at all, the program solves a problem whose solution it knows.
  [[nodiscard]] bool demonstrates() const {
    return !rhs && !coefficient && std::ranges::none_of(values, &Path::has_value);
  }

  [[nodiscard]] std::optional<poisson::Condition<double>> condition(std::size_t wall) const {
    if (const auto& text = conditions[wall]) return parse_condition(*text, condition_flags[wall]);
    return std::nullopt;
  }

  [[nodiscard]] poisson::Options<> options() const {
    return {order,
            sigma,
            condition(1).value_or(poisson::dirichlet),
            condition(0),
            condition(2),
            condition(3),
            angular == "spectral" ? poisson::Angular::spectral : poisson::Angular::five_point};
  }

  /// Replaces a domain's default lengths by those of --size.
  void resize(std::same_as<double> auto&... lengths) const {
    if (size.empty()) return;
    if (size.size() != sizeof...(lengths))
      throw InputError("--size takes ", sizeof...(lengths) == 1 ? "one length" : "two lengths",
                       " for the domain ", domain, ", not ", size.size());
    auto next = size.begin();
    ((lengths = *next++), ...);
  }
};

} // namespace poisson_program

FARFIELD_END_SETUP
