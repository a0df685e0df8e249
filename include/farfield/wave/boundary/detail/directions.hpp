#pragma once
/// The speed and the directions of the factors at each node of a side.

#include <farfield/wave/boundary/detail/direction_stages.hpp>
#include <farfield/wave/boundary/detail/ends.hpp>
#include <farfield/wave/boundary/detail/one_way_tuning.hpp>

#include <cmath>
#include <numbers>

namespace farfield::wave::detail {

inline double radians(double degrees) { return degrees * std::numbers::pi / 180; }

/// Direction 0 is the estimate, at first the normal. Direction j is that turned by angle j.
template <class Scalar, std::size_t Rank>
class Directions {
public:
  using Row = View<Scalar, Rank>;

  template <class Real>
  FARFIELD_SETUP Directions(const Strip<Rank>& strip, const Site<Real, Rank>& site,
                            const std::array<double, 4>& angles, int turned, double least_normal,
                            Taper taper)
      : face_(strip.face()), angles_(angles), turned_(turned),
        widest_(std::sqrt(1 - least_normal * least_normal)),
        rows_(face_.with(0, 0, first_component + Index{Rank} * (turned + 1))) {
    const auto courant_squared = strip.frame(site.courant_squared);
    const Row c = courant(), phase = speed(), normal = component(0, 0);
    for_each_point(face_, [&](const Indices<Rank>& point) {
      using std::sqrt;
      phase[point] = c[point] = sqrt(Scalar(courant_squared[point]));
      normal[point] = 1;
      for (std::size_t axis = 1; axis < Rank; ++axis) {
        const auto [from_lower, from_upper] = distances_to_ends(strip.whole(), point, axis);
        const auto bound = [&](Index cells, int length) {
          return length > 0 ? std::min<Scalar>(widest_, Scalar(cells) / length) : widest_;
        };
        // Inside a neighbour's layer only a condition without Γ is stable.
        const auto plain = distances_to_ends(strip.unwarped(), point, axis);
        Scalar cap = widest_;
        if (plain[0] != from_lower) cap = bound(std::max<Index>(plain[0], 0), taper.away);
        if (plain[1] != from_upper)
          cap = std::min(cap, bound(std::max<Index>(plain[1], 0), taper.away));
        limit(axis, End::lower)[point] =
            -std::min({cap, bound(from_upper, taper.away), bound(from_lower, taper.towards)});
        limit(axis, End::upper)[point] =
            std::min({cap, bound(from_lower, taper.away), bound(from_upper, taper.towards)});
      }
    });
  }

  Row courant() { return row(rows_, 0); }
  Row speed() { return row(rows_, 1); } ///< That of the phase, where waves disperse.

  /// A side of a plane grid has no axis 2. Its kernels do not read what stands in for it.
  Row component(Index direction, std::size_t axis) {
    return row(rows_, first_component + Index{Rank} * direction +
                          static_cast<Index>(std::min(axis, Rank - 1)));
  }

  /// Runs a stage that stores one direction, with the further bindings that it needs.
  template <const Update& stage, class... Bindings>
  void store(const Box<Rank>& tile, Index direction, const Bindings&... bindings) {
    sweep_facing<stage>(tile, let<"kn"> = component(direction, 0),
                        let<"kt"> = component(direction, 1), let<"ks"> = component(direction, 2),
                        let<"widest"> = widest_, let<"low_t"> = limit(1, End::lower),
                        let<"high_t"> = limit(1, End::upper),
                        let<"low_s"> = limit(Rank - 1, End::lower),
                        let<"high_s"> = limit(Rank - 1, End::upper), bindings...);
  }

  void turn(const Box<Rank>& tile) {
    for (int j = 0; j < turned_; ++j) {
      const double angle = angles_[static_cast<std::size_t>(j)];
      store<turn_stage<Rank>>(tile, j + 1, let<"from_n"> = component(0, 0),
                              let<"from_t"> = component(0, 1), let<"from_s"> = component(0, 2),
                              let<"cosine"> = Scalar(std::cos(radians(angle))),
                              let<"sine"> = Scalar(std::sin(radians(angle))));
    }
  }

  [[nodiscard]] std::size_t bytes() const { return rows_.bytes(); }

private:
  static constexpr Index first_component = 2 * Rank;

  Row limit(std::size_t axis, End end) {
    return row(rows_, 2 * static_cast<Index>(axis) + (end == End::upper ? 1 : 0));
  }

  Box<Rank> face_;
  std::array<double, 4> angles_;
  int turned_;
  Scalar widest_;
  Field<Scalar, Rank> rows_;
};

} // namespace farfield::wave::detail
