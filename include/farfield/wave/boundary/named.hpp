#pragma once
/// Every absorbing boundary, by the name that a user types. It compiles the kernels of them all.

#include <farfield/wave/boundary.hpp>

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

/// Returns `use(condition)` for the condition of that name.
template <class Use>
auto with_condition_named(std::string_view name, std::size_t rank, Use use) {
  if (name == "best") return use(Best{});
  if (const auto cells = detail::cells_in(name, "reflectionless"))
    return use(Reflectionless{*cells});
  if (const auto cells = detail::cells_in(name, "hybrid")) return use(Hybrid{*cells});
  if (const auto cells = detail::cells_in(name, "cpml")) return use(Cpml{*cells});
  if (name == "adaptive1") return use(Adaptive<1>{});
  if (name == "adaptive2") return use(Adaptive<2>{});
  if (name == "adaptive3") return use(Adaptive<3>{});
  if (name == "adaptive4") return use(Adaptive<4>{});
  if (name == "higdon1") return use(Higdon<1>{});
  if (name == "higdon2") return use(Higdon<2>{});
  if (name == "higdon3") return use(Higdon<3>{});
  if (name == "mur") return use(Mur{});
  if (name == "engquist-majda2") return use(EngquistMajda2{});
  if (name == "zou2") {
    if (rank != 2) throw InputError("zou2 is a condition for 2 dimensions, not ", rank);
    return use(ZouSecondOrder{});
  }
  throw InputError("no absorbing boundary is called \"", name, "\"; there are ", condition_names);
}

template <class Real, std::size_t Rank>
AnyCondition<Real, Rank> condition_named(std::string_view name) {
  return with_condition_named(
      name, Rank, []<class Condition>(const Condition& condition) -> AnyCondition<Real, Rank> {
        // The name was refused, and a substitute keeps its kernels from being compiled.
        if constexpr (Rank == 3 && std::same_as<Condition, ZouSecondOrder<>>)
          return Best{};
        else
          return condition;
      });
}

} // namespace farfield::wave
