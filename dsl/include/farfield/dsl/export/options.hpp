#pragma once
/// What an exported kernel is called, and how its callers hold their data.

#include <farfield/dsl/name.hpp>

#include <optional>
#include <string>
#include <vector>

namespace farfield {

enum class Precision { float32, float64 };

/// Unless it is listed here, a field is an array, a parameter is a number, and a coordinate is a
/// profile along its own axis (a number if the kernel has no such axis).
struct ExportOptions {
  struct Profile {
    Name name, axis;
  };

  std::string name = "kernel"; ///< of the routine
  std::vector<Name> axes{};    ///< of the caller's arrays, in the order of their indices
  /// The update is written in N, Γ and, in three dimensions, `derivative<"sigma">`, and runs on
  /// the side that the caller names, as under `sweep_side`.
  bool boundary = false;
  Precision precision = Precision::float64;
  std::vector<Name> arrays{};      ///< parameters and coordinates with a value at each point
  std::vector<Name> numbers{};     ///< fields that are the same at every point
  std::vector<Profile> profiles{}; ///< names that vary along one axis of the update only
  std::vector<Name> in_place{};    ///< fields whose newest time level overwrites the oldest

  // For the comment at the top. Without `equation` and `order`, a Taylor expansion finds them.
  std::string description{};
  std::string equation{};
  std::optional<int> order{};
};

} // namespace farfield
