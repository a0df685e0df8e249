#pragma once
/// What to solve, and how.

#include <farfield/stokes/wall.hpp>

#include <optional>

namespace farfield::stokes {

enum class Region {
  inside, ///< The fluid is inside the first wall and outside the others.
  outside ///< The fluid is outside every wall and reaches to infinity.
};

/// -ν∇²u + ∇p = 0 and ∇·u = 0, with u given on the walls. The density is 1.
template <RealNumber Real = double>
struct Problem {
  std::vector<Wall<Real>> walls{};
  Real viscosity = 1;
  Region region = Region::inside;
  /// The force of an unbounded fluid on all the bodies together. Unless it is zero the velocity
  /// grows like the logarithm of the distance (Stokes' paradox).
  Point<Real> total_force{};
};

/// The rule for the logarithmic singularity of the boundary integral.
enum class Quadrature {
  kress,       ///< Converges exponentially.
  sidi_israeli ///< The mechanical quadrature of Lü (2000): order 3, then extrapolated.
};

struct WallOptions {
  Quadrature quadrature = Quadrature::kress;
  /// Nodes on each wall, in the finest rule. If 0, each wall is refined until it meets `tolerance`.
  Index nodes = 0;
  /// The largest error of the velocity on the walls, relative to the largest speed there; missing
  /// it is an error. If 0, the solver goes as far as the scalar, the data and `max_nodes` allow,
  /// and fails only above 1e-3.
  double tolerance = 0;
  /// Refinement stops at this many nodes on all walls together. N nodes take 32 N² bytes.
  Index max_nodes = 4096;
  /// How many of the powers h³, h⁵, h⁶, h⁷, … to remove from the rule of Sidi and Israeli. Each
  /// costs one more solve, on half as many nodes as the last.
  int extrapolations = 3;
};

/// For the integral over the fluid that a body force or inertia brings.
struct VolumeOptions {
  WallOptions walls{};
  /// n, for about 4n² nodes: in a disk, n rings of 4n. The work grows like n⁴. If 0, the grid is
  /// refined until it meets `tolerance`.
  Index resolution = 0;
  /// The estimated error of the velocity, relative to the largest speed; missing it is an error. If
  /// 0, the solver aims at 1e-7 and fails only above 1e-2 (1e-1 for a rule of order 1).
  double tolerance = 0;
  Index max_resolution = 64; ///< Where refinement stops.
};

/// How well a problem was solved. Errors are absolute, in the units of velocity.
template <RealNumber Real>
struct Diagnostics {
  std::vector<Index> nodes{}; ///< On each wall.
  Real speed = 0;             ///< The scale to which tolerances are relative.
  /// The largest difference from the given velocity, measured at and between the nodes. Without a
  /// volume term the equations hold exactly, so this is the only error.
  Real wall_error = 0;
  /// The last correction that Richardson extrapolation made.
  std::optional<Real> extrapolation_error{};
  Index volume_nodes = 0;
  /// Richardson's estimate from the last two volume grids.
  std::optional<Real> volume_error{};
  int iterations = 0;         ///< Nonlinear steps, on all grids.
  int stokes_solves = 0;      ///< Uses of the factored matrix by those steps.
  int continuation_steps = 0; ///< Reynolds numbers solved for on the way to the one asked for.
};

} // namespace farfield::stokes
