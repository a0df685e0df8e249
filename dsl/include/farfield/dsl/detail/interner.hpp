#pragma once
/// Small consecutive numbers for triples of integers, so that equal things compare in one step.

#include <farfield/dsl/detail/buffer.hpp>

#include <cstdint>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

class Interner {
public:
  struct Key {
    std::int64_t a, b, c;
    int next;
  };

  /// The triple's number. A new triple gets the number `size()`.
  [[gnu::noinline]] constexpr int operator()(std::int64_t a, std::int64_t b, std::int64_t c) {
    if (count_ >= 2 * buckets_) spread();
    int& head = heads_[bucket(a, b, c)];
    for (int id = head; id >= 0;) {
      const Key& key = keys_[id];
      if (key.a == a && key.b == b && key.c == c) return id;
      id = key.next;
    }
    head = keys_.push({a, b, c, head});
    return count_++;
  }

  [[nodiscard]] constexpr const Key& operator[](int id) const { return keys_[id]; }
  [[nodiscard]] constexpr int size() const { return count_; }

private:
  [[nodiscard]] constexpr int bucket(std::uint64_t a, std::uint64_t b, std::uint64_t c) const {
    return static_cast<int>(((a * 7919 + b) * 104729 + c) % static_cast<unsigned>(buckets_));
  }

  constexpr void spread() {
    buckets_ = 8 * buckets_ + 13;
    heads_ = Buffer<int>(buckets_, -1);
    for (int id = 0; id < count_; ++id) {
      Key& key = keys_[id];
      int& head = heads_[bucket(key.a, key.b, key.c)];
      key.next = head;
      head = id;
    }
  }

  Buffer<Key> keys_;
  Buffer<int> heads_;
  int count_ = 0;
  int buckets_ = 0;
};

} // namespace farfield::detail

FARFIELD_END_SETUP
