#pragma once
/// Whole open boundaries as source code for other solvers.
///
/// Each file holds all that its condition needs: estimator, state and corners. No C++ kernel is
/// compiled to write it.

#include <farfield/verify/plane_waves.hpp>
#include <farfield/wave/boundary/hybrid.hpp>
#include <farfield/wave/export/boundary_file.hpp>
#include <farfield/wave/export/layer_code.hpp>
#include <farfield/wave/export/one_way_code.hpp>

namespace farfield::wave {

namespace detail::exported {

/// The operator, and the order that it shows on plane waves.
inline codegen::Lines about(const OneWayPlan& plan) {
  const bool aimed = plan.estimator || plan.options.angles != std::array<double, 4>{};
  auto waves = verify::plane_waves<long double>(aimed ? 30 : 0);
  for (int j = 0; j <= most_factors; ++j) waves.values[numbered("ks", j).text] = 0;
  for (const auto& [name, value] : plan.own) waves.values[name.text] = value;
  const auto study = verify::study(plan.condition, waves, verify::shrinking(0.04L, 3));
  codegen::Lines lines{concatenate(
      "Operator: ", plan.condition, ", where T, N and Gamma differentiate in time, ",
      "outwards and along the side. In three dimensions it is turned about the normal.")};
  if (plan.estimator)
    lines.emplace_back("The direction (kn, kt) is estimated from the field at each node and step.");
  for (const auto& [name, value] : plan.own) lines.push_back(concatenate(name, " = ", value, '.'));
  for (int j = 0; j < plan.form.turned; ++j)
    lines.push_back(concatenate("(kn", j + 1, ", kt", j + 1, ") lies ", plan.options.angles[j],
                                " degrees from ", plan.estimator ? "it." : "the normal."));
  if (std::isfinite(study.observed_order))
    lines.push_back(concatenate("Order: ", std::lround(study.observed_order),
                                ", in the angle by which a plane wave misses ",
                                aimed ? "the factors' direction." : "the normal."));
  return lines;
}

inline BoundaryFile::Part part_for(const OneWayPlan& plan, Index edge) {
  return [&plan, edge](StripCode& code) { return std::make_unique<OneWayCode>(code, plan, edge); };
}

inline BoundaryFile reflectionless_file(const codegen::Language& language, const Host& host,
                                        const Thickness& thickness, Index stretched) {
  return {language,
          host,
          thickness,
          {concatenate("Operator: N is stretched over ", stretched, " cells, each of a length ",
                       "2/(a T + b), so that the grid reflects nothing where the length changes ",
                       "(after Chern 2019). Order: that of the interior scheme.")},
          [=](StripCode& code) {
            return std::make_unique<ReflectionlessCode>(code, thickness, host.space_order / 2,
                                                        stretched);
          }};
}

} // namespace detail::exported

/// One self-contained file that imposes the condition on any side. Its comment says how.
template <const Expression& operation, class Estimator>
std::string to_source(const codegen::Language& language,
                      const OneWay<operation, Estimator>& condition, const Host& wanted = {}) {
  const Host host = detail::exported::checked(language, wanted, condition.name());
  const detail::exported::OneWayPlan plan(condition, host.dimensions, host.space_order / 2);
  return detail::exported::BoundaryFile{language,
                                        host,
                                        plan.thickness,
                                        detail::exported::about(plan),
                                        {},
                                        detail::exported::part_for(plan, 0)}
      .text();
}

inline std::string to_source(const codegen::Language& language, const Cpml& cpml,
                             const Host& wanted = {}) {
  const Host host = detail::exported::checked(language, wanted, cpml.name());
  const Index radius = host.space_order / 2;
  return detail::exported::BoundaryFile{
      language,
      host,
      cpml.thickness(radius),
      {"Operator: N/(1 + sigma/(alpha + T)) in place of N, a convolutional perfectly matched layer "
       "(Roden and Gedney 2000). Order: 2 in the layer."},
      [&](detail::exported::StripCode& code) {
        return std::make_unique<detail::exported::CpmlCode>(code, cpml, radius);
      }}
      .text();
}

template <std::derived_from<Reflectionless> Layer>
std::string to_source(const codegen::Language& language, const Layer& layer,
                      const Host& wanted = {}) {
  const Host host = detail::exported::checked(language, wanted, layer.name());
  return detail::exported::reflectionless_file(language, host,
                                               layer.thickness(host.space_order / 2), layer.cells)
      .text();
}

inline std::string to_source(const codegen::Language& language, const Hybrid& hybrid,
                             const Host& wanted = {}) {
  const Host host = detail::exported::checked(language, wanted, hybrid.name());
  const detail::exported::OneWayPlan plan(Adaptive<1>{}, host.dimensions, 1);
  const Index stretched = hybrid.cells - plan.thickness.added;
  auto file = detail::exported::reflectionless_file(
      language, host, hybrid.thickness(host.space_order / 2), stretched);
  file.about.emplace_back("A one-way condition closes the layer.");
  codegen::detail::append(file.about, detail::exported::about(plan));
  file.closure = detail::exported::part_for(plan, stretched);
  return file.text();
}

} // namespace farfield::wave
