#pragma once
/// The acoustic wave equation u_tt = c² ∇²u + sources, on a box.

#include <farfield/wave/detail/edges.hpp>
#include <farfield/wave/detail/survey.hpp>
#include <farfield/wave/detail/watch.hpp>

namespace farfield::wave {

/// A run that starts from rest. It holds three arrays: two time levels and the speeds.
///
///     Simulation<float, 2> run(speeds, Adaptive<2>{}, {.spacing = 30, .frequency = 4,
///                                                      .sources = {{.position = {6000, 600}}}});
///     run.advance(1500);
///
/// The arithmetic is in cells and steps, on a field divided by the strength of what drives it. The
/// units and the amplitude therefore change nothing but one factor on the results.
template <class Real, std::size_t Rank>
  requires(Rank == 2 || Rank == 3)
class Simulation {
public:
  using Number = Wide<Real>;

  FARFIELD_SETUP Simulation(const Model<Real, Rank>& model, const Sides<Real, Rank>& sides,
                            const Options<Real, Rank>& options)
      : ranks_(options.ranks), interior_(options.order),
        layout_(model.shape, sides, interior_.radius(), options.ranks),
        medium_(model, layout_, options), receivers_(options, layout_, sides),
        sources_(options, medium_, layout_, sides), edges_(sides, layout_, medium_, options),
        unit_(sources_.peak > 0 ? sources_.peak : Number(1)),
        block_steps_(choose_block_steps(options.block_steps)) {
    if (!layout_.blocks.empty())
      overlap_ = options.ranks.overlap(ranks_, layout_.blocks, layout_.radius);
    mpi::together(ranks_, [&] {
      if (block_steps_ > 1) receivers_.make_room(block_steps_);
      for (auto& level : levels_) level = Field<Real, Rank>(layout_.swept(), layout_.margin());
    });
  }

  /// An estimate of this rank's memory, to check before constructing. The traces come on top.
  static double bytes_needed(const Indices<Rank>& shape, const Sides<Real, Rank>& sides,
                             const Options<Real, Rank>& options) {
    const detail::Layout<Rank> layout(shape, sides, options.order.radius(), options.ranks);
    constexpr double arrays_per_strip = 8;
    const Index added = layout.owned.size() - layout.owned.intersected(layout.model).size();
    return 3.0 * sizeof(Real) * static_cast<double>(layout.swept().grown(layout.margin()).size()) +
           arrays_per_strip * sizeof(Number) * static_cast<double>(added);
  }

  /// Starts from the fields at the times -Δt and 0, given on at least `owned()`, and from zero in
  /// the added cells.
  void start_from(View<const Real, Rank> before, View<const Real, Rank> now) {
    using std::abs;
    if (steps_ != 0) throw InputError("a run cannot start anew after ", steps_, " steps");
    const Box<Rank> box = owned().intersected(layout_.updated);
    Number highest = 0;
    mpi::together(ranks_, [&] {
      for (const auto& given : {before.within(box), now.within(box)})
        for_each_point(box, [&](const Indices<Rank>& p) {
          if (given[p] != 0 && !detail::is_positive<Real>(abs(given[p])))
            throw InputError("the initial field at node ", detail::spelled(p), " is ", given[p]);
          highest = std::max<Number>(highest, abs(given[p]));
        });
    });
    highest = std::max(mpi::greatest(ranks_, highest), sources_.peak);
    if (highest > 0) unit_ = highest;
    const View<Real, Rank> older = level(-1), newer = level(0);
    for_each_point(box, [&](const Indices<Rank>& p) {
      older[p] = Real(before[p] / unit_);
      newer[p] = Real(now[p] / unit_);
    });
    edges_.reflect(newer);
  }

  /// Takes steps. Every `check_interval` steps it calls `check`.
  FARFIELD_SETUP void advance(Index steps = 1) {
    if (steps < 0) throw InputError("a run cannot advance by ", steps, " steps");
    const FlushSubnormals flush;
    while (steps > 0) {
      const Index block = farfield::detail::first_block(
          std::min(steps, check_interval - steps_ % check_interval), block_steps_);
      advance_block(block);
      steps -= block;
      if (steps_ % check_interval == 0) check();
    }
  }

  /// A grid that exceeds the caches takes so many steps on each tile at once, and `advance` is
  /// fastest for multiples of it. The results do not depend on it.
  [[nodiscard]] Index block_steps() const { return block_steps_; }

