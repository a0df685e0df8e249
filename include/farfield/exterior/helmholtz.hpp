#pragma once
/// Radiation and scattering of time-harmonic waves by a body.

#include <farfield/exterior/system.hpp>

#include <Eigen/SparseLU>

namespace farfield::exterior {

template <RealNumber Real>
struct HelmholtzOptions {
  Real wavenumber = 1;
  /// For scattering, Neumann is a hard body and Dirichlet a soft one.
  BodyData data = BodyData::neumann;
  /// Of the outer condition, from 0 (which reflects everything) to `max_order`.
  int order = default_order;
  /// On a revolved mesh, data and solution vary round the axis as cos(mode psi).
  int mode = 0;
};

/// Assembles and factorises once, then solves for any number of data. Time enters as
/// exp(-i omega t).
template <RealNumber Real>
class HelmholtzSolver {
public:
  using Complex = std::complex<Real>;
  using Wave = Solution<Real, Complex>;

  explicit HelmholtzSolver(const Mesh<Real>& mesh, const HelmholtzOptions<Real>& options = {})
      : options_(checked(options, mesh)),
        system_(mesh, options.data, {options.wavenumber, options.mode},
                detail::helmholtz_impedance<Real>(options.order, mesh.dimension(),
                                                  options.wavenumber * mesh.radius)) {}

  [[nodiscard]] const Mesh<Real>& mesh() const { return *system_.mesh(); }

  /// The outgoing wave with the given data on the body.
  template <BodyFunction<Real> Function>
  [[nodiscard]] Wave solve(const Function& data) const {
    return {system_.mesh(), system_.solve(system_.discretise(data))};
  }

  /// The plane wave of unit amplitude that travels at `angle` radians to the x axis.
  [[nodiscard]] Complex incident(const Point<Real>& place, const Real& angle = 0) const {
    const auto unit = geometry::direction<Real>(options_.wavenumber *
                                                dot(geometry::direction<Real>(angle), place));
    return {unit.x, unit.y};
  }

  /// What the body adds to that wave. On a revolved mesh it must travel along the x axis.
  [[nodiscard]] Wave scattered(const Real& angle = 0) const {
    detail::require_finite("the angle", angle);
    if (mesh().space == Space::revolved && (angle != 0 || options_.mode != 0))
      throw InputError("a body of revolution scatters a wave at angle 0 in mode 0, not at ", angle,
                       " radians in mode ", options_.mode);
    if (options_.data == BodyData::dirichlet)
      return solve([&](const Point<Real>& place) { return -incident(place, angle); });
    return solve([&](const Point<Real>& place, const Point<Real>& normal) {
      const Real rate = options_.wavenumber * dot(geometry::direction<Real>(angle), normal);
      return Complex(0, -rate) * incident(place, angle);
    });
  }

private:
  /// With under two elements to a wavelength the result would mean nothing.
  static HelmholtzOptions<Real> checked(const HelmholtzOptions<Real>& options,
                                        const Mesh<Real>& mesh) {
    detail::require_positive("the wavenumber", options.wavenumber);
    check_mesh(mesh);
    const Real wavelength = detail::full_turn<Real>() / options.wavenumber;
    for (const Element& element : mesh.elements)
      for (std::size_t i = 0; i < 4; ++i) {
        const Point<Real>& corner = mesh.nodes[element[i]];
        const Real side = norm(mesh.nodes[element[(i + 1) % 4]] - corner);
        if (2 * side > wavelength)
          throw InputError("the element at ", corner, " has a side of ", side,
                           ", over half the wavelength ", wavelength, "; refine the mesh");
      }
    return options;
  }

  HelmholtzOptions<Real> options_;
  // The matrix is symmetric but not Hermitian, which Eigen's Cholesky solvers do not take.
  detail::System<Real, Eigen::SparseLU<Eigen::SparseMatrix<Complex>>, true> system_;
};

} // namespace farfield::exterior
