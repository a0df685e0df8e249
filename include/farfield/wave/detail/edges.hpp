#pragma once
/// The boundaries of a run at work on one rank.

#include <farfield/wave/detail/medium.hpp>

namespace farfield::wave::detail {

template <class Real, std::size_t Rank>
class Edges {
public:
  FARFIELD_SETUP Edges(const Sides<Real, Rank>& sides, const Layout<Rank>& layout,
                       const Medium<Real, Rank>& medium, const Options<Real, Rank>& options)
      : radius_(layout.radius) {
    using std::sqrt;
    mpi::Communicator& ranks = options.ranks;
    for (const Side side : all_sides<Rank>) {
      const bool mine = layout.touches(layout.owned, side);
      const Box<Rank> face = layer(layout.model, side.axis, outermost(layout.model, side));
      const auto& open = sides.open(side);
      if (!open) {
        if (mine)
          mirrors_.push(
              {side, layer(layout.owned, side.axis, face.lower[side.axis]), sides.image(side)});
        continue;
      }
      const SpeedRange<Real> squares = medium.range_on(face, layout);
      Site<Real, Rank> site{side,
                            layout.model,
                            layout.updated,
                            layout.owned,
                            layout.radius,
                            medium.courant_squared().within(layout.owned),
                            Real(sqrt(squares.slowest)),
                            Real(sqrt(squares.fastest)),
                            Real(medium.frequency * medium.dt)};
      site.unwarped = layout.unwarped;
      site.unit_speed = medium.dt / medium.spacing;
      if (ranks.size() > 1)
        site.exchange = options.ranks.exchange(ranks, layout.blocks_facing(side));
      // A side of a plane is too short to share, so threads take whole sides. Ranks cannot, since
      // their sides exchange strips.
      if (Rank == 2 && ranks.size() == 1 && open->thickness(radius_).imposed > 0)
        shared_work_ += operations_per_node * face.size();
      mpi::together(ranks, [&] {
        if (mine) open_.push_back(open->place(site));
      });
    }
  }

  /// Completes the level that the interior scheme and the sources have written.
  void apply(View<Real, Rank> next, View<const Real, Rank> now, Index step) {
    for (const auto& boundary : open_) boundary->correct(next, now);
    const auto count = static_cast<int>(open_.size());
    const int team = std::min(farfield::detail::threads_for(shared_work_), count);
    farfield::detail::in_parallel(team, [&](int thread, int threads) {
      for (int s = thread; s < count; s += threads)
        open_[static_cast<std::size_t>(s)]->impose(next, step);
    });
    reflect(next);
  }

  /// Fills the ghost cells that the stencil reads beyond each mirror.
  void reflect(View<Real, Rank> field) const {
    for (const auto& [side, face, sign] : mirrors_) {
      const Index outwards = (side.end == End::lower ? -1 : 1) * field.strides()[side.axis];
      const Index ghosts = sign < 0 ? radius_ - 1 : radius_;
      if (ghosts == 0) continue;
      const Real factor = Real(sign);
      for_each_row(field.within(face), [&](Real* row, Index length) {
        for (Index g = 1; g <= ghosts; ++g)
          for (Index i = 0; i < length; ++i) row[i + g * outwards] = factor * row[i - g * outwards];
      });
    }
  }

  [[nodiscard]] const auto& open() const { return open_; }

private:
  struct PlacedMirror {
    Side side;
    Box<Rank> face;
    int sign;
  };

  static constexpr Index operations_per_node = 200;

  Index radius_, shared_work_ = 0;
  Buffer<PlacedMirror> mirrors_;
  std::vector<std::unique_ptr<Boundary<Real, Rank>>> open_;
};

} // namespace farfield::wave::detail
