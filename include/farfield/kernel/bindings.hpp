#pragma once
/// What the names of an expression stand for in a kernel: `let<"c"> = speed`.

#include <farfield/dsl/name.hpp>
#include <farfield/grid/field.hpp>

namespace farfield {

/// Whatever `view` accepts: a View, a Field, a contiguous range or an Eigen object.
template <class Array>
concept Viewable = requires(Array&& array) { view(std::forward<Array>(array)); };

/// The time levels of one field, oldest first. Make it with `levels`.
template <class ArrayView, std::size_t Count>
struct Levels {
  std::array<ArrayView, Count> views;
};

/// An array that varies along some axes of a kernel only. Make it with `along`.
template <class ArrayView, std::size_t... Axes>
struct Profile {
  ArrayView values;
};

/// One array per time level, oldest first. The newest may be the array of the oldest, which
/// updates it in place.
template <Viewable... Arrays>
  requires(sizeof...(Arrays) > 1)
constexpr auto levels(Arrays&&... arrays) {
  using Common = std::common_type_t<decltype(view(std::forward<Arrays>(arrays)))...>;
  return Levels<Common, sizeof...(Arrays)>{{Common(view(std::forward<Arrays>(arrays)))...}};
}

template <class Element, std::size_t Rank, std::size_t Fast, std::size_t Count>
constexpr auto levels(const std::array<View<Element, Rank, Fast>, Count>& views) {
  return Levels<View<Element, Rank, Fast>, Count>{views};
}

/// `along<0>(radii)` is indexed by the kernel's axis 0 and constant along the others.
template <std::size_t... Axes, Viewable Array>
  requires(sizeof...(Axes) == decltype(view(std::declval<Array>()))::rank)
constexpr auto along(Array&& array) {
  const auto values = view(std::forward<Array>(array));
  return Profile<std::remove_const_t<decltype(values)>, Axes...>{values};
}

namespace detail {

template <class Number>
struct Constant {
  Number value;
};

template <class Function>
struct Callable {
  Function function;
};

template <class Source>
inline constexpr bool is_levels = false;
template <class ArrayView, std::size_t Count>
inline constexpr bool is_levels<Levels<ArrayView, Count>> = true;

template <class Source>
inline constexpr bool is_profile = false;
template <class ArrayView, std::size_t... Axes>
inline constexpr bool is_profile<Profile<ArrayView, Axes...>> = true;

template <class Source>
inline constexpr bool is_constant = false;
template <class Number>
inline constexpr bool is_constant<Constant<Number>> = true;

template <class Given>
constexpr auto source_of(Given&& given) {
  using Plain = std::remove_cvref_t<Given>;
  if constexpr (is_levels<Plain> || is_profile<Plain>) {
    return given;
  } else if constexpr (Viewable<Given>) {
    return levels(std::array{view(std::forward<Given>(given))});
  } else if constexpr (!requires { given* given; }) {
    return Callable<std::decay_t<Given>>{std::forward<Given>(given)};
  } else if constexpr (requires { typename Plain::result_type; }) {
    return Constant<typename Plain::result_type>{given}; // an expression template of Boost
  } else {
    return Constant<Plain>{given};
  }
}

} // namespace detail

template <Name Key, class Source>
struct Binding {
  static constexpr Name name = Key;
  using source_type = Source;
  Source source;
};

namespace detail {
template <Name name>
struct Let {
  template <class Given>
  constexpr auto
  operator=(Given&& given) const { // NOLINT(*-assign-operator*): it names, as in Python
    auto source = source_of(std::forward<Given>(given));
    return Binding<name, decltype(source)>{std::move(source)};
  }
};

template <class Candidate>
inline constexpr bool is_binding = false;
template <Name name, class Source>
inline constexpr bool is_binding<Binding<name, Source>> = true;
} // namespace detail

/// `let<"c"> = x` binds a parameter, coordinate or field to a number, an array, `levels(...)`,
/// `along<...>(...)`, or a callable that takes one index per axis. Arrays are not copied.
template <Name name>
inline constexpr detail::Let<name> let{};

template <class Candidate>
concept NamedBinding = detail::is_binding<std::remove_cvref_t<Candidate>>;

} // namespace farfield
