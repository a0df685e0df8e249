#include <farfield/kernel/threads.hpp>

#include <doctest/doctest.h>

namespace thread_tests {
using namespace farfield;

TEST_CASE("shared items are each taken once, by a thread of the team") {
  for (const int threads : {1, 2, 5})
    for (const Index count : {0, 1, 3, 200}) {
      std::vector<std::atomic<int>> visits(static_cast<std::size_t>(count));
      std::atomic<int> strangers = 0;
      detail::share_items(threads, count, [&](Index item, int thread) {
        ++visits[static_cast<std::size_t>(item)];
        strangers += thread < threads ? 0 : 1;
      });
      CHECK(std::ranges::all_of(visits, [](const auto& n) { return n == 1; }));
      CHECK(strangers == 0);
    }
}

} // namespace thread_tests
