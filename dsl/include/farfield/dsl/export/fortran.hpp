#pragma once
/// Fortran 2008, in free form.

#include <farfield/dsl/export/detail/text.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::codegen {

class Fortran2008 final : public Language {
public:
  std::string name() const override { return "Fortran 2008"; }
  bool first_index_is_fastest() const override { return true; }

  std::string key(Text identifier) const override {
    std::string lower = identifier;
    for (char& c : lower)
      if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    return lower;
  }

  /// Fortran reserves nothing, but a variable would hide an intrinsic, and confuse as a keyword.
  bool reserves(Text word) const override {
    constexpr std::string_view words =
        " allocate associate block call case character common complex contains continue cycle data"
        " deallocate dimension do else end error exit forall format function goto if implicit"
        " include integer intent interface logical module none parameter print private program"
        " public read return save select stop subroutine then type use where while write"
        " sp dp int8 int16 int32 int64 real32 real64 real128 iso_fortran_env error_unit input_unit"
        " output_unit"
        " abs achar acos acosh adjustl adjustr aimag aint all allocated anint any asin asinh"
        " associated atan atan2 atanh btest ceiling char cmplx conjg cos cosh count cpu_time cshift"
        " dble digits dim dot_product dprod eoshift epsilon erf erfc exp exponent findloc float"
        " floor fraction gamma huge hypot iand ichar ieor index int ior ishft kind lbound len log"
        " log10 matmul max maxloc maxval merge min minloc minval mod modulo nearest nint norm2 not"
        " null pack parity precision present product radix random_number random_seed range real"
        " repeat reshape scale scan shape shifta shiftl shiftr sign sin sinh size sngl spacing"
        " spread sqrt sum tan tanh tiny transfer transpose trim ubound unpack verify ";
    return detail::is_among(key(word), words) || key(word).ends_with("_module");
  }

  std::string number(std::int64_t value, Type type) const override {
    constexpr const char* suffixes[] = {"", "_int64", ".0_sp", ".0_dp"};
    return std::to_string(value) + suffixes[static_cast<int>(type)];
  }
  std::string decimal(Text digits) const override { return digits + "_dp"; }
  std::string converted(Text value, Type type) const override {
    constexpr const char* forms[] = {"int($0)", "int($0, int64)", "real($0, sp)", "real($0, dp)"};
    return detail::fill(forms[static_cast<int>(type)], {value});
  }
  std::string element(Text array, Text index) const override {
    return detail::fill("$0($1)", {array, index});
  }
  std::string call(Text function, Text argument, Type) const override {
    return element(function, argument);
  }
  std::string choice(Text condition, Text yes, Text no) const override {
    return detail::fill("merge($1, $2, $0)", {condition, yes, no});
  }
  std::string both(Text condition, Text other) const override {
    return detail::fill("$0 .and. $1", {condition, other});
  }

  std::string comment(Text text) const override { return "!" + text; }
  std::string definition(const Variable& local, Text value) const override {
    return assignment(local.name, value);
  }
  std::string assignment(Text target, Text value) const override {
    return detail::fill("$0 = $1", {target, value});
  }
  std::string invocation(Text routine, Text arguments) const override {
    return "call " + element(routine, arguments);
  }
  std::string give(Text routine, Text size) const override { return assignment(routine, size); }
  std::string requirement(Text condition, Text message) const override {
    return detail::fill("if (.not. ($0)) error stop '$1'", {condition, message});
  }

  Lines loop(const Loop& loop, const Block& body) const override {
    Lines lines;
    if (loop.order == Loop::Order::simd) lines = {"!$omp " + detail::simd_directive(loop.lanes)};
    if (loop.order == Loop::Order::threads) lines = {"!$omp parallel do schedule(static)"};
    lines.push_back(detail::fill(loop.order == Loop::Order::descending ? "do $0 = $2, $1, -1"
                                                                       : "do $0 = $1, $2",
                                 {loop.counter, loop.first, loop.last}));
    detail::append(lines, scoped(body), 2);
    lines.emplace_back("end do");
    return lines;
  }

  Lines branch(Text condition, const Block& yes, const Block& no) const override {
    Lines lines{detail::fill("if ($0) then", {condition})};
    detail::append(lines, scoped(yes), 2);
    if (!no.statements.empty()) lines.emplace_back("else");
    detail::append(lines, scoped(no), 2);
    lines.emplace_back("end if");
    return lines;
  }

  std::string usage(Text name) const override {
    return detail::fill(
        "Write `use $0_module`. Compile with -O3 and -fopenmp-simd, or -fopenmp for "
        "threads. Arguments that make no sense stop the program.",
        {name});
  }

  Lines file(Text name, const std::vector<Routine>& routines) const override {
    Lines lines{detail::fill("module $0_module", {name}),
                "  use, intrinsic :: iso_fortran_env, sp => real32, dp => real64",
                "  implicit none", "  private"};
    for (const Routine& routine : routines) lines.push_back("  public :: " + routine.name);
    detail::append(lines, {"", "contains"});
    for (const Routine& routine : routines) detail::append(lines, procedure(routine), 2);
    detail::append(lines, {"", "end " + lines.front()});

    Lines narrow;
    for (const std::string& line : lines)
      detail::append(narrow, line.find('!') != line.npos
                                 ? Lines{line}
                                 : detail::wrapped(line, true, 4, "&", "&"));
    return narrow;
  }

private:
  static constexpr const char* types[] = {"integer", "integer(int64)", "real(sp)", "real(dp)"};

  /// A few names to a statement, since the number of continuation lines is limited.
  static Lines declared(const Block& block) {
    Lines lines;
    for (int type = 0; type < 4; ++type) {
      const std::size_t first = lines.size();
      for (const Variable& local : block.locals) {
        if (static_cast<int>(local.type) != type) continue;
        if (lines.size() == first || lines.back().size() > 70)
          lines.push_back(detail::fill("$0 :: $1", {types[type], local.name}));
        else
          lines.back().append(", ").append(local.name);
      }
    }
    detail::append(lines, block.statements);
    return lines;
  }

  /// The variables of a block construct are private to each thread and each SIMD lane.
  static Lines scoped(const Block& block) {
    if (block.locals.empty()) return block.statements;
    Lines lines{"block"};
    detail::append(lines, declared(block), 2);
    lines.emplace_back("end block");
    return lines;
  }

  static Lines procedure(const Routine& routine) {
    const bool gives = routine.result == Routine::Result::size;
    const char* kind = gives ? "function" : "subroutine";
    Lines names, body;
    for (const Variable& a : routine.arguments) {
      names.push_back(a.name);
      const std::string last = a.length > 0 ? std::to_string(a.length - 1) : "*";
      body.push_back(detail::fill(a.use == Variable::Use::value ? "$0, intent($1) :: $2"
                                                                : "$0, intent($1) :: $2(0:$3)",
                                  {types[static_cast<int>(a.type)],
                                   a.use == Variable::Use::update ? "inout" : "in", a.name, last}));
    }
    detail::append(body, declared(routine.body));
    Lines lines{"", detail::fill("$0$1 $2($3)", {gives ? "pure integer(int64) " : "", kind,
                                                 routine.name, detail::joined(names)})};
    detail::append(lines, body, 2);
    lines.push_back(detail::fill("end $0 $1", {kind, routine.name}));
    return lines;
  }
};

} // namespace farfield::codegen

FARFIELD_END_SETUP
