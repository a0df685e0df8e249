#pragma once
/// Exact flows and shapes that the tests share.

#include <farfield/stokes/solve.hpp>
#include <farfield/verify/worst.hpp>

#include <doctest/doctest.h>

#include <numbers>

namespace stokes_tests {
using namespace farfield;
using namespace farfield::stokes;
using P = Point<double>;
using Exact = std::function<Sample<double>(const P&)>;
using std::numbers::pi;

inline VectorField<double> velocity_of(const Exact& exact) {
  return [=](const P& x) { return exact(x).velocity; };
}

inline Shape<double> starfish(P centre, double radius) {
  return [=](double s) {
    return centre + radius * (1 + 0.3 * std::cos(5 * s)) * geometry::direction<double>(s);
  };
}

/// The textbook Stokeslet.
inline Exact point_force(P place, P force, double viscosity = 1) {
  return [=](const P& x) {
    const P r = x - place;
    const double along = dot(r, force) / dot(r, r);
    return Sample<double>{(along * r - std::log(norm(r)) * force) / (4 * pi * viscosity),
                          along / (2 * pi), -cross(r, force) / dot(r, r) / (2 * pi * viscosity)};
  };
}

inline Exact point_source(P place, double flux) {
  return [=](const P& x) {
    return Sample<double>{flux / (2 * pi) * (x - place) / dot(x - place, x - place)};
  };
}

inline Exact superposed(const std::vector<Exact>& parts) {
  return [=](const P& x) {
    Sample<double> sum;
    for (const Exact& part : parts) {
      const Sample<double> s = part(x);
      sum = {sum.velocity + s.velocity, sum.pressure + s.pressure, sum.vorticity + s.vorticity};
    }
    return sum;
  };
}

/// Points at the given fractions of the way from a centre to a curve.
inline std::vector<P> towards(const Shape<double>& shape, P centre,
                              const std::vector<double>& fractions) {
  std::vector<P> points;
  for (const double fraction : fractions)
    for (int j = 0; j < 23; ++j) points.push_back(centre + fraction * (shape(0.2731 * j) - centre));
  return points;
}

struct Errors {
  double velocity = 0, pressure = 0, vorticity = 0;
};

/// The pressure is compared up to the constant that matches at the first probe.
inline Errors errors_of(const Flow<>& flow, const Exact& exact, const std::vector<P>& probes) {
  const auto found = flow.sample(probes);
  const double offset = found[0].pressure - exact(probes[0]).pressure;
  const auto raise = [](double& worst, double error) {
    verify::keep_worst(worst, std::abs(error));
  };
  Errors errors;
  for (std::size_t j = 0; j < probes.size(); ++j) {
    const Sample<double> expected = exact(probes[j]);
    raise(errors.velocity, norm(found[j].velocity - expected.velocity));
    raise(errors.pressure, found[j].pressure - offset - expected.pressure);
    raise(errors.vorticity, found[j].vorticity - expected.vorticity);
  }
  return errors;
}

/// Radii 1 and 1/2, the inner cylinder turning at unit rate about (0, height).
inline Problem<> bearing(double height, double viscosity = 1) {
  const P axis{0, height};
  return {.walls = {Wall<>(circle({0, 0}, 1)), Wall<>(circle(axis, 0.5), rigid_motion(axis, 1))},
          .viscosity = viscosity};
}

/// In the concentric bearing. Only inertia causes a pressure.
inline Exact couette(bool inertia) {
  return [=](const P& x) {
    const double r2 = dot(x, x);
    return Sample<double>{(1 / r2 - 1) / 3 * perpendicular(x),
                          inertia ? (r2 / 2 - std::log(r2) - 1 / (2 * r2)) / 9 : 0, -2.0 / 3};
  };
}

/// The message of the error of this type that `work` throws.
template <class Error = InputError>
std::string refusal(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

#define CHECK_SAYS(message, text)                                                                  \
  do {                                                                                             \
    const std::string said = message;                                                              \
    CHECK_MESSAGE(said.find(text) != std::string::npos, said);                                     \
  } while (false)

} // namespace stokes_tests
