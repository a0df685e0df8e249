#pragma once
/// One update as one routine.

#include <farfield/dsl/export/detail/describe.hpp>
#include <farfield/dsl/export/detail/frame.hpp>
#include <farfield/dsl/export/detail/nest.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::codegen::detail {

class KernelWriter {
public:
  KernelWriter(const Language& language, const Update& update, const ExportOptions& options)
      : options_(options), inputs_(update.statements, options), out_(language, options.name),
        type_(type_of(options.precision)), frame_{options.axes.size()} {
    declare();
    if (options.boundary) {
      Frame::check_side(out_, frame_.rank, side_);
      frame_ = Frame::of_side(out_, frame_.rank, side_, first_, last_);
    }
    sweep();
    routine = out_.finish();
    comment = about_update(update, options);
    describe_call();
  }

  Routine routine;
  Lines comment;

private:
  using Use = Variable::Use;

  static int first_slot(const Input& input) { return input.levels.begin()->second.slots[0]; }

  static std::string wish(const Input& input, int age) {
    if (input.depth == 1 || (input.in_place && input.depth == 2)) return input.name;
    if (age == 0) return input.name + (input.in_place ? "_old_new" : "_new");
    return input.name + (age == 1 ? "_now" : age == 2 ? "_old" : "_old" + std::to_string(age - 1));
  }

  /// The user's names are claimed first, so that ours give way.
  void declare() {
    for (Input& input : inputs_.list)
      for (auto& [age, level] : input.levels) level.identifier = out_.claim(wish(input, age));
    if (options_.boundary) side_ = out_.argument({out_.claim("side")});
    first_ = out_.counts("first", frame_.rank);
    last_ = out_.counts("last", frame_.rank);
    for (Input& input : inputs_.list) {
      for (const auto& [age, level] : input.levels)
        out_.argument({level.identifier, type_,
                       input.form == Input::Form::number ? Use::value
                       : level.written                   ? Use::update
                                                         : Use::read});
      if (input.form == Input::Form::array)
        input.layout = out_.counts(input.name + "_layout", frame_.rank + 1);
    }
  }

  std::vector<Operand> operands() {
    std::vector<Operand> list(inputs_.program->slot_count);
    for (const Input& input : inputs_.list) {
      Operand operand;
      if (input.form == Input::Form::array) operand = frame_.read(out_, input.layout, input.name);
      if (input.form == Input::Form::profile) {
        operand.origin = input.axis == 0 ? frame_.layer : 0;
        operand.strides[input.axis] = input.axis == 0 ? frame_.outward : 1;
      }
      // Seen from a lower side, the half cell beyond a node has the index of the next node.
      if (options_.boundary && inputs_.program->slots[first_slot(input)].staggered[0])
        operand.origin = operand.origin + (1 - frame_.outward) / 2 * operand.strides[0];
      operand.type = type_;
      for (const auto& [age, level] : input.levels) {
        operand.name = level.identifier;
        for (const int slot : level.slots) list[slot] = operand;
      }
    }
    return list;
  }

  /// The outermost first.
  std::vector<Range> ranges() {
    std::vector<Range> list;
    for (std::size_t a = options_.boundary ? 1 : 0; a < frame_.rank; ++a) {
      const std::string number = std::to_string(a);
      list.push_back({a, out_.count("first" + number, out_.entry(first_, frame_.axes[a])),
                      out_.count("last" + number, out_.entry(last_, frame_.axes[a]))});
    }
    if (out_.language.first_index_is_fastest()) std::ranges::reverse(list);
    if (list.size() > 1) list.front().order = Loop::Order::threads;
    if (!list.empty()) list.back().order = Loop::Order::simd;
    return list;
  }

