#pragma once
/// A Program bound to its arrays, and the loops that run it over a box on one thread.

#include <farfield/kernel/detail/footprint.hpp>
#include <farfield/kernel/detail/machine.hpp>

namespace farfield::detail {

template <class ThePlan, std::size_t Rank, std::size_t Fast, class Slots, class... Readers>
class Loop;

template <class ThePlan, std::size_t Rank, std::size_t Fast, std::size_t... S, class... Readers>
class Loop<ThePlan, Rank, Fast, std::index_sequence<S...>, Readers...> {
public:
  using Scalar = ScalarFor<typename Readers::element...>;
  static constexpr int lanes =
      Packable<Scalar> && (Readers::packs && ...) ? vector_bytes / sizeof(Scalar) : 1;
  static constexpr std::size_t fast = Fast;
  /// Operations per point, for the choice of how many threads to wake.
  static constexpr Index cost = ThePlan::size * (lanes > 1 ? 1 : 20);

  template <class Map>
  explicit Loop(const Map& sources, const Readers&... readers)
      : readers_(readers...), uniforms_(compute_uniforms<ThePlan, Scalar>(sources)),
        contiguous_((is_contiguous(readers) && ...)) {}

  [[nodiscard]] std::array<Footprint<Rank>, sizeof...(S)> footprints() const {
    return {footprint(hana::at_c<S>(readers_), slots[S])...};
  }

  void check(const Box<Rank>& box) const {
    const auto arrays = footprints();
    check_inside<Rank>(box, arrays);
    check_independent<Rank>(box, arrays, accesses, std::span(accesses).last(ThePlan::stores));
  }

  void run(const Box<Rank>& box) const {
    if (box.empty()) return;
    if constexpr (lanes > 1)
      if (contiguous_ && box.extent(Fast) >= lanes) return rows<lanes>(box);
    rows<1>(box);
  }

private:
  static constexpr std::array<Slot, sizeof...(S)> slots{ThePlan::program.slots[S]...};
  static constexpr auto accesses = [] {
    std::array<Access, ThePlan::program.access_count> list{};
    std::copy_n(ThePlan::program.accesses, list.size(), list.begin());
    return list;
  }();

  /// A long program is compiled once, for the packs of a row and its remainder alike.
  static constexpr bool is_long = ThePlan::size > 200;

  template <class Reader>
  static bool is_contiguous(const Reader& reader) {
    if constexpr (ReadsArray<Reader>)
      return !Reader::varies_along(Fast) || reader.array.strides()[Fast] == 1;
    else
      return true;
  }

  template <class Reader>
  static Footprint<Rank> footprint(const Reader& reader, const Slot& slot) {
    if constexpr (ReadsArray<Reader>) {
      Indices<Rank> strides = reader.array.strides();
      for (Index& stride : strides) stride *= Index{sizeof(typename Reader::element)};
      return {&slot, reinterpret_cast<const char*>(reader.array.data()), reader.array.box(),
              strides};
    } else {
      return {};
    }
  }

  template <int Lanes>
  [[gnu::noinline]] void rows(const Box<Rank>& box) const {
    constexpr std::size_t outer = Fast == 0 ? Rank - 1 : 0;
    const Uniforms<ThePlan, Scalar> uniforms = uniforms_; // a copy that no store can alias
    const Index length = box.extent(Fast);
    Indices<Rank> point = box.lower;
    for (Index remaining = box.size() / length; remaining > 0; --remaining) {
      row<Lanes>(hana::make_basic_tuple(hana::at_c<S>(readers_).from(point)...), uniforms, length);
      if constexpr (Rank == 3) {
        if (++point[1] < box.upper[1]) continue;
        point[1] = box.lower[1];
      }
      ++point[outer];
    }
  }

  /// A row that is no whole number of packs ends with one that overlaps the one before, and
  /// stores its new lanes only. Every point thus gets the same instructions and rounding.
  template <int Lanes, class Cursors>
  FARFIELD_INLINE static void row(const Cursors& cursors, const Uniforms<ThePlan, Scalar>& uniforms,
                                  Index length) {
    using Unit = Machine<ThePlan, Scalar, Lanes, Fast>;
    const Index last = length - Lanes;
    if constexpr (is_long && Lanes > 1) {
      for (Index i = 0; i < length; i += Lanes) {
        const Index at = std::min(i, last);
        Unit::commit(cursors, Unit::compute(cursors, uniforms, at), at, static_cast<int>(i - at));
      }
    } else {
      Index i = 0;
      for (; i <= last; i += Lanes) Unit::commit(cursors, Unit::compute(cursors, uniforms, i), i);
      if constexpr (Lanes > 1)
        if (i < length)
          Unit::commit(cursors, Unit::compute(cursors, uniforms, last), last,
                       static_cast<int>(i - last));
    }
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
