#pragma once
/// Which parameters of a stencil are its steps.

#include <farfield/dsl/detail/normal_form.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

/// A shift that a scheme made knows its step. One that was written by hand has the step dx along
/// x, but its author may have meant another: in (shift(D) - 1) / h it is h.
class StepFinder {
public:
  constexpr StepFinder(const Expression& stencil, const Expression& op)
      : stencil_(stencil), op_(op.graph()) {
    algebra_.introduce(stencil);
    algebra_.introduce(op);
    for (const Symbol& symbol : algebra_.symbols)
      if (symbol.kind == Kind::shift) shifts.push(symbol);
    for (const bool differentiated : {true, false})
      for (Symbol& shift : shifts)
        if (shift.step.empty() && op_.has(Kind::derivative, shift.name) == differentiated)
          shift.step = infer(shift, differentiated);
    for (const Symbol& shift : shifts) require_step(shift);
    if (shifts.empty() && !op_.equals(op.root(), 0)) require_no_step();
  }

  Buffer<Symbol> shifts; ///< each with the name of its step

private:
  /// The one parameter that the operator lacks, and that divides every weight along the axis.
  constexpr Name infer(const Symbol& shift, bool differentiated) {
    const Name usual = step_of(shift);
    const Graph& graph = stencil_.graph();
    Name found{};
    if (mentions(usual) && divides_weights(usual, shift)) return usual;
    for (int s = 0; s < graph.symbol_count; ++s) {
      const Name& name = graph.symbols[s].name;
      if (graph.symbols[s].kind != Kind::parameter || op_.has(Kind::parameter, name) ||
          (!differentiated && is_step(name)) || !divides_weights(name, shift))
        continue;
      if (!differentiated || !found.empty() || mentions(usual))
        refuse("the step of the shifts along ", shift.name, " may be ", usual, " or ", name,
               "; to name it, discretise the stencil with a scheme for that axis");
      found = name;
    }
    return found.empty() ? usual : found;
  }

  constexpr bool divides_weights(const Name& name, const Symbol& shift) {
    if (weights_.count < 0) weights_ = algebra_(stencil_);
    const int divisor = algebra_.atom_for({Kind::parameter, name, Name{}});
    const int usual = algebra_.atom_for({Kind::parameter, step_of(shift), Name{}});
    const int moves = algebra_.atom_for(shift);
    bool any = false;
    for (int i = 0; i < weights_.count; ++i) {
      const Term t = algebra_.term(weights_, i);
      bool along = algebra_.power_in(t, moves) != 0 || algebra_.power_in(t, usual) > 0;
      for (int m = t.function; m != 0; m = algebra_.monomials[m].rest)
        along = along || algebra_.monomials.power_of(
                             moves, algebra_.atoms[algebra_.monomials[m].atom].action) != 0;
      if (along && algebra_.power_in(t, divisor) >= 0) return false;
      any = any || along;
    }
    return any;
  }

  /// Shifts can stand for a derivative only if the stencil or the operator holds their step.
  constexpr void require_step(const Symbol& shift) const {
    if (op_.has(Kind::derivative, shift.name) &&
        !stencil_.graph().has(Kind::derivative, shift.name) && !mentions(shift.step))
      refuse("the shifts along ", shift.name, " have the step ", shift.step,
             ", which neither the stencil nor the operator holds");
  }

  constexpr void require_no_step() {
    const Polynomial p = algebra_(stencil_);
    for (int atom = 0; atom < algebra_.atoms.size(); ++atom) {
      if (!algebra_.is(atom, Kind::parameter)) continue;
      const Name name = algebra_.symbol_of(atom).name;
      if (!op_.has(Kind::parameter, name) &&
          (algebra_.is_enclosed(atom, p) || algebra_.degree(p, atom) != 0))
        refuse("the stencil has no shift, so it does not say whether ", name, " is a step");
    }
  }

  [[nodiscard]] constexpr bool mentions(const Name& name) const {
    return stencil_.graph().has(Kind::parameter, name) || op_.has(Kind::parameter, name);
  }

  [[nodiscard]] constexpr bool is_step(const Name& name) const {
    for (const Symbol& shift : shifts)
      if (step_of(shift) == name) return true;
    return false;
  }

  const Expression& stencil_;
  const Graph& op_;
  NormalForm algebra_;
  Polynomial weights_{0, -1};
};

} // namespace farfield::detail

FARFIELD_END_SETUP
