#pragma once
/// Which binding serves which slot of a Program.

#include <farfield/kernel/detail/readers.hpp>
#include <farfield/kernel/detail/uniforms.hpp>

#include <boost/hana/at.hpp>
#include <boost/hana/basic_tuple.hpp>

namespace farfield::detail {

namespace hana = boost::hana;

/// The parts of a Program that are needed at run time. The rest stays out of the binary.
template <class ThePlan>
struct PlanTables {
  Slot slots[ThePlan::slots + 1];
  Access accesses[ThePlan::program.access_count + 1];
};

template <class ThePlan>
inline constexpr PlanTables<ThePlan> tables_of = [] {
  const Program& program = ThePlan::program;
  PlanTables<ThePlan> tables{};
  for (int s = 0; s < program.slot_count; ++s) tables.slots[s] = program.slots[s];
  for (int a = 0; a < program.access_count; ++a) tables.accesses[a] = program.accesses[a];
  return tables;
}();

template <Name name, class... Bindings>
constexpr const auto& source_named(const Bindings&... bindings) {
  return *hana::at_c<position_of(name, {Bindings::name...})>(
      hana::make_basic_tuple(&bindings.source...));
}

template <Name name, class... Bindings>
inline constexpr bool is_number =
    ((Bindings::name == name && is_constant<typename Bindings::source_type>) || ...);

/// `Position` has, for each slot `S`, the place of its binding among those given.
template <class ThePlan, class Slots, class Positions, class... Given>
struct SlotSources;

template <class ThePlan, std::size_t... S, int... Position, class... Given>
struct SlotSources<ThePlan, std::index_sequence<S...>, std::integer_sequence<int, Position...>,
                   Given...> {
  using Sources = hana::basic_tuple<const Given*...>;
  static constexpr int positions[sizeof...(S) + 1]{Position..., 0};

  template <std::size_t Slot>
  using SourceOf = std::tuple_element_t<positions[Slot], std::tuple<Given...>>;

  template <std::size_t Rank>
  using Readers = std::tuple<typename SourceTraits<SourceOf<S>, Rank>::Reader...>;

  /// Fills in the footprint of each slot, after so many steps of a march.
  template <std::size_t Rank>
  FARFIELD_INLINE static void locate(const Sources& sources, Index steps, Footprint<Rank>* arrays) {
    ((arrays[S] = SourceTraits<SourceOf<S>, Rank>::footprint(*hana::at_c<Position>(sources),
                                                             tables_of<ThePlan>.slots[S], steps)),
     ...);
  }

  template <class Scalar>
  FARFIELD_INLINE static std::array<UniformScalar<Scalar>, sizeof...(S)>
  numbers([[maybe_unused]] const Sources& sources) {
    return {number_in<UniformScalar<Scalar>>(*hana::at_c<Position>(sources))...};
  }
};

template <class ThePlan, class... Bindings, std::size_t... S>
SlotSources<ThePlan, std::index_sequence<S...>,
            std::integer_sequence<int, position_of(tables_of<ThePlan>.slots[S].name,
                                                   {Bindings::name...})...>,
            typename Bindings::source_type...>
    slot_sources(std::index_sequence<S...>);

template <class ThePlan, class... Bindings>
using BoundSlots =
    decltype(slot_sources<ThePlan, Bindings...>(std::make_index_sequence<ThePlan::slots>{}));

} // namespace farfield::detail