  void sweep() {
    const std::vector<Operand> general = operands();
    const std::vector<Range> loops = ranges();
    Arithmetic arithmetic(out_, *inputs_.program, general, type_);
    const auto with_any_strides = [&] {
      write_nest(out_, loops, [&](const Point& point) { arithmetic.write(general, point); });
    };
    if (options_.boundary)
      return out_.branch(
          at_most(out_.entry(first_, frame_.axes[0]), out_.entry(last_, frame_.axes[0])),
          with_any_strides);

    // Compilers vectorise well only if they know that neighbours along the inner loop are adjacent.
    std::vector<Operand> dense = general;
    std::string condition;
    const std::size_t inner = loops.back().axis;
    for (const Input& input : inputs_.list) {
      if (input.form != Input::Form::array) continue;
      const std::string unit = equal(general[first_slot(input)].strides[inner], 1);
      condition = condition.empty() ? unit : out_.language.both(condition, unit);
      for (const auto& [age, level] : input.levels)
        for (const int slot : level.slots) dense[slot].strides[inner] = 1;
    }
    out_.branch(condition, [&] { sweep_dense(arithmetic, dense, loops); }, with_any_strides);
  }

  void sweep_dense(Arithmetic& arithmetic, const std::vector<Operand>& dense,
                   std::vector<Range> loops) {
    const auto single = [&](const Point& point) { arithmetic.write(dense, point); };
    // A long program gains little from what follows, and would be slow to compile.
    if (inputs_.program->size > 200) return write_nest(out_, loops, single);

    // In a plain loop GCC keeps a pointer for each tap, and runs out of registers. Blocks of one
    // cache line make a stencil of order 8 up to a quarter faster.
    Range inner = loops.back();
    inner.block = type_ == Type::float32 ? 16 : 8;
    Range& outer = loops.front();
    if (loops.size() == 2 && height(outer.axis) >= 4) {
      // As in the C++ kernels, two rows share their loads.
      const Integer pairs = out_.count("pairs", (outer.last - outer.first + 1) / 2);
      out_.loop("pair", 0, pairs - 1, outer.order, [&](const Integer& pair) {
        const Integer row = out_.count("row", outer.first + 2 * pair);
        write_nest(out_, std::array{Range{outer.axis, row, row}, inner},
                   [&](const Point& point) { arithmetic.write(dense, point, outer.axis, 2); });
      });
      outer = {outer.axis, outer.first + 2 * pairs, outer.last};
    } else {
      loops.back() = inner;
    }
    if (loops.size() == 3 && height(outer.axis) > 0)
      sweep_bands(loops, single);
    else
      write_nest(out_, loops, single);
  }

  /// Cuts the middle axis into bands, so that the planes of a stencil stay in the second cache.
  void sweep_bands(std::vector<Range> loops, const std::function<void(const Point&)>& body) {
    constexpr int widest = 32;
    const Range middle = loops[1];
    const Integer rows = out_.count("rows", middle.last - middle.first + 1);
    const Integer bands = out_.count("bands", (rows + widest - 1) / widest);
    out_.loop("band", 0, bands - 1, Loop::Order::ascending, [&](const Integer& band) {
      loops[1].first = out_.count("from", middle.first + rows * band / bands);
      loops[1].last = out_.count("to", middle.first + rows * (band + 1) / bands - 1);
      write_nest(out_, loops, body);
    });
  }

  /// How far apart the taps of any one array lie along an axis.
  [[nodiscard]] int height(std::size_t axis) const {
    int most = 0;
    for (const Slot& slot : std::span(inputs_.program->slots, inputs_.program->slot_count))
      most = std::max<int>(most, slot.highest[axis] - slot.lowest[axis]);
    return most;
  }

  void describe_call() {
    Lines axes;
    for (const Name& axis : options_.axes) axes.emplace_back(axis.text);
    append(comment, {"", "  " + call_of(out_.language, routine), ""});
    if (options_.boundary)
      comment.push_back(fill("  $0: $1. The box's outermost layer there is updated; n points out "
                             "of it, and tau and sigma run along the other axes in order",
                             {side_, about_sides(options_.axes)}));
    comment.push_back(
        fill("  $0, $1: the lowest and highest indices ($2) of the $3",
             {first_, last_, joined(axes), options_.boundary ? "box" : "points to update"}));
    append(comment, about_inputs(inputs_));
    append(comment, {"", about_layouts(out_.language, frame_.rank) +
                             " A value at i + 1/2 has the index i."});
  }

  const ExportOptions& options_;
  Inputs inputs_;
  Writer out_;
  Type type_;
  Frame frame_;
  std::string side_, first_, last_;
};

} // namespace farfield::codegen::detail

FARFIELD_END_SETUP