  /// Looking at the field costs a third of a step, so it is not done at each.
  static constexpr Index check_interval = 64;

  /// Throws NumericalError if the field has blown up. A stable run grows at most in proportion to
  /// its input and to the number of steps; a thousand times that is no wave.
  FARFIELD_SETUP void check() {
    const Real bound = Real(1000 * (1 + sources_.total / unit_) * (steps_ + 1));
    if (mpi::greatest(ranks_,
                      detail::count_beyond<Real, Rank>(level(0).within(layout_.owned), bound)) > 0)
      throw NumericalError("the run blew up at step ", steps_, " (time ", time(),
                           "); it was last seen bounded at step ", bounded_at_);
    bounded_at_ = steps_;
  }

  /// Copies the present field to an array of any scalar, whose box is a part of `owned()`.
  template <class Element>
  void copy_field(View<Element, Rank> to) const {
    const auto from =
        levels_[static_cast<std::size_t>(steps_ % 2)].view().within(owned()).within(to.box());
    for_each_point(to.box(), [&](const auto& p) { to[p] = static_cast<Element>(unit_ * from[p]); });
  }

  /// The same for the speeds, to within rounding.
  template <class Element>
  void copy_speeds(View<Element, Rank> to) const {
    using std::sqrt;
    const auto from = medium_.courant_squared().within(owned()).within(to.box());
    for_each_point(to.box(), [&](const auto& p) {
      to[p] = static_cast<Element>(sqrt(Number(from[p])) * medium_.spacing / dt());
    });
  }

  /// A copy of the present field on `owned()`.
  [[nodiscard]] Field<Real, Rank> field() const {
    Field<Real, Rank> result(owned());
    copy_field(result.view());
    return result;
  }

  /// [receiver, step]: column n is the field after n + 1 steps. Every rank gets all receivers.
  [[nodiscard]] Field<Number, 2> traces() const { return receivers_.traces(ranks_, steps_, unit_); }

  /// Moves the bytes of one piece of the state.
  using Transfer = std::function<void(void* bytes, std::size_t count)>;

  /// Hands over all that this rank needs to go on: the step, the unit, both time levels, the traces
  /// and the boundaries' arrays.
  void save(const Transfer& write)
    requires std::floating_point<Real>
  {
    transfer(write);
  }

  /// Takes it back, in a simulation of the same problem on as many ranks. The run then continues
  /// bit for bit.
  void restore(const Transfer& read)
    requires std::floating_point<Real>
  {
    transfer(read);
    edges_.reflect(level(0));
    bounded_at_ = steps_;
  }

  [[nodiscard]] Index steps() const { return steps_; }
  [[nodiscard]] Number time() const { return steps_ * dt(); }
  [[nodiscard]] const Number& dt() const { return medium_.dt; }
  [[nodiscard]] const Number& largest_stable_dt() const { return medium_.dt_limit; }
  [[nodiscard]] const Number& frequency() const { return medium_.frequency; }

  /// Above this peak frequency the wavelet has too few points per wavelength, and disperses.
  [[nodiscard]] const Number& highest_frequency() const { return medium_.highest_frequency; }

  /// The size of the strongest input. The field is stored in multiples of it.
  [[nodiscard]] const Number& unit() const { return unit_; }

  [[nodiscard]] const Real& slowest_speed() const { return medium_.speeds.slowest; }
  [[nodiscard]] const Real& fastest_speed() const { return medium_.speeds.fastest; }

  /// The nodes of the model that this rank holds: in a serial run, all.
  [[nodiscard]] Box<Rank> owned() const { return layout_.owned.intersected(layout_.model); }

  /// The model with the cells that open sides add.
  [[nodiscard]] const Box<Rank>& grid() const { return layout_.grid; }

  [[nodiscard]] Index added_cells(Side side) const {
    return std::abs(detail::outermost(grid(), side) - detail::outermost(layout_.model, side));
  }

  /// The memory that this rank's open boundaries hold.
  [[nodiscard]] std::size_t boundary_bytes() const {
    std::size_t sum = 0;
    for (const auto& boundary : edges_.open()) sum += boundary->bytes();
    return sum;
  }

