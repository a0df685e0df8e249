#pragma once
/// The factorised finite-element system that the Laplace and Helmholtz solvers share.

#include <farfield/exterior/assembly.hpp>
#include <farfield/exterior/check_mesh.hpp>
#include <farfield/exterior/solution.hpp>

#include <Eigen/SparseCore>

#include <concepts>

namespace farfield::exterior {

/// The order of the outer condition unless another is chosen. It costs next to nothing.
inline constexpr int default_order = 4;

/// What is given on the body.
enum class BodyData {
  dirichlet, ///< the value
  neumann    ///< the derivative along the normal, which points into the fluid
};

/// Data on the body: a function of the place, or of the place and the unit normal.
template <class Function, class Real>
concept BodyFunction = std::invocable<const Function&, Point<Real>> ||
                       std::invocable<const Function&, Point<Real>, Point<Real>>;

namespace detail {

/// `Factors` is a sparse solver of Eigen's. `whole` says that it reads both triangles.
template <class Real, class Factors, bool whole>
class System {
public:
  using Scalar = typename Factors::Scalar;
  using Values = std::vector<Scalar>;

  System(const Mesh<Real>& mesh, BodyData data, const Equation<Real>& equation,
         const std::vector<Level<Scalar>>& levels)
      : mesh_(std::make_shared<const Mesh<Real>>(mesh)), data_(data) {
    check_mesh(*mesh_);
    if (equation.mode < 0 || (equation.mode > 0 && mesh_->space == Space::plane))
      throw InputError("there is no azimuthal mode ", equation.mode, " on this mesh");
    const std::size_t nodes = mesh_->nodes.size();
    const std::vector<std::size_t> rim = nodes_of(mesh_->outer);
    std::vector<std::size_t> on_rim(nodes);
    for (std::size_t i = 0; i < rim.size(); ++i) on_rim[rim[i]] = i;
    const auto unknown = [&](std::size_t level, std::size_t node) {
      return level == 0 ? node : nodes + (level - 1) * rim.size() + on_rim[node];
    };

    row_.resize(nodes + (std::max<std::size_t>(levels.size(), 1) - 1) * rim.size());
    if (data == BodyData::dirichlet)
      for (const std::size_t node : nodes_of(mesh_->body)) row_[node] = given;
    if (levels.empty())
      for (const std::size_t node : rim) row_[node] = zero;
    if (equation.mode > 0) {
      for (std::size_t node = 0; node < nodes; ++node)
        if (mesh_->nodes[node].y == 0) row_[node] = zero;
      for (std::size_t level = 1; level < levels.size(); ++level)
        row_[unknown(level, rim.front())] = row_[unknown(level, rim.back())] = zero;
    }
    for (int& row : row_)
      if (row == 0) row = size_++;

    factors_->compute(matrix(equation, levels, unknown));
    if (factors_->info() != Eigen::Success)
      throw NumericalError("the finite-element matrix of ", size_, " unknowns is singular");
  }

  [[nodiscard]] const std::shared_ptr<const Mesh<Real>>& mesh() const { return mesh_; }
  [[nodiscard]] BodyData data() const { return data_; }

  /// The user's function as a vector over the nodes: values, or the load of a normal derivative.
  template <class Function>
  [[nodiscard]] Values discretise(const Function& function) const {
    const auto checked = [&](const Point<Real>& place, const Point<Real>& normal) {
      Scalar value;
      if constexpr (std::invocable<const Function&, Point<Real>>)
        value = Scalar(function(place));
      else
        value = Scalar(function(place, normal));
      if (!is_finite_number(value)) throw InputError("the body's data is ", value, " at ", place);
      return value;
    };
    if (data_ == BodyData::neumann)
      return boundary_load<Scalar>(*mesh_, mesh_->body, [&](const auto& place, const auto& normal) {
        return Scalar(-checked(place, normal));
      });
    Values values(mesh_->nodes.size());
    if constexpr (std::invocable<const Function&, Point<Real>>)
      for (const std::size_t node : nodes_of(mesh_->body))
        values[node] = checked(mesh_->nodes[node], {});
    else
      throw InputError("Dirichlet data must be a function of the place alone");
    return values;
  }

  /// The solution for a vector that holds the values at nodes where they are given, and the load at
  /// the others.
  [[nodiscard]] Values solve(Values vector) const {
    Eigen::Matrix<Scalar, Eigen::Dynamic, 1> load(size_);
    for (std::size_t i = 0; i < row_.size(); ++i)
      if (row_[i] >= 0) load[row_[i]] = i < vector.size() ? vector[i] : Scalar(0);
    for (const auto& [node, other, value] : coupling_)
      if (row_[other] >= 0) load[row_[other]] -= value * vector[node];
    const Eigen::Matrix<Scalar, Eigen::Dynamic, 1> free = factors_->solve(load);
    for (std::size_t i = 0; i < vector.size(); ++i) {
      if (row_[i] != given) vector[i] = row_[i] == zero ? Scalar(0) : free[row_[i]];
      if (!is_finite_number(vector[i]))
        throw NumericalError("the solution is ", vector[i], " at ", mesh_->nodes[i]);
    }
    return vector;
  }

  /// The integral of the normal derivative over a body where values are given. It comes from the
  /// residuals of the body's equations, which converge twice as fast as a derivative does.
  [[nodiscard]] Scalar flux(const Values& solution) const {
    Scalar sum{};
    for (const auto& [node, other, value] : coupling_) sum -= value * solution[other];
    return sum;
  }

private:
  static constexpr int given = -1;
  static constexpr int zero = -2;

  struct Coupling {
    std::size_t node; // whose value is given
    std::size_t other;
    Scalar value;
  };

  static bool is_finite_number(const Scalar& value) {
    using std::abs, std::isfinite;
    return isfinite(Real(abs(value)));
  }

  template <class Unknown>
  Eigen::SparseMatrix<Scalar> matrix(const Equation<Real>& equation,
                                     const std::vector<Level<Scalar>>& levels, Unknown unknown) {
    std::vector<Eigen::Triplet<Scalar>> entries;
    entries.reserve((whole ? 64 : 36) *
                    (mesh_->elements.size() + 4 * levels.size() * mesh_->outer.size()));
    const auto add = [&](std::size_t i, std::size_t j, const Scalar& value) {
      if (row_[i] == given) coupling_.push_back({i, j, value});
      if (row_[j] == given && i != j) coupling_.push_back({j, i, value});
      const auto [low, high] = std::minmax(row_[i], row_[j]);
      if (low < 0) return;
      entries.emplace_back(high, low, value);
      if (whole && low != high) entries.emplace_back(low, high, value);
    };
    assemble_elements(*mesh_, equation, add);
    assemble_outer(*mesh_, equation, levels, unknown, add);
    Eigen::SparseMatrix<Scalar> result(size_, size_);
    result.setFromTriplets(entries.begin(), entries.end());
    return result;
  }

  std::shared_ptr<const Mesh<Real>> mesh_;
  BodyData data_;
  std::vector<int> row_; // of each unknown in the matrix, or `given` or `zero`
  int size_ = 0;
  std::vector<Coupling> coupling_;
  std::unique_ptr<Factors> factors_ = std::make_unique<Factors>(); // Eigen's cannot be moved
};

} // namespace detail
} // namespace farfield::exterior
