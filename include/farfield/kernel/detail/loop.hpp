#pragma once
/// A Runner as the schedules see it, and the choice of how many rows it takes at once.

#include <farfield/kernel/detail/runner.hpp>
#include <farfield/kernel/detail/schedule.hpp>

namespace farfield::detail {

template <std::size_t Rank, class Reader>
[[gnu::noinline]] Footprint<Rank> footprint(const Reader& reader, const Slot& slot) {
  if constexpr (ReadsArray<Reader>) {
    constexpr Index bytes = sizeof(typename Reader::element);
    Indices<Rank> strides = reader.array.strides();
    for (Index& stride : strides) stride *= bytes;
    return {&slot, reinterpret_cast<const char*>(reader.array.data()), reader.array.box(), strides,
            bytes};
  } else {
    return {};
  }
}

template <class ThePlan, std::size_t Rank, std::size_t Fast, class Slots, class... Readers>
class Loop;

template <class ThePlan, std::size_t Rank, std::size_t Fast, std::size_t... S, class... Readers>
class Loop<ThePlan, Rank, Fast, std::index_sequence<S...>, Readers...> {
  using Core = Runner<ThePlan, Rank, Fast, std::index_sequence<S...>, Readers...>;

public:
  using Footprints = std::array<Footprint<Rank>, sizeof...(S)>;

  template <class Map>
  explicit Loop(const Map& sources, const Readers&... readers) : runner_(sources, readers...) {}

  [[nodiscard]] Footprints footprints() const {
    return {footprint<Rank>(hana::at_c<S>(runner_.readers()), slots[S])...};
  }

  /// It refers to the footprints.
  static Outline<Rank> outline(const Footprints& arrays) {
    constexpr Index cost = Index{ThePlan::size} * (lanes > 1 ? 1 : 20);
    return {arrays, accesses, std::span(accesses).last(ThePlan::stores), cost, lanes, Fast, slow};
  }

  /// On all threads; without a box, wherever the stencil fits.
  void sweep(const Box<Rank>* box) const {
    const Footprints arrays = footprints();
    sweep_on_threads<Rank>(
        outline(arrays), box != nullptr ? *box : largest_box<Rank>(arrays), this,
        [](const void* self, const Box<Rank>& tile) { static_cast<const Loop*>(self)->run(tile); });
  }

  void run(const Box<Rank>& box) const {
    if constexpr (tall)
      runner_.template run<2>(box, overflows_first_cache(box.extent(Fast)));
    else
      runner_.template run<1>(box, false);
  }

  /// The same for a tile whose data is in a cache, where more streams do no harm. There are enough
  /// registers for their addresses only if the oldest and the newest level share theirs.
  void run_cached(const Box<Rank>& box) const {
    constexpr int rows = Rank == 2 && (is_short<ThePlan> || vector_registers == 32) ? 4 : 2;
    if constexpr (height > 0)
      if (runner_.in_place()) return runner_.template run<rows, true>(box, true);
    run(box);
  }

private:
  static constexpr int lanes = Core::lanes;
  static constexpr std::size_t slow = Core::slow;
  static constexpr const auto& slots = Core::slots;
  static constexpr auto accesses = [] {
    std::array<Access, ThePlan::program.access_count> list{};
    std::copy_n(ThePlan::program.accesses, list.size(), list.begin());
    return list;
  }();

  static constexpr int height = Rank == 1 || is_long<ThePlan>
                                    ? 0
                                    : std::max({slots[S].highest[slow] - slots[S].lowest[slow]...});

  /// Rows that are updated in one pass share their loads. From memory that pays only if they would
  /// otherwise overflow the first cache, since a prefetcher follows few long streams best.
  static constexpr bool tall = height >= (Rank == 2 ? 4 : 8);

  static bool overflows_first_cache(Index length) {
    constexpr auto rows_of = [](const Slot& slot) {
      Index count = slot.uniform || !slot.read ? 0 : 1;
      for (std::size_t a = 0; a < Rank; ++a)
        count += a == Fast ? 0 : slot.highest[a] - slot.lowest[a];
      return count;
    };
    constexpr Index rows_read = (rows_of(slots[S]) + ...);
    return rows_read * length * Index{sizeof(typename Core::Scalar)} > 32 << 10;
  }

  Core runner_;
};

template <class ThePlan, std::size_t S>
inline constexpr Slot slot_of = ThePlan::program.slots[S];

template <class ThePlan, std::size_t Rank, class Map, std::size_t... S>
auto make_loop(const Map& sources, std::index_sequence<S...> slots) {
  constexpr Name target =
      slot_of<ThePlan, ThePlan::program.accesses[ThePlan::program.stores[0].access].slot>.name;
  constexpr std::size_t fast = decltype(SourceFor<Map, target>::views)::value_type::fast_axis;
  return [&]<class... Readers>(const Readers&... readers) {
    return Loop<ThePlan, Rank, fast, decltype(slots), Readers...>(sources, readers...);
  }(reader_of<Rank>(*sources[key<slot_of<ThePlan, S>.name>], slot_of<ThePlan, S>.age)...);
}

/// The loop refers to the bindings' callables, so it must not outlive them.
template <const Update& update, class Axes, class... Bindings>
auto make_loop(const Bindings&... bindings) {
  using ThePlan = PlanFor<update, Axes, Bindings...>;
  return make_loop<ThePlan, Axes::size>(sources_by_name(bindings...),
                                        std::make_index_sequence<ThePlan::slots>{});
}

} // namespace farfield::detail
