#pragma once
/// The data of ∇²φ = f: a condition on each side, and the source.

#include <farfield/curvilinear/detail/arrays.hpp>
#include <farfield/geometry/point.hpp>

#include <functional>
#include <optional>
#include <vector>

namespace farfield::curvilinear {

/// Values at the nodes of a side (`Rank` 1) or of the whole grid (`Rank` 2).
template <RealNumber Real, std::size_t Rank>
class Values {
public:
  using Point = geometry::Point<Real>;

  /// Zero.
  Values() = default;

  /// A constant; an array with one value a node, which is copied; a function of (x, y); or, on a
  /// side, a function of (x, y, nx, ny) with the outward unit normal.
  template <class Given>
    requires ArrayOfRank<const Given, Rank> || std::convertible_to<Given, Real> ||
             std::invocable<Given, Real, Real> ||
             (Rank == 1 && std::invocable<Given, Real, Real, Real, Real>)
  Values(const Given& given) {
    if constexpr (ArrayOfRank<const Given, Rank>) {
      const auto array = view(given);
      shape_ = array.shape();
      for_each_point(array.box(), [&](const auto& node) { table_.emplace_back(array[node]); });
    } else {
      function_ = [given](const Point& at, const Point& normal) -> Real {
        if constexpr (std::invocable<Given, Real, Real>)
          return Real(given(at.x, at.y));
        else if constexpr (std::convertible_to<Given, Real>)
          return Real(given);
        else
          return Real(given(at.x, at.y, normal.x, normal.y));
      };
    }
  }

  /// Whether nothing was given.
  [[nodiscard]] bool empty() const { return !shape_ && !function_; }

  /// The shape of the array, if the values came from one.
  [[nodiscard]] const std::optional<Indices<Rank>>& shape() const { return shape_; }

  /// The value at the node that comes `position`th in C order.
  [[nodiscard]] Real value(Index position, const Point& at, const Point& normal = {}) const {
    if (shape_) return table_[static_cast<std::size_t>(position)];
    return function_ ? function_(at, normal) : Real(0);
  }

private:
  std::optional<Indices<Rank>> shape_;
  std::vector<Real> table_;
  std::function<Real(const Point&, const Point&)> function_;
};

enum class Kind { neumann, dirichlet };

/// The potential on a side, or its derivative along the outward normal. By default a wall.
template <RealNumber Real>
struct Condition {
  Kind kind = Kind::neumann;
  Values<Real, 1> values{};
};

namespace detail {
/// A condition whose scalar is not yet known.
template <class Given>
struct Prescribed {
  Kind kind;
  Given given;

  template <class Real>
  operator Condition<Real>() const {
    return {kind, Values<Real, 1>(given)};
  }
};
} // namespace detail

/// The potential on a side, in any form that `Values` takes.
template <class Given>
detail::Prescribed<Given> dirichlet(Given values) {
  return {Kind::dirichlet, std::move(values)};
}

/// ∂φ/∂n on a side, for the outward unit normal, in any form that `Values` takes.
template <class Given>
detail::Prescribed<Given> neumann(Given values) {
  return {Kind::neumann, std::move(values)};
}

/// Where two Dirichlet sides meet, the corner takes the value of the bottom or top.
template <RealNumber Real>
struct Problem {
  Condition<Real> left{}, right{}, bottom{}, top{};
  Values<Real, 2> source{};

  /// With no Dirichlet side, the outflow must equal the integral of the source. This is the
  /// largest mismatch that is put down to quadrature, as a share of the sum of their magnitudes.
  /// By default it is 20/n² for n cells along the shorter side, and at most 5%.
  std::optional<Real> allowed_imbalance{};
};

} // namespace farfield::curvilinear
