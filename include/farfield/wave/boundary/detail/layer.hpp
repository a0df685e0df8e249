#pragma once
/// What absorbing layers share: they add a term to the interior scheme, a tile at a time.

#include <farfield/wave/boundary/detail/differences.hpp>
#include <farfield/wave/boundary/detail/strip.hpp>

namespace farfield::wave::detail {

inline void check_layer_cells(Index cells, Index least, const std::string& name) {
  constexpr Index most = 1000;
  if (cells < least || cells > most)
    throw InputError(name, " needs ", least, " to ", most, " cells, not ", cells);
}

/// Calls `use` with the radius of the interior scheme as a compile-time constant.
template <class Use>
void with_radius(Index radius, Use use) {
  if (radius == 1)
    use(std::integral_constant<int, 1>{});
  else if (radius == 2)
    use(std::integral_constant<int, 2>{});
  else if (radius == 4)
    use(std::integral_constant<int, 4>{});
  else
    throw InputError("an absorbing layer needs an interior order of 2, 4 or 8, not ", 2 * radius);
}

template <class Real, std::size_t Rank>
class Layer : public Boundary<Real, Rank> {
public:
  void correct(View<Real, Rank> next, View<const Real, Rank> now) final {
    const int team = strip_.threads(30 * radius_ * (end_ - first_));
    while (std::ssize(work_) < team)
      work_.emplace_back(arrays_,
                         Field<Real, Rank>(strip_.tile_rows(first_ - radius_, end_ + radius_)));
    const View<const Real, Rank> u = strip_.frame(now);
    const View<Real, Rank> target = strip_.frame(next);
    strip_.for_each_tile(team, [&](const Box<Rank>& tile, int thread) {
      Work work;
      for (std::size_t k = 0; k < arrays_; ++k)
        work[k] = shifted(work_[static_cast<std::size_t>(thread)][k].view(), 1, -tile.lower[1]);
      gather(tile.with(0, first_ - radius_, end_ + radius_), work[0], u);
      pair_up(tile.with(0, first_, end_), change(tile, work), target,
              [](const Real& term, Real& value) { value += term; });
    });
  }

  [[nodiscard]] BoundaryState<Real, Rank> state() final {
    BoundaryState<Real, Rank> arrays;
    for (auto& memory : memories_) arrays.narrow.push_back(memory.view());
    return arrays;
  }

  [[nodiscard]] std::size_t bytes() const final {
    std::size_t total = courant_squared_.bytes() + memories_.size() * memories_[0].bytes();
    for (const auto& arrays : work_) total += arrays.size() * arrays[0].bytes();
    return total;
  }

protected:
  /// Arrays for one tile, the first of which holds the field. Rows that are never written are zero.
  using Work = std::array<View<Real, Rank>, 6>;

  /// The layer changes the rows from `first` to the last updated one, and has `memories` arrays of
  /// state on its own rows and two more. It uses the first `arrays` of its work space.
  FARFIELD_SETUP Layer(const Site<Real, Rank>& site, const Thickness& thickness,
                       const std::string& name, Index first, Index memories, std::size_t arrays)
      : radius_(site.radius), first_(first), end_(thickness.added - thickness.imposed + 1),
        strip_(site, thickness, name),
        courant_squared_(strip_.face().with(0, std::min<Index>(first, 0), 1)),
        memories_(static_cast<std::size_t>(memories),
                  Field<Real, Rank>(strip_.face().with(0, -1, end_))),
        arrays_(arrays) {
    with_radius(radius_, [](auto) {});
    gather(courant_squared_.box(), courant_squared_.view(), strip_.frame(site.courant_squared));
  }

  /// Computes the term to add on a tile, and returns the work array that holds it.
  virtual View<Real, Rank> change(const Box<Rank>& tile, const Work& work) = 0;

  /// On the layer's rows, and on those inside the model that it changes.
  View<Real, Rank> inner_courant_squared() { return courant_squared_.view(); }
  View<Real, Rank> courant_squared() { return row(courant_squared_, 0); }
  View<Real, Rank> memory(Index which) { return memories_[static_cast<std::size_t>(which)].view(); }

  const Index radius_, first_, end_;

private:
  Strip<Rank> strip_;
  Field<Real, Rank> courant_squared_;
  std::vector<Field<Real, Rank>> memories_;
  std::size_t arrays_;
  std::vector<std::vector<Field<Real, Rank>>> work_;
};

} // namespace farfield::wave::detail
