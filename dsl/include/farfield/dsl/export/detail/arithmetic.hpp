#pragma once
/// A Program as statements: the one place where exported arithmetic is written.

#include <farfield/dsl/detail/lower.hpp>
#include <farfield/dsl/export/detail/writer.hpp>

#include <array>
#include <memory>

FARFIELD_BEGIN_SETUP

namespace farfield::codegen::detail {

using farfield::detail::Access;
using farfield::detail::Code;
using farfield::detail::Instruction;
using farfield::detail::max_rank;
using farfield::detail::Op;
using farfield::detail::Program;
using farfield::detail::Slot;

inline constexpr std::array<Name, max_rank> side_axes{"n", "tau", "sigma"};

using Point = std::array<Integer, max_rank>;

/// What a slot stands for. An array has the point p at origin + p . strides. One without a name
/// holds its own indices.
struct Operand {
  std::string name;
  Type type = Type::float64;
  Integer origin{};
  Point strides{};

  [[nodiscard]] Integer at(const Point& point) const {
    Integer index = origin;
    for (int a = 0; a < max_rank; ++a) index = index + point[a] * strides[a];
    return index;
  }
};

inline std::unique_ptr<Program> lowered(const Expression& source, std::span<const Name> axes,
                                        std::span<const Name> uniform) {
  // Both are too large for the stack of a small thread.
  const auto listing = std::make_unique<farfield::detail::Listing>();
  auto program = std::make_unique<Program>();
  farfield::detail::Lowering(source, axes, uniform).run(*listing);
  farfield::detail::Linker(*listing, axes, *program).run();
  return program;
}

class Arithmetic {
public:
  /// Writes what is the same at every point. As in the C++ kernels, that is computed in double
  /// and rounded once. `operands` has one entry for each slot.
  Arithmetic(Writer& out, const Program& program, const std::vector<Operand>& operands, Type type)
      : out_(out), program_(program), type_(type), uses_(program.size), terms_(program.size) {
    std::vector<bool> in_loop(program.size);
    const auto use = [&](std::int64_t id, bool varying) {
      ++uses_[id];
      if (varying) in_loop[id] = true;
    };
    for (const Instruction& step : std::span(program.code, program.size)) {
      if (step.code <= Code::load) continue;
      use(step.a, !step.uniform);
      if (step.code > Code::call || step.function >= Op::min) use(step.b, !step.uniform);
    }
    for (int s = 0; s < program.store_count; ++s) use(program.stores[s].value, true);
    if (program.result >= 0) use(program.result, true);

    std::vector<Term> wide(program.size);
    for (int id = 0; id < program.size; ++id) {
      const Instruction& step = program.code[id];
      if (!step.uniform) continue;
      const Operand* input =
          step.code == Code::load ? &operands[program.accesses[step.a].slot] : nullptr;
      wide[id] = input != nullptr ? as({input->name}, input->type, Type::float64)
                                  : kept(id, operation(step, wide, Type::float64), Type::float64);
      if (!in_loop[id]) continue;
      terms_[id] = step.code == Code::constant ? constant({step.a, step.b}, type)
                   : input != nullptr          ? as({input->name}, input->type, type)
                                               : named(as(wide[id], Type::float64, type), type);
    }
  }

  /// The value of a Program that is a function of numbers only.
  std::string result() { return terms_[program_.result].within(word); }

  /// Writes the statements for the point, and for `count` - 1 more after it along an axis.
  void write(const std::vector<Operand>& operands, const Point& point, std::size_t axis = 0,
             int count = 1) {
    std::vector<std::pair<Integer, Integer>> centres; // arrays with one layout share an index
    const auto element = [&](Access access, int further) {
      Operand array = operands[access.slot];
      const Integer centre = array.at(point);
      auto known = std::ranges::find(centres, centre, &std::pair<Integer, Integer>::first);
      if (known == centres.end())
        known = centres.emplace(known, centre,
                                centre.text().find('*') == std::string::npos
                                    ? centre
                                    : out_.index("at" + std::to_string(centres.size()), centre));
      array.origin = known->second;
      access.offset[axis] += further;
      const std::string index =
          array.at({access.offset[0], access.offset[1], access.offset[2]}).text();
      return array.name.empty() ? index : out_.language.element(array.name, index);
    };

    Lines assignments; // every load comes before every store
    for (int further = 0; further < count; ++further) {
      std::vector<Term> terms = terms_;
      for (int id = 0; id < program_.size; ++id) {
        const Instruction& step = program_.code[id];
        if (step.uniform) continue;
        if (step.code == Code::load) {
          const Access& access = program_.accesses[step.a];
          terms[id] =
              kept(id, as({element(access, further)}, operands[access.slot].type, type_), type_);
        } else {
          terms[id] = kept(id, operation(step, terms, type_), type_);
        }
      }
      for (const auto& store : std::span(program_.stores, program_.store_count)) {
        const Access& access = program_.accesses[store.access];
        Term& value = terms[store.value];
        if (count * program_.store_count > 1) value = named(value, type_);
        assignments.push_back(out_.language.assignment(
            element(access, further), as(value, type_, operands[access.slot].type).text));
      }
    }
    for (const std::string& assignment : assignments) out_.write(assignment);
  }

private:
  enum Binding { sum, product, word };

