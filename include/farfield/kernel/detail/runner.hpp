#pragma once
/// A Program bound to its arrays, and the loops that run it over a box on one thread.

#include <farfield/kernel/detail/row.hpp>

namespace farfield::detail {

template <class ThePlan, std::size_t Rank, std::size_t Fast, class Slots, class... Readers>
class Runner;

template <class ThePlan, std::size_t Rank, std::size_t Fast, std::size_t... S, class... Readers>
class Runner<ThePlan, Rank, Fast, std::index_sequence<S...>, Readers...> {
public:
  using Scalar = ScalarFor<typename Readers::element...>;
  static constexpr int lanes =
      Packable<Scalar> && (Readers::packs && ...) ? vector_bytes / sizeof(Scalar) : 1;
  static constexpr std::size_t slow = Fast == 0 ? Rank - 1 : 0;
  static constexpr std::array<Slot, sizeof...(S)> slots{ThePlan::program.slots[S]...};

  template <class Map>
  explicit Runner(const Map& sources, const Readers&... readers)
      : readers_(readers...), uniforms_(compute_uniforms<ThePlan, Scalar>(sources)),
        contiguous_((is_contiguous(readers) && ...)) {}

  [[nodiscard]] const auto& readers() const { return readers_; }

  /// True if every field of three or more levels overwrites its oldest.
  [[nodiscard]] bool in_place() const { return (shares_array<S>() && ...); }

  /// Takes `Rows` rows at once if `together`. `InPlace` promises `in_place()`.
  template <int Rows, bool InPlace = false>
  void run(const Box<Rank>& box, bool together) const {
    if (box.empty()) return;
    const Index length = box.extent(Fast);
    if (lanes == 1 || !contiguous_ || length < lanes) return turns<1, 1>(box);
    if constexpr (lanes > 1 && is_long<ThePlan>) {
      parts(box, 0, length);
    } else if constexpr (lanes > 1) {
      constexpr Index turn = turn_of<Unit<lanes, 1>>;
      const Index from = length < 8 * turn ? 0 : lead(box.lower);
      const Index to = from + (length - from) / turn * turn;
      if (to == 0) return parts(box, 0, length);
      // The ends of the rows follow a few rows behind, while those are in the cache.
      const Index batch = Rank == 1 || to - from == length ? box.extent(slow) : Rank == 2 ? 16 : 2;
      for (Index first = box.lower[slow]; first < box.upper[slow]; first += batch) {
        const Box<Rank> rows = box.with(slow, first, std::min(first + batch, box.upper[slow]));
        Box<Rank> middle = rows.with(Fast, box.lower[Fast] + from, box.lower[Fast] + to);
        if constexpr (Rows > 1) {
          const Index cut = first + (together ? rows.extent(slow) / Rows * Rows : 0);
          if (cut > first) turns<lanes, Rows, InPlace>(middle.with(slow, first, cut));
          middle.lower[slow] = cut;
        }
        if (middle.extent(slow) > 0) turns<lanes, 1>(middle);
        if (from > 0) parts(rows, 0, from);
        if (to < length) parts(rows, to, length);
      }
    }
  }

private:
  template <int Lanes, int Rows>
  using Unit = Machine<ThePlan, Scalar, Lanes, Fast, slow, Rows>;

  template <class Reader>
  static bool is_contiguous(const Reader& reader) {
    if constexpr (ReadsArray<Reader>)
      return !Reader::varies_along(Fast) || reader.array.strides()[Fast] == 1;
    else
      return true;
  }

  /// The slot of the oldest level that this one may overwrite, or else itself.
  static constexpr std::size_t overwritten(std::size_t s) {
    for (std::size_t other = 0; other < slots.size() && slots[s].written; ++other)
      if (slots[other].name == slots[s].name && slots[other].age == slots[s].levels - 1 &&
          slots[s].levels > 2)
        return other;
    return s;
  }

  template <std::size_t Slot>
  [[nodiscard]] bool shares_array() const {
    if constexpr (overwritten(Slot) == Slot)
      return true;
    else
      return same_view(hana::at_c<Slot>(readers_).array,
                       hana::at_c<overwritten(Slot)>(readers_).array);
  }

