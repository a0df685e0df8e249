#pragma once
/// farfield::wave::condition_named, compiled once for float and double in the library
/// wave_conditions.

#include <farfield/wave/boundary/interface.hpp>

namespace wave_program {

template <class Real>
farfield::wave::AnyCondition<Real, 2> plane_condition(std::string_view name);

template <class Real>
farfield::wave::AnyCondition<Real, 3> space_condition(std::string_view name);

template <class Real, std::size_t Rank>
farfield::wave::AnyCondition<Real, Rank> condition_named(std::string_view name) {
  if constexpr (Rank == 2)
    return plane_condition<Real>(name);
  else
    return space_condition<Real>(name);
}

} // namespace wave_program
