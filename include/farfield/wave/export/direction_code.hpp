#pragma once
/// Ends, Directions and Estimation, written as code: the same stages in the same order.

#include <farfield/wave/boundary/detail/estimation.hpp>
#include <farfield/wave/export/strip_code.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::wave::detail::exported {

/// Continues the rows [from, to) past the ends of the side.
inline void extend(StripCode& code, const Operand& array, Index from, Index to, Index halo,
                   int degree) {
  Region known = code.rows(from, to - 1);
  for (std::size_t axis = 1; axis < code.rank; ++axis) {
    const Integer& nodes = code.extents[axis];
    for (const int inward : {1, -1}) {
      Expression stencil = 0;
      for (int i = 0; i <= degree; ++i)
        stencil += extrapolation_weight(degree, i) *
                   shift(axis == 1 ? symbols::Gamma : Sigma, inward * (i + 1));
      code.sweep(assign(field<"v">, stencil(field<"v">)),
                 inward > 0 ? known.with(axis, -halo, -1, Loop::Order::descending)
                            : known.with(axis, nodes, nodes + halo - 1, Loop::Order::ascending),
                 {{"v", array}});
    }
    known = known.with(axis, -halo, nodes + halo - 1, known.ranges[axis].order);
  }
}

class DirectionsCode {
public:
  DirectionsCode(StripCode& code, std::vector<double> angles, double least_normal)
      : courant(row(code.array("courant", 0, 1), 0)), speed(row(code.array("speed", 0, 1), 0)),
        code_(code), angles_(std::move(angles)),
        widest_(code.number(std::sqrt(1 - least_normal * least_normal))),
        limits_(code.array("limits", 2, 2 * static_cast<Index>(code.rank))),
        components_(
            code.array("directions", 0, static_cast<Index>(code.rank * (angles_.size() + 1)))) {}

  Operand courant, speed;

  void start(const SiteCode& site, Taper taper) {
    const Expression c = sqrt(field<"c2">);
    code_.sweep(fuse(assign(field<"c">, c), assign(field<"speed">, c), assign(field<"kn">, 1)),
                code_.rows(0, 0),
                Givens{{"c2", site.courant_squared}, {"c", courant}, {"speed", speed}} + named(0));
    const auto bound = [&](const Expression& away, const Expression& towards) {
      Expression limit = parameter<"widest">;
      if (taper.away > 0) limit = min(limit, away / taper.away);
      return taper.towards > 0 ? min(limit, towards / taper.towards) : limit;
    };
    for (std::size_t axis = 1; axis < code_.rank; ++axis) {
      const auto [from_lower, from_upper] = code_.distances_to_ends(axis);
      code_.sweep(fuse(assign(field<"low">, -bound(field<"from_upper">, field<"from_lower">)),
                       assign(field<"high">, bound(field<"from_lower">, field<"from_upper">))),
                  code_.rows(0, 0),
                  {{"low", row(limits_, 2 * axis)},
                   {"high", row(limits_, 2 * axis + 1)},
                   {"from_lower", from_lower},
                   {"from_upper", from_upper},
                   {"widest", widest_}});
    }
    turn();
  }

  /// The components of a direction, as kn, kt and ks with the given number.
  [[nodiscard]] Givens named(std::size_t direction, int number = 0) const {
    return {{numbered("kn", number), component(direction, 0)},
            {numbered("kt", number), component(direction, 1)},
            {numbered("ks", number), component(direction, 2)}};
  }

  void store(const Update& stage, std::size_t direction, const Givens& givens) {
    code_.sweep(stage, code_.rows(0, 0),
                named(direction) + givens +
                    Givens{{"widest", widest_},
                           {"low_t", row(limits_, 2)},
                           {"high_t", row(limits_, 3)},
                           {"low_s", row(limits_, 4)},
                           {"high_s", row(limits_, 5)}});
  }

  void turn() {
    for (std::size_t j = 0; j < angles_.size(); ++j)
      store(code_.rank == 2 ? turn_stage<2> : turn_stage<3>, j + 1,
            {{"from_n", component(0, 0)},
             {"from_t", component(0, 1)},
             {"from_s", component(0, 2)},
             {"cosine", code_.number(std::cos(radians(angles_[j])))},
             {"sine", code_.number(std::sin(radians(angles_[j])))}});
  }

private:
  [[nodiscard]] Operand component(std::size_t direction, std::size_t axis) const {
    return row(components_, code_.rank * direction + std::min(axis, code_.rank - 1));
  }

