#pragma once
/// The weak form: what elements and boundaries add to the matrix and to the load.

#include <farfield/exterior/element.hpp>
#include <farfield/exterior/impedance.hpp>

namespace farfield::exterior::detail {

/// Minus the Laplacian, less the square of the wavenumber. On a revolved mesh the solution varies
/// round the axis as cos(mode psi).
template <class Real>
struct Equation {
  Real wavenumber = 0;
  int mode = 0;

  /// What the variation round the axis adds to the operator.
  [[nodiscard]] Real azimuthal(const Point<Real>& place) const {
    return mode == 0 ? Real(0) : Real(Real(mode) * Real(mode) / (place.y * place.y));
  }
};

/// Calls `add(i, j, value)` once for each pair of nodes of each element.
template <class Real, class Add>
void assemble_elements(const Mesh<Real>& mesh, const Equation<Real>& equation, Add add) {
  const std::vector<Shape<Real>> shapes = gauss_shapes<Real>();
  for (const Element& element : mesh.elements) {
    std::array<std::array<Real, 8>, 8> local{};
    for (const Shape<Real>& shape : shapes) {
      const Mapping map(mesh, element, shape);
      const std::array<Point<Real>, 8> slopes = map.gradients(shape);
      const Real volume = shape.weight * map.jacobian() * sweep_length(mesh, map.place);
      const Real mass =
          volume * (equation.azimuthal(map.place) - equation.wavenumber * equation.wavenumber);
      for (std::size_t i = 0; i < 8; ++i) {
        const Point<Real> flux = volume * slopes[i];
        const Real source = mass * shape.value[i];
        for (std::size_t j = 0; j <= i; ++j)
          local[i][j] += dot(flux, slopes[j]) + source * shape.value[j];
      }
    }
    for (std::size_t i = 0; i < 8; ++i)
      for (std::size_t j = 0; j <= i; ++j) add(element[i], element[j], local[i][j]);
  }
}

/// The term -r u_r = (q0 + 1/(q1 + 1/(q2 + ...))) u on the outer circle. It is the Schur complement
/// of the symmetric tridiagonal matrix with the diagonal q0, -q1, q2, ... and ones beside it.
/// `unknown(level, node)` numbers the functions, of which level 0 is u itself.
template <class Real, class Scalar, class Unknown, class Add>
void assemble_outer(const Mesh<Real>& mesh, const Equation<Real>& equation,
                    const std::vector<Level<Scalar>>& levels, Unknown unknown, Add add) {
  for_each_edge_point(mesh, mesh.outer, [&](const Edge& edge, const EdgePoint<Real>& at) {
    for (std::size_t i = 0; i < 3; ++i)
      for (std::size_t j = 0; j < 3; ++j) {
        const Real product = at.value[i] * at.value[j];
        const Real mass = at.measure * product / mesh.radius;
        const Real stiffness = at.measure * mesh.radius *
                               (at.slope[i] * at.slope[j] + equation.azimuthal(at.place) * product);
        for (std::size_t n = 0; n < levels.size(); ++n) {
          const Scalar q = levels[n].constant * mass + levels[n].slope * stiffness;
          if (j <= i) add(unknown(n, edge[i]), unknown(n, edge[j]), n % 2 == 0 ? q : Scalar(-q));
          if (n > 0) add(unknown(n, edge[i]), unknown(n - 1, edge[j]), Scalar(mass));
        }
      }
  });
}

/// The integral over a boundary of `density(place, normal)` times each node's shape function.
template <class Scalar, class Real, class Density>
std::vector<Scalar> boundary_load(const Mesh<Real>& mesh, const std::vector<Edge>& boundary,
                                  const Density& density) {
  std::vector<Scalar> load(mesh.nodes.size());
  for_each_edge_point(mesh, boundary, [&](const Edge& edge, const EdgePoint<Real>& at) {
    const Scalar amount = Scalar(density(at.place, at.normal)) * at.measure;
    for (std::size_t i = 0; i < 3; ++i) load[edge[i]] += amount * at.value[i];
  });
  return load;
}

} // namespace farfield::exterior::detail