  /// The same with the three arrays.
  [[nodiscard]] std::size_t bytes() const {
    return boundary_bytes() + medium_.bytes() + 2 * levels_[0].bytes();
  }

private:
  static constexpr Index lanes = std::max<Index>(farfield::detail::vector_bytes / sizeof(Real), 1);

  /// The same on all ranks, so that none waits while another's core runs ahead.
  [[nodiscard]] FARFIELD_SETUP Index choose_block_steps(std::optional<Index> wanted) const {
    namespace kernel = farfield::detail;
    if (wanted && (*wanted < 1 || *wanted > check_interval))
      throw InputError("a block has 1 to ", check_interval, " steps, not ", *wanted);
    if (wanted) return *wanted;
    kernel::Workload<Rank> core{
        .shape = layout_.core.shape(), .bytes = 3 * sizeof(Real), .lanes = lanes};
    core.reach.fill(layout_.radius);
    Index steps = kernel::core_depth(core, kernel::CacheBudget::of_this_processor());
    const Index room = std::max<Index>(layout_.owned.size() / 32, 1 << 18);
    while (steps > 1 && steps * receivers_.core_nodes() > room) steps /= 2;
    return -mpi::greatest(ranks_, -steps);
  }

  /// The core takes all the steps first. The rim and the boundaries then follow, one at a time.
  void advance_block(Index steps) {
    namespace kernel = farfield::detail;
    const Box<Rank> inner = kernel::core_of(layout_.swept(), layout_.core, Rank - 1, lanes);
    const kernel::Cone<Rank> core{steps > 1 ? inner : Box<Rank>{}, layout_.radius};
    const auto speeds = medium_.courant_squared();
    const std::array turns{level(1), level(0)};
    interior_.march_(core, steps, turns[0], turns[1], speeds, [&](Index k, const Box<Rank>& tile) {
      const View<Real, Rank>& next = turns[static_cast<std::size_t>(k % 2)];
      sources_.inject(next, tile, steps_ + k, unit_);
      receivers_.keep(next, tile, k);
    });
    for (Index k = 0; k < steps; ++k, ++steps_) {
      const View<Real, Rank> now = level(0), next = level(1);
      const auto update = [&](const Box<Rank>& box) {
        kernel::update_rim(box, core.at(k),
                           [&](const Box<Rank>& part) { interior_(part, next, now, speeds); });
      };
      if (overlap_)
        overlap_(now, layout_.swept(), update);
      else
        update(layout_.swept());
      for (const Box<Rank>& part : kernel::rim_of(layout_.owned, core.at(k)))
        sources_.inject(next, part, steps_, unit_);
      edges_.apply(next, now, steps_);
      receivers_.record(next, core.at(k), k);
    }
  }

  FARFIELD_SETUP void transfer(const Transfer& move) {
    const auto rows = [&](const auto& array) {
      detail::for_each_row(array, [&](auto* row, Index length) {
        move(row, static_cast<std::size_t>(length) * sizeof(*row));
      });
    };
    move(&steps_, sizeof steps_);
    if (steps_ < 0) throw InputError("a run cannot be restored at step ", steps_);
    move(&unit_, sizeof unit_);
    for (const Index ahead : {-1, 0}) rows(level(ahead).within(layout_.owned));
    receivers_.samples.resize(receivers_.here() * static_cast<std::size_t>(steps_));
    rows(view(receivers_.samples));
    for (const auto& boundary : edges_.open()) {
      const BoundaryState<Real, Rank> state = boundary->state();
      std::ranges::for_each(state.narrow, rows);
      std::ranges::for_each(state.wide, rows);
    }
  }

  /// The level so many steps from now. The next one overwrites the last.
  View<Real, Rank> level(Index ahead) {
    return levels_[static_cast<std::size_t>((steps_ + ahead + 2) % 2)].view();
  }

  std::reference_wrapper<mpi::Communicator> ranks_;
  Interior<Real, Rank> interior_;
  detail::Layout<Rank> layout_;
  detail::Medium<Real, Rank> medium_;
  detail::Receivers<Real, Rank> receivers_;
  detail::Sources<Real, Rank> sources_;
  detail::Edges<Real, Rank> edges_;
  detail::Overlap<Real, Rank> overlap_; ///< Empty in a serial run.
  std::array<Field<Real, Rank>, 2> levels_;
  Number unit_; ///< The levels hold the field divided by this.
  Index block_steps_;
  Index steps_ = 0, bounded_at_ = 0;
};

} // namespace farfield::wave
