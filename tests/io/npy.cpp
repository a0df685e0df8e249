#include <farfield/io.hpp>
#include <farfield/io/open.hpp>

#include "scratch.hpp"
#include <doctest/doctest.h>

#include <numeric>

using namespace farfield;

namespace {
std::string npy_bytes(const std::string& dictionary, const std::string& data) {
  return std::string("\x93NUMPY\1") + '\0' + static_cast<char>(dictionary.size()) + '\0' +
         dictionary + data;
}

std::string counting_bytes(std::size_t count) {
  std::string bytes(count, 0);
  std::iota(bytes.begin(), bytes.end(), 0);
  return bytes;
}
} // namespace

TEST_CASE("every box of a file can be read alone, in C and in Fortran order") {
  const Scratch scratch;
  for (const bool fortran : {false, true}) {
    const std::string order = fortran ? "True" : "False";
    const io::ArrayFile file = io::open_npy(scratch.file(
        "a.npy", npy_bytes("{'descr': '|u1', 'fortran_order': " + order + ", 'shape': (2, 3, 4)}",
                           counting_bytes(24))));
    int wrong = 0, seen = 0;
    for_each_point(Box<3>::of_shape({2, 3, 4}), [&](const Indices<3>& lower) {
      for_each_point(Box<3>{lower, {3, 4, 5}}, [&](const Indices<3>& upper) {
        Field<float, 3> part(Box<3>{lower, upper});
        file.read_into(part.view());
        for_each_point(part.box(), [&](const Indices<3>& p) {
          const Index place = fortran ? p[0] + 2 * p[1] + 6 * p[2] : 12 * p[0] + 4 * p[1] + p[2];
          wrong += part[p] != static_cast<float>(place);
          ++seen;
        });
      });
    });
    CHECK(wrong == 0);
    CHECK(seen == 4 * 10 * 20);
    Field<float, 3> outside(Box<3>::of_shape({2, 3, 4}), 1);
    CHECK_REFUSED(file.read_into(outside.view()), "holds no part 4 x 5 x 6");
  }
}

TEST_CASE("several writers fill one file, across a suspension") {
  const Scratch scratch;
  const auto path = scratch / "frames.npy";
  const auto data = io::open_raw(scratch.file("raw", counting_bytes(12)), {3, 4}, "u1").read();
  const auto frame = data.view<2>();
  {
    io::NpyWriter<float> first(path, {3, 3, 4});
    io::NpyWriter<float> second(path, {3, 3, 4}, io::Partial::join);
    first.write(0, frame.within({{0, 0}, {3, 1}}));
    second.write(0, frame.within({{0, 1}, {3, 4}}));
    CHECK_REFUSED(first.write(3, frame), "holds no part");
    first.suspend();
  }
  CHECK(!exists(path));
  CHECK_REFUSED(io::NpyWriter<float>(path, {3, 4, 3}, io::Partial::join),
                "does not hold 3 x 4 x 3");
  io::NpyWriter<float> resumed(path, {3, 3, 4}, io::Partial::join);
  resumed.write(2, frame.mirrored(0).starting_at({0, 0}));
  resumed.commit();

  std::vector<double> expected = data.values;
  expected.resize(24);
  expected.insert(expected.end(), {8, 9, 10, 11, 4, 5, 6, 7, 0, 1, 2, 3});
  CHECK(io::read_npy(path).values == expected);
}

TEST_CASE("long rows and long doubles survive a round trip") {
  const Scratch scratch;
  std::vector<long double> values(70001);
  std::iota(values.begin(), values.end(), 1.0L / 3);
  io::write_npy(scratch / "a.npy", values);
  CHECK(io::read_npy<long double>(scratch / "a.npy").values == values);
}

TEST_CASE("headers from Python 2 and from other writers are read") {
  const Scratch scratch;
  for (const char* header : {"{u'descr': u'|i1', u'fortran_order': False, u'shape': (2L,), }",
                             R"({"shape":(2,),"fortran_order":True,"descr":"i1"})"})
    CHECK(io::read_npy(scratch.file("a.npy", npy_bytes(header, "\xff\7"))).values ==
          std::vector{-1.0, 7.0});
}