  struct Term {
    std::string text;
    Binding binding = word;

    [[nodiscard]] std::string within(Binding needed) const {
      return binding < needed ? fill("($0)", {text}) : text;
    }
  };

  [[nodiscard]] Term as(const Term& term, Type from, Type to) const {
    return from == to ? term : Term{out_.language.converted(term.text, to)};
  }

  /// A quotient of whole numbers, which the compiler rounds correctly.
  [[nodiscard]] Term constant(const Rational& value, Type type) const {
    const std::int64_t top = abs(value).numerator();
    if (type == Type::float32 && std::max(top, value.denominator()) > 1 << 24)
      return as(constant(value, Type::float64), Type::float64, type);
    Term term{out_.language.number(top, type)};
    if (!value.is_integer())
      term = {fill("$0/$1", {term.text, out_.language.number(value.denominator(), type)}), product};
    return value.is_negative() ? Term{"-" + term.text, sum} : term;
  }

  Term named(const Term& term, Type type) {
    if (term.text.find_first_of(" ([*/-") == term.text.npos) return term;
    return {out_.define(type, "", term.text)};
  }

  /// A short value that is used once is written where it is used.
  Term kept(int id, const Term& term, Type type) {
    const bool in_place = program_.code[id].code == Code::constant ||
                          (uses_[id] == 1 && term.text.size() <= line_width / 2);
    return in_place ? term : named(term, type);
  }

  /// The brackets keep the Program's order of operations.
  Term operation(const Instruction& step, const std::vector<Term>& terms, Type type) {
    if (step.code == Code::constant) return constant({step.a, step.b}, type);
    if (step.code == Code::imaginary)
      throw InputError("exported kernels are real, but the expression holds the imaginary unit");
    const Term& a = terms[step.a];
    const Term& b = terms[step.b];
    switch (step.code) {
    case Code::negate: return {"-" + a.within(product), sum};
    case Code::add: return {fill("$0 + $1", {a.text, b.within(product)}), sum};
    case Code::subtract: return {fill("$0 - $1", {a.text, b.within(product)}), sum};
    case Code::multiply: return {fill("$0*$1", {a.within(product), b.within(word)}), product};
    case Code::divide: return {fill("$0/$1", {a.within(product), b.within(word)}), product};
    default: return {call(step.function, a, b, type)};
    }
  }

  /// min, max and sign are comparisons, as in the C++ kernels, so they treat NaN alike.
  std::string call(Op function, const Term& a, const Term& b, Type type) {
    const Language& language = out_.language;
    if (function < Op::sign)
      return language.call(farfield::detail::call_name(function), a.text, type);
    const std::string x = named(a, type).text;
    if (function == Op::sign) {
      const std::string zero = language.number(0, type), one = language.number(1, type);
      return language.choice(less(zero, x), one, language.choice(less(x, zero), "-" + one, x));
    }
    const std::string y = named(b, type).text;
    if (const std::string zero = language.number(0, type); function == Op::guard)
      return language.choice(at_most(language.call("abs", x, type), zero), zero, y);
    return language.choice(function == Op::min ? less(y, x) : less(x, y), y, x);
  }

  Writer& out_;
  const Program& program_;
  Type type_;
  std::vector<int> uses_;
  std::vector<Term> terms_; ///< of the uniform registers that the loops use
};

} // namespace farfield::codegen::detail

FARFIELD_END_SETUP
