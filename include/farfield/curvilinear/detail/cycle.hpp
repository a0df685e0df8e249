#pragma once
/// A V-cycle that relaxes whole lines and coarsens across them, down to a single line.
///
/// Line solves are exact however strongly a line's nodes are coupled, and the coarse grids keep
/// all that varies along the lines, so no aspect ratio of the cells slows the cycle.
///
/// Scheme 3 also gives almost no energy to smooth multiples of the checkerboard. They get a second
/// chain of coarse grids, interpolated with alternating sign, and the two corrections add. For a
/// Fourier mode along the lines, the equations across them have the symbol α sin² + β cos²; the
/// first chain supplies the share α/(α + β) of the correction and the second β/(α + β).

#include <farfield/curvilinear/detail/coarsen.hpp>
#include <farfield/curvilinear/detail/smoother.hpp>

namespace farfield::curvilinear::detail {

template <class Real>
class Cycle {
public:
  using Vector = Field<Real, 2>;

  /// Storage is kept from one call to the next while the unknowns stay the same.
  void set_up(const System<Real>& system) {
    if (system.unknowns != unknowns_) allocate(system.unknowns);
    smoother_.factor(system);
    chains_.resize(system.checkerboard ? 2 : 1);
    for (std::size_t c = 0; c < chains_.size(); ++c) build(chains_[c], system, c == 1);
  }

  /// x ≈ A⁻¹b. The map is symmetric and definite if A is.
  void apply(const System<Real>& system, const Vector& b, Vector& x) {
    if (work_.empty()) return smoother_.solve_alone(system, b, x, unknowns_.lower[0]);
    smoother_.descend(system, b, x, work_[0].b);
    for (std::size_t c = 0; c < chains_.size(); ++c) {
      if (c > 0) smoother_.correct(system, x, work_[0].x);
      visit(chains_[c], 0);
    }
    smoother_.ascend(system, b, x, work_[0].x);
  }

  [[nodiscard]] std::size_t bytes() const {
    std::size_t total = smoother_.bytes();
    for (const Work& work : work_) total += work.b.bytes() + work.x.bytes();
    for (const Chain& chain : chains_)
      for (const Level& level : chain) total += level.weights.bytes() + level.smoother.bytes();
    return total;
  }

private:
  struct Level {
    Weights<Real> weights;
    Smoother<Real> smoother;

    [[nodiscard]] System<Real> system() const { return {weights, weights.nodes()}; }
  };
  using Chain = std::vector<Level>;

  /// The vectors of one coarse level, which the chains use in turn.
  struct Work {
    Box<2> box;
    Vector b, x;
  };

  void allocate(const Box<2>& unknowns) {
    chains_.clear();
    work_.clear();
    for (Box<2> box = unknowns; box.extent(0) > 1;) {
      box = box.with(0, 0, (box.extent(0) + 1) / 2);
      work_.push_back({box, Vector(box), Vector(box, 1)});
    }
    unknowns_ = unknowns;
  }

  void build(Chain& chain, const System<Real>& finest, bool alternating) const {
    Interpolation<Real> interpolation(finest, alternating);
    for (std::size_t l = 0; l < work_.size(); ++l) {
      if (chain.size() == l) chain.push_back({Weights<Real>(work_[l].box, true), {}});
      coarsen(l == 0 ? finest : chain[l - 1].system(), interpolation, chain[l].weights);
      chain[l].smoother.factor(chain[l].system());
      interpolation.coarsen();
    }
    if (finest.singular()) chain.back().smoother.pin();
  }

  void visit(const Chain& chain, std::size_t l) {
    const System<Real> system = chain[l].system();
    const Smoother<Real>& smoother = chain[l].smoother;
    Work& work = work_[l];
    if (l + 1 == chain.size()) return smoother.solve_alone(system, work.b, work.x, 0);
    smoother.descend(system, work.b, work.x, work_[l + 1].b);
    visit(chain, l + 1);
    smoother.ascend(system, work.b, work.x, work_[l + 1].x);
  }

  Box<2> unknowns_{};
  Smoother<Real> smoother_;
  std::vector<Chain> chains_;
  std::vector<Work> work_;
};

} // namespace farfield::curvilinear::detail
