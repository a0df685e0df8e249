/// Times assembly, factorisation and one solve round an ellipse, and saves the mesh for a peer.
///
/// Usage: bench_exterior_solve REFINE DIRECTORY

#include <common/json.hpp>
#include <common/timing.hpp>
#include <common/values.hpp>
#include <farfield/exterior/laplace.hpp>
#include <farfield/exterior/mesh_ring.hpp>
#include <farfield/io/npy_writer.hpp>

#include <iostream>

using namespace farfield;
using namespace farfield::exterior;

int main(int argc, char** argv) {
  if (argc != 3) throw InputError("usage: bench_exterior_solve REFINE DIRECTORY");
  const auto refine = static_cast<int>(cli::integer(argv[1], "REFINE"));
  const std::filesystem::path directory = argv[2];
  const auto mesh = mesh_ring(ellipse(1.0, 0.5), {.radius = 1.5, .refine = refine});

  cli::Json result;
  std::vector<double> potential;
  result["seconds"] = bench::best_seconds(3, [&] {
    const LaplaceSolver solver(mesh, {.order = 2});
    potential = solver.solve([](const auto&, const auto& normal) { return -normal.x; }).values;
  });
  result["nose"] = 1 + potential[mesh.body[0][0]];
  std::cout << result.dump() << '\n';

  std::vector<double> nodes;
  for (const auto& [x, y] : mesh.nodes) nodes.insert(nodes.end(), {x, y});
  std::vector<Index> elements;
  for (const Element& element : mesh.elements)
    for (const std::size_t node : element) elements.push_back(static_cast<Index>(node));
  io::write_npy(directory / "nodes.npy", view(nodes, std::ssize(mesh.nodes), 2));
  io::write_npy(directory / "elements.npy", view(elements, std::ssize(mesh.elements), 8));
}
