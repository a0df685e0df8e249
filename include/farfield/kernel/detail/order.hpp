#pragma once
/// The order in which a Machine takes the instructions of a Program.

#include <farfield/dsl/detail/program.hpp>

#include <algorithm>
#include <array>

namespace farfield::detail {

/// Each value comes just before its first use, and of two operands the one with the longer chain of
/// operations comes first. Few registers are then in use at once.
template <int Size>
constexpr std::array<int, Size> order_instructions(const Program& program) {
  const Instruction* const code = program.code;
  int chain[Size]{};
  for (int id = 0; id < Size; ++id)
    if (code[id].code > Code::load && !code[id].uniform)
      chain[id] = 1 + std::max(chain[code[id].a], chain[code[id].b]);

  std::array<int, Size> order{};
  int* next = order.data();
  bool placed[Size]{};
  int pending[Size]{};
  const auto place = [&](int root) {
    int count = placed[root] ? 0 : 1;
    for (pending[0] = root; count > 0;) {
      const int id = pending[count - 1];
      const auto a = static_cast<int>(code[id].a), b = static_cast<int>(code[id].b);
      if (chain[id] > 0 && !(placed[a] && placed[b])) {
        pending[count++] = placed[b] || (!placed[a] && chain[a] >= chain[b]) ? a : b;
      } else {
        placed[*next++ = id] = true;
        --count;
      }
    }
  };
  for (int s = 0; s < program.store_count; ++s) place(program.stores[s].value);
  for (int id = 0; id < Size; ++id) place(id); // what only uniform values use
  return order;
}

template <class ThePlan>
inline constexpr auto instruction_order = order_instructions<ThePlan::size>(ThePlan::program);

} // namespace farfield::detail
