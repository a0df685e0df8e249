#pragma once
/// Richardson extrapolation to a step of zero.

#include <farfield/verify/order.hpp>

namespace farfield::verify {

template <class Value>
struct Extrapolation {
  Value value;
  /// The last correction. It estimates the error before that correction, and so normally
  /// exceeds the error of `value`.
  Value correction;
};

/// `values` belong to the steps h, h / ratio, h / ratio², ... and their error is a series in the
/// given powers of the step. Each value after the first removes one power, as far as there are
/// powers. A value is a number, or anything else with sums and division by a number, such as an
/// Eigen vector.
template <class Value>
  requires requires(const Value& a) { Value(a + (a - a) / 2); }
Extrapolation<Value> richardson(std::vector<Value> values, const std::vector<int>& powers,
                                int ratio = 2) {
  if (values.size() < 2 || powers.empty())
    throw InputError("extrapolation needs two or more values and a power, not ", values.size(),
                     " and ", powers.size());
  if (ratio < 2) throw InputError("the ratio of the steps is at least 2, not ", ratio);
  Value correction = values.back();
  for (std::size_t level = 0; level < powers.size() && level + 1 < values.size(); ++level) {
    if (powers[level] < 1 || powers[level] * std::log2(ratio) > 62)
      throw InputError("cannot remove the power ", powers[level], " at the ratio ", ratio);
    long long growth = 1;
    for (int k = 0; k < powers[level]; ++k) growth *= ratio;
    for (std::size_t i = values.size() - 1; i > level; --i) {
      const Value change = (values[i] - values[i - 1]) / (growth - 1);
      if (i + 1 == values.size()) correction = change;
      values[i] = Value(values[i] + change);
    }
  }
  return {values.back(), correction};
}

} // namespace farfield::verify
