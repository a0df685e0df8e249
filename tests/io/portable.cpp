// What stands in where the standard library lacks a function.

#include <farfield/io/text.hpp>

#include <doctest/doctest.h>

TEST_CASE("numbers are read alike without from_chars") {
  using farfield::io::detail::parse_without_from_chars;
  CHECK(parse_without_from_chars("-12.5e-1") == -1.25);
  CHECK(parse_without_from_chars(".1") == 0.1);
  CHECK(parse_without_from_chars("3.E+2") == 300);
  CHECK(parse_without_from_chars("1.7976931348623157e308") == 1.7976931348623157e308);
  for (const char* text : {"", "-", ".", "1e", "e1", "1.2.3", "1,5", " 1", "0x10", "nan", "inf",
                           "1e999", "1e-999", "1e+-1", "--1"}) {
    CAPTURE(std::string(text));
    CHECK(!parse_without_from_chars(text));
  }
}
