// Both precisions share most of their kernels, so they are compiled together.
#include <wave/conditions.hpp>

#include <farfield/wave/boundary/named.hpp>

namespace wave_program {

template <class Real>
farfield::wave::AnyCondition<Real, 3> space_condition(std::string_view name) {
  return farfield::wave::condition_named<Real, 3>(name);
}

template farfield::wave::AnyCondition<float, 3> space_condition(std::string_view);
template farfield::wave::AnyCondition<double, 3> space_condition(std::string_view);

} // namespace wave_program
