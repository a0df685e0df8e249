#pragma once
/// What happens at each side of the model.

#include <farfield/wave/boundary/interface.hpp>

#include <optional>

FARFIELD_BEGIN_SETUP

namespace farfield::wave {

/// A reflecting side. It lies on the model's outermost nodes, and beyond them the field is its own
/// mirror image, which keeps the full order of the interior scheme.
struct Mirror {
  int sign = -1;
  const char* name = "dirichlet";
};

inline constexpr Mirror dirichlet{-1, "dirichlet"}; ///< u = 0
inline constexpr Mirror neumann{1, "neumann"};      ///< ∂u/∂n = 0
inline constexpr Mirror free_surface{-1, "free"};   ///< no pressure: u = 0

/// The side at z = 0. Depth is the last axis.
template <std::size_t Rank>
inline constexpr Side top{Rank - 1, End::lower};

/// A mirror or an open condition for every side. It converts from one that serves them all.
template <class Real, std::size_t Rank>
class Sides {
public:
  template <class Condition>
    requires std::same_as<Condition, Mirror> || OpenCondition<Condition, Real, Rank>
  Sides(const Condition& everywhere) {
    for (const Side side : all_sides<Rank>) set(side, everywhere);
  }

  /// The same with another condition on one side.
  template <class Condition>
    requires std::same_as<Condition, Mirror> || OpenCondition<Condition, Real, Rank>
  [[nodiscard]] Sides with(Side side, const Condition& condition) const {
    Sides result = *this;
    result.set(side, condition);
    return result;
  }

  /// The side's open condition, or none if it is a mirror.
  [[nodiscard]] const std::optional<AnyCondition<Real, Rank>>& open(Side side) const {
    return open_[number(side)];
  }

  /// The sign of the side's mirror image, or 0 if it is open.
  [[nodiscard]] int image(Side side) const { return open(side) ? 0 : mirrors_[number(side)].sign; }

  [[nodiscard]] std::string name(Side side) const {
    const auto& condition = open(side);
    return condition ? condition->name() : mirrors_[number(side)].name;
  }

private:
  static std::size_t number(Side side) {
    if (side.axis >= Rank)
      throw InputError("a model of ", Rank, " dimensions has no side on axis ", side.axis);
    return 2 * side.axis + (side.end == End::upper ? 1 : 0);
  }

  void set(Side side, const Mirror& mirror) {
    open_[number(side)].reset();
    mirrors_[number(side)] = mirror;
  }

  void set(Side side, const AnyCondition<Real, Rank>& condition) {
    open_[number(side)] = condition;
  }

  std::array<std::optional<AnyCondition<Real, Rank>>, 2 * Rank> open_;
  std::array<Mirror, 2 * Rank> mirrors_;
};

} // namespace farfield::wave

FARFIELD_END_SETUP
