#pragma once
/// What the Poisson solvers need to know of a geometry.

#include <farfield/dsl.hpp>
#include <farfield/dsl/real_number.hpp>
#include <farfield/poisson/axis.hpp>

#include <concepts>
#include <limits>

namespace farfield::poisson {

/// The Laplacian must separate: w∇² is a sum of one operator for each coordinate, and the weight w
/// a sum of one function for each. This is the share of one coordinate other than θ.
struct Share {
  Name coordinate;
  Expression laplacian; ///< in that coordinate's first two derivatives, and ∂²/∂θ²
  Expression weight;
};

/// A geometry with one or two coordinates besides the angle θ, which comes last. It has
///   shares     a static array with the Share of each such coordinate,
///   axes()     an array with the Axis of each, and
///   position() which maps all coordinates to an array of Cartesian ones.
/// It may also have
///   unit()     the length that the shares take to be 1, and
///   angular_weight  θ's static share of w, of the form A + B cos 2θ (two dimensions only).
template <class Geometry>
concept Domain = requires(const Geometry& geometry) {
  { Geometry::shares[0] } -> std::convertible_to<Share>;
  { geometry.axes()[0].lower } -> std::convertible_to<Closure>;
  requires Geometry::shares.size() == 1 || Geometry::shares.size() == 2;
  requires Geometry::shares.size() == std::tuple_size_v<decltype(geometry.axes())>;
};

namespace coordinates {
inline constexpr Expression r = coordinate<"r">, Dr = derivative<"r">;
inline constexpr Expression z = coordinate<"z">, Dz = derivative<"z">;
inline constexpr Expression xi = coordinate<"xi">, Dxi = derivative<"xi">;
inline constexpr Expression phi = coordinate<"phi">, Dphi = derivative<"phi">;
inline constexpr Expression theta = coordinate<"theta">, Dtheta = derivative<"theta">;
} // namespace coordinates

} // namespace farfield::poisson
