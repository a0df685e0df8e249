#pragma once
/// What the comment at the top of an exported kernel says of its mathematics and its arguments.

#include <farfield/dsl/export/detail/inputs.hpp>
#include <farfield/dsl/truncation.hpp>
#include <farfield/dsl/update.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::codegen::detail {

/// Whether the expression, written out without its sharing, is short enough for a comment.
inline bool is_short(const Expression& e) {
  constexpr int longest = 600;
  std::vector<int> sizes;
  for (const auto& node : std::span(e.graph().nodes, e.graph().size))
    sizes.push_back(std::min(longest, 1 + (node.op > Op::shift ? sizes[node.a] : 0) +
                                          (node.op >= Op::min ? sizes[node.b] : 0)));
  return sizes.back() < longest;
}

/// The function that each statement makes vanish.
inline void list_equations(const farfield::detail::Graph& graph, int id,
                           std::vector<Expression>& equations) {
  const auto& node = graph.nodes[id];
  if (node.op == Op::sequence) {
    list_equations(graph, node.a, equations);
    list_equations(graph, node.b, equations);
  } else if (const auto& value = graph.nodes[node.b]; value.op == Op::solve && value.b == node.a) {
    equations.emplace_back(graph, value.a);
  } else {
    equations.push_back(Expression(graph, node.a) - Expression(graph, node.b));
  }
}

/// The order is a lower bound: a scheme may be centred elsewhere, or gain from its equation.
inline std::string taylor_limit(const Expression& equation) {
  try {
    const Truncation limit = leading_error(equation, 0);
    if (limit.order == Truncation::exact) return "";
    const int next = leading_error(equation, limit.term).order;
    return next == Truncation::exact
               ? fill("Equation: $0 = 0, exactly.", {to_string(limit.term)})
               : fill("Equation: $0 = 0, to order $1 or more in the steps.",
                      {to_string(limit.term), std::to_string(next - limit.order)});
  } catch (const InputError&) { // it has no Taylor series that the language can find
    return "";
  }
}

inline Lines about_update(const Update& update, const ExportOptions& options) {
  Lines lines{options.description.empty() ? options.name
                                          : fill("$0: $1", {options.name, options.description}),
              ""};
  const bool printable = is_short(update.statements);
  if (!options.equation.empty()) lines.push_back("Equation: " + options.equation);
  if (options.order) lines.push_back("Order: " + std::to_string(*options.order));
  if (printable && options.equation.empty()) {
    std::vector<Expression> equations;
    list_equations(update.statements.graph(), update.statements.root(), equations);
    for (const Expression& equation : equations)
      if (const std::string limit = taylor_limit(equation); !limit.empty()) lines.push_back(limit);
  }
  if (printable)
    append(lines, {"At each point, where [x+1] reads one cell further along x:",
                   "  " + to_string(update.statements)});
  return lines;
}

/// Such as " at x-4..x+4, z"; nothing if only the point itself is used.
inline std::string about_reach(const Inputs& inputs, const Input::Level& level) {
  Lines ranges;
  bool moves = false;
  for (std::size_t a = 0; a < inputs.axes.size(); ++a) {
    int low = inputs.program->slots[level.slots[0]].lowest[a], high = low;
    for (const int s : level.slots) {
      low = std::min(low, inputs.program->slots[s].lowest[a]);
      high = std::max(high, inputs.program->slots[s].highest[a]);
    }
    moves = moves || low != 0 || high != 0;
    const Integer axis(inputs.axes[a].text);
    ranges.push_back(
        fill(low == high ? "$0" : "$0 to $1", {(axis + low).text(), (axis + high).text()}));
  }
  return moves ? fill(", used at ($0)", {joined(ranges)}) : "";
}

inline Lines about_inputs(const Inputs& inputs) {
  Lines lines;
  for (const Input& input : inputs.list) {
    for (const auto& [age, level] : input.levels) {
      std::string what = input.form == Input::Form::number ? "the number $0"
                         : input.form == Input::Form::profile
                             ? "$0 for each of the caller's indices along $2, from index 0"
                         : input.depth == 1 ? "the array $0"
                         : age > 0          ? "$0, $1 step(s) before the newest level"
                         : input.in_place   ? "$0: the oldest level, overwritten by the newest"
                                            : "$0, the newest level";
      what = fill(what, {input.name, std::to_string(age),
                         input.form == Input::Form::profile ? inputs.axes[input.axis].text : ""});
      lines.push_back(fill("  $0: $1$2$3", {level.identifier, what, about_reach(inputs, level),
                                            level.written ? " (output)" : ""}));
    }
    for (std::size_t a = 0; a < inputs.axes.size(); ++a)
      if (const Name& step = inputs.program->spacings[a];
          !step.empty() && inputs.axes[a].view() == input.name && input.form != Input::Form::number)
        lines.push_back(fill("    Its values must lie $0 apart.", {step.view()}));
    if (!input.layout.empty())
      lines.push_back(fill("  $0: the layout of $1", {input.layout, input.name}));
  }
  return lines;
}

} // namespace farfield::codegen::detail

FARFIELD_END_SETUP
