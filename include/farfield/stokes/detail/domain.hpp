#pragma once
/// A checked problem in the solver's units.

#include <farfield/geometry/crossing.hpp>
#include <farfield/stokes/detail/outline.hpp>
#include <farfield/stokes/problem.hpp>
#include <farfield/stokes/stokeslets.hpp>

namespace farfield::stokes::detail {

/// Lengths are measured from the middle of the walls, in units that fit them into a disk of
/// diameter 1. That makes the logarithmic kernel positive definite, and the results independent of
/// the user's origin and units. Velocities keep their units.
template <class Real>
class Domain {
public:
  explicit Domain(const Problem<Real>& problem)
      : viscosity(problem.viscosity), bounded(problem.region == Region::inside) {
    require_viscosity(viscosity);
    if (problem.walls.empty()) throw InputError("a flow needs at least one wall");
    if (!is_finite(problem.total_force))
      throw InputError("the total force must be finite, not ", problem.total_force);
    if (bounded && problem.total_force != Point<Real>{})
      throw InputError("the total force ", problem.total_force,
                       " can be prescribed only for flow outside the walls");
    total_strength = problem.total_force / Real(-4 * pi<Real>() * viscosity);
    choose_units(problem.walls);
    for (const Wall<Real>& wall : problem.walls) add(wall);
    check_arrangement();
    measure_data();
    if (bounded) check_flux();
  }

  [[nodiscard]] Index size() const { return std::ssize(walls); }
  [[nodiscard]] Point<Real> scaled(const Point<Real>& x) const { return (x - origin) / unit; }
  [[nodiscard]] Point<Real> physical(const Point<Real>& x) const { return origin + unit * x; }

  /// The wall that shuts a physical point off from the fluid. The walls belong to the fluid.
  [[nodiscard]] std::optional<Index> excluding_wall(const Point<Real>& x) const {
    for (Index k = 0; k < size(); ++k)
      if (!walls[k].admits(scaled(x), slack_)) return k;
    return std::nullopt;
  }

  std::vector<Outline<Real>> walls;
  Real viscosity;
  bool bounded;
  Point<Real> origin;
  Real unit = 0;
  Point<Real> total_strength;
  Real speed = 0;       ///< The scale of the velocity.
  Real uncertainty = 0; ///< The relative error that rounding and the samples leave in the data.

private:
  void choose_units(const std::vector<Wall<Real>>& given) {
    using std::isfinite;
    Points<Real> all;
    for (const Wall<Real>& wall : given)
      for (const Point<Real>& x : wall.position_.sample(128)) all.push_back(x);
    const auto [left, right] = std::ranges::minmax(all, std::less{}, &Point<Real>::x);
    const auto [bottom, top] = std::ranges::minmax(all, std::less{}, &Point<Real>::y);
    origin = {(left.x + right.x) / 2, (bottom.y + top.y) / 2};
    for (const Point<Real>& x : all) unit = worse<Real>(unit, 2 * norm(x - origin));
    if (!(unit > 64 * epsilon<Real>() * norm(origin)) || !isfinite(unit))
      throw InputError("the walls round ", origin, " have the diameter ", unit);
  }

  void add(const Wall<Real>& wall) {
    using std::abs;
    const bool is_hole = !bounded || !walls.empty();
    const Periodic<Real> position = wall.position_.measured_from(origin, unit);
    const Real area = geometry::signed_area(position.sample(fine_count(position.size())));
    Outline<Real> outline =
        (area < 0) == is_hole
            ? Outline<Real>{position, wall.velocity_, is_hole}
            : Outline<Real>{position.reversed(), wall.velocity_.reversed(), is_hole};
    if (const auto corner = outline.corner())
      throw InputError("wall ", size(), " has a corner too sharp for the quadrature near ",
                       physical(*corner), ": round it off, or give more samples, at equal steps ",
                       "of a smooth parameter");
    if (const auto crossing = geometry::self_crossing(outline.polygon))
      throw InputError("wall ", size(), " crosses itself at ", physical(crossing->place));
    if (abs(area) <= epsilon<Real>()) throw InputError("wall ", size(), " encloses no area");
    outline.find_anchor();
    noise_ = std::max<Real>(noise_, wall.position_noise_ / unit);
    walls.push_back(std::move(outline));
  }

  void check_arrangement() const {
    for (Index k = 0; k < size(); ++k)
      for (Index l = k + 1; l < size(); ++l)
        if (const auto crossing = geometry::mutual_crossing(walls[k].polygon, walls[l].polygon))
          throw InputError("walls ", k, " and ", l, " cross at ", physical(crossing->place));
    for (Index k = 0; k < size(); ++k)
      for (Index l = 0; l < size(); ++l)
        if (l != k && geometry::contains(walls[k].polygon, walls[l].polygon[0]) == walls[k].is_hole)
          throw InputError("wall ", l, " lies ", walls[k].is_hole ? "inside" : "outside", " wall ",
                           k, ", where there is no fluid",
                           walls[k].is_hole ? "" : "; the outer wall comes first");
  }

  void measure_data() {
    using std::pow;
    speed = norm(total_strength);
    Real blur = 64 * epsilon<Real>() * (1 + norm(origin) / unit);
    Real ripple = 0;
    for (const Outline<Real>& wall : walls) {
      speed = worse(speed, largest(wall.velocity.sample(wall.size())));
      blur = worse(blur, wall.roughness(wall.position));
      ripple = worse(ripple, wall.roughness(wall.velocity));
    }
    uncertainty = speed > 0 ? Real(blur + ripple / speed) : blur;
    slack_ = blur + 2 * noise_ + pow(epsilon<Real>(), Real(2) / 3);
  }

  void check_flux() {
    using std::abs;
    Real net = 0;
    Real gross = 0;
    for (const Outline<Real>& wall : walls) {
      const Points<Real> velocity = wall.velocity.sample(wall.size());
      const Points<Real> tangent = wall.tangent.sample(wall.size());
      net += outflow<Real>(velocity, tangent);
      for (Index j = 0; j < wall.size(); ++j)
        gross += norm(velocity[j]) * norm(tangent[j]) * angle_step<Real>(wall.size());
    }
    // Samples printed with six digits must pass. What they leak shows in the wall error.
    const Real allowed = std::clamp<Real>(uncertainty + noise_, Real(1) / 200'000, Real(1) / 1000);
    if (abs(net) > allowed * gross)
      throw InputError("the wall velocities carry a net flux of ", Real(abs(net) * unit),
                       net < 0 ? " into" : " out of",
                       " a closed domain; an incompressible fluid needs 0");
    if (gross > 0) uncertainty += abs(net) / gross;
  }

  Real noise_ = 0; // that was removed from the samples
  Real slack_ = 0; // how far beyond a wall a point still counts as on it
};

} // namespace farfield::stokes::detail
