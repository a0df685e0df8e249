#pragma once
/// A closed smooth curve, and the velocity of the fluid on it.

#include <farfield/dsl/error.hpp>
#include <farfield/stokes/detail/periodic.hpp>

#include <functional>

namespace farfield::stokes {

/// A point for each parameter s, with period 2π. Either orientation will do.
template <RealNumber Real>
using Shape = std::function<Point<Real>(const Real&)>;

/// A vector at each position.
template <RealNumber Real>
using VectorField = std::function<Point<Real>(const Point<Real>&)>;

template <RealNumber Real = double>
[[nodiscard]] Shape<Real> ellipse(const Point<std::type_identity_t<Real>>& centre,
                                  const std::type_identity_t<Real>& half_width,
                                  const std::type_identity_t<Real>& half_height) {
  if (!(half_width > 0 && half_height > 0))
    throw InputError("a radius must be positive, not ", half_width > 0 ? half_height : half_width);
  return [=](const Real& s) {
    const Point<Real> unit = geometry::direction<Real>(s);
    return centre + Point<Real>{half_width * unit.x, half_height * unit.y};
  };
}

template <RealNumber Real = double>
[[nodiscard]] Shape<Real> circle(const Point<std::type_identity_t<Real>>& centre,
                                 const std::type_identity_t<Real>& radius) {
  return ellipse<Real>(centre, radius, radius);
}

/// The velocity of a rigid body that turns anticlockwise at `rate` about `centre`, which moves at
/// `drift`.
template <RealNumber Real = double>
[[nodiscard]] VectorField<Real> rigid_motion(const Point<std::type_identity_t<Real>>& centre,
                                             const std::type_identity_t<Real>& rate,
                                             const Point<std::type_identity_t<Real>>& drift = {}) {
  return [=](const Point<Real>& x) { return drift + rate * perpendicular(x - centre); };
}

namespace detail {

template <class Real>
class Domain;

template <class Real>
Periodic<Real> interpolate_finite(const Points<Real>& values, const char* what) {
  for (Index j = 0; j < std::ssize(values); ++j)
    if (!is_finite(values[j]))
      throw InputError("the ", what, " of a wall is ", values[j], " at sample ", j, " of ",
                       values.size());
  return Periodic<Real>(values);
}

/// Samples a function until its interpolant is exact to rounding, or no dense solve could hold it.
template <class Real>
Periodic<Real> resolve(const Shape<Real>& function, const char* what) {
  using std::sqrt;
  constexpr Index most_samples = 4096;
  for (Index count = 32;; count *= 2) {
    const Real step = angle_step<Real>(count);
    const auto values = tabulate(count, [&](Index j) { return function(Real(j) * step); });
    Periodic<Real> series = interpolate_finite(values, what);
    const Real noise = 2 * epsilon<Real>() * largest(values);
    // A high mode can alias to a low one, so look between the samples too.
    const auto misses = [&](const Real& s) {
      return norm(series(s) - function(s)) > sqrt(epsilon<Real>()) * largest(values);
    };
    if (count < most_samples && (series.tail().bandwidth(4 * noise) > 0 || misses(1) || misses(4)))
      continue;
    series.truncate(noise);
    return series;
  }
}

/// Samples printed with few digits give a spectrum that ends in a plateau, which would spoil the
/// tangent. Cuts it off, and returns by how much the samples moved.
template <class Real>
Real remove_noise(Periodic<Real>& series, const Points<Real>& samples) {
  const Real plateau = series.peak(3, 4);
  const Real middle = series.peak(1, 2);
  if (middle > 3 * plateau || 3 * middle < plateau) return 0;
  Periodic<Real> clean = series;
  clean.truncate(3 * plateau);
  const Real moved = largest(added(clean.sample(std::ssize(samples)), samples, -1));
  // The spectrum of a jump is nearly flat too, but a jump is not small.
  if (1000 * moved > largest(added(samples, Points<Real>(samples.size(), samples[0]), -1)))
    return 0;
  series = clean;
  return moved;
}

} // namespace detail

/// The curve and its velocity are held as Fourier series, so the solver chooses its own nodes.
template <RealNumber Real = double>
class Wall {
public:
  /// From functions. With no velocity the wall is at rest.
  Wall(const Shape<Real>& shape, const VectorField<Real>& velocity = {})
      : position_(detail::resolve(closed(shape), "position")),
        velocity_(detail::resolve<Real>(
            [&](const Real& s) { return velocity ? velocity(shape(s)) : Point<Real>{}; },
            "velocity")) {}

  /// From samples at equal steps of a smooth parameter. The first may be repeated at the end.
  /// Rounding noise, where the spectrum shows it as a plateau, is removed.
  [[nodiscard]] static Wall sampled(std::vector<Point<Real>> positions,
                                    std::vector<Point<Real>> velocities) {
    constexpr std::size_t fewest = 4;
    if (positions.size() != velocities.size())
      throw InputError("a wall has ", positions.size(), " positions but ", velocities.size(),
                       " velocities");
    if (positions.size() > 1 &&
        100 * norm(positions.back() - positions[0]) < norm(positions[1] - positions[0])) {
      positions.pop_back();
      velocities.pop_back();
    }
    if (positions.size() < fewest)
      throw InputError("a wall needs at least ", fewest, " samples, not ", positions.size());
    Wall wall(detail::interpolate_finite(positions, "position"),
              detail::interpolate_finite(velocities, "velocity"));
    wall.position_noise_ = detail::remove_noise(wall.position_, positions);
    detail::remove_noise(wall.velocity_, velocities);
    return wall;
  }

  /// The curve that the solver sees, at the parameter s.
  [[nodiscard]] Point<Real> position(const Real& s) const { return position_(s); }
  [[nodiscard]] Point<Real> velocity(const Real& s) const { return velocity_(s); }

private:
  friend class detail::Domain<Real>;

  Wall(detail::Periodic<Real> position, detail::Periodic<Real> velocity)
      : position_(std::move(position)), velocity_(std::move(velocity)) {}

  static Shape<Real> closed(Shape<Real> shape) {
    if (!shape) throw InputError("a wall needs a shape, not an empty function");
    const Point<Real> start = shape(0);
    const Point<Real> end = shape(2 * detail::pi<Real>());
    if (1000 * norm(end - start) > norm(shape(2) - start))
      throw InputError("a wall is not closed: it runs from ", start, " at s = 0 to ", end,
                       " at s = 2 pi");
    return shape;
  }

  detail::Periodic<Real> position_;
  detail::Periodic<Real> velocity_;
  Real position_noise_ = 0;
};

} // namespace farfield::stokes
