#pragma once
/// The residual of any operator or stencil on exact solutions, and the order that it shows.

#include <farfield/dsl/detail/normal_form.hpp>
#include <farfield/verify/detail/bounded.hpp>
#include <farfield/verify/order.hpp>

#include <map>
#include <span>
#include <string>

FARFIELD_BEGIN_SETUP

namespace farfield::verify {

/// Numbers for the names of an expression.
template <RealNumber Real>
using Values = std::map<std::string, Real>;

/// Exact solutions that depend on a step.
template <RealNumber Real>
struct Family {
  Expression solution;            ///< a function of coordinates and parameters, real or complex
  Values<Real> values;            ///< the parameters, and the point at which to look
  std::vector<std::string> small; ///< the names that take the value of the step, such as h and dt
};

} // namespace farfield::verify

namespace farfield::detail {

/// Evaluates normal forms at one point.
template <class Real>
class Evaluator {
public:
  /// The names in `small` have the value `step`, whatever `values` says.
  Evaluator(const Polynomials& algebra, const verify::Values<Real>& values,
            std::span<const std::string> small = {}, const Real* step = nullptr)
      : algebra_(algebra), values_(values), small_(small), step_(step),
        known_(algebra.atoms.size(), {}) {}

  Bounded<Real> operator()(Polynomial p) {
    Bounded<Real> total;
    for (int i = 0; i < p.count; ++i) {
      const Term t = algebra_.term(p, i);
      auto product = Bounded<Real>::rounded(t.number.as<Real>(), 0, 0);
      for (int m = t.function; m != 0; m = algebra_.monomials[m].rest) {
        const auto [rest, id, exponent] = algebra_.monomials[m];
        const Bounded<Real> base = exponent < 0 ? atom(id).inverse() : atom(id);
        for (int k = 0; k < std::abs(exponent); ++k) product = product * base;
      }
      total = total + product;
    }
    return total;
  }

private:
  struct Known {
    Bounded<Real> value;
    bool computed = false;
  };

  Bounded<Real> atom(int id) {
    if (!known_[id].computed) known_[id] = {compute(id), true};
    return known_[id].value;
  }

  Bounded<Real> compute(int id) {
    const Atom& a = algebra_.atoms[id];
    if (a.op == Op::add) return (*this)(a.first);
    if (a.op != Op::symbol) return bounded_call(a.op, (*this)(a.first), (*this)(a.second));
    const Symbol symbol = algebra_.symbol_of(id);
    if (symbol.kind == Kind::imaginary) return {0, 1, 0};
    if (symbol.kind == Kind::field)
      throw InputError("substitute a function of the coordinates for the field ", symbol.name);
    for (const std::string& name : small_)
      if (name == symbol.name.view()) return Bounded<Real>::rounded(*step_, 0, 0);
    for (const auto& [name, value] : values_)
      if (name == symbol.name.view()) return Bounded<Real>::rounded(value, 0, 0);
    throw InputError("no value is given for ", symbol.name);
  }

  const Polynomials& algebra_;
  const verify::Values<Real>& values_;
  std::span<const std::string> small_;
  const Real* step_;
  Buffer<Known> known_;
};

} // namespace farfield::detail

namespace farfield::verify {

template <RealNumber Real>
struct Complex {
  Real re, im;
};

/// The value of a function, for expressions and names that are known at run time only.
template <RealNumber Real>
Complex<Real> value_of(const Expression& function, const Values<Real>& values) {
  if (!function.is_function()) throw InputError("an operator has no value; apply it to a function");
  detail::NormalForm algebra;
  const detail::Polynomial p = algebra(function);
  const auto z = detail::Evaluator<Real>(algebra, values)(p);
  return {z.re, z.im};
}

/// |op f| / |f| at each step, and the order that it shows. Derivatives and shifts of f are exact,
/// and the evaluation keeps a bound on its own rounding. For the error of a stencil on a function
/// that solves nothing, pass `stencil - op`.
template <RealNumber Real>
Study<Real> study(const Expression& op, const Family<Real>& family,
                  const std::vector<Real>& steps) {
  if (!family.solution.is_function()) throw InputError("a solution is a function, not an operator");
  if (family.small.empty()) throw InputError("the family names nothing that shrinks with the step");
  detail::NormalForm algebra;
  const detail::Polynomial acting = algebra(op);
  const detail::Polynomial solution = algebra(family.solution);
  const detail::Polynomial image = algebra.apply(acting, solution);

  std::vector<Real> residuals = steps, rounding = steps;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    detail::Evaluator<Real> evaluate(algebra, family.values, family.small, &steps[i]);
    const Real size = evaluate(solution).modulus();
    if (!(Real(0) < size))
      throw InputError("the solution is ", static_cast<double>(size),
                       " at the chosen point; choose another");
    const auto residual = evaluate(image);
    residuals[i] = residual.modulus() / size;
    rounding[i] = residual.error * std::numeric_limits<Real>::epsilon() / size;
  }
  return fit_order(steps, residuals, rounding);
}

} // namespace farfield::verify

FARFIELD_END_SETUP
