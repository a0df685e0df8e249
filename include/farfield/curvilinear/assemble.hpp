#pragma once
/// From a grid to the weights of a scheme, by kernels generated from the flux form.

#include <farfield/curvilinear/detail/ghosts.hpp>
#include <farfield/curvilinear/grid.hpp>
#include <farfield/curvilinear/weights.hpp>
#include <farfield/kernel/sweep.hpp>

namespace farfield::curvilinear {

namespace detail {

/// The coefficients at a node, or half a cell further along one axis or both. Scheme 2 needs k21
/// and k12 at different places; the others have one array for both.
constexpr Update metric_at(bool half1, bool half2) {
  using namespace flux_form;
  const auto slope = [](const Expression& axis, bool half) {
    return unit_difference(axis, half ? Nodes{0, 1} : Nodes{-1, 0, 1});
  };
  const auto mean = [](const Expression& axis, bool half) {
    return interpolate(axis, Rational(1, 2), half ? Nodes{0, 1} : Nodes{0});
  };
  const Coefficients k =
      coefficients(mean(D2, half2) * slope(D1, half1), mean(D1, half1) * slope(D2, half2),
                   field<"x">, field<"y">, parameter<"orientation">);
  const Update first = fuse(assign(k11, k.k11), assign(k12, k.k12));
  if (half1 == half2) return fuse(first, assign(k22, k.k22));
  return half1 ? first : fuse(assign(k21, k.k12), assign(k22, k.k22));
}

template <bool Half1, bool Half2>
inline constexpr Update metric_update = metric_at(Half1, Half2);

template <Placement scheme, std::size_t K>
inline constexpr Update weight_update =
    assign(field<"weight">, flux_form::node_weight(scheme, static_cast<int>(offsets[K][0]),
                                                   static_cast<int>(offsets[K][1])));

/// Works through the grid in strips of lines, so that the coefficients never leave the cache.
template <class Real, Placement scheme>
class Assembler {
public:
  explicit Assembler(const Grid<Real>& grid)
      : grid_(grid),
        lines_(std::min(grid.shape()[0], std::max<Index>(16, 8192 / grid.shape()[1]))) {
    const Box<2> room = grid.nodes().with(0, 0, lines_ + 2);
    for (Field<Real, 2>* array : {&x_, &y_, &k11_, &k12_, &k22_, &inside_})
      *array = Field<Real, 2>(room, 1);
    if constexpr (scheme == Placement::edges) k21_ = k12_;
  }

  void fill(Weights<Real>& weights) {
    const Box<2>& nodes = grid_.nodes();
    for (first_ = nodes.lower[0]; first_ < nodes.upper[0]; first_ += lines_) {
      const Box<2> strip = nodes.with(0, first_, std::min(first_ + lines_, nodes.upper[0]));
      find_coefficients(strip.grown(1).intersected(nodes));
      [&]<std::size_t... K>(std::index_sequence<K...>) {
        (sweep<weight_update<scheme, K>, "q1", "q2">(
             strip, let<"weight"> = weights.plane(K), let<"inside"> = here(inside_),
             let<"k11"> = here(k11_), let<"k12"> = here(k12_), let<"k21"> = k21(),
             let<"k22"> = here(k22_)),
         ...);
      }(std::make_index_sequence<is_symmetric(scheme) ? 5 : 9>());
    }
  }

private:
  /// A scratch array, moved to the current strip.
  View<Real, 2> here(Field<Real, 2>& array) const {
    return array.view().starting_at({first_ - 2, grid_.nodes().lower[1] - 1});
  }

  View<Real, 2> k21() { return here(scheme == Placement::edges ? k21_ : k12_); }

  void find_coefficients(const Box<2>& nodes) {
    // On a wall, scheme 1 differences x and y to second order; scheme 2 as it does φ, to first.
    constexpr int degree = scheme == Placement::nodes ? 2 : 1;
    copy_with_ghosts<degree>(grid_.x(), here(x_).within(nodes.grown(1)));
    copy_with_ghosts<degree>(grid_.y(), here(y_).within(nodes.grown(1)));
    const View<Real, 2> inside = here(inside_);
    const Box<2> cells = grid_.cells();
    for (Index i = inside.box().lower[0]; i < inside.box().upper[0]; ++i)
      std::fill_n(&inside(i, cells.lower[1]), cells.extent(1),
                  Real(cells.contains({i, cells.lower[1]}) ? 1 : 0));
    if constexpr (scheme == Placement::edges) {
      find_at<true, false>(nodes);
      find_at<false, true>(nodes);
    } else {
      find_at<scheme == Placement::cells, scheme == Placement::cells>(nodes);
    }
  }

  template <bool Half1, bool Half2>
  void find_at(Box<2> box) {
    if (Half1) box.upper[0] = std::min(box.upper[0], grid_.cells().upper[0]);
    if (Half2) box.upper[1] = grid_.cells().upper[1];
    sweep<metric_update<Half1, Half2>, "q1", "q2">(box, let<"x"> = here(x_), let<"y"> = here(y_),
                                                   let<"orientation"> = Real(grid_.orientation()),
                                                   let<"k11"> = here(k11_), let<"k12"> = here(k12_),
                                                   let<"k21"> = k21(), let<"k22"> = here(k22_));
    const View<Real, 2> diagonal = here(Half2 ? k22_ : k11_);
    for (Index i = box.lower[0]; i < box.upper[0]; ++i)
      for (Index j = box.lower[1]; j < box.upper[1]; ++j)
        if (!(diagonal(i, j) > 0) || !detail::is_finite(diagonal(i, j))) refuse_at(i, j);
  }

  [[noreturn]] void refuse_at(Index i, Index j) const {
    throw InputError(
        "scheme ", static_cast<int>(scheme), " finds no positive Jacobian at node (", i, ", ", j,
        "), ", grid_.at(i, j),
        scheme == Placement::cells
            ? ": the coordinates are too large or too small to square"
            : ": the grid pinches or changes too abruptly there, which scheme 3 allows");
  }

  const Grid<Real>& grid_;
  Index lines_;
  Index first_ = 0;
  Field<Real, 2> x_, y_, k11_, k12_, k21_, k22_, inside_;
};

/// Reuses the storage of `weights` if it fits.
template <class Real>
void assemble_into(Weights<Real>& weights, const Grid<Real>& grid, Placement scheme) {
  if (weights.nodes() != grid.nodes() || weights.symmetric() != is_symmetric(scheme))
    weights = Weights<Real>(grid.nodes(), is_symmetric(scheme));
  switch (scheme) {
  case Placement::nodes: return Assembler<Real, Placement::nodes>(grid).fill(weights);
  case Placement::edges: return Assembler<Real, Placement::edges>(grid).fill(weights);
  case Placement::cells: return Assembler<Real, Placement::cells>(grid).fill(weights);
  }
  throw InputError("there is no scheme ", static_cast<int>(scheme), "; there are 1, 2 and 3");
}

} // namespace detail

/// The weights α of the paper for every node, with a wall on all four sides. The equation of a node
/// approximates the flow out of its control volume.
template <class Real>
Weights<Real> assemble(const Grid<Real>& grid, Placement scheme) {
  Weights<Real> weights;
  detail::assemble_into(weights, grid, scheme);
  return weights;
}

} // namespace farfield::curvilinear
