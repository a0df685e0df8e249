#pragma once
/// What a wave solver and an absorbing boundary know of each other.
///
/// A step of the solver, with `now` the field at time level n and `next` at level n + 1, is:
///   1. the interior scheme and the sources write `next` on `Site::updated`;
///   2. every side's `correct`, one side after another;
///   3. every side's `impose`, in any order or at once on different threads;
///   4. mirror sides fill their ghost cells, and ranks exchange halos.
/// Everything is in units of the grid: lengths in cells and times in steps.

#include <farfield/grid/side.hpp>

#include <concepts>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace farfield::wave {

/// The scalar of one-way strips. They difference a field that was summed over time, which costs
/// more digits than a float has, and they square it, which costs more range.
template <class Real>
using Wide = std::conditional_t<std::same_as<Real, float>, double, Real>;

/// The room that a boundary takes along its normal, in cells.
struct Thickness {
  Index added = 0;    ///< Nodes outside the model. The speed there continues the model's edge.
  Index imposed = 0;  ///< The outermost of those, which the interior scheme must leave alone.
  Index read = 0;     ///< Nodes read, from the outermost inwards. One rank must own them all.
  Index intact = 0;   ///< The innermost added nodes, which a source or a receiver may still touch.
  bool warps = false; ///< The field in the added nodes is too distorted to show a direction.
  /// It touches no node beyond those `read`. The interior may then run some steps ahead of it.
  bool confined = false;
};

/// Fills the halo of a strip with the values of the other ranks on the same side.
///
/// Axis 0 of the strip is private to the boundary, and alike on all ranks. The other axes are those
/// along the side, in global indices. Every element whose position along the side belongs to
/// another rank is to be overwritten with that rank's, diagonal and distant ranks included; the
/// rest stay. Each rank's strip spans its `Site::owned` and `halo` more cells each way. All ranks
/// on the side make the same calls in the same order, from outside any parallel region.
template <class Real, std::size_t Rank>
using StripExchange = std::function<void(View<Wide<Real>, Rank> strip, Index halo)>;

/// Where a boundary stands. Boxes are in the solver's global indices and axes.
template <class Real, std::size_t Rank>
struct Site {
  Side side;
  Box<Rank> model;   ///< The user's nodes.
  Box<Rank> updated; ///< The nodes that the interior scheme writes, on all ranks together.
  Box<Rank> owned;   ///< This rank's nodes, added ones included; it touches the side.
  Index radius = 1;  ///< Half the order of the interior scheme: 1, 2 or 4.
  View<const Real, Rank> courant_squared; ///< (c Δt / h)² on `owned`; read only while placing.
  Real slowest{};   ///< The least c Δt / h on this side of the model, over all ranks.
  Real fastest{};   ///< The greatest.
  Real frequency{}; ///< The dominant frequency of the waves times Δt.
  StripExchange<Real, Rank> exchange{}; ///< Empty in a serial run.
  /// `updated` without the added nodes of the sides that warp; by default, all of it.
  std::optional<Box<Rank>> unwarped{};
  Wide<Real> unit_speed = 1; ///< Δt / h: a speed of 1 in the user's units, in cells per step.
};

/// The arrays that a boundary carries from one step to the next.
template <class Real, std::size_t Rank>
struct BoundaryState {
  std::vector<View<Real, Rank>> narrow;
  std::vector<View<Wide<Real>, Rank>> wide;
};

/// A boundary at work on one side. The fields cover `Site::owned`, and `Site::radius` cells beyond
/// `Site::updated` along the normal; cells beyond the added ones hold zero.
template <class Real, std::size_t Rank>
class Boundary {
public:
  Boundary() = default;
  Boundary(const Boundary&) = delete;
  Boundary& operator=(const Boundary&) = delete;
  virtual ~Boundary() = default;

  /// Adds an absorbing layer's terms to nodes that the interior scheme has written.
  virtual void correct(View<Real, Rank> /*next*/, View<const Real, Rank> /*now*/) {}

  /// Writes the imposed nodes. `step` is n: it starts at 0 and rises by one with each call.
  virtual void impose(View<Real, Rank> /*next*/, Index /*step*/) {}

  /// Restoring these arrays, the two fields and `step` resumes a run bit for bit.
  [[nodiscard]] virtual BoundaryState<Real, Rank> state() = 0;

  /// All the memory held, work space included.
  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

/// A description of an absorbing boundary, such as `Adaptive<2>{}` or `Cpml{.cells = 10}`.
/// `thickness` and `place` throw InputError for a combination that is invalid or unstable.
template <class Condition, class Real, std::size_t Rank>
concept OpenCondition = requires(const Condition& condition, const Site<Real, Rank>& site) {
  { condition.name() } -> std::convertible_to<std::string>;
  { condition.thickness(site.radius) } -> std::same_as<Thickness>;
  { condition.place(site) } -> std::convertible_to<std::unique_ptr<Boundary<Real, Rank>>>;
};

/// Any open condition, chosen at run time. Only the kernels of those that a program names are
/// compiled.
template <class Real, std::size_t Rank>
class AnyCondition {
public:
  template <class Condition>
    requires(!std::same_as<Condition, AnyCondition>) && OpenCondition<Condition, Real, Rank>
  FARFIELD_SETUP AnyCondition(const Condition& condition)
      : name_(condition.name()),
        thickness_([condition](Index radius) { return condition.thickness(radius); }),
        place_([condition](const Site<Real, Rank>& site) { return condition.place(site); }) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] Thickness thickness(Index radius) const { return thickness_(radius); }
  [[nodiscard]] std::unique_ptr<Boundary<Real, Rank>> place(const Site<Real, Rank>& site) const {
    return place_(site);
  }

private:
  std::string name_;
  std::function<Thickness(Index)> thickness_;
  std::function<std::unique_ptr<Boundary<Real, Rank>>(const Site<Real, Rank>&)> place_;
};

} // namespace farfield::wave
