#pragma once
/// The command line, and the body and mesh that it describes.

#include <common/program.hpp>
#include <farfield/exterior.hpp>
#include <farfield/io/table.hpp>

#include <numbers>

FARFIELD_BEGIN_SETUP

namespace app {

using namespace farfield;
using namespace farfield::exterior;
using Place = Point<double>;

inline constexpr double degree = std::numbers::pi / 180;

struct Settings {
  std::string problem = "flow";
  std::string body = "ellipse:1,0.5";
  std::optional<std::vector<double>> centre;
  std::optional<double> radius;
  int order = default_order;
  int refine = 2;
  int dimension = 2;
  double angle = 0;
  std::optional<double> circulation;
  double flux = 0;
  double wavenumber = 5;
  std::string surface = "hard";
  std::optional<double> corner_angle;
  bool keep_blunt = false;
  std::optional<std::filesystem::path> probes;
  bool study = false;

  void declare(cli::Program& p) {
    p.choice("--problem", problem, {"flow", "capacitance", "scattering"}, "What to solve");
    p.option("--body", body,
             "circle:A, ellipse:A,B, joukowski:THICKNESS,CAMBER, or a file of x and y (Selig, "
             "Lednicer, CSV or .npy)");
    p.option("--centre", centre, "X,Y: move the middle of the body's extent there");
    p.option("--radius", radius,
             "Of the outer circle about the origin (default: twice the body's reach)");
    p.option("--order", order, "Of the outer condition, 0 (Dirichlet) to 8");
    p.option("--refine", refine, "Each level halves the elements");
    p.choice("--dimension", dimension, {2, 3}, "3 revolves the body about the x axis");
    p.option("--angle", angle, "From the x axis to the stream or wave, in degrees");
    p.option("--circulation", circulation,
             "Anticlockwise (default: by Kutta's condition at a trailing edge, else 0)");
    p.option("--flux", flux, "The volume that leaves the body in unit time");
    p.option("--wavenumber", wavenumber, "Of the incident wave");
    p.choice("--surface", surface, {"hard", "soft"}, "Of a scatterer: Neumann or Dirichlet");
    p.option("--corner-angle", corner_angle,
             "A file's corners are where it turns by more degrees than this (default: found)");
    p.flag("--keep-blunt", keep_blunt, "Do not close an airfoil's blunt trailing edge");
    p.option("--probes", probes, "A file of x and y, at which probes.npy gives the solution");
    p.flag("--study", study, "Redraw the figures of Huang and Wang (1989) and measure the orders");
    p.add_out();
  }

  /// Refuses options that would have no effect, and lets a wavenumber imply scattering.
  void resolve(const cli::Program& p) {
    const auto refuse = [&](std::initializer_list<const char*> names, const std::string& cause) {
      for (const char* name : names)
        if (p.given(name)) throw InputError(name, " has no meaning with ", cause);
    };
    if (study)
      refuse({"--problem", "--body", "--centre", "--radius", "--order", "--dimension", "--angle",
              "--circulation", "--flux", "--wavenumber", "--surface", "--probes"},
             "--study");
    if (p.given("--wavenumber") && !p.given("--problem")) problem = "scattering";
    if (problem != "flow") refuse({"--circulation", "--flux"}, "--problem " + problem);
    if (problem != "scattering") refuse({"--wavenumber", "--surface"}, "--problem " + problem);
    if (problem == "capacitance") {
      refuse({"--angle"}, "--problem capacitance");
      if (dimension == 2) refuse({"--dimension"}, "a capacitance, which needs 3");
      dimension = 3;
    }
    if (names_shape()) refuse({"--corner-angle", "--keep-blunt"}, "a body that is not from a file");
    if (centre && centre->size() != 2)
      throw InputError("--centre needs two numbers, X,Y, not ", centre->size());
    if (order < 0 || order > max_order)
      throw InputError("--order must be from 0 to ", max_order, ", not ", order);
    if (!(wavenumber > 0)) throw InputError("--wavenumber must be positive, not ", wavenumber);
  }

  [[nodiscard]] bool names_shape() const {
    return body.starts_with("circle:") || body.starts_with("ellipse:") ||
           body.starts_with("joukowski:");
  }
};

inline Body<double> named_shape(const std::string& text) {
  const std::string name = text.substr(0, text.find(':'));
  const std::vector<double> sizes = cli::numbers(text.substr(name.size() + 1), "--body");
  if (sizes.size() != (name == "circle" ? 1U : 2U))
    throw InputError("--body ", name, " takes ", name == "circle" ? "one number" : "two numbers",
                     ", not ", sizes.size());
  if (name == "circle") return circle(sizes[0]);
  return name == "ellipse" ? ellipse(sizes[0], sizes[1]) : joukowski(sizes[0], sizes[1]);
}

inline Outline<double> outline_from_file(const Settings& settings) {
  if (std::error_code ignored; !std::filesystem::exists(settings.body, ignored))
    throw InputError("--body ", io::printable(settings.body),
                     " is neither a file nor circle:A, ellipse:A,B or joukowski:THICKNESS,CAMBER");
  Polygon<double> rows;
  for (const auto& [x, y] : io::read_table(settings.body, {"x", "y"}, io::Title::free).points<2>())
    rows.push_back({x, y});
  OutlineOptions<double> options{.close_trailing_edge = !settings.keep_blunt};
  if (settings.corner_angle) options.corner_angle = *settings.corner_angle * degree;
  try {
    return outline(unfold_lednicer(rows), options);
  } catch (const InputError& error) {
    throw InputError(settings.body, ": ", error.what());
  }
}

/// All that is read and built before a solve.
struct Setup {
  Outline<double> shape;
  MeshOptions<double> options;
  Mesh<double> mesh;
  std::optional<io::Table> probes;

  explicit Setup(const Settings& settings)
      : shape(settings.names_shape() ? Outline<double>{named_shape(settings.body)}
                                     : outline_from_file(settings)) {
    if (settings.centre) {
      const auto [low, high] = bounds(extreme_points());
      shape.body = shape.body.moved(Place{(*settings.centre)[0], (*settings.centre)[1]} -
                                    (low + high) / 2.0);
    }
    double reach = 0;
    for (const Place& point : extreme_points()) reach = std::max(reach, norm(point));
    options = {.radius = settings.radius.value_or(2 * reach),
               .refine = settings.refine,
               .space = settings.dimension == 2 ? Space::plane : Space::revolved};
    if (settings.problem == "scattering") {
      options.largest_element = std::numbers::pi / settings.wavenumber;
      options.max_elements /= 3; // complex LU factors take several times the memory
    }
    if (settings.probes) probes = io::read_table(*settings.probes, {"x", "y"});
    mesh = mesh_ring(shape.body, options);
  }

private:
  /// Enough points of the body to give its extent.
  [[nodiscard]] Polygon<double> extreme_points() const {
    Polygon<double> points = shape.body.sampled(1 << 16);
    for (const double t : shape.body.corners) points.push_back(shape.body(t));
    return points;
  }
};

} // namespace app

FARFIELD_END_SETUP
