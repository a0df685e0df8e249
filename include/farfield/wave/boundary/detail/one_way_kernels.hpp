#pragma once
/// All that is compiled for one condition and estimator. The side that runs it serves every one.

#include <farfield/kernel/evaluate.hpp>
#include <farfield/wave/boundary/detail/estimation.hpp>
#include <farfield/wave/boundary/detail/one_way_stages.hpp>

namespace farfield::wave::detail {

template <const Expression& condition>
inline constexpr OwnParameters own_parameters(condition);

using OwnValues = std::array<double, std::extent_v<decltype(OwnParameters::names)>>;

/// What the names of a condition stand for. A Row is a number, or one for each node of the side.
template <class Row, class Number>
struct OneWayInputs {
  Row speed;
  Row directions[most_factors + 1][3]; ///< (kn, kt, ks), and then (kn1, kt1, ks1) and so on
  Number unit_speed;
  const OwnValues& own;
};

/// Calls `use` with the bindings of a condition's names.
template <const Expression& condition, class Row, class Number, class Use, int... J, int... K>
FARFIELD_INLINE auto with_bindings(const OneWayInputs<Row, Number>& inputs, Use use,
                                   std::integer_sequence<int, J...>,
                                   std::integer_sequence<int, K...>) {
  return use(let<"c"> = inputs.speed, let<unit_speed> = inputs.unit_speed,
             (let<numbered("kn", J)> = inputs.directions[J][0])...,
             (let<numbered("kt", J)> = inputs.directions[J][1])...,
             (let<numbered("ks", J)> = inputs.directions[J][2])...,
             (let<own_parameters<condition>.names[K]> = inputs.own[K])...);
}

template <const Expression& condition, class Row, class Number, class Use>
FARFIELD_INLINE auto with_bindings(const OneWayInputs<Row, Number>& inputs, Use use) {
  return with_bindings<condition>(
      inputs, use, std::make_integer_sequence<int, one_way_form<condition>.turned + 1>{},
      std::make_integer_sequence<int, own_parameters<condition>.count>{});
}

/// The cells per step at which the slowest and the fastest factor carry waves outwards.
template <const Expression& condition>
std::array<double, 2> feet_of(const OneWayInputs<double, double>& inputs) {
  return with_bindings<condition>(inputs, [](const auto&... names) {
    return std::array{evaluate<foot_depth<in_grid_units<condition>(), false>, double>(names...),
                      evaluate<foot_depth<in_grid_units<condition>(), true>, double>(names...)};
  });
}

/// The arrays of the stages that pass a field through the leaky sums, and back.
template <class Scalar, std::size_t Rank>
struct SumArrays {
  View<Scalar, Rank> v, older, u, sums[2];
  Scalar retention;
};

template <const Update& stage, class Scalar, std::size_t Rank>
void through_sums(const Box<Rank>& box, const SumArrays<Scalar, Rank>& arrays) {
  sweep_facing<stage>(box, let<"v"> = arrays.v, let<"older"> = arrays.older, let<"u"> = arrays.u,
                      let<"retention"> = arrays.retention, let<"sum1"> = arrays.sums[0],
                      let<"sum2"> = arrays.sums[1]);
}

template <class Scalar, std::size_t Rank>
struct OneWayKernels {
  using Array = View<Scalar, Rank>;
  using Row = decltype(profile(Array()));
  using Inputs = OneWayInputs<Row, Scalar>;

  OneWayForm form;
  bool dispersive = false; ///< the factors take the phase speed
  std::array<double, 2> (*feet)(const OneWayInputs<double, double>&) = nullptr;
  /// `history` has the time levels, oldest first, and `damping` a row for each of four factors.
  void (*solve)(const Box<Rank>&, const Array* history, const Row* damping,
                const Inputs&) = nullptr;
  /// Null unless the condition has numbered directions.
  void (Directions<Scalar, Rank>::*turn)(const Box<Rank>&) = nullptr;

  // Null unless it is adaptive. The first argument of `estimation` is the estimator.
  AnyEstimation<Scalar, Rank>* (*estimation)(const void*,
                                             const EstimatorSite<Scalar, Rank>&) = nullptr;
  void (*sum)(const Box<Rank>&, const SumArrays<Scalar, Rank>&) = nullptr;
  void (*release)(const Box<Rank>&, const SumArrays<Scalar, Rank>&) = nullptr;
};

template <const Expression& condition, class Scalar, std::size_t Rank>
void solve_one_way(const Box<Rank>& box, const View<Scalar, Rank>* history,
                   const typename OneWayKernels<Scalar, Rank>::Row* damping,
                   const typename OneWayKernels<Scalar, Rank>::Inputs& inputs) {
  Levels<View<Scalar, Rank>, one_way_form<condition>.order + 1> v;
  for (View<Scalar, Rank>& level : v.views) level = *history++;
  with_bindings<condition>(inputs, [&](const auto&... names) {
    sweep_facing<impose_stage<in_grid_units<condition>(), Rank>>(
        box, let<strip_field> = v, let<"damping1"> = damping[0], let<"damping2"> = damping[1],
        let<"damping3"> = damping[2], let<"damping4"> = damping[3], names...);
  });
}

template <const Expression& condition, class Estimator, class Scalar, std::size_t Rank>
inline constexpr OneWayKernels<Scalar, Rank> one_way_kernels = [] {
  constexpr OneWayForm form = one_way_form<condition>;
  OneWayKernels<Scalar, Rank> kernels{form, std::same_as<Estimator, Dispersive>,
                                      &feet_of<condition>, &solve_one_way<condition, Scalar, Rank>};
  if constexpr (form.turned > 0) kernels.turn = &Directions<Scalar, Rank>::turn;
  if constexpr (!std::same_as<Estimator, NormalIncidence>) {
    kernels.estimation = &Estimation<Estimator, Scalar, Rank>::make;
    kernels.sum = &through_sums<sum_stage<smoothness(form.order)>, Scalar, Rank>;
    kernels.release = &through_sums<release_stage<smoothness(form.order)>, Scalar, Rank>;
  }
  return kernels;
}();

} // namespace farfield::wave::detail
