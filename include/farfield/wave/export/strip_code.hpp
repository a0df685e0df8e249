#pragma once
/// One routine of an exported boundary: its arguments, its state, and sweeps over its strip.
///
/// As in a Strip, axis 0 counts rows outwards from 0 at the model's edge. The other axes count
/// the updated nodes along the side from 0. All of a side's arrays lie in one array of the caller.

#include <farfield/dsl/export/detail/frame.hpp>
#include <farfield/dsl/update.hpp>
#include <farfield/wave/export/operands.hpp>

#include <charconv>
#include <map>

FARFIELD_BEGIN_SETUP

namespace farfield::wave::detail::exported {

class StripCode {
public:
  /// Arrays that take turns as time levels.
  struct Ring {
    Operand first;
    Integer size; ///< of each
    int count = 0;
    std::string turn; ///< the element of the state that counts them off
  };

  /// Starts a routine that takes the side and the box of updated nodes.
  StripCode(const codegen::Language& language, const std::string& name, const char* suffix,
            std::size_t dimensions)
      : out(language, name, suffix), rank(dimensions), state_(out.claim("state")),
        side_(out.argument({out.claim("side")})), first_(out.counts("first", rank)),
        last_(out.counts("last", rank)), frame_{rank} {}

  codegen::detail::Writer out;
  std::size_t rank;
  std::array<Integer, 3> extents{}; ///< of the updated nodes, in the side's frame

  void check_side() { codegen::detail::Frame::check_side(out, rank, side_); }

  /// Finds the side's axes. `outermost` is the row of the last updated nodes.
  void place(Index outermost) {
    frame_ = codegen::detail::Frame::of_side(out, rank, side_, first_, last_);
    frame_.layer = frame_.layer - outermost * frame_.outward;
    for (std::size_t a = 0; a < rank; ++a)
      extents[a] =
          out.count("nodes" + std::to_string(a),
                    out.entry(last_, frame_.axes[a]) - out.entry(first_, frame_.axes[a]) + 1);
  }

  /// Adds arguments: arrays of the caller, and one layout for them. They come in the strip's
  /// indices.
  std::vector<Operand> grids(const std::vector<Variable>& arrays) {
    std::vector<Operand> result;
    result.reserve(arrays.size());
    for (const Variable& array : arrays)
      result.push_back({out.argument({out.claim(array.name), array.type, array.use}), array.type});
    Operand layout = frame_.read(out, out.counts("layout", rank + 1), "grid");
    for (std::size_t a = 1; a < rank; ++a)
      layout = shifted(layout, a, out.entry(first_, frame_.axes[a]));
    layout.origin = out.index("grid_start", layout.origin);
    for (Operand& array : result) array = {array.name, array.type, layout.origin, layout.strides};
    return result;
  }

  /// Ends a routine that works on the state.
  codegen::Routine finish() {
    out.argument({state_, Type::float64, Variable::Use::update});
    return out.finish();
  }

  /// The elements of the state that have been allotted.
  [[nodiscard]] const Integer& size() const { return size_; }

  /// Allots the rows [from, to), with a halo along the side.
  Operand array(std::string_view name, Index from, Index to, Index halo = 0) {
    return ring(name, 1, from, to, halo).first;
  }

  Ring ring(std::string_view name, int count, Index from, Index to, Index halo) {
    Operand array{state_, Type::float64, 0, strides(halo)};
    const std::string turn = count > 1 ? element(numbers(1)) : "";
    const Integer size = (to - from) * array.strides[0];
    array.origin = out.index(name, size_ - array.at({from, -halo, -halo}));
    size_ = out.index(std::string(name) + "_end", size_ + count * size);
    return {array, size, count, turn};
  }

  /// Allots numbers, as an array that varies from row to row only.
  Operand numbers(Index count) {
    return {state_, Type::float64, std::exchange(size_, size_ + count), {1}};
  }

  [[nodiscard]] std::string element(const Operand& array, const Integer& row = 0) const {
    return out.language.element(array.name, array.at({row}).text());
  }

  /// Moves a ring on by a step, and returns its levels with the oldest first.
  std::vector<Operand> advance(const Ring& ring, const std::string& name) {
    const Integer oldest =
        out.count(name + "_turn", out.language.converted(ring.turn, Type::count));
    std::vector<Operand> levels(static_cast<std::size_t>(ring.count), ring.first);
    const auto later = [&](int steps) {
      return out.choice(less(oldest, ring.count - steps), oldest + steps,
                        oldest + steps - ring.count);
    };
    for (int k = 0; k < ring.count; ++k)
      levels[k].origin = out.index(name + std::to_string(k),
                                   ring.first.origin + (k == 0 ? oldest : later(k)) * ring.size);
    set(ring.turn, real(later(1)));
    return levels;
  }

