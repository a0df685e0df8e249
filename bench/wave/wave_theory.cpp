// Reflection coefficients, and the errors of the circular boundary. Usage: PICTURE.png
#include <farfield/io/plot.hpp>
#include <farfield/verify/worst.hpp>
#include <farfield/wave/polar.hpp>
#include <farfield/wave/theory.hpp>

#include <iostream>
#include <numbers>

namespace {
using namespace farfield;

struct Curve {
  const char* name;
  Expression condition;
  verify::Values<double> values;
  io::Colour colour;
};

void reflections(const char* picture) {
  const double degree = std::numbers::pi / 180;
  const verify::Values<double> aim{{"kn", std::cos(40 * degree)}, {"kt", std::sin(40 * degree)}};
  const std::vector<Curve> curves{
      {"Mur", wave::higdon_operator<1>, {}, io::grey},
      {"Engquist-Majda 2", wave::engquist_majda2_operator, {}, io::orange},
      {"Higdon 2 (0°, 60°)", wave::higdon_operator<2>, {{"kn2", 0.5}}, io::green},
      {"adaptive 1 at 40°", wave::adaptive_operator<1>, aim, io::red},
      {"adaptive 2 at 40°", wave::adaptive_operator<2>, aim, io::blue}};

  io::Plot plot({.title = "Reflection: exact (solid), and at 20 points per wavelength (dashed)",
                 .x_label = "angle of incidence in degrees",
                 .y_label = "|R|",
                 .log_y = true,
                 .y_range = io::Range{1e-6, 1}});
  std::cout << "| Exact / discrete | 0° | 30° | 40° | 50° | 70° |\n|---|---|---|---|---|---|\n";
  for (const auto& [name, condition, values, colour] : curves) {
    std::vector<double> angles, exact, discrete;
    std::cout << "| " << name;
    for (int angle = -30; angle < 90; ++angle) {
      angles.push_back(angle);
      exact.push_back(std::max(wave::reflection(condition, angles.back(), values), 1e-12));
      discrete.push_back(wave::discrete_reflection(condition, angles.back(), {}, values));
      if (std::ranges::count(std::array{0, 30, 40, 50, 70}, angle) == 0) continue;
      std::cout << " | ";
      if (exact.back() > 1e-12)
        std::cout << exact.back();
      else
        std::cout << '0';
      std::cout << " / " << discrete.back();
    }
    std::cout << " |\n";
    plot.line(angles, exact, {.label = name, .colour = colour});
    plot.line(angles, discrete, {.colour = colour, .stroke = io::Stroke::dashed, .width = 1.4});
  }
  plot.save(picture);
}

double distance(const Field<double, 2>& u, const Field<double, 2>& v) {
  double sum = 0;
  for_each_point(u.box(), [&](const Indices<2>& p) {
    sum += static_cast<double>(30 + p[0]) * std::pow(u[p] - v[p], 2);
  });
  return std::sqrt(sum);
}

/// The greatest error over time, relative to the norm of the pulse.
void circle(double centre, double frequency) {
  const auto pulse = [=](double x, double y) {
    const double a = std::pow(frequency * std::numbers::pi * std::hypot(x - centre, y), 2);
    return (1 - a) * std::exp(-a);
  };
  const wave::PolarOptions<double> options{
      .inner_radius = 0.3, .spacing = 0.01, .rings = 71, .angles = 640, .frequency = frequency};
  auto large = options, radial = options;
  large.rings = 220;
  radial.adaptive = false;
  wave::PolarSimulation<double, 1> reference(large, pulse), fixed(radial, pulse),
      one(options, pulse);
  wave::PolarSimulation<double, 2> two(options, pulse);
  const double size = distance(two.field(), Field<double, 2>(options.rings, options.angles));
  std::array<double, 3> errors{};
  while (static_cast<double>(two.steps()) * two.dt() < 2.8) {
    reference.advance(10);
    const Field<double, 2> expected = reference.field();
    const auto compare = [&](auto& run, double& worst) {
      run.advance(10);
      verify::keep_worst(worst, distance(run.field(), expected) / size);
    };
    compare(fixed, errors[0]);
    compare(one, errors[1]);
    compare(two, errors[2]);
  }
  std::cout << std::defaultfloat << std::setprecision(3) << "| " << centre << " | " << frequency
            << std::scientific << std::setprecision(1);
  for (const double error : errors) std::cout << " | " << error;
  std::cout << " |\n";
}

} // namespace

int main(int argc, char** argv) try {
  std::cout << std::scientific << std::setprecision(1);
  reflections(argc > 1 ? argv[1] : "reflection.png");
  std::cout << "\n| Pulse at r | f | T + cN | Adaptive 1 | Adaptive 2 |\n|---|---|---|---|---|\n";
  for (const auto& [centre, frequency] :
       {std::pair{0.55, 5.0}, {0.75, 5.0}, {0.85, 8.0}, {0.65, 3.0}})
    circle(centre, frequency);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
