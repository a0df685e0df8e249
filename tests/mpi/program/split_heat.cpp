// A kernel with diagonal taps on a split grid, against the same steps on the whole grid.
// Usage: split_heat [--out IGNORED] NX NY [throw|return], where the last word makes rank 1 fail.
#include <farfield/dsl.hpp>
#include <farfield/kernel.hpp>
#include <farfield/mpi.hpp>
#include <farfield/verify/worst.hpp>

#include <iostream>

namespace {
using namespace farfield;
using namespace farfield::symbols;

constexpr auto Dx = derivative<"x">, Dy = derivative<"y">, h = parameter<"h">, dt = parameter<"dt">;
constexpr auto heat = advance(discretise(T - Dx * Dx - Dx * Dy - Dy * Dy, forward(T, dt),
                                         central(Dx, h, 6), central(Dy, h, 6)),
                              field<"u">);

Field<double, 2> diffuse(mpi::Communicator& ranks, const Box<2>& grid) {
  const mpi::Split<2> split(grid, ranks.size());
  const Box<2> mine = split.block(ranks.rank());
  mpi::Halo<double, 2> halo(ranks, split.blocks(), 3);

  Field<double, 2> now(mine, 3), next(mine, 3); // indexed by the global grid
  for_each_point(mine, [&](const auto& p) { now[p] = double((7 * p[0] + 3 * p[1]) % 11); });
  for (int step = 0; step < 10; ++step) {
    halo.overlap(now, mine, [&](const Box<2>& part) {
      sweep<heat, "x", "y">(part, let<"u"> = levels(now, next), let<"h"> = 1, let<"dt"> = 0.1);
    });
    std::swap(now, next);
  }
  return now;
}

} // namespace

int main(int argc, char** argv) {
  std::vector<std::string> words(argv, argv + argc);
  if (argc > 2 && words[1] == "--out") words.erase(words.begin() + 1, words.begin() + 3);
  return mpi::run([&](mpi::Communicator& ranks) {
    if (words.size() > 3 && ranks.rank() == 1) {
      if (words[3] == "throw") throw NumericalError("this rank alone has failed");
      return 7;
    }
    const auto grid = Box<2>::of_shape({std::stol(words.at(1)), std::stol(words.at(2))});
    const Field<double, 2> part = diffuse(ranks, grid), whole = diffuse(mpi::alone(), grid);
    double error = 0;
    for_each_point(part.box().grown(-3),
                   [&](const auto& p) { verify::keep_worst(error, std::abs(part[p] - whole[p])); });
    for (const double theirs : mpi::gather_one(ranks, error)) verify::keep_worst(error, theirs);
    if (ranks.rank() == 0) std::cout << error << '\n';
    return 0;
  });
}
