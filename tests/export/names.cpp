#include "compiled.hpp"

#include <farfield/dsl.hpp>

namespace export_tests {

TEST_CASE_TEMPLATE("awkward names and text never change the meaning", In, InC, InFortran) {
  // Sorted, as the arguments are. Each has its own power of two, so any mix-up shows in the sum.
  const std::vector<Name> names{"",      "*/ x /*", "2nd",   "?\?/",     "A",     "M_PI",  "NAN",
                                "_Bool", "a",       "a\nb",  "a b",      "a_b",   "do",    "dp",
                                "end\\", "first",   "i",     "k_module", "linux", "merge", "my_do",
                                "sqrt",  "t1",      "while", "Δ",        "δ",     "\xff"};
  const Expression target = field<"int">;
  Expression sum = sqrt(field<"Int">);
  for (std::size_t n = 1; n < names.size(); ++n) sum += (1 << n) * make_parameter(names[n]);
  const Compiled<In> kernel(assign(target, sum),
                            {.name = "k",
                             .axes = {"$omp\n#error"},
                             .description = "two\nlines */ \\\n" + std::string(300, 'x') + " ?\?/",
                             .equation = "\r#error \xe2\x80\xae &"});
  std::vector<double> input{9}, result{0};
  const typename Compiled<In>::Integers zero{0}, layout{0, 1};
  [&]<std::size_t... I>(std::index_sequence<I...>) {
    REQUIRE(sizeof...(I) + 1 == names.size());
    kernel.call("", zero, zero, input, layout, result, layout, double(I + 1)...);
    CHECK(result[0] == (3 + ... + double((I + 1) << (I + 1))));
  }(std::make_index_sequence<26>{});
}

TEST_CASE("a routine's name is refused rather than changed") {
  const Update update = assign(field<"u">, 1);
  const auto named = [](const char* name) { return ExportOptions{.name = name, .axes = {"x"}}; };
  CHECK_THROWS_WITH(to_c(update, named("double")), "the name \"double\" is reserved in C99");
  CHECK_THROWS_WITH(to_fortran(update, named("SUM")),
                    "the name \"SUM\" is reserved in Fortran 2008");
  for (const char* name : {"", "2d", "a-b", "_x", "a__b", "f(){}", "λ"})
    CHECK_THROWS_WITH(to_c(update, named(name)), doctest::Contains("is no identifier"));
  CHECK_THROWS_WITH(codegen::language_named("rust"), "the language is c or fortran, not \"rust\"");
}

TEST_CASE("what cannot be exported is refused with its cause") {
  const Expression w = field<"w">, D = derivative<"x">, next = shift(symbols::T);
  const auto refuses = [](const Update& update, const ExportOptions& wanted, const char* cause) {
    CHECK_THROWS_WITH_AS(to_c(update, wanted), doctest::Contains(cause), InputError);
  };
  const Update slide = assign(next(w), shift(D)(w));
  refuses(slide, {}, "names the 1 to 3 axes");
  refuses(slide, {.axes = {"x", "x"}}, "not \"x\" twice");
  refuses(slide, {.axes = {"z"}}, "an axis that the kernel lacks: x");
  refuses(slide, {.axes = {"x"}, .arrays = {"c"}}, "mention \"c\", which the update lacks");
  refuses(slide, {.axes = {"x"}, .arrays = {"w"}, .numbers = {"w"}}, "list \"w\" twice");
  refuses(slide, {.axes = {"x"}, .numbers = {"w"}}, "\"w\" is assigned");
  refuses(slide, {.axes = {"x"}, .profiles = {{"w", "z"}}}, "no axis \"z\"");
  refuses(slide, {.axes = {"x"}, .in_place = {"w"}}, "overwrites \"w\" where other points read it");
  refuses(assign(w, field<"f">), {.axes = {"x"}, .in_place = {"f"}}, "\"f\" cannot be in place");
  refuses(assign(w, shift(symbols::Gamma)(w)), {.axes = {"x", "z"}, .boundary = true},
          "overwrites");
  refuses(assign(next(w), D(w)), {.axes = {"x"}}, "discretise the derivative first, along x");
  refuses(assign(w, imaginary * w), {.axes = {"x"}}, "imaginary unit");
}

} // namespace export_tests