  static bool same_view(const auto& a, const auto& b) {
    return a.data() == b.data() && a.box().lower == b.box().lower && a.strides() == b.strides();
  }

  /// The points of each row before its first whole cache line, if that is alike for all rows.
  [[nodiscard]] Index lead(const Indices<Rank>& first) const {
    constexpr Access target = ThePlan::program.accesses[ThePlan::program.stores[0].access];
    constexpr Index line = Unit<lanes, 1>::line;
    const auto& array = hana::at_c<target.slot>(readers_).array;
    for (std::size_t a = 0; a < Rank; ++a)
      if (a != Fast && array.strides()[a] % line != 0) return 0;
    const auto cell = reinterpret_cast<std::uintptr_t>(&array[first]) / sizeof(array[first]);
    return static_cast<Index>(-(cell + target.offset[Fast]) % line);
  }

  template <int Lanes, int Rows, bool InPlace = false>
  [[gnu::noinline]] void turns(const Box<Rank>& box) const {
    // Prefetching pays where each pack takes a new cache line, unless arithmetic sets the pace.
    constexpr bool looks_ahead = Lanes > 1 && Lanes == Unit<Lanes, Rows>::line &&
                                 (Rank == 3 || !InPlace || is_short<ThePlan>);
    const Index length = box.extent(Fast);
    for_each_row<Rows>(box, [length](const auto& cursors, const auto& uniforms) FARFIELD_INLINED {
      if constexpr (InPlace)
        update_turns<Unit<Lanes, Rows>, looks_ahead>(
            hana::make_basic_tuple(hana::at_c<overwritten(S)>(cursors)...), uniforms, length);
      else
        update_turns<Unit<Lanes, Rows>, looks_ahead>(cursors, uniforms, length);
    });
  }

  /// The points [from, to) of each row. Where they are only its ends, each pack runs down the rows.
  [[gnu::noinline]] void parts(const Box<Rank>& box, Index from, Index to) const {
    using One = Unit<lanes, 1>;
    const Index length = box.extent(Fast);
    if constexpr (is_long<ThePlan> || Rank == 1) {
      for_each_row<1>(box, [=](const auto& cursors, const auto& uniforms) FARFIELD_INLINED {
        for_each_part<One>(length, from, to, [&](Index at, const auto& chosen) FARFIELD_INLINED {
          One::update_lanes(cursors, uniforms, at, chosen);
        });
      });
    } else {
      constexpr std::size_t down = Rank == 2 ? slow : 1;
      const Uniforms<ThePlan, Scalar> uniforms = uniforms_;
      const Index rows = box.extent(down);
      Indices<Rank> first = box.lower;
      for (Index left = Rank == 2 ? 1 : box.extent(slow); left > 0; --left, ++first[slow]) {
        const auto top = cursors_at(first);
        for_each_part<One>(length, from, to, [&](Index at, const auto& chosen) FARFIELD_INLINED {
          for (Index row = 0; row < rows; ++row)
            One::update_lanes(hana::make_basic_tuple(hana::at_c<S>(top).moved(down, row)...),
                              uniforms, at, chosen);
        });
      }
    }
  }

  FARFIELD_INLINE auto cursors_at(const Indices<Rank>& point) const {
    return hana::make_basic_tuple(hana::at_c<S>(readers_).from(point)...);
  }

  template <int Rows, class Visit>
  FARFIELD_INLINE void for_each_row(const Box<Rank>& box, const Visit& visit) const {
    const Uniforms<ThePlan, Scalar> uniforms = uniforms_; // a copy that no store can alias
    const Index middle = Rank == 3 ? box.extent(Rank / 2) : 1;
    Indices<Rank> point = box.lower;
    for (Index left = Rank == 1 ? 1 : box.extent(slow) / Rows * middle; left > 0; --left) {
      visit(cursors_at(point), uniforms);
      if constexpr (Rank == 3) {
        if (++point[1] < box.upper[1]) continue;
        point[1] = box.lower[1];
      }
      point[slow] += Rows;
    }
  }

  hana::basic_tuple<Readers...> readers_;
  Uniforms<ThePlan, Scalar> uniforms_;
  bool contiguous_;
};

} // namespace farfield::detail