TEST_CASE("a damaged or lying .npy file is refused with the cause") {
  const Scratch scratch;
  const auto with = [](const std::string& type, const std::string& shape) {
    return npy_bytes("{'descr': " + type + ", 'fortran_order': False, 'shape': " + shape + "}",
                     "12345678");
  };
  const std::vector<std::array<std::string, 2>> cases{
      {"", "is empty"},
      {"version https://git-lfs", "not a .npy file"},
      {"PK\3\4", "archive"},
      {"\x93NUMPY\4.....", "version 4"},
      {"\x93NUMPY\2.\xff\xff\xff\xff", "claims a header of 4294967295 bytes"},
      {with("'<f4'", "(2,)").substr(0, 30), "truncated"},
      {with("'<f4'", "(3,)"), "take 12 bytes, but it holds 8"},
      {with("'<f4'", "(1,)"), "take 4 bytes, but it holds 8"},
      {with("'<f8'", "(100000, 100000, 1000)"), "truncated"},
      {with("'<f8'", "(4294967296, 4294967296)"), "too large"},
      {with("'<f8'", "(0, 4294967296, 4294967296)"), "too large"},
      {with("'<f8'", "(99999999999999999999,)"), "an extent below"},
      {with("'<f8'", "(-1,)"), "negative"},
      {with("'|O'", "(1,)"), "Python objects"},
      {with("'<c8'", "(1,)"), "complex"},
      {with("[('a', '<f8')]", "(1,)"), "records"},
      {with("'<f8'", "(1,), 'shape': (1,)"), "repeated key"},
      {npy_bytes("{'descr': '<f8', 'shape': (0,)}", ""), "no key \"fortran_order\""}};
  for (const auto& bad : cases)
    CHECK_REFUSED(io::read_npy(scratch.file("a.npy", bad[0])), bad[1].c_str());
  CHECK_REFUSED(io::read_npy(scratch / "absent"), "No such file");
  CHECK_REFUSED(io::read_npy(scratch / "."), "a directory");
  REQUIRE(mkfifo((scratch / "pipe").c_str(), 0600) == 0);
  CHECK_REFUSED(io::read_npy(scratch / "pipe"), "not a regular file");
}

TEST_CASE("an honest file that exceeds the memory is refused, but a part of it can be read") {
  const Scratch scratch;
  const auto path = scratch.file("sparse", "");
  const auto rows = static_cast<Index>(io::memory_limit() / 4000);
  resize_file(path, rows * 1000);
  const io::ArrayFile file = io::open_raw(path, {rows, 1000}, "u1");
  CHECK_REFUSED(file.read(), "of memory, but the limit here is");
  Field<double, 2> corner(Box<2>{{rows - 1, 999}, {rows, 1000}});
  corner.fill(1);
  file.read_into(corner.view());
  CHECK(corner(rows - 1, 999) == 0);
}

TEST_CASE("open_array tells the formats apart and holds them to a given shape") {
  const Scratch scratch;
  io::write_npy(scratch / "misnamed.sgy", std::vector{1, 2, 3});
  CHECK(io::open_array(scratch / "misnamed.sgy").shape() == io::Shape{3});
  CHECK_REFUSED(io::open_array(scratch / "misnamed.sgy", {4}), "has the shape 3, not 4");

  const auto raw = scratch.file("model", std::string("\x3f\x80\0\0\xc0\0\0\0", 8));
  CHECK(io::open_array(raw, {2, 1}, ">f4").read().values == std::vector{1.0, -2.0});
  CHECK_REFUSED(io::open_array(raw), "give its shape");
  CHECK_REFUSED(io::open_array(raw, {2, 2}), "take 16 bytes, but it holds 8");

  CHECK(io::open_array(scratch.file("grid", "1 2 3\n4 5 6\n")).shape() == io::Shape{2, 3});
  CHECK(io::open_array(scratch.file("column", "1\n2\n3\n4\n")).shape() == io::Shape{4});
  CHECK(io::open_array(scratch / "column", {2, 2}).read().values[2] == 3);
}
