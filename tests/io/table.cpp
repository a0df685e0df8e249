#include <farfield/io.hpp>

#include "scratch.hpp"
#include <doctest/doctest.h>

using namespace farfield;

namespace {
std::string wide(std::u32string_view text, std::size_t width, bool big_endian) {
  std::string bytes;
  for (const char32_t code : text)
    for (std::size_t b = 0; b < width; ++b)
      bytes += static_cast<char>(code >> 8 * (big_endian ? width - 1 - b : b));
  return bytes;
}
} // namespace

TEST_CASE("every dialect of a table gives the clean file's numbers") {
  const Scratch scratch;
  const std::vector<std::string> dialects{
      "1.5 -20\n300 0.25\n",
      "1.5,-20\r\n300,.25",
      "1.5, -20\r300 ,0.25\r\x1a",
      "\ufeff1.5\t-20\n300 \t 0.25\n",
      "1.5,\t-20\n300,\t0.25\n",
      "1,5;-20\n300;0,25\n;\n;;\n",
      "1,5\t-20\n300\t0,25\n",
      "1,5 -20\n300 0,25\n",
      "\"1,5\",\"-20\"\n\"300\",\"0,25\"\n",
      "+0.15D+01 -2.d1\n3E2 25e-2\n",
      "1.5\u00a0\u221220\n300\u00a00.25\n",
      "# made by hand\n\n1.5 -20 # first\n  \n% more\n300 0.25 ! last\n// end\n",
      "```csv\n1.5,-20,\n300,0.25,\n```\n",
      "NACA 2412\n1.5 -20\n300 0.25\n",
      "12% THICK AIRFOIL\n1.5 -20\n300 0.25\n",
      "Exported,2024\nH\xf6he\n\neast,depth\nm,m\n1.5,-20\n300,0.25\n",
      "sep=;\nX (m);Z [m]\n1.5;-20\n300;0.25\n",
      "z,x\n-20,1.5\n0.25,300\n",
      "# z (m) x (m)\n-20 1.5\n0.25 300\n",
      "name,z,x,note\n\"A, north\",-20,1.5\nB,0.25,300,moved 2 m\n",
      "name\tx\tz\nwell A\t1.5\t-20\nwell B\t300\t0.25\n",
      "name\tx\tz\n\tm\tm\nA\t1.5\t-20\nB\t300\t0.25\n",
      ",x,z\n0,1.5,-20\n1,300,0.25\n",
      "receivers x z\n1.5 -20\n300 0.25\n",
      "receivers\n2\n1.5 -20\n300 0.25\n",
      wide(U"\ufeffx\tz\r\n1.5\t\u221220\r\n300\t0.25\r\n", 2, false),
      wide(U"\ufeff1.5 -20\n300 0.25", 2, true),
      wide(U"1.5 -20\n300 0.25", 2, false),
      wide(U"\ufeff1.5 -20\n300 0.25", 4, false)};
  for (const std::string& text : dialects) {
    CAPTURE(text);
    CHECK(io::read_table(scratch.file("t", text), {"x", "z"}).points<2>() ==
          std::vector<io::Point>{{1.5, -20}, {300, 0.25}});
  }
}

