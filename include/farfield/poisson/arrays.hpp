#pragma once
/// The caller's arrays, as the Poisson solvers take them.

#include <farfield/grid/field.hpp>
#include <farfield/poisson/detail/problem.hpp>

namespace farfield::poisson {

/// A view made implicitly from a View, a Field, a vector or an Eigen array, with any strides.
/// It is meant for parameters: it does not keep its array alive.
template <class Element, std::size_t Rank>
class ArrayRef {
public:
  ArrayRef() = default;

  template <class Array>
    requires requires(Array& array) {
      { view(array).data() } -> std::convertible_to<Element*>;
      requires decltype(view(array))::rank == Rank;
    }
  ArrayRef(Array&& array) // NOLINT(bugprone-forwarding-reference-overload): no view of an ArrayRef
      : view_({view(array).data(), Box<Rank>::of_shape(view(array).shape()),
               view(array).strides()}) {}

  [[nodiscard]] bool given() const { return view_.has_value(); }

  /// Indexed from zero; empty if no array was given.
  [[nodiscard]] View<Element, Rank> get() const { return view_.value_or(View<Element, Rank>{}); }

private:
  std::optional<View<Element, Rank>> view_;
};

/// g on each wall; zero where it is left out. `Rank` is that of the grid.
template <class Real, std::size_t Rank>
struct BoundaryData {
  ArrayRef<const Real, Rank - 1> outer = {}, inner = {}, bottom = {}, top = {};
};

namespace detail {

template <std::size_t Rank>
std::string bracketed(const Indices<Rank>& numbers) {
  std::string text;
  for (const Index number : numbers) text += (text.empty() ? "[" : ", ") + std::to_string(number);
  return text + ']';
}

template <std::size_t Rank>
void require_shape(std::string_view name, const Indices<Rank>& shape, const Indices<Rank>& wanted) {
  if (shape != wanted)
    throw InputError("the ", name, " must have the shape ", bracketed(wanted), ", not ",
                     bracketed(shape));
}

template <class Real, std::size_t Rank>
void require_finite(std::string_view name, const View<const Real, Rank>& array) {
  for_each_point(array.box(), [&](const auto& at) {
    if (!is_finite(array[at]))
      throw InputError("the ", name, " must be finite, not ", array[at], " at ", bracketed(at));
  });
}

/// With an axis of extent 1 before the last.
template <class Element, std::size_t Rank>
View<Element, Rank + 1> with_one_column(const View<Element, Rank>& array) {
  Indices<Rank + 1> shape{}, strides{};
  shape[Rank - 1] = 1;
  for (std::size_t a = 0; a < Rank; ++a) {
    shape[a + 1 < Rank ? a : Rank] = array.extent(a);
    strides[a + 1 < Rank ? a : Rank] = array.strides()[a];
  }
  return {array.data(), Box<Rank + 1>::of_shape(shape), strides};
}

inline constexpr std::array<std::string_view, 4> data_names{
    "inner boundary values", "outer boundary values", "bottom boundary values",
    "top boundary values"};

} // namespace detail

} // namespace farfield::poisson
