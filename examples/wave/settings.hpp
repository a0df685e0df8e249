#pragma once
/// The command line of `wave`.

#include <common/program.hpp>

#include <array>

namespace wave_program {

struct Settings {
  std::optional<std::filesystem::path> velocity, receivers, wavelet;
  std::vector<long> shape;
  std::string raw_type = "<f4";
  double spacing = 10, amplitude = 1;
  std::optional<double> dt, frequency, duration;
  std::optional<long> steps, snapshot_every, checkpoint_every, block_steps;
  std::vector<std::vector<double>> sources;
  std::string boundary = "best", precision = "double";
  std::array<std::optional<std::string>, 6> sides; ///< In the order of `side_names`.
  int space_order = 2;
  bool segy = false, no_pictures = false, resume = false;

  void declare(cli::Program& program);

  /// Refuses what is wrong whatever the model.
  void check() const;
};

/// Both ends of x, of y and of z.
inline constexpr std::array side_names{"left", "right", "front", "back", "top", "bottom"};

} // namespace wave_program
