#pragma once
/// The absorbing layers, written as code: the same stages in the same order.

#include <farfield/wave/boundary/cpml.hpp>
#include <farfield/wave/boundary/reflectionless.hpp>
#include <farfield/wave/export/strip_code.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::wave::detail::exported {

/// Changes the rows from `first` to the last updated one.
class LayerCode : public PartCode {
public:
  void start(const SiteCode& site) final {
    code_.copy(code_.rows(std::min<Index>(first_, 0), 0), inner_courant_squared_,
               site.courant_squared);
    tabulate(site);
  }

  void step(const Operand& next, const Operand& now) final {
    code_.copy(code_.rows(first_ - radius_, end_ + radius_ - 1), u_, now);
    const Operand term = change();
    code_.sweep(assign(field<"u">, field<"u"> + field<"term">), code_.rows(first_, end_ - 1),
                {{"u", next}, {"term", term}});
  }

protected:
  LayerCode(StripCode& code, const Thickness& thickness, Index radius, Index first)
      : code_(code), radius_(radius), first_(first), end_(thickness.added - thickness.imposed + 1),
        inner_courant_squared_(code.array("c2", std::min<Index>(first, 0), 1)),
        courant_squared_(row(inner_courant_squared_, 0)), u_(work("u")) {}

  virtual void tabulate(const SiteCode& site) = 0;
  virtual Operand change() = 0;

  Operand work(std::string_view name) {
    return code_.array(name, first_ - radius_, end_ + radius_);
  }
  Operand memory(std::string_view name) { return code_.array(name, -1, end_); }

  StripCode& code_;
  const Index radius_, first_, end_;
  const Operand inner_courant_squared_; ///< on the rows inside the model, and on its edge
  const Operand courant_squared_, u_;
};

class CpmlCode final : public LayerCode {
public:
  CpmlCode(StripCode& code, const Cpml& cpml, Index radius)
      : LayerCode(code, cpml.thickness(radius), radius, 0), cpml_(cpml), psi_(memory("psi")),
        zeta_(memory("zeta")), flux_(work("flux")), change_(work("change")),
        decay_{code.numbers(end_), code.numbers(end_)},
        gain_{code.numbers(end_), code.numbers(end_)} {}

private:
  void tabulate(const SiteCode& site) override {
    const auto scaled = [](const Expression& e) {
      return substitute(e, parameter<"sigma">, parameter<"sigma"> * parameter<"fastest">,
                        parameter<"alpha">, parameter<"alpha"> * parameter<"frequency">);
    };
    for (Index halves = 0; halves < 2 * end_; ++halves) {
      const auto [sigma, alpha] = cpml_.rates(static_cast<double>(halves) / 2);
      const Givens givens{{"sigma", code_.number(sigma)},
                          {"alpha", code_.number(alpha)},
                          {"fastest", site.fastest},
                          {"frequency", site.frequency}};
      code_.set(code_.element(decay_[halves % 2], halves / 2),
                code_.evaluate(scaled(cpml_decay), givens));
      if (sigma > 0)
        code_.set(code_.element(gain_[halves % 2], halves / 2),
                  code_.evaluate(scaled(cpml_gain), givens));
    }
  }

  Operand change() override {
    const Givens arrays{{"u", u_},       {"flux", flux_},     {"psi", psi_},
                        {"zeta", zeta_}, {"change", change_}, {"c2", courant_squared_}};
    const Region rows = code_.rows(0, end_ - 1);
    with_radius(radius_, [&](auto radius) {
      code_.sweep(cpml_flux_stage<radius()>, rows,
                  arrays + Givens{{"decay", decay_[1]}, {"gain", gain_[1]}});
    });
    code_.sweep(cpml_change_stage, rows, arrays + Givens{{"decay", decay_[0]}, {"gain", gain_[0]}});
    return change_;
  }

  Cpml cpml_;
  Operand psi_, zeta_, flux_, change_;
  std::array<Operand, 2> decay_, gain_; ///< at the nodes, and at the half cells
};

