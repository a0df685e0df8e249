#pragma once
/// The default boundary.

#include <farfield/wave/boundary/reflectionless.hpp>

namespace farfield::wave {

/// The most accurate boundary of 10 added cells on the scoreboard.
struct Best : Reflectionless {
  [[nodiscard]] std::string name() const { return "best"; }
};

} // namespace farfield::wave
