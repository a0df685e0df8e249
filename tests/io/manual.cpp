// The example of docs/files.md.

#include <farfield/io.hpp>
#include <farfield/io/open.hpp>
#include <farfield/io/plot.hpp>

#include "scratch.hpp"
#include <doctest/doctest.h>

using namespace farfield;

TEST_CASE("the manual's example reads a model and writes it in three forms") {
  const Scratch folder;
  (void)folder.file("model.txt", "1500 2000\n1500 2500\n1500 3000\n");
  (void)folder.file("receivers.csv", "z;x\n2,5;10\n");

  const io::Array<float> model = io::open_array(folder / "model.txt").read<float>();
  const io::Table receivers = io::read_table(folder / "receivers.csv", {"x", "z"});

  io::write_npy(folder / "model.npy", model);
  io::write_vti(folder / "model.vti", 30.0, {{"speed", model.view<2>()}});
  io::Plot(
      {.title = "Model", .x_label = "x (m)", .y_label = "z (m)", .equal = true, .y_down = true})
      .heat_map(model.view<2>(), {0, 60}, {0, 30}, {.label = "speed (m/s)"})
      .line({receivers(0, 0)}, {receivers(0, 1)}, {.label = "receiver", .markers = true})
      .save(folder / "model.png");

  CHECK(receivers(0, 1) == 2.5);
  CHECK(io::read_npy(folder / "model.npy").values[3] == 2500);
  CHECK(folder.entries() == 5);
}
