#pragma once
/// Gaussian elimination on all the systems of a pencil at once, one system to a SIMD lane.

#include <farfield/grid/field.hpp>
#include <farfield/numeric/loops.hpp>
#include <farfield/numeric/pencil.hpp>

#include <cmath>
#include <limits>

namespace farfield::numeric::detail {

/// The factors of a pencil's members. Only the reciprocal pivots are stored: the other entries
/// cost one multiply-add to recompute, which is less than fetching them.
///
/// Right-hand sides are indexed (slot, set, member), with a stride of one between members. Of the
/// n + 2 slots, 1 to n hold f and then x; the outer two hold f beyond the ends.
template <class Real>
class TridiagonalBatch {
public:
  TridiagonalBatch(Pencil<Real> pencil, const std::vector<Member<Real>>& members)
      : pencil_(std::move(pencil)), inverse_(std::ssize(pencil_.rows), std::ssize(members)) {
    for (std::size_t end = 0; end < 2; ++end) {
      if (const Index reach = std::ssize(pencil_.tails[end]); reach > 0)
        fill_[end] = Field<Real, 2>(reach + 1, size());
      if (pencil_.reflects[end])
        for (const auto& member : members) signs_[end].emplace_back(member.signs[end]);
    }
    for (const auto& member : members) values_.push_back(member.value);
    std::vector<Front> fronts(members.size());
    for (Index i = 0; i < rows(); ++i)
      for (Index m = 0; m < size(); ++m) factorise(i, m, members[m], fronts[m]);
    // The ghosts are in the pivots now.
    pencil_.rows.front().fixed.lower = pencil_.rows.front().scaled.lower = 0;
    pencil_.rows.back().fixed.upper = pencil_.rows.back().scaled.upper = 0;
  }

  [[nodiscard]] Index rows() const { return inverse_.extent(0); }
  [[nodiscard]] Index size() const { return inverse_.extent(1); }

  /// How the last x of a member responds to the f beyond it.
  [[nodiscard]] Real last_gain(Index member) const {
    return pencil_.rows.back().source[2] * inverse_(rows() - 1, member);
  }

  /// The forward sweep, for members [begin, end). The result of row i goes one slot down, over an
  /// f that is no longer needed, so the last x is then found in slot n - 1.
  void eliminate(const View<Real, 3>& f, Index begin, Index end) const {
    const Index n = rows(), sets = f.extent(1);
    for (Index set = 0; set < sets; ++set) {
      reflect(signs_[0], &f(1, set, 0), &f(0, set, 0), begin, end);
      reflect(signs_[1], &f(n, set, 0), &f(n + 1, set, 0), begin, end);
    }
    for (Index i = 0; i < n; ++i)
      for (Index set = 0; set < sets; ++set) {
        const auto& row = pencil_.rows[i];
        in_lanes<Real>(begin, end,
                       [y = &f(i, set, 0), here = &f(i + 1, set, 0), next = &f(i + 2, set, 0),
                        previous = &f(i > 0 ? i - 1 : 1, set, 0), inverse = &inverse_(i, 0),
                        value = values_.data(), a = row.fixed.lower, w = row.scaled.lower,
                        b0 = row.source[0], b1 = row.source[1], b2 = row.source[2]](Index m) {
                         y[m] = (b0 * y[m] + b1 * here[m] + b2 * next[m] -
                                 (a + w * value[m]) * previous[m]) *
                                inverse[m];
                       });
      }
    for (Index k = 0; k < fill_[1].extent(0); ++k)
      for (Index set = 0; set < sets; ++set)
        for (Index m = begin; m < end; ++m)
          f(n - 1, set, m) -= inverse_(n - 1, m) * fill_[1](k, m) * f(n - 2 - k, set, m);
  }