class ReflectionlessCode final : public LayerCode {
public:
  ReflectionlessCode(StripCode& code, const Thickness& thickness, Index radius, Index stretched)
      : LayerCode(code, thickness, radius, 2 - radius), stretched_(stretched),
        total_(work("total")), behind_(work("behind")), ahead_(work("ahead")),
        powers_{work("even"), work("odd")}, instant_(code.numbers(end_)),
        from_out_(code.numbers(end_)), from_in_(code.numbers(end_)) {
    for (Index k = 0; k < 2 * radius; ++k)
      memories_.push_back(memory("memory" + std::to_string(k)));
  }

private:
  /// The model's longest side is taken to have a layer like this at both ends.
  void tabulate(const SiteCode& site) override {
    Integer longest = code_.extents[0];
    for (std::size_t a = 1; a < code_.rank; ++a)
      longest = code_.out.count(
          "longest" + std::to_string(a),
          code_.out.choice(less(longest, code_.extents[a]), code_.extents[a], longest));
    code_.out.loop("cell", 0, end_ - 1, Loop::Order::ascending, [&](const Integer& j) {
      code_.set(code_.element(instant_, j), code_.number(1));
    });
    code_.out.loop("cell", 1, stretched_, Loop::Order::ascending, [&](const Integer& j) {
      const Givens place{{"cell", code_.real(j - 1)},
                         {"count", code_.real(stretched_)},
                         {"span", code_.real(longest - 2 * (end_ - 1))},
                         {"slowest", site.slowest},
                         {"fastest", site.fastest}};
      const Givens length{{"a", code_.evaluate(cell_rate, place)},
                          {"b", code_.evaluate(cell_offset, place)}};
      code_.set(code_.element(instant_, j), code_.evaluate(cell_instant, length));
      code_.set(code_.element(from_out_, j), code_.evaluate(cell_from_out, length));
      code_.set(code_.element(from_in_, j), code_.evaluate(cell_from_in, length));
    });
  }

  /// Carries a difference across the cells, one after another.
  void cross(const Update& stage, Index first, Loop::Order order, const Givens& givens) {
    code_.out.loop("cell", first, end_ - 1, order, [&](const Integer& j) {
      code_.sweep(stage, code_.rows(j, j),
                  givens + Givens{{"instant", code_.element(instant_, j)},
                                  {"from_out", code_.element(from_out_, j)},
                                  {"from_in", code_.element(from_in_, j)}});
    });
  }

  Operand change() override {
    Operand w = u_;
    for (int m = 0; m < radius_; ++m) {
      const Givens common{
          {"w", w}, {"power", powers_[m % 2]}, {"total", total_}, {"behind", behind_}};
      const auto weighted = [&](const Update& stage) {
        return Update{substitute(stage.statements, parameter<"kept">, m == 0 ? 0 : 1,
                                 parameter<"coefficient">,
                                 interior_coefficient(static_cast<int>(radius_), m + 1))};
      };
      const auto memory = 2 * static_cast<std::size_t>(m);
      code_.out.remark("One stretched second difference: outwards, and then inwards.");
      cross(cross_cell_stage, 0, Loop::Order::ascending,
            common + Givens{{"near", shifted(behind_, 0, 1)},
                            {"far", behind_},
                            {"memory", memories_[memory]}});
      code_.copy(code_.rows(end_, end_), ahead_, behind_);
      cross(weighted(stretched_power_stage), 1, Loop::Order::descending,
            common + Givens{{"near", ahead_},
                            {"far", shifted(ahead_, 0, 1)},
                            {"memory", memories_[memory + 1]}});
      if (radius_ > 1)
        code_.sweep(weighted(plain_power_stage), code_.rows(first_ - radius_ + m + 1, 0), common);
      w = powers_[m % 2];
    }
    with_radius(radius_, [&](auto radius) {
      const auto exchange = [&](const Region& rows, const Operand& c2) {
        code_.sweep(exchange_stage<radius()>, rows, {{"u", u_}, {"total", total_}, {"c2", c2}});
      };
      if (first_ < 0) exchange(code_.rows(first_, -1), inner_courant_squared_);
      exchange(code_.rows(std::max<Index>(first_, 0), end_ - 1), courant_squared_);
    });
    return total_;
  }

  Index stretched_;
  Operand total_, behind_, ahead_;
  std::array<Operand, 2> powers_;
  Operand instant_, from_out_, from_in_;
  std::vector<Operand> memories_;
};

} // namespace farfield::wave::detail::exported

FARFIELD_END_SETUP