  /// The rows from `first` to `last` of the updated nodes.
  [[nodiscard]] Region rows(const Integer& first, const Integer& last) const {
    Region region{{{0, first, last}}};
    for (std::size_t a = 1; a < rank; ++a)
      region.ranges.push_back(
          {a, 0, extents[a] - 1, a + 1 < rank ? Loop::Order::threads : Loop::Order::simd});
    return region;
  }

  void sweep(const Update& update, Region region, const Givens& givens) {
    const auto stage = bound(update.statements, givens);
    if (rank == 3) std::swap(region.ranges[0], region.ranges[1]); // threads share the outermost
    codegen::detail::Arithmetic arithmetic(out, *stage.first, stage.second, Type::float64);
    write_nest(out, region.ranges,
               [&](const auto& point) { arithmetic.write(stage.second, point); });
  }

  void copy(const Region& region, const Operand& to, const Operand& from) {
    sweep(assign(field<"to">, field<"from">), region, {{"to", to}, {"from", from}});
  }

  void clear() {
    out.loop("i", 0, out.language.converted((size_ - 1).text(), Type::count), Loop::Order::simd,
             [&](const Integer& i) { set(out.language.element(state_, i.text()), number(0)); });
  }

  void set(const std::string& target, const std::string& value) {
    out.write(out.language.assignment(target, value));
  }

  /// Computes a function of numbers.
  std::string evaluate(const Expression& function, const Givens& givens) {
    const auto [program, operands] = bound(function, givens);
    return codegen::detail::Arithmetic(out, *program, operands, Type::float64).result();
  }

  [[nodiscard]] std::string real(const Integer& value) const {
    return out.language.converted(value.text(), Type::float64);
  }

  /// The shortest digits that give this double again.
  [[nodiscard]] std::string number(double value) const {
    char buffer[32];
    std::string digits(buffer, std::to_chars(buffer, std::end(buffer), value).ptr);
    if (digits.find_first_of(".e") == digits.npos) digits += ".0";
    return digits[0] == '-' ? "(" + out.language.decimal(digits) + ")"
                            : out.language.decimal(digits);
  }

  /// The distances of each node from the lower and the upper end of the side, along one axis.
  [[nodiscard]] std::array<Operand, 2> distances_to_ends(std::size_t axis) const {
    std::array<Operand, 2> ends{{{"", Type::count, 0}, {"", Type::count, extents[axis] - 1}}};
    ends[0].strides[axis] = 1;
    ends[1].strides[axis] = -1;
    return ends;
  }

private:
  codegen::detail::Point strides(Index halo) {
    const auto [known, fresh] = strides_.try_emplace(halo);
    if (fresh) {
      known->second[rank - 1] = 1;
      for (std::size_t a = rank - 1; a > 0; --a)
        known->second[a - 1] = out.index((a == 1 ? "row_halo" : "line_halo") + std::to_string(halo),
                                         (extents[a] + 2 * halo) * known->second[a]);
    }
    return known->second;
  }

  [[nodiscard]] std::pair<std::unique_ptr<codegen::detail::Program>, std::vector<Operand>>
  bound(const Expression& source, const Givens& givens) const {
    std::vector<Name> uniform;
    for (const Given& given : givens)
      if (given.uniform) uniform.push_back(given.name);
    auto program = codegen::detail::lowered(
        source, std::span(codegen::detail::side_axes).first(rank), uniform);
    std::vector<Operand> operands;
    for (const auto& slot : std::span(program->slots, program->slot_count)) {
      const auto given = std::ranges::find(givens, slot.name, &Given::name);
      if (given == givens.end())
        throw InputError("an open condition has no value for \"",
                         codegen::detail::in_ascii(slot.name.view()), '"');
      operands.push_back(given->levels.size() == 1 ? given->levels[0]
                                                   : given->levels.rbegin()[slot.age]);
    }
    return {std::move(program), operands};
  }

  std::string state_, side_, first_, last_;
  codegen::detail::Frame frame_;
  Integer size_ = 0;
  std::map<Index, codegen::detail::Point> strides_; ///< by halo
};

/// What `start` knows of a side, as the text of numbers and an array.
struct SiteCode {
  Operand courant_squared;
  std::string slowest, fastest, frequency;
};

/// A part of a boundary that has its arrays in the state. Each call writes statements.
class PartCode {
public:
  PartCode() = default;
  PartCode(const PartCode&) = delete;
  PartCode& operator=(const PartCode&) = delete;
  virtual ~PartCode() = default;

  /// Sets up a state of zeros.
  virtual void start(const SiteCode& site) = 0;

  /// A layer's `Boundary::correct`, or a one-way condition's `impose`, which ignores `now`.
  virtual void step(const Operand& next, const Operand& now) = 0;
};

} // namespace farfield::wave::detail::exported

FARFIELD_END_SETUP
