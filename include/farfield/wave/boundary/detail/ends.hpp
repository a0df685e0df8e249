#pragma once
/// Values beyond the nodes of a strip: from other ranks, and past the ends of the side.

#include <farfield/dsl/weights.hpp>
#include <farfield/wave/boundary/detail/strip.hpp>

namespace farfield::wave::detail {

/// The weight of the node `i + 1` cells inside, in the polynomial's value one cell past an end.
constexpr Rational extrapolation_weight(int degree, int i) {
  return difference_weight(Nodes::from(1, degree + 1), i, 0);
}

/// The same by degree and node, so that no fraction is worked out at run time.
inline constexpr struct ExtrapolationWeights {
  static constexpr int most = 4;
  Rational of[most][most];

  constexpr ExtrapolationWeights() {
    for (int degree = 0; degree < most; ++degree)
      for (int i = 0; i <= degree; ++i) of[degree][i] = extrapolation_weight(degree, i);
  }
} extrapolation_weights;

/// Fills `halo` cells round this rank's nodes. Past an end of the side it continues a polynomial
/// of degree `halo` at most, so each side is treated alone and corner nodes are never read.
template <class Scalar, std::size_t Rank>
class Ends {
public:
  using Exchange = std::function<void(View<Scalar, Rank>, Index)>;

  FARFIELD_SETUP Ends(const Strip<Rank>& strip, Exchange exchange, Index halo, int degree)
      : whole_(strip.whole()), face_(strip.face()), exchange_(std::move(exchange)), halo_(halo),
        degree_(degree) {
    for (int i = 0; i <= degree; ++i)
      weights_[i] = extrapolation_weights.of[degree][i].template as<Scalar>();
    for (std::size_t axis = 1; axis < Rank; ++axis)
      if (whole_.extent(axis) <= degree)
        throw InputError("this one-way condition needs sides of at least ", degree + 1,
                         " nodes, not ", whole_.extent(axis));
  }

  void fill(const View<Scalar, Rank>& array) const {
    if (exchange_) exchange_(array, halo_);
    if (face_.empty()) return;
    constexpr Index operations_per_ghost = 30; // most of them miss the cache
    const Index first = array.box().lower[0], rows = array.box().extent(0);
    const Box<Rank> layer = face_.grown(halo_).with(0, 0, 1);
    const Index ghosts = rows * (layer.size() - face_.size());
    const int team = farfield::detail::threads_for(operations_per_ghost * ghosts);
    farfield::detail::share_items(team, rows, [&](Index row, int) {
      extrapolate(array, layer.with(0, first + row, first + row + 1));
    });
  }

private:
  void extrapolate(const View<Scalar, Rank>& array, const Box<Rank>& needed) const {
    for (std::size_t axis = 1; axis < Rank; ++axis) {
      const auto extend = [&](Index end, Index ghosts, Index inward) {
        const Index stride = inward * array.strides()[axis];
        if (ghosts <= 0) return;
        for_each_point(needed.with(axis, end, end + 1), [&](const Indices<Rank>& point) {
          Scalar* ghost = &array[point];
          for (Index g = 0; g < ghosts; ++g) {
            ghost -= stride;
            Scalar sum = 0;
            Index offset = 0;
            for (int i = 0; i <= degree_; ++i) sum += weights_[i] * ghost[offset += stride];
            *ghost = sum;
          }
        });
      };
      extend(whole_.lower[axis], whole_.lower[axis] - needed.lower[axis], 1);
      extend(whole_.upper[axis] - 1, needed.upper[axis] - whole_.upper[axis], -1);
    }
  }

  Box<Rank> whole_, face_;
  Exchange exchange_;
  Index halo_;
  int degree_;
  Scalar weights_[ExtrapolationWeights::most]{};
};

/// How far a point is from the lower and from the upper end of the side, along one axis.
template <std::size_t Rank>
std::array<Index, 2> distances_to_ends(const Box<Rank>& whole, const Indices<Rank>& point,
                                       std::size_t axis) {
  return {point[axis] - whole.lower[axis], whole.upper[axis] - 1 - point[axis]};
}

} // namespace farfield::wave::detail
