#pragma once
/// Users' arrays, in one form whatever their storage order.

#include <farfield/dsl/real_number.hpp>
#include <farfield/grid/field.hpp>

#include <cmath>
#include <limits>

namespace farfield::curvilinear {

/// Anything that `view` turns into an array of `Rank` dimensions.
template <class Array, std::size_t Rank>
concept ArrayOfRank = requires(Array& array) { requires decltype(view(array))::rank == Rank; };

/// A two-dimensional array that a result of type `Real` can be written into.
template <class Array, class Real>
concept ResultArray = ArrayOfRank<Array, 2> && requires(Array& array) {
  { view(array).data() } -> std::same_as<Real*>;
};

namespace detail {

/// Also for exact scalars, which have no `isfinite`.
template <class Real>
bool is_finite(const Real& value) {
  if constexpr (std::numeric_limits<Real>::has_infinity)
    return value >= std::numeric_limits<Real>::lowest() &&
           value <= std::numeric_limits<Real>::max();
  else
    return true;
}

/// The largest magnitude in a part of an array. `name` is for the error if one is not finite.
template <class Array>
auto largest(const Array& array, const Box<2>& part, const char* name) {
  using std::abs;
  using Real = typename Array::value_type;
  const auto values = view(array);
  Real result = 0;
  for_each_point(part, [&](const Indices<2>& node) {
    if (!detail::is_finite(values[node]))
      throw InputError(name, " at node (", node[0], ", ", node[1], ") is ", values[node]);
    result = std::max<Real>(result, abs(values[node]));
  });
  return result;
}

/// The array, indexed like the nodes of a grid. `name` is for the error if its shape differs.
template <ArrayOfRank<2> Array>
auto on_nodes(Array& array, const Box<2>& nodes, const char* name) {
  const auto seen = view(array);
  if (seen.shape() != nodes.shape())
    throw InputError(name, " has ", seen.extent(0), " x ", seen.extent(1),
                     " values but the grid has ", nodes.extent(0), " x ", nodes.extent(1),
                     " nodes");
  return View<std::remove_pointer_t<decltype(seen.data())>, 2>(seen.data(), nodes, seen.strides());
}

} // namespace detail
} // namespace farfield::curvilinear
