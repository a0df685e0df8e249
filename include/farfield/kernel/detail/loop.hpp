#pragma once
/// A Program bound to its arrays, and the loops that run it over a box on one thread.

#include <farfield/kernel/detail/machine.hpp>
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
public:
  using Scalar = ScalarFor<typename Readers::element...>;
  static constexpr int lanes =
      Packable<Scalar> && (Readers::packs && ...) ? vector_bytes / sizeof(Scalar) : 1;
  static constexpr std::size_t slow = Fast == 0 ? Rank - 1 : 0;
  using Footprints = std::array<Footprint<Rank>, sizeof...(S)>;

  template <class Map>
  explicit Loop(const Map& sources, const Readers&... readers)
      : readers_(readers...), uniforms_(compute_uniforms<ThePlan, Scalar>(sources)),
        contiguous_((is_contiguous(readers) && ...)) {}

  [[nodiscard]] Footprints footprints() const {
    return {footprint<Rank>(hana::at_c<S>(readers_), slots[S])...};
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
    if (box.empty()) return;
    if constexpr (lanes > 1) {
      if (contiguous_ && box.extent(Fast) >= lanes) {
        Index cut = box.lower[slow];
        if constexpr (tall) {
          if (overflows_first_cache(box.extent(Fast))) cut += box.extent(slow) / 2 * 2;
          rows<lanes, 2>(box.with(slow, box.lower[slow], cut));
        }
        rows<lanes, 1>(box.with(slow, cut, box.upper[slow]));
        return;
      }
    }
    rows<1, 1>(box);
  }

private:
  static constexpr std::array<Slot, sizeof...(S)> slots{ThePlan::program.slots[S]...};
  static constexpr auto accesses = [] {
    std::array<Access, ThePlan::program.access_count> list{};
    std::copy_n(ThePlan::program.accesses, list.size(), list.begin());
    return list;
  }();

  /// When the rows of a tall stencil overflow the first cache, two are updated in one pass and
  /// share their loads from the second. Otherwise that only costs registers.
  static constexpr bool tall =
      Rank > 1 && !is_long<ThePlan> &&
      ((slots[S].highest[slow] - slots[S].lowest[slow] >= (Rank == 2 ? 4 : 8)) || ...);

  static bool overflows_first_cache(Index length) {
    constexpr auto rows_of = [](const Slot& slot) {
      Index count = slot.uniform || !slot.read ? 0 : 1;
      for (std::size_t a = 0; a < Rank; ++a)
        count += a == Fast ? 0 : slot.highest[a] - slot.lowest[a];
      return count;
    };
    constexpr Index rows_read = (rows_of(slots[S]) + ...);
    return rows_read * length * Index{sizeof(Scalar)} > 32 << 10;
  }

  template <class Reader>
  static bool is_contiguous(const Reader& reader) {
    if constexpr (ReadsArray<Reader>)
      return !Reader::varies_along(Fast) || reader.array.strides()[Fast] == 1;
    else
      return true;
  }

  template <int Lanes, int Rows>
  [[gnu::noinline]] void rows(const Box<Rank>& box) const {
    const Uniforms<ThePlan, Scalar> uniforms = uniforms_; // a copy that no store can alias
    const Index length = box.extent(Fast);
    Indices<Rank> point = box.lower;
    for (Index remaining = box.size() / (length * Rows); remaining > 0; --remaining) {
      row<Lanes>(hana::make_basic_tuple(hana::at_c<S>(readers_).from(point)...), uniforms, length,
                 std::make_integer_sequence<int, Rows>{});
      if constexpr (Rank == 3) {
        if (++point[1] < box.upper[1]) continue;
        point[1] = box.lower[1];
      }
      point[slow] += Rows;
    }
  }

  /// A row that is no whole number of packs ends with one that overlaps the one before, and
  /// stores its new lanes only. Every point thus gets the same instructions and rounding.
  template <int Lanes, class Cursors, class Rows>
  FARFIELD_INLINE static void row(const Cursors& cursors, const Uniforms<ThePlan, Scalar>& uniforms,
                                  Index length, Rows rows) {
    const Index last = length - Lanes;
    Index i = 0;
    if constexpr (Lanes == 1 || !is_long<ThePlan>) {
      // The loop's own instructions count where the program is very short.
      constexpr bool twice = Lanes > 1 && ThePlan::size <= 24 && !tall;
      for (; i + (twice ? Lanes : 0) <= last; i += twice ? 2 * Lanes : Lanes) {
        pack<Lanes>(cursors, uniforms, i, 0, rows);
        if constexpr (twice) pack<Lanes>(cursors, uniforms, i + Lanes, 0, rows);
      }
    }
    if constexpr (Lanes > 1)
      for (; i < length; i += Lanes)
        pack<Lanes>(cursors, uniforms, std::min(i, last), i - std::min(i, last), rows);
  }

  template <int Lanes, int Row>
  using Unit = Machine<ThePlan, Scalar, Lanes, Fast, slow, Row>;

  template <int Lanes, class Cursors, int... Row>
  FARFIELD_INLINE static void pack(const Cursors& cursors,
                                   const Uniforms<ThePlan, Scalar>& uniforms, Index i,
                                   Index first_lane, std::integer_sequence<int, Row...>) {
    [&](const auto&... results) __attribute__((always_inline)) {
      (Unit<Lanes, Row>::commit(cursors, results, i, static_cast<int>(first_lane)), ...);
    }(Unit<Lanes, Row>::compute(cursors, uniforms, i)...);
  }

  hana::basic_tuple<Readers...> readers_;
  Uniforms<ThePlan, Scalar> uniforms_;
  bool contiguous_;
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
