#include <farfield/io.hpp>
#include <farfield/io/plot.hpp>
#include <farfield/io/segy.hpp>

#include "scratch.hpp"
#include <doctest/doctest.h>

#include <csignal>

using namespace farfield;

TEST_CASE("an old file stays until the new one is committed") {
  const Scratch scratch;
  const auto path = scratch.file("result", "old");
  {
    io::AtomicFile abandoned(path);
    abandoned.write("half");
    CHECK(scratch.content("result") == "old");
    CHECK_THROWS_WITH(io::write_file(path, "rival"), doctest::Contains("another run is writing"));
    CHECK(scratch.content("result.partial") == "half");
  }
  CHECK(scratch.content("result") == "old");
  CHECK(scratch.entries() == 1);

  (void)scratch.file("result.partial", "what a killed run left");
  io::write_file(path, "new");
  CHECK(scratch.content("result") == "new");
  CHECK(scratch.entries() == 1);
  CHECK_THROWS_AS(io::write_file(scratch / "no/such/folder", ""), std::system_error);
}

TEST_CASE("every writer reports a lack of space and keeps the old file") {
  const Scratch scratch;
  const auto path = scratch.file("result", "old");
  const Field<double, 2> big(40, 40);
  const std::vector<std::function<void()>> writers{
      [&] { io::write_npy(path, big); }, [&] { io::write_segy(path, big, {.dt = 1e-3}); },
      [&] { io::write_vti(path, 1, {{"u", big}}); },
      [&] { io::Plot().line({0, 1}, {0, 1}).save(path); }};

  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{1000, usual.rlim_max};
  std::signal(SIGXFSZ, SIG_IGN);
  for (const auto& write : writers) {
    std::error_code cause;
    setrlimit(RLIMIT_FSIZE, &small);
    try {
      write();
    } catch (const std::system_error& error) {
      cause = error.code();
    }
    setrlimit(RLIMIT_FSIZE, &usual);
    CHECK(cause == std::errc::file_too_large);
    CHECK(scratch.content("result") == "old");
    CHECK(scratch.entries() == 1);
  }
}
