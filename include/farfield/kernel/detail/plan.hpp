#pragma once
/// An expression compiled for a set of bindings, and the compile errors of a wrong set.

#include <farfield/dsl/detail/lower.hpp>
#include <farfield/dsl/update.hpp>
#include <farfield/kernel/bindings.hpp>

#include <tuple>

namespace farfield::detail {

template <Name... names>
struct Names {
  static constexpr std::size_t size = sizeof...(names);
  static constexpr std::array<Name, size> list{names...};
};

constexpr const Expression& expression_of(const Update* update) { return update->statements; }
constexpr const Expression& expression_of(const Expression* function) { return *function; }

/// The place of a name in a list, or -1.
constexpr int position_of(const Name& name, std::initializer_list<Name> names) {
  for (const Name& other : names)
    if (other == name) return static_cast<int>(&other - names.begin());
  return -1;
}

template <int Position, class... Bindings>
using SourceAt = std::tuple_element_t<Position, std::tuple<typename Bindings::source_type...>>;

template <class List, class... Bindings>
struct ConstantNames : std::type_identity<List> {};
template <Name... names, class First, class... Rest>
struct ConstantNames<Names<names...>, First, Rest...>
    : ConstantNames<std::conditional_t<is_constant<typename First::source_type>,
                                       Names<names..., First::name>, Names<names...>>,
                    Rest...> {};

/// Kernels that differ only in scalar type, or in arrays against callables, share one Plan.
template <const auto& source, class Axes, class Constants>
struct Plan {
  static constexpr Listing listing =
      list_instructions(expression_of(&source), Axes::list, Constants::list);
  static constexpr Program program = link_listing(listing, Axes::list);
  static constexpr int size = program.size;
  static constexpr int slots = program.slot_count;
  static constexpr int stores = program.store_count;
};

template <const auto& source, class Axes, class... Bindings>
using PlanFor = Plan<source, Axes, typename ConstantNames<Names<>, Bindings...>::type>;

/// The first name that occurs twice, or the empty name.
constexpr Name repeated(std::initializer_list<Name> names) {
  for (const Name& name : names)
    if (names.begin() + position_of(name, names) != &name) return name;
  return "";
}

/// The first symbol of a kind that is not among the names, or the empty name.
constexpr Name stray(const Expression& e, Kind kind, std::initializer_list<Name> names) {
  for (int s = 0; s < e.graph().symbol_count; ++s)
    if (const auto& symbol = e.graph().symbols[s];
        symbol.kind == kind && position_of(symbol.name, names) < 0)
      return symbol.name;
  return "";
}

// Each check is a template of the offending name, so that the compiler prints it. Each returns
// its verdict, so that the caller stops there and the message is the only one.

template <Name name>
constexpr bool bound_once() {
  static_assert(name.empty(), "farfield: this name is bound twice");
  return name.empty();
}

template <Name axis>
constexpr bool discretised() {
  static_assert(axis.empty(), "farfield: the derivative along this axis is not discretised");
  return axis.empty();
}

template <Name axis>
constexpr bool axis_is_named() {
  static_assert(axis.empty(), "farfield: dimension mismatch: the stencil shifts along this axis, "
                              "which is not among the axes of the kernel");
  return axis.empty();
}

template <const auto& source, class... Bindings, Name... axes>
constexpr bool can_be_planned(Names<axes...>) {
  if constexpr (bound_once<repeated({Bindings::name...})>())
    if constexpr (discretised<stray(expression_of(&source), Kind::derivative, {})>())
      return axis_is_named<stray(expression_of(&source), Kind::shift, {axes..., time_axis})>();
  return false;
}

template <class Function, std::size_t... A>
constexpr bool takes_indices(std::index_sequence<A...>) {
  return std::invocable<const Function&, decltype(Index{A})...>;
}

template <class ArrayView, std::size_t... Axes>
constexpr std::size_t last_axis(const Profile<ArrayView, Axes...>*) {
  return std::max({Axes...});
}

template <Name name, class Source, std::size_t rank, int levels, bool written, bool level_written>
constexpr bool source_suits() {
  if constexpr (is_levels<Source>) {
    using ArrayView = typename decltype(Source::views)::value_type;
    constexpr int given = std::tuple_size_v<decltype(Source::views)>;
    constexpr bool ranks = ArrayView::rank == rank;
    constexpr bool count = given == levels || (given == 1 && !written);
    constexpr bool writable =
        !level_written || !std::is_const_v<std::remove_pointer_t<decltype(ArrayView().data())>>;
    static_assert(ranks, "farfield: dimension mismatch: the array bound to this name does not have "
                         "as many dimensions as the kernel has axes");
    static_assert(!ranks || count || levels == 1,
                  "farfield: this field needs levels(oldest, ..., newest) with one array for each "
                  "time level of the stencil");
    static_assert(!ranks || count || levels > 1,
                  "farfield: this field needs a single array: the update uses one time level of "
                  "it, or reads it at both whole and half steps");
    static_assert(!ranks || !count || writable,
                  "farfield: this field is assigned, but its array is const");
    return ranks && count && writable;
  } else if constexpr (written) {
    static_assert(!written, "farfield: this field is assigned, so it must be bound to an array");
    return false;
  } else if constexpr (is_profile<Source>) {
    constexpr bool inside = last_axis(static_cast<const Source*>(nullptr)) < rank;
    static_assert(inside,
                  "farfield: dimension mismatch: along<...> names an axis that the kernel lacks");
    return inside;
  } else if constexpr (is_constant<Source>) {
    return true;
  } else {
    constexpr bool callable =
        takes_indices<decltype(Source::function)>(std::make_index_sequence<rank>{});
    static_assert(callable, "farfield: this name must be bound to a number, an array that outlives "
                            "the call, or a callable that takes one index per axis");
    return callable;
  }
}

template <Name name, bool bound>
constexpr bool has_binding() {
  static_assert(bound, "farfield: this name has no binding; add let<\"name\"> = value");
  return bound;
}

constexpr bool is_assigned(const Program& program, const Name& name) {
  for (int s = 0; s < program.slot_count; ++s)
    if (program.slots[s].written && program.slots[s].name == name) return true;
  return false;
}

template <class ThePlan, std::size_t rank, int S, class... Bindings>
constexpr bool bindings_suit() {
  if constexpr (S == ThePlan::slots) {
    return true;
  } else {
    constexpr Slot slot = ThePlan::program.slots[S];
    constexpr int position = position_of(slot.name, {Bindings::name...});
    if constexpr (has_binding<slot.name, position >= 0>())
      if constexpr (source_suits<slot.name, SourceAt<position, Bindings...>, rank, slot.levels,
                                 is_assigned(ThePlan::program, slot.name), slot.written>())
        return bindings_suit<ThePlan, rank, S + 1, Bindings...>();
    return false;
  }
}

/// False once the compiler has reported that the lowering refuses the expression.
template <class ThePlan>
concept Lowered = requires { typename std::integral_constant<int, ThePlan::program.size>; };

/// False, after one error, unless the expression can run with these axes and bindings.
template <const auto& source, class Axes, class... Bindings>
constexpr bool is_well_bound() {
  if constexpr (can_be_planned<source, Bindings...>(Axes{}))
    if constexpr (Lowered<PlanFor<source, Axes, Bindings...>>)
      return bindings_suit<PlanFor<source, Axes, Bindings...>, Axes::size, 0, Bindings...>();
  return false;
}

} // namespace farfield::detail
