#pragma once
/// A progress line on standard error, shown only on a terminal and only after half a second.

#include <chrono>
#include <string>

namespace cli {

class Progress {
public:
  /// `what` names the things counted, as in "steps". With a total of zero nothing is shown.
  Progress(std::string what, long total);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  /// Erases the line.
  ~Progress();

  /// Cheap enough to call at every step.
  void update(long done);

private:
  using Clock = std::chrono::steady_clock;

  std::string what_;
  long total_;
  long first_ = -1; ///< A resumed run does not start at zero.
  bool enabled_;
  bool shown_ = false;
  Clock::time_point start_ = Clock::now(), next_ = start_ + std::chrono::milliseconds(500);
};

} // namespace cli
