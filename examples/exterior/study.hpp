#pragma once
/// Figures 1 and 2 of Huang and Wang (1989), and the orders that an off-centre circle shows.

#include "problems.hpp"

#include <farfield/verify/worst.hpp>

#include <iomanip>

FARFIELD_BEGIN_SETUP

namespace app {

inline constexpr int studied_orders = 5;

/// A row for each outer radius: the radius, then an error for each order from 0.
using Errors = std::vector<std::array<double, 1 + studied_orders>>;

/// What the body adds to the potential of a unit stream along x.
inline Values disturbance(const Mesh<double>& mesh, int order) {
  const LaplaceSolver solver(mesh, {.order = order});
  return solver.solve([](const Place&, const Place& normal) { return -normal.x; }).values;
}

/// (exact - computed)/exact of the total potential at the end of the semi-axis 1.
inline Errors nose_errors(double b, int refine, const std::function<void()>& tick) {
  Errors errors;
  for (const double radius : {1.5, 2.0, 3.0, 4.0, 6.0, 8.0}) {
    const auto mesh = mesh_ring(ellipse(1.0, b), {.radius = radius, .refine = refine});
    errors.push_back({radius});
    for (int order = 0; order < studied_orders; ++order)
      errors.back()[1 + order] = (b - disturbance(mesh, order)[mesh.body[0][0]]) / (1 + b);
    tick();
  }
  return errors;
}

/// The largest truncation errors on the body and on the outer circle. The highest order on the same
/// mesh is the reference, since the elements' own error would hide all but the lowest orders.
inline std::array<Errors, 2> off_centre_errors(int refine, const std::function<void()>& tick) {
  std::array<Errors, 2> errors;
  for (const double radius : {3.0, 4.0, 6.0, 8.0}) {
    const auto mesh = mesh_ring(circle(1.0, {0.8, 0.0}), {.radius = radius, .refine = refine});
    const Values reference = disturbance(mesh, max_order);
    for (Errors& table : errors) table.push_back({radius});
    for (int order = 0; order < studied_orders; ++order) {
      const Values values = disturbance(mesh, order);
      for (std::size_t side = 0; side < 2; ++side)
        for (const std::size_t node : nodes_of(side == 0 ? mesh.body : mesh.outer))
          farfield::verify::keep_worst(errors[side].back()[1 + order],
                                       std::abs(values[node] - reference[node]));
    }
    tick();
  }
  return errors;
}

/// The slope between the last two radii, for each order.
inline Values observed_orders(const Errors& errors) {
  const auto& near = errors[errors.size() - 2];
  const auto& far = errors.back();
  Values orders;
  for (std::size_t i = 1; i < far.size(); ++i)
    orders.push_back(std::log(near[i] / far[i]) / std::log(far[0] / near[0]));
  return orders;
}

inline void publish(const cli::Program& program, const std::string& name, const std::string& title,
                    const Errors& errors) {
  io::Plot plot({.title = title,
                 .x_label = "outer radius R",
                 .y_label = "|error|",
                 .log_x = true,
                 .log_y = true});
  std::cout << '\n' << title << '\n' << std::setw(5) << 'R';
  for (int order = 0; order < studied_orders; ++order) {
    const std::string label = order == 0 ? "Dirichlet" : "order " + std::to_string(order);
    plot.line(each(errors, [](const auto& row) { return row[0]; }),
              each(errors, [&](const auto& row) { return std::abs(row[1 + order]); }),
              {.label = label, .markers = true});
    std::cout << std::setw(13) << label;
  }
  for (const auto& row : errors) {
    std::cout << '\n' << std::setw(5) << row[0] << std::scientific << std::setprecision(4);
    for (std::size_t i = 1; i < row.size(); ++i) std::cout << std::setw(13) << row[i];
    std::cout << std::defaultfloat;
  }
  std::cout << '\n';
  plot.save(program.output(name + ".png"));
  io::write_npy(program.output(name + ".npy"), table_of(errors, std::identity{}));
}

inline cli::Json run_study(const cli::Program& program, int refine) {
  // The largest mesh comes first, so that too fine a level is refused at once.
  (void)mesh_ring(ellipse(1.0, 0.5), {.radius = 8, .refine = refine});
  Errors round, slender;
  std::array<Errors, 2> off_centre;
  {
    cli::Progress bar("meshes", 16);
    long done = 0;
    const auto tick = [&] { bar.update(++done); };
    round = nose_errors(1, refine, tick);
    slender = nose_errors(0.5, refine, tick);
    off_centre = off_centre_errors(refine, tick);
  }
  publish(program, "figure1", "Circle: relative error at the nose", round);
  publish(program, "figure2", "Ellipse: relative error at the nose", slender);
  publish(program, "off_centre", "Off-centre circle: truncation error on the body", off_centre[0]);

  cli::Json report;
  report["circle"] = round;
  report["ellipse"] = slender;
  report["orders_on_body"] = observed_orders(off_centre[0]);
  report["orders_on_outer_circle"] = observed_orders(off_centre[1]);
  for (std::size_t side = 0; side < 2; ++side) {
    std::cout << (side == 0 ? "\norders on the body:" : "\norders on the outer circle:");
    for (const double order : observed_orders(off_centre[side]))
      std::cout << ' ' << std::setprecision(3) << order;
  }
  std::cout << '\n';
  return report;
}

} // namespace app

FARFIELD_END_SETUP
