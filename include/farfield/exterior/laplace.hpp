#pragma once
/// Laplace's equation outside a body.

#include <farfield/exterior/cholesky/multifrontal.hpp>
#include <farfield/exterior/system.hpp>
#include <farfield/exterior/vortex.hpp>

#include <Eigen/SparseCholesky>

#include <numeric>

namespace farfield::exterior {

struct LaplaceOptions {
  BodyData data = BodyData::neumann;
  /// Of the outer condition, from 0 (the decaying part vanishes there) to `max_order`.
  int order = default_order;
  /// On a revolved mesh, data and solution vary round the axis as cos(mode psi).
  int mode = 0;
};

/// In the plane a harmonic function tends to c + flux log(r)/(2 pi) + circulation theta/(2 pi), and
/// the outer condition acts on the rest. In three dimensions it tends to 0.
template <RealNumber Real>
struct Potential : Solution<Real> {
  /// The integral of the normal derivative over the body.
  Real flux = 0;
  /// The constant c. It is 0 unless values are given in the plane.
  Real at_infinity = 0;
};

/// Assembles and factorises once, then solves for any number of data.
template <RealNumber Real>
class LaplaceSolver {
public:
  explicit LaplaceSolver(const Mesh<Real>& mesh, const LaplaceOptions& options = {})
      : system_(mesh, options.data, {.mode = options.mode},
                detail::laplace_impedance<Real>(options.order, mesh.dimension())),
        mode_(options.mode) {}

  [[nodiscard]] const Mesh<Real>& mesh() const { return *system_.mesh(); }

  /// The harmonic function with the given data. Values in the plane leave the `flux` free, so it
  /// may be chosen, and is 0 otherwise. Any other data fix it.
  template <BodyFunction<Real> Function>
  [[nodiscard]] Potential<Real> solve(const Function& data,
                                      const std::optional<Real>& flux = {}) const {
    const bool plane = mesh().space == Space::plane;
    const bool neumann = system_.data() == BodyData::neumann;
    if (flux && (neumann || !plane))
      throw InputError("the flux ", *flux, " cannot be chosen: these data fix it");
    Potential<Real> result;
    result.mesh = system_.mesh();
    std::vector<Real> vector = system_.discretise(data);
    result.flux = neumann ? Real(-std::accumulate(vector.begin(), vector.end(), Real(0)))
                          : flux.value_or(Real(0));
    detail::require_finite("the flux", result.flux);
    if (plane) {
      solve_with_logarithm(std::move(vector), result);
      return result;
    }
    result.values = system_.solve(std::move(vector));
    if (!neumann) result.flux = system_.flux(result.values);
    if (mode_ > 0) result.flux = 0; // the cosine integrates to nothing
    return result;
  }

  /// The potential of a unit anticlockwise circulation with no flow through the body.
  [[nodiscard]] Potential<Real> vortex() const {
    if (mesh().space != Space::plane || system_.data() != BodyData::neumann)
      throw InputError("a circulation needs a plane mesh and Neumann data");
    Potential<Real> result;
    result.mesh = system_.mesh();
    result.circulation = 1;
    result.turns = detail::turns_round_body(mesh());
    result.values = system_.solve(detail::vortex_load(mesh(), result.turns));
    for (std::size_t i = 0; i < result.values.size(); ++i) result.values[i] += result.turns[i];
    return result;
  }

private:
  /// On the outer circle the logarithm is a constant, with a uniform normal derivative. So it
  /// enters as a load there, and the solution is found less that constant.
  void solve_with_logarithm(std::vector<Real> vector, Potential<Real>& result) const {
    using std::log;
    const Real strength = result.flux / detail::full_turn<Real>();
    const std::vector<Real> share = detail::boundary_load<Real>(
        mesh(), mesh().outer, [](const auto&, const auto&) { return Real(1); });
    const Real perimeter = std::accumulate(share.begin(), share.end(), Real(0));
    for (std::size_t i = 0; i < vector.size(); ++i) vector[i] += result.flux * share[i] / perimeter;
    result.values = system_.solve(std::move(vector));

    const Real logarithm = strength * log(mesh().radius);
    if (system_.data() == BodyData::neumann) {
      for (Real& value : result.values) value += logarithm;
      return;
    }
    // A constant far away leaves the body's values alone and changes the flux. Find the right one.
    const std::vector<Real> unit =
        system_.solve(system_.discretise([](const Point<Real>&) { return Real(1); }));
    const Real level = (system_.flux(result.values) - result.flux) / system_.flux(unit);
    for (std::size_t i = 0; i < unit.size(); ++i) result.values[i] += level * (1 - unit[i]);
    result.at_infinity = level - logarithm;
  }

  // Dense kernels gain nothing where the arithmetic is in software.
  using Factors = std::conditional_t<std::floating_point<Real>, detail::MultifrontalCholesky<Real>,
                                     Eigen::SimplicialLDLT<Eigen::SparseMatrix<Real>>>;

  detail::System<Real, Factors, false> system_;
  int mode_;
};

/// Of a conducting body of revolution, in a medium of unit permittivity: 4 pi a for a sphere.
template <RealNumber Real>
[[nodiscard]] Real capacitance(const Mesh<Real>& mesh, int order = default_order) {
  if (mesh.space != Space::revolved)
    throw InputError(
        "a capacitance needs a revolved mesh: in the plane it depends on the far wall");
  const LaplaceSolver<Real> solver(mesh, {.data = BodyData::dirichlet, .order = order});
  return -solver.solve([](const Point<Real>&) { return Real(1); }).flux;
}

} // namespace farfield::exterior
