#pragma once
/// A growing array that is cheap for a compiler.

#include <farfield/dsl/detail/attributes.hpp>

#include <utility>

namespace farfield::detail {

/// std::vector would do, but its layers of calls cost several times as many of the steps that a
/// compiler allows one constant expression, and some thirty functions to compile for each Item.
template <class Item>
class Buffer {
public:
  constexpr Buffer() = default;
  constexpr Buffer(int size, const Item& item) { resize(size, item); }
  constexpr Buffer(Buffer&& other) noexcept { swap(other); }
  constexpr Buffer& operator=(Buffer&& other) noexcept {
    swap(other);
    return *this;
  }
  constexpr ~Buffer() {
    if (items_ != nullptr) delete[] items_;
  }

  [[nodiscard]] constexpr int size() const { return size_; }
  [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
  constexpr Item& operator[](int i) { return items_[i]; }
  constexpr const Item& operator[](int i) const { return items_[i]; }
  [[nodiscard]] constexpr Item* begin() const { return items_; }
  [[nodiscard]] constexpr Item* end() const { return size_ == 0 ? items_ : items_ + size_; }

  /// Appends the item and returns its index.
  constexpr int push(Item item) { // NOLINT(performance-unnecessary-value-param): may be our own
    if (size_ == capacity_) reserve(capacity_ == 0 ? 4 : 2 * capacity_);
    items_[size_] = item;
    return size_++;
  }

  /// Grows to `size` items; never shrinks.
  FARFIELD_SETUP constexpr void resize(int size, const Item& item) {
    if (size > capacity_) reserve(size > 2 * capacity_ ? size : 2 * capacity_);
    while (size_ < size) items_[size_++] = item;
  }

private:
  FARFIELD_SETUP constexpr void reserve(int capacity) {
    Item* larger = new Item[static_cast<unsigned>(capacity)];
    for (int i = 0; i < size_; ++i) larger[i] = items_[i];
    if (items_ != nullptr) delete[] items_;
    items_ = larger;
    capacity_ = capacity;
  }

  constexpr void swap(Buffer& other) noexcept {
    std::swap(items_, other.items_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  Item* items_ = nullptr;
  int size_ = 0;
  int capacity_ = 0;
};

/// A run of items in a Buffer that serves as an arena.
struct Run {
  int first;
  int count;
};

} // namespace farfield::detail