TEST_CASE("a table that is damaged or ambiguous is refused with its line and the cause") {
  const Scratch scratch;
  const std::vector<std::array<std::string, 2>> cases{
      {"", "t has no rows"},
      {"x,z\n", "t has no rows"},
      {"1 2\n3\n", "t:2: expected 2 columns (x, z) but found 1"},
      {"\n1 2 3\n", "t:2: expected 2 columns (x, z) but found 3"},
      {"1,5,2,5\n", "t:1: expected 2 columns"},
      {"1 2\n3 4m\n", "t:2: \"4m\" in column 2 is not a finite number"},
      {"1 2\n3 1e999\n", "t:2: \"1e999\" in column 2"},
      {"1 2\n0x10 4\n", "t:2: \"0x10\" in column 1"},
      {"1,2\n,4\n", "t:2: \"\" in column 1"},
      {"1,2\n#DIV/0!,4\n", "t:2: \"#DIV/0!\""},
      {"1 2\nend\n3 4\n", "t:2: expected"},
      {"1.O 2\n3 4\n", "t:1: \"1.O 2\" is not a row"},
      {"abc 2\n3 4\n", "t:1: \"abc 2\" is not a row"},
      {"x y\nabc 2\n3 4.5\n", "t:2: \"abc 2\" is not a row"},
      {"about 1.5,2\n3,4.5\n", "t:1: \"about 1.5,2\" is not a row"},
      {"1 2 the north well\n3 4\n", "t:1: \"1 2 the north well\" is not a row"},
      {"A,1,2\nB,3,4\n", "other columns need a header that names the 2 columns (x, z)"},
      {"nan nan\n3 4\n", "t:1: \"nan nan\" is not a row"},
      {"1 x\nfoo bar\n3 4\n5 y\n", "t:4: \"y\""},
      {"(1, 2)\n(3, 4)\n", "is not a row"},
      {"x,z\nn/a,2\n3,4\n", "t:2: \"n/a\" in column 1"},
      {"x,z\n#N/A,#N/A\n3,4\n", "t:2: \"#N/A\""},
      {"x,z\n1,2,3\n", "t:2: expected 2 columns"},
      {"x,y,z\n1,2\n", "t:2: expected 3 columns"},
      {"depth,x\n1,2\n", "t:1: the header \"depth,x\" has x in column 2"},
      {"3\n1 2\n3 4\n", "t:1: the lone number 3"},
      {"1,2\n3,4 5\n", "t:2: \"3,4 5\" has other separators than line 1"},
      {"1,250\t2\n3\t4\n", "t:1: the comma in \"1,250 2\" could mark decimals or thousands"},
      {"1,25;2\n3.5;4\n", "t:1: \"1,25;2\" has a comma in a number and line 2 a point"},
      {std::string("ab\0\1", 4), "not a text file"}};
  for (const auto& bad : cases)
    CHECK_REFUSED(io::read_table(scratch.file("t", bad[0]), {"x", "z"}), bad[1].c_str());
  CHECK_REFUSED(io::read_table(scratch / "absent"), "No such file");
  CHECK_REFUSED(io::read_table(scratch / "."), "Is a directory");
  resize_file(scratch / "t", 40 << 20);
  CHECK_REFUSED(io::read_table(scratch / "t"), "limit of 32 MiB");
}

TEST_CASE("a free title may be made of numbers, but a row is still a row") {
  const Scratch scratch;
  const auto read = [&](const std::string& first) {
    return io::read_table(scratch.file("t", first + "\n1 0\n0.5 2\n"), {"x", "y"}, io::Title::free);
  };
  for (const char* title : {"NACA 63 215", "4412", "E 387", "x y"}) CHECK(read(title).rows() == 2);
  CHECK(read("y x")(0, 1) == 1);
  CHECK(read("3 4").rows() == 3);
  CHECK_REFUSED(read("nan 4"), "t:1");
  CHECK_REFUSED(read("1.O 4"), "t:1");
}

TEST_CASE("a table knows where its rows came from, and may be a .npy file") {
  const Scratch scratch;
  CHECK(io::read_table(scratch.file("t", "title\n\n1 2\n\n3 4")).where(1).ends_with("t:5"));
  const auto path = scratch / "t.npy";
  io::write_npy(path, io::Array<>({2, 2}, {1, 2, 3, 4}));
  CHECK(io::read_table(path, {"x", "z"})(1, 0) == 3);
  CHECK_REFUSED(io::read_table(path, {"x", "y", "z"}), "expected rows of 3 columns (x, y, z)");
  io::write_npy(path, io::Array<>({2, 2}, {1, 2, NAN, 4}));
  CHECK_REFUSED(io::read_table(path), "t.npy[1]: nan is not a finite number");
}

TEST_CASE("printable text keeps every script and nothing else") {
  CHECK(io::printable("Γ² 水 🌊") == "Γ² 水 🌊");
  CHECK(io::printable("a\n\x1b\xff\xc0\x80\xed\xa0\x80\xe2\x82") == "a??????????");
}