  StripCode& code_;
  std::vector<double> angles_;
  std::string widest_;
  Operand limits_, components_;
};

/// An estimator with its type taken away.
struct EstimatorPlan {
  template <class Estimator>
  EstimatorPlan(const Estimator& estimator, std::size_t rank)
      : averaging(estimator.averaging), rows(Estimator::rows), sample(Estimator::sample(rank)),
        dispersive(std::same_as<Estimator, Dispersive>) {
    check(estimator);
    constexpr bool shifts_speed = std::same_as<Estimator, Dispersive>;
    aim = rank == 2 ? aim_stage<2, shifts_speed> : aim_stage<3, shifts_speed>;
    if constexpr (shifts_speed) cutoff = 2 * std::numbers::pi * estimator.cutoff;
    if constexpr (std::same_as<Estimator, GradientDirection>) blend = estimator.blend;
  }

  Averaging averaging;
  Index rows;
  Update sample, aim;
  bool dispersive;
  double blend = 0, cutoff = 0;
};

class EstimationCode {
public:
  /// The estimator looks at the row `outermost`, and those inside it that it needs.
  EstimationCode(StripCode& code, const EstimatorPlan& plan, Index outermost)
      : code_(code), plan_(plan), from_(outermost + 1 - plan.rows), to_(outermost + 1),
        moments_(static_cast<Index>(code.rank) + (plan.dispersive ? 1 : 0)),
        halo_((Index{1} << plan.averaging.passes) / 2), cutoff_(code.element(code.numbers(1))),
        probes_(code.ring("probes", 3, from_, to_, 1)),
        means_(code.array("means", 0, moments_, halo_)),
        scratch_{code.array("smooth_a", 0, moments_, halo_),
                 code.array("smooth_b", 0, moments_, halo_)} {}

  void start(const SiteCode& site) {
    code_.set(cutoff_,
              code_.evaluate(parameter<"cutoff"> * parameter<"f">,
                             {{"cutoff", code_.number(plan_.cutoff)}, {"f", site.frequency}}));
  }

  void estimate(const Operand& u, DirectionsCode& directions) {
    const Givens common{{"c", directions.courant},
                        {"tiny", code_.number(16 * std::numeric_limits<double>::min())}};
    code_.out.remark("Sample the field inside the strip, and average over time.");
    const std::vector<Operand> probes = code_.advance(probes_, "probe");
    code_.copy(code_.rows(from_, to_ - 1), probes.back(), u);
    extend(code_, probes.back(), from_, to_, 1, 0);
    code_.sweep(plan_.sample, code_.rows(to_ - 1, to_ - 1),
                common + named(means_) +
                    Givens{{"u", probes},
                           {"forgetting", code_.number(1 / std::max(plan_.averaging.memory, 1e-9))},
                           {"blend", code_.number(plan_.blend)},
                           {"cutoff", cutoff_}});

    code_.out.remark("Average along the side. Past its ends the means are zero.");
    Operand smooth = means_;
    std::size_t turn = 0;
    for (std::size_t axis = 1; axis < code_.rank; ++axis)
      for (Index cells = 1; cells <= halo_; cells *= 2) {
        const Operand from = std::exchange(smooth, scratch_[turn++ % 2]);
        code_.sweep(smooth_stage, code_.rows(0, moments_ - 1),
                    {{"smooth", smooth},
                     {"left", shifted(from, axis, -cells)},
                     {"middle", from},
                     {"right", shifted(from, axis, cells)}});
      }

    code_.out.remark("The direction in which the waves leave.");
    directions.store(plan_.aim, 0,
                     common + named(smooth) + Givens{{"phase_speed", directions.speed}});
    directions.turn();
  }

private:
  [[nodiscard]] Givens named(const Operand& means) const {
    return {{"weight", row(means, 0)},
            {"flux_t", row(means, 1)},
            {"flux_s", row(means, code_.rank - 1)},
            {"level", row(means, moments_ - 1)}};
  }

  StripCode& code_;
  const EstimatorPlan& plan_;
  Index from_, to_, moments_, halo_;
  std::string cutoff_;
  StripCode::Ring probes_;
  Operand means_;
  std::array<Operand, 2> scratch_;
};

} // namespace farfield::wave::detail::exported

FARFIELD_END_SETUP
