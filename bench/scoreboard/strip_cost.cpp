// What each boundary adds to the time of a step on a large grid.

#include <common/program.hpp>
#include <common/timing.hpp>
#include <scoreboard/conditions.hpp>
#include <scoreboard/measure.hpp>
#include <scoreboard/table.hpp>

namespace scoreboard {
namespace {

/// Each boundary takes turns with a run between Dirichlet walls, and the best times count.
template <std::size_t Rank>
void add_column(Table& table, Index nodes, int order) {
  Indices<Rank> shape{};
  shape.fill(nodes);
  Case<Rank> c{.name = std::to_string(nodes) + "^" + std::to_string(Rank) + ", order " +
                       std::to_string(order),
               .speeds = uniform(shape),
               .dt = 0.4,
               .order = order};
  c.sources.emplace_back().fill(20);
  table[0].push_back(c.name);
  auto walls = simulation<float, Rank>(c, wave::dirichlet);
  for (std::size_t row = 1; row < table.size(); ++row) {
    auto open = simulation<float, Rank>(c, condition_named<float, Rank>(table[row][0]));
    const Index steps = Rank == 2 ? 4 : 1;
    const auto [plain, absorbing] =
        bench::race(25, [&] { walls.advance(steps); }, [&] { open.advance(steps); });
    table[row].push_back(formatted("%.2f", absorbing / plain));
  }
}

} // namespace
} // namespace scoreboard

int main(int argc, char** argv) {
  using namespace scoreboard;
  cli::Program program("bench_strip_cost",
                       "Times a step with each boundary, over one with Dirichlet walls.",
                       "bench_strip_cost");
  return program.run(argc, argv, [] {
    Table table{{"boundary"}, {"higdon3"},         {"adaptive1"}, {"adaptive2"}, {"adaptive3"},
                {"cpml10"},   {"reflectionless5"}, {"hybrid10"},  {"best"}};
    add_column<2>(table, 2048, 2);
    add_column<2>(table, 2048, 8);
    add_column<3>(table, 200, 4);
    print("Time of a step in float, over that with Dirichlet walls", table);
  });
}
