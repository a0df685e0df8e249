#pragma once
/// Timing for benchmarks. Other work on the computer only ever adds time, so the best run counts.

#include <algorithm>
#include <array>
#include <chrono>
#include <concepts>
#include <limits>

namespace bench {

/// The wall time of one call.
double seconds(std::invocable auto&& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The best time of each rival. They take turns, so that a slow spell falls on all alike.
auto race(int rounds, std::invocable auto&&... rivals) {
  std::array<double, sizeof...(rivals)> best{};
  best.fill(std::numeric_limits<double>::infinity());
  for (int round = 0; round < rounds; ++round)
    std::ranges::transform(best, std::array{seconds(rivals)...}, best.begin(), std::ranges::min);
  return best;
}

double best_seconds(int rounds, std::invocable auto&& work) { return race(rounds, work)[0]; }

} // namespace bench
