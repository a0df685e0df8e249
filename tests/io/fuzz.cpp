// Seeded mutations of sound files, under the sanitizers. A reader must refuse each with InputError
// or return a consistent array. FARFIELD_FUZZ_ROUNDS asks for a longer search.

#include <farfield/io.hpp>
#include <farfield/io/open.hpp>
#include <farfield/io/segy.hpp>

#include "scratch.hpp"
#include <doctest/doctest.h>

#include <random>

using namespace farfield;

namespace {

/// Changes a few of the bytes in [from, to), or the file's length.
std::string mutated(std::string bytes, std::size_t from, std::size_t to, std::mt19937& random) {
  constexpr std::array tokens{"-",   ",", ";",          "\t",       "\n",       "\r",   "\"",
                              "'",   "#", "(",          ")",        "[",        "e999", "0",
                              "nan", "x", "4294967296", "\xff\xfe", "\xff\xff", "\x80", " "};
  for (auto edits = 1 + random() % 3; edits > 0 && bytes.size() > from; --edits) {
    const std::size_t at = from + random() % (std::min(to, bytes.size()) - from);
    const std::string token = tokens[random() % tokens.size()];
    switch (random() % 8) {
    case 0: bytes.resize(at); break;
    case 1: bytes.erase(at, 1 + random() % 8); break;
    case 2: bytes.insert(at, token); break;
    case 3: bytes.insert(at, bytes.substr(random() % bytes.size(), random() % 16)); break;
    case 4: bytes.replace(at, token.size(), token); break;
    case 5: bytes[at] = static_cast<char>(random() % 10); break;
    default: bytes[at] = static_cast<char>(random());
    }
  }
  return bytes;
}

/// `read` returns the array that it found in a file.
void fuzz(const std::string& sound, std::size_t from, std::size_t to,
          const std::function<io::Array<>(const std::filesystem::path&)>& read) {
  const Scratch scratch;
  const char* const setting = std::getenv("FARFIELD_FUZZ_ROUNDS");
  const long rounds = setting ? std::stol(setting) : 500;
  std::mt19937 random(2024);
  long accepted = 0;
  for (long round = 0; round < rounds; ++round) {
    const std::string bytes = mutated(sound, from, to, random);
    CAPTURE(round);
    const std::string message = refusal([&] {
      const io::Array<> array = read(scratch.file("sample", bytes));
      CHECK(io::detail::element_count(array.shape, "") == std::ssize(array.values));
      CHECK(array.values.size() <= bytes.size());
      ++accepted;
    });
    CHECK((message == "(accepted)" || message.find("sample") != std::string::npos));
  }
  // Otherwise the mutations are too wild or too mild to reach both sides of the checks.
  CHECK(accepted > 0);
  CHECK(accepted < rounds);
}

} // namespace

TEST_CASE("fuzz: .npy") {
  const std::string sound = io::detail::format_npy_header(">i2", {2, 3}) + "abcdefghijkl";
  fuzz(sound, 0, sound.size(), [](const auto& path) { return io::open_array(path).read(); });
}

TEST_CASE("fuzz: tables") {
  using namespace std::string_literals;
  for (const std::string& sound : {"Title 1\n3\n1 2.5\n# note\n3D0 -4\n5\t6\n"s,
                                   "id;z (m);x\r\n\"a;b\";1,5;2\r\nc;3;4,25\r\n"s,
                                   "\xff\xfe"s + "1\0,\0"
                                                 "2\0\n\0"
                                                 "3\0,\0"
                                                 "4\0"s})
    fuzz(sound, 0, sound.size(), [](const auto& path) {
      const io::Table table = io::read_table(path, {"x", "z"});
      CHECK(table.rows() > 0);
      CHECK(std::ranges::all_of(table.array().values, [](double v) { return std::isfinite(v); }));
      return table.array();
    });
}

TEST_CASE("fuzz: SEG-Y") {
  const Scratch scratch;
  io::write_segy(scratch / "sound", io::Array<float>({3, 2}, {1, 2, 3, 4, 5, 6}), {.dt = 1e-3});
  const auto read = [](const auto& path) { return io::open_segy(path).read(); };
  // The counts and the format; the revision and the extra headers; the first trace's count.
  for (const auto& [from, to] :
       {std::array<std::size_t, 2>{3218, 3274}, {3500, 3508}, {3712, 3718}})
    fuzz(scratch.content("sound"), from, to, read);
}
