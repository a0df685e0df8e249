// Compiled once for each SCOREBOARD_RANK. Float and double share their one-way kernels.

#include <farfield/wave/boundary/named.hpp>
#include <scoreboard/conditions.hpp>

namespace scoreboard {

template <class Real, std::size_t Rank>
farfield::wave::AnyCondition<Real, Rank> condition(std::string_view name) {
  return farfield::wave::condition_named<Real, Rank>(name);
}

template farfield::wave::AnyCondition<float, SCOREBOARD_RANK> condition(std::string_view);
template farfield::wave::AnyCondition<double, SCOREBOARD_RANK> condition(std::string_view);

} // namespace scoreboard
