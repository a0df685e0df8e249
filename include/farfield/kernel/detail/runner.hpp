#pragma once
/// The innermost loops of a kernel, which are all that is compiled for each.
///
/// A row is cut into a middle of whole turns, which `turns` takes from the start of a cache line,
/// and two ends, which `parts` takes under a mask. Both give a point the same operations and
/// rounding. A Loop, in loop.hpp, does the cutting.

#include <farfield/kernel/detail/bound_slots.hpp>
#include <farfield/kernel/detail/machine.hpp>
#include <farfield/kernel/detail/padded_rows.hpp>

namespace farfield::detail {

/// A kernel gets only the loops that its use can reach.
enum class Use {
  row_sweep, ///< on arrays whose rows are contiguous, and seldom shorter than a vector
  any_sweep,
  march
};

template <class ThePlan, PackShape shape>
inline constexpr RowLayout layout_of(ThePlan::program, shape);

template <class ThePlan, PackShape shape>
constexpr RecipeWriter<ThePlan::size * shape.rows> recipe_writer() {
  return {ThePlan::program, layout_of<ThePlan, shape>};
}

template <class ThePlan, PackShape shape, int Position>
inline constexpr auto update_recipe = recipe_writer<ThePlan, shape>().update(
    instruction_order<ThePlan>.data(), UniformTable<ThePlan>::table.place, Position);

template <class ThePlan, PackShape shape>
inline constexpr auto pick_up_recipe = recipe_writer<ThePlan, shape>().pick_up();

template <class ThePlan, PackShape shape>
inline constexpr auto prefetch_recipe = recipe_writer<ThePlan, shape>().leading_taps();

template <const auto& recipe, class Type = std::remove_cvref_t<decltype(recipe)>>
struct Lists {
  static constexpr StepsOf<recipe, &Type::computed> computed{};
  static constexpr StepsOf<recipe, &Type::carried> carried{};
  static constexpr StepsOf<recipe, &Type::stored> stored{};
};

template <class ThePlan, std::size_t Rank, std::size_t Fast, class Slots, class Places,
          class Readers>
class Runner;

template <class ThePlan, std::size_t Rank, std::size_t Fast, std::size_t... S, int... Place,
          class... Readers>
class Runner<ThePlan, Rank, Fast, std::index_sequence<S...>, std::integer_sequence<int, Place...>,
             std::tuple<Readers...>> {
public:
  using Scalar = ScalarFor<typename Readers::element...>;

private:
  static constexpr int lanes =
      Packable<Scalar> && (Readers::packs && ...) ? vector_bytes / sizeof(Scalar) : 1;
  static constexpr std::size_t slow = Fast == 0 ? Rank - 1 : 0;

  static constexpr PackShape shape_of(int lanes_used, int rows, bool in_place = false) {
    return {sizeof(Scalar), lanes_used, rows, Fast, slow, in_place};
  }

  /// The compiler is told the constants. The copy of the rest is one that no store can alias.
  template <int At>
  FARFIELD_INLINE static Scalar uniform(const void* given) {
    constexpr UniformInstruction step = UniformTable<ThePlan>::table.list[At];
    if constexpr (step.code == Code::constant && std::is_floating_point_v<Scalar>) {
      constexpr auto value = Rational(step.top, step.bottom).as<Scalar>();
      return value;
    } else {
      return static_cast<const Scalar*>(given)[At];
    }
  }

  /// Moves to the next `Rows` rows of the box.
  template <int Rows>
  FARFIELD_INLINE static void next_rows(Indices<Rank>& point, const Box<Rank>& box) {
    if constexpr (Rank == 3) {
      if (++point[1] < box.upper[1]) return;
      point[1] = box.lower[1];
    }
    point[slow] += Rows;
  }

  FARFIELD_INLINE static Index count_rows(const Box<Rank>& box, int rows) {
    return Rank == 1 ? 1 : box.extent(slow) / rows * (Rank == 3 ? box.extent(Rank / 2) : 1);
  }

  template <PackShape shape>
  static void turns(const Footprint<Rank>* arrays, [[maybe_unused]] const void* given,
                    const Box<Rank>& box) {
    using Unit = Machine<Scalar, shape.lanes, Fast, std::tuple<Readers...>>;
    constexpr const RowLayout& layout = layout_of<ThePlan, shape>;
    constexpr Index turn = layout.turn;
    // Prefetching pays where each pack takes a new cache line, unless arithmetic sets the pace.
    constexpr bool looks_ahead = shape.lanes > 1 && shape.lanes == layout.line &&
                                 (Rank == 3 || !shape.in_place || is_short(ThePlan::program));
    constexpr bool shuffles = layout.span > 0;
    using First = Lists<update_recipe<ThePlan, shape, shuffles ? 0 : anywhere>>;
    using Second =
        Lists<update_recipe<ThePlan, shape, shuffles ? shape.lanes % layout.line : anywhere>>;

    const Scalar uniforms[]{uniform<Place>(given)..., Scalar()};
    const Index end = box.extent(Fast) - (layout.overreaches ? turn : 0);
    Indices<Rank> point = box.lower;
    for (Index left = count_rows(box, shape.rows); left > 0; --left) {
      const Cursor cursors[]{Readers::template at<Rank>(arrays[S], point)...};
      typename Unit::Value anchors[layout.anchors + 1]{};
      if constexpr (layout.anchors > 0) {
        using Start = Lists<pick_up_recipe<ThePlan, shape>>;
        Unit::run(Start::computed, Start::carried, {}, cursors, uniforms, 0, anchors, AllLanes{});
      }
      for (Index i = 0; i < end; i += turn) {
        if constexpr (looks_ahead) {
          using Leading = Lists<prefetch_recipe<ThePlan, shape>>;
          Unit::look_ahead(Leading::computed, cursors, i);
          if constexpr (turn > shape.lanes)
            Unit::look_ahead(Leading::computed, cursors, i + shape.lanes);
        }
        Unit::run(First::computed, First::carried, First::stored, cursors, uniforms, i, anchors,
                  AllLanes{});
        if constexpr (turn > shape.lanes)
          Unit::run(Second::computed, Second::carried, Second::stored, cursors, uniforms,
                    i + shape.lanes, anchors, AllLanes{});
      }
      if constexpr (layout.overreaches) {
        using Last = Lists<update_recipe<ThePlan, shape, anywhere>>;
        const Index last = opaque(end);
        Unit::run(First::computed, First::carried, First::stored, cursors, uniforms, last, anchors,
                  AllLanes{});
        Unit::run(Last::computed, Last::carried, Last::stored, cursors, uniforms,
                  last + shape.lanes, anchors, AllLanes{});
      }
      next_rows<shape.rows>(point, box);
    }
  }

  /// The points [from, to) of each row, by packs that lie inside it. Where the points are only the
  /// ends of the rows, each pack runs down them.
  template <bool Downwards>
  static void parts(const Footprint<Rank>* arrays, [[maybe_unused]] const void* given,
                    const Box<Rank>& box, Index from, Index to) {
    using Unit = Machine<Scalar, lanes, Fast, std::tuple<Readers...>>;
    using Any = Lists<update_recipe<ThePlan, shape_of(lanes, 1), anywhere>>;
    constexpr std::size_t down = Rank == 2 ? slow : Rank / 2;
    const Scalar uniforms[]{uniform<Place>(given)..., Scalar()};
    const Index length = box.extent(Fast), rows = Downwards ? box.extent(down) : 1;
    Indices<Rank> point = box.lower;
    for (Index left = count_rows(box, 1); left > 0; left -= rows) {
      const Cursor top[]{Readers::template at<Rank>(arrays[S], point)...};
      for (Index i = from; i < to; i += lanes) {
        const Index at = std::min(i, length - lanes);
        const auto chosen =
            choose_lanes<Scalar>(i - at, to - at, std::make_integer_sequence<int, lanes>{});
        for (Index row = 0; row < rows; ++row) {
          const Cursor cursors[]{Readers::template moved<down>(top[S], row)...};
          Unit::run(Any::computed, {}, Any::stored, cursors, uniforms, at, nullptr, chosen);
        }
      }
      if constexpr (Downwards)
        ++point[slow];
      else
        next_rows<1>(point, box);
    }
  }

  template <Use use>
  static constexpr Kernel<Rank> describe() {
    constexpr const Program& program = ThePlan::program;
    constexpr const PlanTables<ThePlan>& tables = tables_of<ThePlan>;
    const std::span accesses(tables.accesses, static_cast<std::size_t>(program.access_count));
    Kernel<Rank> made{.slots = {tables.slots, sizeof...(S)},
                      .accesses = accesses,
                      .targets = accesses.last(ThePlan::stores),
                      .fast = Fast,
                      .slow = slow,
                      .cost = Index{ThePlan::size} * (lanes > 1 ? 1 : 20),
                      .lanes = lanes,
                      .line = layout_of<ThePlan, shape_of(lanes, 1)>.line,
                      .column_bytes = rows_read(program, Fast) * Index{sizeof(Scalar)}};
    if constexpr (use == Use::row_sweep && lanes > 1 && !(Readers::is_callable || ...))
      made.stand_in = &run_on_padded_copies<Rank>;
    else
      made.points = &turns<shape_of(1, 1)>;
    if constexpr (lanes > 1) made.parts = &parts<(Rank > 1 && !is_long(program))>;
    if constexpr (lanes > 1 && !is_long(program)) {
      constexpr int height = Rank == 1 ? 0 : greatest_span(program, slow);
      made.single = &turns<shape_of(lanes, 1)>;
      made.turn = layout_of<ThePlan, shape_of(lanes, 1)>.turn;
      if constexpr (height >= (Rank == 2 ? 4 : 8)) made.paired = &turns<shape_of(lanes, 2)>;
      if constexpr (height > 0 && use == Use::march) {
        constexpr int rows = Rank == 2 && (is_short(program) || vector_registers == 32) ? 4 : 2;
        made.cached = &turns<shape_of(lanes, rows, true)>;
        made.cached_rows = rows;
      }
    }
    return made;
  }

public:
  template <Use use>
  static constexpr Kernel<Rank> kernel = describe<use>();
};

/// Vectors run along the fast axis of the first array that is assigned.
template <class ThePlan, std::size_t Rank, class Slots>
using RunnerFor = Runner<
    ThePlan, Rank,
    decltype(Slots::template SourceOf<ThePlan::program.accesses[ThePlan::program.stores[0].access]
                                          .slot>::views)::value_type::fast_axis,
    std::make_index_sequence<ThePlan::slots>,
    std::make_integer_sequence<int, UniformTable<ThePlan>::table.count>,
    typename Slots::template Readers<Rank>>;

} // namespace farfield::detail