  /// The backward sweep.
  void substitute(const View<Real, 3>& f, Index begin, Index end) const {
    const auto& tail = pencil_.tails[0];
    for (Index i = rows(); i-- > 0;)
      for (Index set = 0; set < f.extent(1); ++set) {
        const auto& row = pencil_.rows[i];
        in_lanes<Real>(begin, end,
                       [y = &f(i, set, 0), x = &f(i + 1, set, 0), next = &f(i + 2, set, 0),
                        inverse = &inverse_(i, 0), value = values_.data(), a = row.fixed.upper,
                        w = row.scaled.upper](Index m) {
                         x[m] = y[m] - (a + w * value[m]) * inverse[m] * next[m];
                       });
        for (Index k = std::max<Index>(i - 1, 0); k < std::ssize(tail); ++k)
          for (Index m = begin; m < end; ++m)
            f(i + 1, set, m) -= fill_[0](i, m) * tail[k] * f(k + 3, set, m);
      }
  }

private:
  /// What the elimination of one member carries from row to row.
  struct Front {
    Real ratio{}, sum{};         ///< the upper entry and the sum of the last row, over its pivot
    Real multiplier{}, excess{}; ///< of the wide last row: its leading entry, and its sum's loss
  };

  /// The pivot is the row's sum less its other entries. For a diagonally dominant operator no
  /// term of that cancels, so pivots keep their full precision on any grid, however near to
  /// singular the system is.
  void factorise(Index i, Index m, const Member<Real>& member, Front& front) {
    using std::abs;
    const auto& [fixed, scaled, source] = pencil_.rows[i];
    BandRow<Real> row{fixed.lower + member.value * scaled.lower,
                      fixed.sum + member.value * scaled.sum,
                      fixed.upper + member.value * scaled.upper};
    const bool last = i + 1 == rows();
    if (i == 0) row.fold(0, member.signs[0]);
    if (last) row.fold(1, member.signs[1]);

    // Clear the wide last row from its left end, as the rows that it overlaps become ready.
    if (const Index k = rows() - 2 - i; k >= 0 && k < fill_[1].extent(0)) {
      const Real entry = k > 0 ? pencil_.tails[1][k - 1] : Real(0);
      fill_[1](k, m) = front.multiplier = entry - front.multiplier * front.ratio;
    }
    const Real loss = row.lower * front.sum + (last ? front.excess : Real(0));
    const Real sum = row.sum - loss;

    // A wide first row leaves a multiple of its tail in each row that it overlaps.
    Real share = 0, beyond = 0;
    if (i < fill_[0].extent(0)) {
      const auto& tail = pencil_.tails[0];
      share = i == 0 ? Real(1) : Real(-row.lower * fill_[0](i - 1, m));
      if (i > 0) row.upper += share * tail[i - 1];
      for (Index k = i; k < std::ssize(tail); ++k) beyond += share * tail[k];
    }

    if (last && member.pinned) return;
    const Real pivot = sum - row.upper - beyond;
    const Real noise = 16 * std::numeric_limits<Real>::epsilon();
    if (!(abs(pivot) > noise * (abs(row.sum) + abs(loss) + abs(row.upper))))
      throw NumericalError("the system is singular or out of range: row ", i, " of mode ", m,
                           " has the pivot ", pivot);
    const Real inverse = inverse_(i, m) = 1 / pivot;
    if (i < fill_[0].extent(0)) fill_[0](i, m) = share * inverse;
    front.ratio = row.upper * inverse;
    front.sum = sum * inverse;
    front.excess += front.multiplier * front.sum;
  }

  static void reflect(const std::vector<Real>& signs, const Real* from, Real* to, Index begin,
                      Index end) {
    if (signs.empty()) return;
    for (Index m = begin; m < end; ++m) to[m] = signs[m] * from[m];
  }

  Pencil<Real> pencil_;
  Field<Real, 2> inverse_;
  std::array<Field<Real, 2>, 2> fill_;
  std::array<std::vector<Real>, 2> signs_;
  std::vector<Real> values_;
};

} // namespace farfield::numeric::detail
