#pragma once
/// A point between nodes, as weights on the nodes round it.

#include <farfield/wave/detail/layout.hpp>

#include <cmath>
#include <limits>

namespace farfield::wave::detail {

/// Weights on consecutive nodes of one axis.
template <class Real>
struct Taps {
  static constexpr Index most = 8;
  Index first = 0, count = 0;
  std::array<Real, most> weights{};

  Real& at(Index node) { return weights[static_cast<std::size_t>(node - first)]; }
  [[nodiscard]] const Real& at(Index node) const {
    return weights[static_cast<std::size_t>(node - first)];
  }
};

/// The Bessel function I0 of the root of `square`.
template <class Real>
Real bessel_i0_of_root(const Real& square) {
  Real sum = 1, term = 1;
  for (int k = 1; term > sum * std::numeric_limits<Real>::epsilon(); ++k) {
    term *= square / (4 * k * k);
    sum += term;
  }
  return sum;
}

/// A sinc under a Kaiser window of four cells each way, with the shape 6.31 that Hicks (2002) found
/// best for waves of four or more points per wavelength. The weights sum to one.
template <class Real>
Taps<Real> windowed_sinc(const Real& x) {
  using std::floor;
  constexpr Index half = Taps<Real>::most / 2;
  const Real shape = Real(631) / 100;
  Taps<Real> taps{static_cast<Index>(Real(floor(x))) - half + 1, 2 * half};
  Real sum = 0;
  for (Index node = taps.first; node < taps.first + taps.count; ++node) {
    // sin(π d) / π differs between the nodes only in its sign, and the rest cancels below.
    const Real d = x - node;
    taps.at(node) = bessel_i0_of_root<Real>(shape * shape * (1 - d * d / (half * half))) /
                    (node % 2 == 0 ? d : Real(-d));
    sum += taps.at(node);
  }
  for (Real& weight : taps.weights) weight /= sum;
  return taps;
}

/// The polynomial through six nodes of [from, to), for where the window has no room.
template <class Real>
Taps<Real> one_sided(const Real& x, Index from, Index to) {
  using std::floor;
  const Index count = std::min<Index>(6, to - from);
  Taps<Real> taps{std::clamp(static_cast<Index>(Real(floor(x))) - 2, from, to - count), count};
  for (Index node = taps.first; node < taps.first + count; ++node) {
    taps.at(node) = 1;
    for (Index other = taps.first; other < taps.first + count; ++other)
      if (other != node) taps.at(node) *= (x - other) / (node - other);
  }
  return taps;
}

/// One axis as a point sees it: the nodes [from, to), and the sign of the mirror at each end.
struct Line {
  Index from, to;
  int lower_image, upper_image;

  /// Moves the weights beyond a mirror onto their images. Nothing if some lie beyond an open end.
  template <class Real>
  [[nodiscard]] std::optional<Taps<Real>> folded(const Taps<Real>& taps) const {
    const Index count = std::min(taps.count, to - from);
    Taps<Real> result{std::clamp(taps.first, from, to - count), count};
    for (Index node = taps.first; node < taps.first + taps.count; ++node) {
      Index image = node;
      int sign = 1;
      while (sign != 0 && (image < from || image >= to)) {
        sign *= image < from ? lower_image : upper_image;
        image = 2 * (image < from ? from : to - 1) - image;
      }
      if (sign == 0) return std::nullopt;
      result.at(image) += sign * taps.at(node);
    }
    return result;
  }

  /// A node on a mirror has half a cell, so a source gives it its own weight and its image's.
  template <class Real>
  void add_images(Taps<Real>& taps) const {
    if (taps.first == from) taps.at(from) *= 1 + lower_image;
    if (taps.first + taps.count == to) taps.at(to - 1) *= 1 + upper_image;
  }
};

enum class Role { source, receiver };

/// The product of one set of taps per axis, on this rank's nodes.
template <class Real, std::size_t Rank>
class Point {
public:
  using Number = Wide<Real>;

  FARFIELD_SETUP Point(Role role, std::size_t number, const std::array<Number, Rank>& position,
                       const Number& spacing, const Layout<Rank>& layout,
                       const Sides<Real, Rank>& sides) {
    using std::abs, std::round;
    for (std::size_t a = 0; a < Rank; ++a) {
      Number x = position[a] / spacing;
      const Number node = round(x);
      // Whether 0.3 / 0.1 is a node must not depend on the units.
      const bool on_node =
          abs(x - node) <= 16 * std::numeric_limits<Number>::epsilon() * layout.model.upper[a];
      if (on_node) x = node;
      if (!(x >= 0 && x <= layout.model.upper[a] - 1))
        throw InputError(role == Role::source ? "source " : "receiver ", number + 1, " at ",
                         spelled(position), " is outside the model, which spans 0 to ",
                         Number(spacing * (layout.model.upper[a] - 1)), " along axis ", a);
      const Line line{layout.reachable.lower[a], layout.reachable.upper[a],
                      sides.image({a, End::lower}), sides.image({a, End::upper})};
      taps_[a] = on_node ? Taps<Number>{static_cast<Index>(node), 1, {Number(1)}}
                         : line.folded(windowed_sinc(x)).value_or(one_sided(x, line.from, line.to));
      if (role == Role::source) line.add_images(taps_[a]);
      nodes_ = nodes_.with(a, taps_[a].first, taps_[a].first + taps_[a].count);
    }
    nodes_ = nodes_.intersected(layout.owned);
  }

  /// False if all its nodes belong to other ranks.
  [[nodiscard]] bool is_here() const { return !nodes_.empty(); }

  [[nodiscard]] const Box<Rank>& nodes() const { return nodes_; }

  /// Adds a value's share to a part of the nodes.
  void add(View<Real, Rank> field, const Box<Rank>& part, const Number& value) const {
    for_each_point(part, [&](const auto& p) { field[p] += Real(value * weight(p, Rank)); });
  }

  /// This rank's share of the value at the point.
  [[nodiscard]] Real read(View<const Real, Rank> field) const {
    constexpr std::size_t last = Rank - 1;
    Number sum = 0;
    for_each_point(layer(nodes_, last, nodes_.lower[last]), [&](const Indices<Rank>& p) {
      const Real* values = &field[p];
      const Number* weights = &taps_[last].at(p[last]);
      Number row = 0;
      for (Index i = 0; i < nodes_.extent(last); ++i) row += weights[i] * values[i];
      sum += row * weight(p, last);
    });
    return Real(sum);
  }

private:
  [[nodiscard]] Number weight(const Indices<Rank>& node, std::size_t axes) const {
    Number product = 1;
    for (std::size_t a = 0; a < axes; ++a) product *= taps_[a].at(node[a]);
    return product;
  }

  std::array<Taps<Number>, Rank> taps_;
  Box<Rank> nodes_;
};

} // namespace farfield::wave::detail
