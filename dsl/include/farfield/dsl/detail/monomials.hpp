#pragma once
/// Products of integer powers of numbered atoms.

#include <farfield/dsl/detail/interner.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

/// Each distinct product has one number, and 0 is the empty product. A product is its highest
/// atom's power times the rest: `for (; m != 0; m = table[m].rest)` visits its factors.
class Monomials {
public:
  struct Factor {
    int rest, atom, power;
  };

  constexpr Monomials() { table_(0, -1, 0); }

  [[nodiscard]] constexpr Factor operator[](int m) const {
    const Interner::Key& key = table_[m];
    return {static_cast<int>(key.a), static_cast<int>(key.b), static_cast<int>(key.c)};
  }

  constexpr int single(int atom, int power = 1) { return make(0, atom, power); }

  [[gnu::noinline]] constexpr int product(int m, int n) {
    if (m == 0 || n == 0) return m + n;
    const Factor a = (*this)[m];
    const Factor b = (*this)[n];
    if (a.atom > b.atom) return make(product(a.rest, n), a.atom, a.power);
    if (a.atom < b.atom) return make(product(m, b.rest), b.atom, b.power);
    return make(product(a.rest, b.rest), a.atom, a.power + b.power);
  }

  constexpr int times(int m, int atom, int power) { return product(m, single(atom, power)); }

  constexpr int inverse(int m) {
    if (m == 0) return 0;
    const Factor top = (*this)[m];
    return make(inverse(top.rest), top.atom, -top.power);
  }

  [[nodiscard]] constexpr int power_of(int atom, int m) const {
    while (table_[m].b > atom) m = static_cast<int>(table_[m].a);
    return table_[m].b == atom ? static_cast<int>(table_[m].c) : 0;
  }

private:
  constexpr int make(int rest, int atom, int power) {
    return power == 0 ? rest : table_(rest, atom, power);
  }

  Interner table_;
};

} // namespace farfield::detail

FARFIELD_END_SETUP
