#pragma once
/// An update as straight-line arithmetic: what kernels run and exporters print.

#include <farfield/dsl/detail/node.hpp>
#include <farfield/dsl/rational.hpp>

namespace farfield::detail {

inline constexpr int max_rank = 3;

enum class Code : std::uint8_t {
  constant,  ///< the fraction a / b
  imaginary, ///< i
  load,      ///< accesses[a]
  negate,
  call, ///< `function` of a, or of a and b
  add,
  subtract,
  multiply,
  divide,
};

/// Defines the register with its own index, from the earlier registers a and b.
struct Instruction {
  Code code;
  Op function;
  bool uniform; ///< the same at every point, so it is computed before the loop
  std::int64_t a, b;
};

/// One time level of a named thing: one array, constant or callable.
struct Slot {
  Name name;
  Kind kind;
  int age;    ///< time levels before the newest one that the program uses of this name
  int levels; ///< from the oldest level of this name to the newest
  bool uniform;
  bool read;
  bool written;
  bool solved;                             ///< it is written with the solution of an equation
  bool staggered[max_rank];                ///< it lives at half cells along this axis
  int lowest[max_rank], highest[max_rank]; ///< over all its accesses
};

/// What to do about an update that overwrites `target` where other points read it.
constexpr const char* remedy_for_overwriting(const Slot& target, bool at_the_same_level) {
  return target.solved && at_the_same_level
             ? "the scheme is implicit, so assemble its matrix and solve that"
             : "store the result in another array";
}

/// Element i of an array holds the value at i, or for a staggered field at i + 1/2.
struct Access {
  int slot;
  int offset[max_rank];
};

struct Store {
  int access;
  int value;
};

/// All loads see the arrays as they were before the stores of the same point.
struct Program {
  static constexpr int max_instructions = 8192;
  static constexpr int max_accesses = 2048;
  static constexpr int max_slots = 128;

  int size, access_count, slot_count, store_count;
  int result; ///< the register with the value, if the source was a function and no update
  /// For each axis whose coordinate is shifted, the step by which its nodes are taken to lie apart.
  Name spacings[max_rank];
  Instruction code[max_instructions];
  Access accesses[max_accesses];
  Slot slots[max_slots];
  Store stores[max_slots];
};

} // namespace farfield::detail
