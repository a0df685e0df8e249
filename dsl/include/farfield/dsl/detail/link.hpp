#pragma once
/// The last stage of lowering: drops unused instructions and numbers the arrays and their levels.

#include <farfield/dsl/detail/buffer.hpp>
#include <farfield/dsl/detail/graph.hpp>
#include <farfield/dsl/detail/offset.hpp>

#include <span>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

/// An assignment, before linking.
struct Statement {
  int symbol;
  Offset offset;
  int node = 0;
  int value = 0; ///< its register
  bool solved = false;
};

/// The instructions before linking. A load has the number of its symbol as `a` and its Offset as
/// `b`. As a constant of its own, it lets each stage have a compiler's whole budget of steps.
struct Listing {
  static constexpr int max_instructions = 2 * Program::max_instructions; // some are never used

  Graph graph;
  int size, statement_count;
  int result; ///< the register with a function's value, or -1
  Name spacings[max_rank];
  Instruction code[max_instructions];
  Statement statements[Program::max_slots];
};

class Linker {
public:
  /// `axes` names the array axes, for errors.
  constexpr Linker(const Listing& listing, std::span<const Name> axes, Program& program)
      : listing_(listing), graph_(listing.graph), axes_(axes), program_(program),
        halves_(graph_.symbol_count, 0) {}

  constexpr void run() {
    const Instruction* const code = listing_.code;
    const std::span statements(listing_.statements,
                               static_cast<std::size_t>(listing_.statement_count));
    const int result = listing_.result;
    Buffer<int> ids(listing_.size, -1);
    if (result >= 0) ids[result] = 0;
    for (const Statement& statement : statements) ids[statement.value] = 0;
    for (int id = listing_.size - 1; id >= 0; --id)
      if (const Instruction& step = code[id]; ids[id] == 0 && step.code > Code::load)
        ids[static_cast<int>(step.a)] = ids[static_cast<int>(step.b)] = 0;
      else if (ids[id] == 0 && step.code == Code::load)
        halves_[static_cast<int>(step.a)] |= 1 << (halves_along(time_digit, step.b) & 1);
    for (const Statement& statement : statements) halves_[statement.symbol] = 0;

    for (int id = 0; id < listing_.size; ++id) {
      if (ids[id] < 0) continue;
      Instruction step = code[id];
      if (step.code == Code::load) {
        step.a = access(static_cast<int>(step.a), step.b, false, step.uniform);
        step.b = 0;
      } else if (step.code > Code::load) {
        step.a = ids[static_cast<int>(step.a)];
        step.b = ids[static_cast<int>(step.b)];
      }
      if (program_.size == Program::max_instructions) refuse("a kernel has over 8192 operations");
      program_.code[ids[id] = program_.size++] = step;
    }
    for (const Statement& statement : statements) {
      program_.stores[program_.store_count++] = {
          access(statement.symbol, statement.offset, true, false), ids[statement.value]};
      program_.slots[program_.accesses[program_.access_count - 1].slot].solved = statement.solved;
    }
    for (int a = 0; a < max_rank; ++a) program_.spacings[a] = listing_.spacings[a];
    program_.result = result < 0 ? -1 : ids[result];
    number_levels();
  }

private:
  static constexpr int whole_and_half = 3;

  struct Origin {
    int symbol, time;
    Offset staggered;
  };

  constexpr int access(int symbol, Offset offset, bool written, bool uniform) {
    // A field that is only read, at both whole and half steps, cannot depend on time.
    if (halves_[symbol] == whole_and_half)
      offset -= offset_along(time_digit, halves_along(time_digit, offset));
    const Origin origin{symbol, halves_along(time_digit, offset) >> 1, staggering(offset)};
    int index = 0;
    for (const Origin& known : origins_) {
      if (known.symbol == symbol && known.staggered != origin.staggered)
        refuse_two_places(symbol, known.staggered ^ origin.staggered);
      if (known.symbol == symbol && known.time == origin.time) break;
      ++index;
    }
    const bool fresh = index == origins_.size();
    if (index == Program::max_slots) refuse("a kernel has over 128 arrays");
    Slot& slot = program_.slots[index];
    if (fresh) {
      origins_.push(origin);
      slot.name = graph_.symbols[symbol].name;
      slot.kind = graph_.symbols[symbol].kind;
      slot.uniform = uniform;
      for (int a = 0; a < max_rank; ++a) slot.staggered[a] = halves_along(a, offset) % 2 != 0;
      ++program_.slot_count;
    }
    (written ? slot.written : slot.read) = true;

    if (program_.access_count == Program::max_accesses) refuse("a kernel has over 2048 taps");
    Access& entry = program_.accesses[program_.access_count];
    entry.slot = index;
    for (int a = 0; a < max_rank; ++a) {
      const int cells = entry.offset[a] = halves_along(a, offset) >> 1;
      if (fresh || cells < slot.lowest[a]) slot.lowest[a] = cells;
      if (fresh || cells > slot.highest[a]) slot.highest[a] = cells;
    }
    return program_.access_count++;
  }

  constexpr void refuse_two_places(int symbol, Offset differing) const {
    std::size_t a = 0;
    while (a < axes_.size() && halves_along(static_cast<int>(a), differing) == 0) ++a;
    refuse("the field ", graph_.symbols[symbol].name,
           " is used at both whole and half cells along ", a < axes_.size() ? axes_[a] : Name("t"),
           "; average it to one of them");
  }

  constexpr void number_levels() {
    for (int s = 0; s < origins_.size(); ++s) {
      int oldest = origins_[s].time;
      int newest = oldest;
      for (const Origin& other : origins_)
        if (other.symbol == origins_[s].symbol) {
          if (other.time < oldest) oldest = other.time;
          if (other.time > newest) newest = other.time;
        }
      program_.slots[s].age = newest - origins_[s].time;
      program_.slots[s].levels = newest - oldest + 1;
    }
  }

  const Listing& listing_;
  const Graph& graph_;
  std::span<const Name> axes_;
  Program& program_;
  Buffer<int> halves_; ///< by symbol: bit 0 if it is read at whole steps, bit 1 if at half steps
  Buffer<Origin> origins_;
};

constexpr Program link_listing(const Listing& listing, std::span<const Name> axes) {
  Program program{};
  Linker(listing, axes, program).run();
  return program;
}

} // namespace farfield::detail

FARFIELD_END_SETUP
