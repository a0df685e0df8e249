#pragma once
/// Every absorbing boundary, by the name that a user types. It compiles the kernels of them all.

#include <farfield/wave/boundary/best.hpp>
#include <farfield/wave/boundary/classical.hpp>
#include <farfield/wave/boundary/cpml.hpp>
#include <farfield/wave/boundary/hybrid.hpp>

#include <charconv>

namespace farfield::wave {

/// The names that `condition_named` knows; N stands for a number of cells.
inline constexpr std::string_view condition_names =
    "best, reflectionlessN, hybridN, cpmlN, adaptive1 to adaptive4, zou2, higdon1 to higdon3, mur, "
    "engquist-majda2";

namespace detail {

/// The number that follows `stem` in a name, if that is all that the name holds.
inline std::optional<Index> cells_in(std::string_view name, std::string_view stem) {
  if (!name.starts_with(stem)) return {};
  Index cells = 0;
  const char* const end = name.data() + name.size();
  const auto [stop, error] = std::from_chars(name.data() + stem.size(), end, cells);
  return error == std::errc{} && stop == end ? std::optional(cells) : std::nullopt;
}

} // namespace detail

template <class Real, std::size_t Rank>
AnyCondition<Real, Rank> condition_named(std::string_view name) {
  if (name == "best") return Best{};
  if (const auto cells = detail::cells_in(name, "reflectionless")) return Reflectionless{*cells};
  if (const auto cells = detail::cells_in(name, "hybrid")) return Hybrid{*cells};
  if (const auto cells = detail::cells_in(name, "cpml")) return Cpml{*cells};
  if (name == "adaptive1") return Adaptive<1>{};
  if (name == "adaptive2") return Adaptive<2>{};
  if (name == "adaptive3") return Adaptive<3>{};
  if (name == "adaptive4") return Adaptive<4>{};
  if (name == "higdon1") return Higdon<1>{};
  if (name == "higdon2") return Higdon<2>{};
  if (name == "higdon3") return Higdon<3>{};
  if (name == "mur") return Mur{};
  if (name == "engquist-majda2") return EngquistMajda2{};
  if (name == "zou2") {
    if constexpr (Rank == 2)
      return ZouSecondOrder{};
    else
      throw InputError("zou2 is a condition for 2 dimensions, not ", Rank);
  }
  throw InputError("no absorbing boundary is called \"", name, "\"; there are ", condition_names);
}

} // namespace farfield::wave
