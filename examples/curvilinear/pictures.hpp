#pragma once
/// A potential as files for ParaView and as a picture.

#include "settings.hpp"

#include <farfield/io/plot.hpp>

FARFIELD_BEGIN_SETUP

namespace curvilinear_program {

inline void write_potential(cli::Program& program, const Grid<double>& grid,
                            View<const double, 2> phi, const std::string& title) {
  io::write_npy(program.output("potential.npy"), phi);
  const auto [u, v] = velocity(grid, phi);
  io::write_vts(program.output("potential.vts"), grid.x(), grid.y(),
                {{"potential", phi}, {"u", u}, {"v", v}});

  // A picture shows no more than a few hundred cells each way.
  const auto [n1, n2] = grid.shape();
  const Indices<2> shape{std::min<Index>(n1, 257), std::min<Index>(n2, 257)};
  Field<double, 2> x(shape), y(shape);
  std::vector<double> values;
  for_each_point(x.box(), [&](const Indices<2>& k) {
    const Indices<2> node{k[0] * (grid.shape()[0] - 1) / (shape[0] - 1),
                          k[1] * (grid.shape()[1] - 1) / (shape[1] - 1)};
    x[k] = grid.x()[node];
    y[k] = grid.y()[node];
    values.push_back(phi[node]);
  });
  const io::Mesh mesh = io::grid_mesh(x, y);
  io::Plot plot({.title = title, .x_label = "x", .y_label = "y", .equal = true});
  plot.fill(mesh, values, {.label = "potential"});
  plot.contours(mesh, values, 20);
  plot.save(program.output("potential.png"));
}

} // namespace curvilinear_program

FARFIELD_END_SETUP
