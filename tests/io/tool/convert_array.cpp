// Writes an array in the formats asked for, so that other libraries can check our readers and
// writers.

#include <common/program.hpp>
#include <farfield/io.hpp>
#include <farfield/io/open.hpp>
#include <farfield/io/plot.hpp>
#include <farfield/io/segy.hpp>

#include <complex>
#include <iostream>

using namespace farfield;

namespace {

void write_other_scalars(const cli::Program& program, const io::Array<>& array) {
  const auto table = array.view<2>();
  io::write_npy(program.output("float32.npy"), io::Array<float>(table));
  io::write_npy(program.output("int16.npy"), io::Array<std::int16_t>(table));
  io::write_npy(program.output("complex128.npy"), io::Array<std::complex<double>>(table));
  io::write_npy(program.output("transposed.npy"), table.transposed(0, 1));
}

/// The array holds x, y and a value, each on a grid.
void write_grids(const cli::Program& program, const io::Array<>& array, const std::string& name) {
  const auto all = array.view<3>();
  const auto x = all.slice(0, 0), y = all.slice(0, 1), value = all.slice(0, 2);
  const auto position = all.within(all.box().with(0, 0, 2)).transposed(0, 1).transposed(1, 2);
  const std::vector<io::PointData> fields{{name, value}, {"position", position}};
  io::write_vti(program.output("grid.vti"), 0.5, fields);
  io::write_vts(program.output("grid.vts"), x, y, fields);
  io::Mesh mesh = io::grid_mesh(x, y);
  io::write_vtu(program.output("quad.vtu"), mesh, fields);
  mesh.cell = io::Cell::quad9;
  mesh.connectivity = {0, 6, 8, 2, 3, 7, 5, 1, 4};
  io::write_vtu(program.output("quad9.vtu"), mesh, fields);
}

} // namespace

int main(int argc, char** argv) {
  cli::Program program("convert_array", "Reads an array and writes it again.",
                       "convert_array --in model.sgy --to npy");
  std::filesystem::path in;
  std::vector<Index> shape;
  std::string type = "<f4", to = "npy", name = "value";
  std::vector<std::vector<double>> receivers;
  std::vector<std::string> columns;
  double dt = 1e-3;
  program.option("--in", in, "The array");
  program.option("--shape", shape, "Its shape");
  program.option("--type", type, "Its type, if it is raw");
  program.option("--column", columns, "Read a table with this column");
  program.choice("--to", to, {"npy", "scalars", "segy", "vtk", "png", "text"}, "The output");
  program.option("--name", name, "The field's name");
  program.option("--receiver", receivers, "X,Y,Z of a trace");
  program.option("--dt", dt, "The sample interval");
  program.add_out();

  return program.run(argc, argv, [&] {
    const io::Array<> array = columns.empty() ? io::open_array(in, shape, type).read()
                                              : io::read_table(in, columns).array();
    if (array.values.empty()) throw NumericalError("there is nothing to convert");
    if (to == "text") {
      std::cout << io::describe(array.shape) << '\n';
      for (const double value : array.values) std::cout << io::format_number(value) << '\n';
      return;
    }
    if (to == "npy") io::write_npy(program.output("array.npy"), array);
    if (to == "scalars") write_other_scalars(program, array);
    if (to == "vtk") write_grids(program, array, name);
    if (to == "png")
      io::Plot({.y_down = true}).heat_map(array, {0, 1}, {0, 1}).save(program.output("array.png"));
    if (to == "segy") {
      io::Shot shot{.dt = dt, .source = {100.25, 0, 12.5}};
      for (const auto& r : receivers) shot.receivers.push_back({r.at(0), r.at(1), r.at(2)});
      io::write_segy(program.output("array.sgy"), array.view<2>(), shot);
    }
    if (array.values.size() == 1) program.warn("only one value");
    cli::Json report;
    report["array"]["shape"] = array.shape;
    report["array"]["first"] = array.values[0];
    report["name"] = name;
    program.write_report(report);
  });
}
