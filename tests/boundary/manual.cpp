#include "common.hpp"

TEST_CASE("the manual's example of boundaries") {
  const auto speeds = scoreboard::uniform<2>({61, 41});
  const auto sides = wave::Sides<double, 2>(wave::Best{})
                         .with(wave::top<2>, wave::free_surface)
                         .with({1, End::upper}, wave::Adaptive<2>{});
  wave::Simulation<double, 2> run(speeds, sides, {.frequency = 0.08, .sources = {{{30, 20}}}});
  CHECK(run.added_cells({0, End::lower}) == 10);
  CHECK(run.added_cells({1, End::upper}) == 5);
  run.advance(60);
  const double passing = std::abs(run.field()(30, 35));
  run.advance(600);
  CHECK(std::abs(run.field()(30, 35)) < passing / 100);
}
