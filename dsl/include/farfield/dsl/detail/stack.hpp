#pragma once
/// Room on the stack for run-time algebra in an unoptimised program.
///
/// An Expression is large, since a constant cannot keep allocated memory. Without optimisation
/// each temporary of a function has a slot of its own, and the usual 8 MB hold about 500. Linux
/// lets the main thread's stack grow further once its limit is raised; elsewhere the limit stays.

#if defined(__linux__) && !defined(__OPTIMIZE__) && !defined(FARFIELD_KEEP_STACK_LIMIT)

#include <sys/resource.h>

namespace farfield::detail {

inline const bool stack_limit_raised = [] {
  constexpr rlim_t wanted = rlim_t{120} << 20; // Linux leaves 128 MB free below the stack
  rlimit limit{};
  if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur >= wanted) return false;
  limit.rlim_cur = limit.rlim_max < wanted ? limit.rlim_max : wanted;
  return setrlimit(RLIMIT_STACK, &limit) == 0;
}();

} // namespace farfield::detail

#endif
