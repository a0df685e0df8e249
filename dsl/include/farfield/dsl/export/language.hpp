#pragma once
/// What the exporter needs to know of a programming language. To add one, implement `Language`.

#include <farfield/dsl/detail/node.hpp>

#include <string>
#include <vector>

namespace farfield::codegen {

using Lines = std::vector<std::string>;

/// A `count` is an integer as callers write it; an `index` can address any array.
enum class Type { count, index, float32, float64 };

struct Variable {
  enum class Use { value, read, update }; ///< a number, or a flat array indexed from 0

  std::string name;
  Type type = Type::count;
  Use use = Use::value;
  int length = 0; ///< of an array, or 0 if the caller decides
};

/// Statements, with the variables that they define and that nothing outside them sees.
struct Block {
  std::vector<Variable> locals;
  Lines statements;
};

/// The counter takes every value from `first` to `last`; it is among the enclosing block's locals.
struct Loop {
  enum class Order { ascending, descending, simd, threads }; ///< the last two leave it open

  std::string counter, first, last;
  Order order = Order::ascending;
  int lanes = 0; ///< if not 0, a simd loop asks for so many iterations at once
};

struct Routine {
  enum class Result { none, status, size }; ///< a routine with a status may have requirements

  std::string name;
  std::vector<Variable> arguments;
  Block body;
  Result result = Result::none;
};

/// Spells the few constructs of an exported file. Infix arithmetic, `<`, `<=`, `==` and round
/// brackets are taken to be as in C.
class Language {
public:
  using Text = const std::string&;

  Language() = default;
  Language(const Language&) = default;
  Language& operator=(const Language&) = default;
  virtual ~Language() = default;

  [[nodiscard]] virtual std::string name() const = 0;
  [[nodiscard]] virtual bool first_index_is_fastest() const = 0;

  /// Two identifiers are the same if their keys are.
  [[nodiscard]] virtual std::string key(Text identifier) const = 0;
  /// Whether the language, or the text that this class writes, has a use of its own for the word.
  [[nodiscard]] virtual bool reserves(Text identifier) const = 0;

  /// A whole number that is not negative, in the given type.
  [[nodiscard]] virtual std::string number(std::int64_t value, Type type) const = 0;
  /// A double from digits with a point or an exponent.
  [[nodiscard]] virtual std::string decimal(Text digits) const = 0;
  [[nodiscard]] virtual std::string converted(Text value, Type type) const = 0;
  [[nodiscard]] virtual std::string element(Text array, Text index) const = 0;
  /// One of sqrt, exp, log, sin, cos, sinh, cosh and abs.
  [[nodiscard]] virtual std::string call(Text function, Text argument, Type type) const = 0;
  [[nodiscard]] virtual std::string choice(Text condition, Text yes, Text no) const = 0;
  [[nodiscard]] virtual std::string both(Text condition, Text other) const = 0;

  [[nodiscard]] virtual std::string comment(Text text) const = 0;
  [[nodiscard]] virtual std::string definition(const Variable& local, Text value) const = 0;
  [[nodiscard]] virtual std::string assignment(Text target, Text value) const = 0;
  [[nodiscard]] virtual std::string invocation(Text routine, Text arguments) const = 0;
  [[nodiscard]] virtual std::string give(Text routine, Text size) const = 0;
  [[nodiscard]] virtual std::string requirement(Text condition, Text message) const = 0;
  [[nodiscard]] virtual Lines loop(const Loop& loop, const Block& body) const = 0;
  /// `no` may be empty.
  [[nodiscard]] virtual Lines branch(Text condition, const Block& yes, const Block& no) const = 0;

  /// How a caller reaches the routines of the file `name`, and learns of a failure.
  [[nodiscard]] virtual std::string usage(Text name) const = 0;
  [[nodiscard]] virtual Lines file(Text name, const std::vector<Routine>& routines) const = 0;
};

} // namespace farfield::codegen
