// A user's program for release 0.1: files and pictures.

#include <farfield/io.hpp>
#include <farfield/io/open.hpp>
#include <farfield/io/plot.hpp>

#include <doctest/doctest.h>

#include <fstream>

namespace released_io {
using namespace farfield;

TEST_CASE("released: a model in three forms") {
  const std::filesystem::path folder = "released_files";
  std::filesystem::remove_all(folder);
  std::filesystem::create_directory(folder);
  std::ofstream(folder / "model.txt") << "1500 2000\n1500 2500\n1500 3000\n";
  std::ofstream(folder / "receivers.csv") << "z,x\n2.5,10\n";

  const io::Array<float> model = io::open_array(folder / "model.txt").read<float>();
  const io::Table receivers = io::read_table(folder / "receivers.csv", {"x", "z"});
  io::write_npy(folder / "model.npy", model);
  io::write_vti(folder / "model.vti", 30.0, {{"speed", model.view<2>()}});
  io::Plot({.title = "Model", .equal = true, .y_down = true})
      .heat_map(model.view<2>(), {0, 60}, {0, 30}, {.label = "speed (m/s)"})
      .save(folder / "model.png");

  CHECK(receivers(0, 1) == 2.5);
  CHECK(io::read_npy(folder / "model.npy").values[3] == 2500);
  CHECK(std::filesystem::file_size(folder / "model.vti") > 0);
  CHECK(std::filesystem::file_size(folder / "model.png") > 0);
  std::filesystem::remove_all(folder);
}

} // namespace released_io
