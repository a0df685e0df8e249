// A user's program for release 0.1: waves, with a condition and a boundary of its own.

#include <farfield/wave.hpp>
#include <farfield/wave/theory.hpp>

#include <doctest/doctest.h>

namespace released_boundary {
using namespace farfield;
using namespace farfield::symbols;

constexpr auto c = parameter<"c">;
constexpr auto slanted = (T + c * N) * (4 * T + 5 * c * N);
static_assert(exact_order(slanted, wave::normal_incidence) == 2);

/// First-order upwinding on one added row, for a scheme of order 2 and a constant speed.
class UpwindRow : public wave::Boundary<double, 2> {
public:
  explicit UpwindRow(const wave::Site<double, 2>& site)
      : side_(site.side), courant_(site.fastest), row_(site.owned),
        memory_(site.owned.extent(1 - site.side.axis), 1) {
    const auto axis = side_.axis;
    row_.lower[axis] =
        side_.end == End::lower ? site.model.lower[axis] - 1 : site.model.upper[axis];
    row_.upper[axis] = row_.lower[axis] + 1;
  }

  void correct(View<double, 2> /*next*/, View<const double, 2> now) override {
    Index k = 0;
    for_each_point(row_, [&](const Indices<2>& p) {
      Indices<2> inner = p;
      inner[side_.axis] += side_.end == End::lower ? 1 : -1;
      memory_(k++, 0) = now[p] + courant_ * (now[inner] - now[p]);
    });
  }

  void impose(View<double, 2> next, Index /*step*/) override {
    Index k = 0;
    for_each_point(row_, [&](const Indices<2>& p) { next[p] = memory_(k++, 0); });
  }

  [[nodiscard]] wave::BoundaryState<double, 2> state() override { return {{memory_.view()}, {}}; }
  [[nodiscard]] std::size_t bytes() const override { return sizeof(double) * row_.size(); }

private:
  Side side_;
  double courant_;
  Box<2> row_;
  Field<double, 2> memory_;
};

struct Upwind {
  [[nodiscard]] std::string name() const { return "upwind"; }
  [[nodiscard]] wave::Thickness thickness(Index /*radius*/) const {
    return {.added = 1, .imposed = 1, .read = 2};
  }
  [[nodiscard]] std::unique_ptr<wave::Boundary<double, 2>>
  place(const wave::Site<double, 2>& site) const {
    return std::make_unique<UpwindRow>(site);
  }
};
static_assert(wave::OpenCondition<Upwind, double, 2>);

/// The norm of the field once the direct wave has left.
double left_by(const wave::Sides<double, 2>& sides) {
  Field<double, 2> speeds(51, 41);
  speeds.fill(1500);
  wave::Simulation<double, 2> run(speeds, sides,
                                  {.spacing = 10,
                                   .frequency = 10,
                                   .sources = {{.position = {253, 204.5}}},
                                   .receivers = {{153, 200}, {353, 200}}});
  run.advance(160);
  CHECK(run.steps() == 160);
  CHECK(run.traces().extent(1) == 160);
  const auto field = run.field();
  double sum = 0;
  for_each_point(speeds.box(), [&](const Indices<2>& p) { sum += field[p] * field[p]; });
  return std::sqrt(sum);
}

TEST_CASE("released: open boundaries") {
  const double closed = left_by(wave::dirichlet);
  CHECK(left_by(Upwind{}) < closed / 10);
  CHECK(left_by(wave::OneWay<slanted>{}) < closed / 100);
  CHECK(left_by(wave::Sides<double, 2>(wave::Best{})
                    .with({0, End::lower}, wave::Cpml{.cells = 10})
                    .with({1, End::upper}, wave::Adaptive<2>{})) < closed / 50);
  const auto lake = wave::Sides<double, 2>(wave::Best{}).with(wave::top<2>, wave::free_surface);
  CHECK(left_by(lake) < closed / 10);
}

TEST_CASE("released: a reflection coefficient") {
  CHECK(wave::reflection(T + c * N, 60.0) == doctest::Approx(1.0 / 3));
}

} // namespace released_boundary
