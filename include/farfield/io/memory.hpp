#pragma once
/// A check of sizes against this computer's memory, to be made before allocating.

#include <farfield/dsl/error.hpp>

#include <algorithm>
#include <array>
#include <fstream>
#include <iomanip>
#include <limits>
#include <string_view>

#include <sys/resource.h>
#include <unistd.h>

FARFIELD_BEGIN_SETUP

namespace farfield::io {

/// The least of the physical memory, the container's limit and the process's limit, in bytes.
inline double memory_limit() {
  double limit = std::numeric_limits<double>::infinity();
#if defined(_SC_PHYS_PAGES)
  if (const long pages = sysconf(_SC_PHYS_PAGES); pages > 0)
    limit = static_cast<double>(pages) * static_cast<double>(sysconf(_SC_PAGESIZE));
#endif
  for (const char* path :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"})
    if (double bytes = 0; std::ifstream(path) >> bytes) limit = std::min(limit, bytes);
  if (rlimit process{}; getrlimit(RLIMIT_AS, &process) == 0)
    limit = std::min(limit, static_cast<double>(process.rlim_cur));
  return limit;
}

namespace detail {
inline std::string describe_bytes(double bytes) {
  constexpr std::array units{"bytes", "kB", "MB", "GB", "TB"};
  std::size_t unit = 0;
  for (; bytes >= 1000 && unit + 1 < units.size(); ++unit) bytes /= 1000;
  return farfield::detail::concatenate(std::setprecision(3), bytes, ' ', units[unit]);
}
} // namespace detail

/// Throws InputError if `bytes` exceeds memory_limit(). Multiply sizes as doubles, so that their
/// product cannot overflow on its way here.
inline void require_memory(double bytes, std::string_view what) {
  if (const double limit = memory_limit(); !(bytes <= limit))
    throw InputError(std::string(what), " needs ", detail::describe_bytes(bytes),
                     " of memory, but the limit here is ", detail::describe_bytes(limit));
}

} // namespace farfield::io

FARFIELD_END_SETUP
