#include <common/progress.hpp>

#include <algorithm>
#include <cmath>
#include <iostream>

#include <unistd.h>

namespace cli {

namespace {
constexpr const char* erase_line = "\r\x1b[K";
}

Progress::Progress(std::string what, long total)
    : what_(std::move(what)), total_(total), enabled_(total > 0 && isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (shown_) std::cerr << erase_line;
}

void Progress::update(long done) {
  if (!enabled_) return;
  if (first_ < 0) first_ = done;
  const Clock::time_point now = Clock::now();
  if (now < next_ || done <= first_) return;
  next_ = now + std::chrono::milliseconds(200);
  shown_ = true;

  constexpr long width = 30;
  done = std::min(done, total_);
  const auto filled = static_cast<std::size_t>(width * done / total_);
  const double each =
      std::chrono::duration<double>(now - start_).count() / static_cast<double>(done - first_);
  const long left = std::lround(each * static_cast<double>(total_ - done));
  std::cerr << erase_line << '[' << std::string(filled, '#') << std::string(width - filled, '.')
            << "] " << done << " of " << total_ << ' ' << what_ << ", ";
  if (left >= 120)
    std::cerr << left / 60 << " min left";
  else
    std::cerr << left << " s left";
}

} // namespace cli
