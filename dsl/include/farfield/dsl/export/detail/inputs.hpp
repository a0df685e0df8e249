#pragma once
/// The names of an update, sorted into the arrays and numbers that its routine takes.

#include <farfield/dsl/export/detail/arithmetic.hpp>
#include <farfield/dsl/export/options.hpp>

#include <map>

FARFIELD_BEGIN_SETUP

namespace farfield::codegen::detail {

inline Type type_of(Precision precision) {
  return precision == Precision::float32 ? Type::float32 : Type::float64;
}

struct Input {
  enum class Form { array, profile, number };

  /// One argument: a time level, or two that share an array.
  struct Level {
    std::string identifier;
    std::vector<int> slots;
    bool written = false;
  };

  std::string name;
  Form form = Form::number;
  std::size_t axis = 0; ///< of a profile
  bool in_place = false;
  int depth = 1;                                 ///< the time levels from the oldest to the newest
  std::map<int, Level, std::greater<>> levels{}; ///< by age, the oldest first
  std::string layout{};                          ///< the argument that describes an array
};

/// An update, lowered for the given options.
class Inputs {
public:
  Inputs(const Expression& update, const ExportOptions& options) : axes(options.axes) {
    if (axes.empty() || axes.size() > max_rank)
      throw InputError("`axes` names the 1 to 3 axes of the arrays, not ", axes.size());
    for (const Name& axis : axes)
      if (axis == farfield::detail::time_axis || std::ranges::count(axes, axis) > 1)
        throw InputError("`axes` holds different axes in space, so not \"", in_ascii(axis.view()),
                         axis == farfield::detail::time_axis ? "\"" : "\" twice");
    if (options.boundary) std::copy_n(side_axes.begin(), axes.size(), axes.begin());
    collect(update.graph());
    apply(options);

    std::vector<Name> uniform;
    for (const Input& input : list)
      if (input.form == Input::Form::number) uniform.emplace_back(input.name);
    program = lowered(update, axes, uniform);
    for (int s = 0; s < program->slot_count; ++s) place(s);
    std::erase_if(list, [](const Input& input) { return input.levels.empty(); });
    // Sorted, so that the order of the arguments does not depend on how the update is written.
    std::ranges::sort(list, {},
                      [](const Input& input) { return std::tie(input.form, input.name); });
    for (const Input& input : list)
      for (const auto& [age, level] : input.levels) check(input, level, options.boundary);
  }

  std::vector<Name> axes; ///< of the update
  std::vector<Input> list;
  std::unique_ptr<Program> program;

private:
  using Kind = farfield::detail::Kind;

  Input& find(const Name& name) {
    const auto known = std::ranges::find(list, name.view(), &Input::name);
    if (known == list.end())
      throw InputError("the options mention \"", in_ascii(name.view()),
                       "\", which the update lacks");
    return *known;
  }

  [[nodiscard]] std::size_t number_of(const Name& axis) const {
    return static_cast<std::size_t>(std::ranges::find(axes, axis) - axes.begin());
  }

  void collect(const farfield::detail::Graph& graph) {
    for (int s = 0; s < graph.symbol_count; ++s) {
      const farfield::detail::Symbol symbol = graph.symbol_at(s);
      if (symbol.kind == Kind::derivative || symbol.kind == Kind::imaginary) continue;
      const Name name = symbol.kind == Kind::shift ? step_of(symbol) : symbol.name;
      if (std::ranges::count(list, name.view(), &Input::name) == 0) list.push_back({name.text});
      Input& input = find(name);
      if (symbol.kind == Kind::field) input.form = Input::Form::array;
      input.axis = number_of(name);
      if (symbol.kind == Kind::coordinate && input.form == Input::Form::number &&
          input.axis < axes.size())
        input.form = Input::Form::profile;
    }
  }

  void apply(const ExportOptions& options) {
    std::vector<Name> listed;
    const auto set = [&](const Name& name, Input::Form form) {
      if (std::ranges::count(listed, name) > 0)
        throw InputError("the options list \"", in_ascii(name.view()), "\" twice");
      listed.push_back(name);
      find(name).form = form;
    };
    for (const Name& name : options.arrays) set(name, Input::Form::array);
    for (const Name& name : options.numbers) set(name, Input::Form::number);
    for (const auto& [name, axis] : options.profiles) {
      set(name, Input::Form::profile);
      find(name).axis = number_of(axis);
      if (number_of(axis) == axes.size())
        throw InputError("the update has no axis \"", in_ascii(axis.view()),
                         "\" for the profile \"", in_ascii(name.view()), '"');
    }
    for (const Name& name : options.in_place) find(name).in_place = true;
  }

  void place(int s) {
    const Slot& slot = program->slots[s];
    Input& input = find(slot.name);
    const bool timed = input.form == Input::Form::array;
    if (timed) input.depth = std::max(input.depth, slot.levels);
    Input::Level& level =
        input.levels[!timed || (input.in_place && slot.age == slot.levels - 1) ? 0 : slot.age];
    level.slots.push_back(s);
    level.written = level.written || slot.written;
  }

  /// The points are updated in any order, so none may touch what another one stores.
  void check(const Input& input, const Input::Level& level, bool one_layer) const {
    const std::string name = in_ascii(input.name);
    if (level.written && input.form != Input::Form::array)
      throw InputError("\"", name, "\" is assigned, so it must be an array");
    if (input.in_place && (!input.levels.contains(0) || !input.levels.at(0).written))
      throw InputError("\"", name, "\" cannot be in place: its newest level is not assigned");
    const auto is_here = [&](const Access& a) {
      return std::ranges::count(level.slots, a.slot) > 0;
    };
    for (const auto& store : std::span(program->stores, program->store_count)) {
      const Access& target = program->accesses[store.access];
      for (const Access& other : std::span(program->accesses, program->access_count))
        if (is_here(target) && is_here(other) && !std::ranges::equal(other.offset, target.offset) &&
            (!one_layer || other.offset[0] == target.offset[0]))
          throw InputError(
              "the update overwrites \"", name, "\" where other points read it; ",
              remedy_for_overwriting(program->slots[target.slot], target.slot == other.slot));
    }
  }
};

} // namespace farfield::codegen::detail

FARFIELD_END_SETUP
