#pragma once
/// Everything that the wave solver runs, exported by the name that a user types.

#include <farfield/wave/boundary/named.hpp>
#include <farfield/wave/export.hpp>
#include <farfield/wave/interior.hpp>

namespace farfield::wave {

namespace detail::exported {

inline std::string interior_source(const codegen::Language& language, const Host& host) {
  std::string text;
  with_radius(host.space_order / 2, [&](auto radius) {
    text = farfield::to_source(
        language, host.dimensions == 2 ? leapfrog<2, 2 * radius()> : leapfrog<3, 2 * radius()>,
        {.name = host.name,
         .axes = axes_of(host),
         .precision = host.precision,
         .arrays = {"courant_squared"},
         .in_place = {"u"},
         .description = "a leapfrog step, of order 2 in time; courant_squared is (c dt/h)^2.",
         .equation = "u_tt = c^2 laplacian(u)",
         .order = host.space_order});
  });
  return text;
}

/// Fills the cells that the interior scheme reads beyond a mirror, which is odd or even.
inline std::string mirror_source(const codegen::Language& language, const Host& host, bool odd) {
  const auto u = [](int cells) { return shift(symbols::N, cells)(field<"u">); };
  // As a new level in place, so that no assignment sees the others.
  const Expression later = shift(symbols::T);
  Update update = assign(later(u(1)), odd ? 0 : u(-1));
  for (int g = 2; g <= host.space_order / 2; ++g)
    update = fuse(update, assign(later(u(g)), odd ? -u(2 - g) : u(-g)));
  return farfield::to_source(
      language, update,
      {.name = host.name,
       .axes = axes_of(host),
       .boundary = true,
       .precision = host.precision,
       .in_place = {"u"},
       .description = "a mirror. Call it last in each step, with the interior scheme's box.",
       .equation = odd ? "u = 0, one cell beyond the box" : "N u = 0, on the box's outermost layer",
       .order = host.space_order});
}

} // namespace detail::exported

/// The file for "interior", "dirichlet", "neumann" or one of `condition_names`.
inline std::string source_named(const codegen::Language& language, std::string_view name,
                                const Host& host = {}) {
  if (name == "interior")
    return detail::exported::interior_source(language,
                                             detail::exported::checked(language, host, name));
  if (name == "dirichlet" || name == "neumann")
    return detail::exported::mirror_source(
        language, detail::exported::checked(language, host, name), name == "dirichlet");
  return with_condition_named(
      name, static_cast<std::size_t>(host.dimensions),
      [&](const auto& condition) { return to_source(language, condition, host); });
}

} // namespace farfield::wave
