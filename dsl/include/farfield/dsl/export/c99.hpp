#pragma once
/// C99.

#include <farfield/dsl/export/detail/text.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::codegen {

class C99 final : public Language {
public:
  std::string name() const override { return "C99"; }
  bool first_index_is_fastest() const override { return false; }
  std::string key(Text identifier) const override { return identifier; }

  bool reserves(Text word) const override {
    constexpr std::string_view keywords =
        " alignas alignof asm auto bool break case char const constexpr continue default do double"
        " else enum extern false float for goto if inline int long nullptr register restrict return"
        " short signed sizeof static static_assert struct switch thread_local true typedef typeof"
        " typeof_unqual union unsigned void volatile while"
        // Macros and types of the compiler and of the two headers.
        " i386 linux unix INFINITY MAXFLOAT NAN NULL offsetof math_errhandling fpclassify isfinite"
        " isinf isnan isnormal signbit isgreater isgreaterequal isless islessequal islessgreater"
        " isunordered double_t float_t max_align_t ptrdiff_t size_t wchar_t"
        // Functions that programs define, or that compilers call on their own.
        " main abort abs calloc exit free index malloc memcmp memcpy memmove memset printf puts ";
    constexpr std::string_view mathematics =
        " acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 "
        "expm1"
        " fabs fdim floor fma fmax fmin fmod frexp gamma hypot ilogb j0 j1 jn ldexp lgamma llrint"
        " llround log log10 log1p log2 logb lrint lround modf nan nearbyint nextafter nexttoward"
        " pow remainder remquo rint round scalbln scalbn sin sincos sinh sqrt tan tanh tgamma trunc"
        " y0 y1 yn ";
    for (const char* family : {"FP_", "HUGE_VAL", "M_", "MATH_", "SNAN"})
      if (word.starts_with(family)) return true;
    return detail::is_among(word, keywords) || detail::is_among(word, mathematics) ||
           ((word.ends_with('f') || word.ends_with('l')) &&
            detail::is_among(word.substr(0, word.size() - 1), mathematics));
  }

  std::string number(std::int64_t value, Type type) const override {
    return std::to_string(value) + (type == Type::float32   ? ".0f"
                                    : type == Type::float64 ? ".0"
                                                            : "");
  }
  std::string decimal(Text digits) const override { return digits; }
  std::string converted(Text value, Type type) const override {
    return detail::fill("($0)($1)", {spelled(type), value});
  }
  std::string element(Text array, Text index) const override {
    return detail::fill("$0[$1]", {array, index});
  }
  std::string call(Text function, Text argument, Type type) const override {
    return detail::fill("$0$1($2)", {function == "abs" ? "fabs" : function,
                                     type == Type::float32 ? "f" : "", argument});
  }
  std::string choice(Text condition, Text yes, Text no) const override {
    return detail::fill("($0 ? $1 : $2)", {condition, yes, no});
  }
  std::string both(Text condition, Text other) const override {
    return detail::fill("$0 && $1", {condition, other});
  }

  std::string comment(Text text) const override { return "//" + text; }
  std::string definition(const Variable& local, Text value) const override {
    return detail::fill("const $0 $1 = $2;", {spelled(local.type), local.name, value});
  }
  std::string assignment(Text target, Text value) const override {
    return detail::fill("$0 = $1;", {target, value});
  }
  std::string invocation(Text routine, Text arguments) const override {
    return detail::fill("$0($1);", {routine, arguments});
  }
  std::string give(Text, Text size) const override { return detail::fill("return $0;", {size}); }
  std::string requirement(Text condition, Text message) const override {
    return detail::fill("if (!($0)) return 1; // $1", {condition, message});
  }

  Lines loop(const Loop& loop, const Block& body) const override {
    Lines lines;
    if (loop.order == Loop::Order::simd)
      lines = {"#pragma omp " + detail::simd_directive(loop.lanes)};
    if (loop.order == Loop::Order::threads) lines = {"#pragma omp parallel for schedule(static)"};
    lines.push_back(detail::fill(loop.order == Loop::Order::descending
                                     ? "for (ptrdiff_t $0 = $2; $0 >= $1; --$0) {"
                                     : "for (ptrdiff_t $0 = $1; $0 <= $2; ++$0) {",
                                 {loop.counter, loop.first, loop.last}));
    return closed(lines, body);
  }

  Lines branch(Text condition, const Block& yes, const Block& no) const override {
    Lines lines = closed({detail::fill("if ($0) {", {condition})}, yes);
    if (no.statements.empty()) return lines;
    lines.back() += " else {";
    return closed(lines, no);
  }

  std::string usage(Text) const override {
    return "Compile with -O3 and -fopenmp-simd, or -fopenmp for threads, and link with -lm. A "
           "function of type int returns 0, or 1 if it refuses its arguments.";
  }

  Lines file(Text, const std::vector<Routine>& routines) const override {
    Lines lines{"#include <math.h>", "#include <stddef.h>", ""};
    for (const Routine& routine : routines) lines.push_back(signature(routine) + ";");
    detail::append(lines, {"", "// The OpenMP lines are hints, and the file is right without them.",
                           "#ifdef __GNUC__", "#pragma GCC diagnostic push",
                           "#pragma GCC diagnostic ignored \"-Wunknown-pragmas\"", "#endif",
                           "#ifdef __clang__", "#pragma GCC diagnostic ignored \"-Wpass-failed\"",
                           "#endif"});
    for (Routine routine : routines) {
      if (routine.result == Routine::Result::status)
        routine.body.statements.emplace_back("return 0;");
      detail::append(lines, closed({"", signature(routine) + " {"}, routine.body));
    }
    detail::append(lines, {"", "#ifdef __GNUC__", "#pragma GCC diagnostic pop", "#endif"});

    Lines narrow;
    for (const std::string& line : lines)
      detail::append(narrow,
                     line.find("//") != line.npos ? Lines{line} : detail::wrapped(line, true, 4));
    return narrow;
  }

private:
  static const char* spelled(Type type) {
    return type == Type::float32 ? "float" : type == Type::float64 ? "double" : "ptrdiff_t";
  }

  static Lines closed(Lines head, const Block& body) {
    detail::append(head, body.statements, 2);
    head.emplace_back("}");
    return head;
  }

  static std::string signature(const Routine& routine) {
    Lines arguments;
    for (const Variable& a : routine.arguments)
      arguments.push_back(detail::fill(a.use == Variable::Use::value ? "$1 $2"
                                       : a.length > 0                ? "$0$1 $2[$3]"
                                                                     : "$0$1 *restrict $2",
                                       {a.use == Variable::Use::read ? "const " : "",
                                        spelled(a.type), a.name, std::to_string(a.length)}));
    constexpr const char* results[] = {"void", "int", "ptrdiff_t"};
    return detail::fill("$0 $1($2)", {results[static_cast<int>(routine.result)], routine.name,
                                      arguments.empty() ? "void" : detail::joined(arguments)});
  }
};

} // namespace farfield::codegen

FARFIELD_END_SETUP
