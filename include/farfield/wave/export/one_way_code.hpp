#pragma once
/// OneWaySide, written as code: the same stages in the same order.

#include <farfield/wave/boundary/one_way.hpp>
#include <farfield/wave/export/direction_code.hpp>

#include <optional>

FARFIELD_BEGIN_SETUP

namespace farfield::wave::detail::exported {

/// A one-way condition with its types taken away.
struct OneWayPlan {
  template <const Expression& expression, class Estimator>
  OneWayPlan(const OneWay<expression, Estimator>& given, std::size_t rank, Index radius)
      : condition(expression), feet(depths_of_feet(condition)), options(given.options),
        form(form_of(condition)), order(form.order), thickness(one_way_thickness(order, radius)) {
    check(options, given.label);
    if (form.needs_units)
      throw InputError(given.label, " cannot be exported: the code knows no units, so each speed "
                                    "in it must be a multiple of c");
    const OwnParameters names(condition);
    const OwnValues values = values_of(names, options, given.label);
    for (int k = 0; k < names.count; ++k)
      own.push_back({names.names[k], values[static_cast<std::size_t>(k)]});
    if constexpr (!std::same_as<Estimator, NormalIncidence>)
      estimator.emplace(given.estimator, rank);
  }

  Expression condition;
  std::array<Expression, 2> feet; ///< the depths of the shallowest and the deepest
  OneWayOptions options;
  std::vector<NamedNumber> own; ///< the condition's own parameters
  OneWayForm form;
  int order;
  Thickness thickness;
  std::optional<EstimatorPlan> estimator;
};

class OneWayCode final : public PartCode {
public:
  /// The condition's own row 0 is the row `edge` of the strip.
  OneWayCode(StripCode& code, const OneWayPlan& plan, Index edge)
      : code_(code), plan_(plan), edge_(edge), last_(plan.thickness.added),
        imposed_(last_ + 1 - plan.thickness.imposed), turned_(plan.form.turned),
        end_degree_(extrapolation_degree(plan.form)), retention_(code.element(code.numbers(1))),
        directions_(code, {plan.options.angles.begin(), plan.options.angles.begin() + turned_},
                    plan.estimator ? plan.options.least_normal : 1e-3),
        damping_(code.array("damping", 0, plan.order)),
        levels_(code.ring("levels", plan.order + 1, 1, last_ + 1, plan.order)) {
    if (!plan.estimator) return;
    estimation_.emplace(code, *plan.estimator, imposed_ - estimator_depth);
    released_ = code.array("released", imposed_, last_ + 1);
    for (int m = 1; m < smoothness(plan.order); ++m)
      sums_.emplace_back(numbered("sum", m), code.array(numbered("sum", m).view(), 1, last_ + 1));
  }

  void start(const SiteCode& site) override {
    for (std::size_t axis = 1; axis < code_.rank; ++axis)
      code_.out.require(less(end_degree_, code_.extents[axis]), "the side is too short");
    check_feet(site);
    const Taper taper = taper_of(plan_.form);
    directions_.start(site, taper);
    if (estimation_) estimation_->start(site);

    Expression frequency = parameter<"frequency">;
    if (plan_.order >= 3) frequency = max(frequency, parameter<"fastest"> / parameter<"longest">);
    Givens givens{{"frequency", site.frequency},
                  {"fastest", site.fastest},
                  {"longest", code_.number(longest_wavelength)},
                  {"leak", code_.number(sum_leak)}};
    code_.set(retention_, code_.evaluate(1 - parameter<"leak"> * frequency, givens));
    for (int j = 0; j < plan_.order; ++j) {
      Expression gain = 1 + parameter<"damping"> * frequency;
      Givens ends{{"damping", code_.number(plan_.options.damping[j])}, {"out", damping_}};
      for (int axis = 1; axis < static_cast<int>(code_.rank) && taper.away > 0 && j >= 2; ++axis) {
        const auto [lower, upper] = code_.distances_to_ends(axis);
        const Name below = numbered("below", axis), above = numbered("above", axis);
        ends = ends + Givens{{below, lower}, {above, upper}};
        gain = gain / substitute(corner_fade, parameter<"cells">,
                                 min(make_field(below), make_field(above)));
      }
      code_.sweep(assign(field<"out">, gain - 1), code_.rows(j, j), givens + ends);
    }
  }

  void step(const Operand& next, const Operand&) override {
    const Operand u = shifted(next, 0, edge_);
    const Region imposed = code_.rows(imposed_, last_);
    code_.out.remark("Keep the rows that the interior scheme has written.");
    const std::vector<Operand> history = code_.advance(levels_, "level");
    const Operand& v = history.back();
    code_.copy(code_.rows(1, imposed_ - 1), v, u);

    const int sums = smoothness(plan_.order);
    const Givens summed = sums_ + Givens{{"v", v},
                                         {"older", history[history.size() - 2]},
                                         {"u", released_},
                                         {"retention", retention_}};
    if (estimation_) {
      estimation_->estimate(u, directions_);
      code_.out.remark("The condition acts on the field summed over time.");
      code_.sweep(sum_update(sums), code_.rows(1, imposed_ - 1), summed);
    }

    code_.out.remark("Solve the condition for the new level of the outer rows.");
    Givens givens = own_numbers() + Givens{{strip_field, history}, {"c", directions_.speed}};
    for (int j = 0; j <= turned_; ++j) givens = givens + directions_.named(j, j);
    for (int j = 0; j < plan_.order; ++j)
      givens.emplace_back(numbered("damping", j + 1), row(damping_, j));
    code_.sweep(advance(one_way_stencil(plan_.condition, code_.rank), field<strip_field>), imposed,
                givens);

    if (estimation_) code_.sweep(release_update(sums), imposed, summed);
    code_.copy(imposed, u, estimation_ ? released_ : v);
    code_.out.remark("Continue the strip past the ends of the side, so that no corner is read.");
    extend(code_, v, 1, last_ + 1, plan_.order, end_degree_);
  }

private:
  Givens own_numbers() {
    Givens givens;
    for (const auto& [name, value] : plan_.own) givens.emplace_back(name, code_.number(value));
    return givens;
  }

  void check_feet(const SiteCode& site) {
    Givens givens = own_numbers() + Givens{{"c", site.fastest}};
    for (int j = 0; j <= turned_; ++j) {
      const double angle = j == 0 ? 0 : radians(plan_.options.angles[j - 1]);
      givens = givens + Givens{{numbered("kn", j), code_.number(std::cos(angle))},
                               {numbered("kt", j), code_.number(std::sin(angle))},
                               {numbered("ks", j), code_.number(0)}};
    }
    code_.out.require(less(code_.number(0), code_.evaluate(plan_.feet[0], givens)),
                      "a factor does not carry waves outwards");
    code_.out.require(
        at_most(code_.evaluate(plan_.feet[1], givens), code_.number(deepest_foot(plan_.order))),
        "the condition is unstable at this time step");
  }

  StripCode& code_;
  const OneWayPlan& plan_;
  Index edge_, last_, imposed_; ///< the outermost row, and the first that is imposed
  int turned_, end_degree_;
  std::string retention_;
  DirectionsCode directions_;
  Operand damping_, released_;
  StripCode::Ring levels_;
  std::optional<EstimationCode> estimation_;
  Givens sums_;
};

} // namespace farfield::wave::detail::exported

FARFIELD_END_SETUP
