#include <farfield/io/vtk.hpp>

#include "scratch.hpp"
#include <doctest/doctest.h>

TEST_CASE("the shape of the grid tells a plane vector field from a scalar in space") {
  using namespace farfield;
  const Scratch folder;
  const io::Array<> vectors({4, 3, 2}, std::vector<double>(24)),
      scalars({4, 3}, std::vector<double>(12));
  const auto says = [&](const char* words) {
    return folder.content("a.vti").find(words) != std::string::npos;
  };
  io::write_vti(folder / "a.vti", 1, {{"v", vectors}});
  CHECK(says("WholeExtent=\"0 3 0 2 0 1\""));
  io::write_vti(folder / "a.vti", {4, 3}, 1, {{"v", vectors}});
  CHECK(says("WholeExtent=\"0 3 0 2 0 0\""));
  CHECK(says("NumberOfComponents=\"3\""));
  io::write_vti(folder / "a.vti", 1, {{"v", vectors}, {"p", scalars}});
  CHECK(says("WholeExtent=\"0 3 0 2 0 0\""));
  CHECK_REFUSED(io::write_vti(folder / "a.vti", {5, 3}, 1, {{"speed", vectors}}), "speed");
}
