#pragma once
/// Workspaces lent to the callers of a shared plan.

#include <functional>
#include <list>
#include <mutex>

namespace farfield::poisson::detail {

/// It allocates only when more callers are inside at once than it has workspaces.
template <class Workspace>
class Pool {
public:
  explicit Pool(std::function<Workspace()> make) : make_(std::move(make)) { reserve(1); }

  void reserve(int callers) const {
    const std::lock_guard lock(mutex_);
    grow(callers);
  }

  /// Holds a workspace for as long as it lives. List nodes move without allocation.
  class Loan {
  public:
    explicit Loan(const Pool& pool) : pool_(pool) {
      const std::lock_guard lock(pool.mutex_);
      if (pool.idle_.empty()) pool.grow(pool.size_ + 1);
      held_.splice(held_.begin(), pool.idle_, pool.idle_.begin());
    }
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;
    ~Loan() {
      const std::lock_guard lock(pool_.mutex_);
      pool_.idle_.splice(pool_.idle_.begin(), held_);
    }

    Workspace& operator*() { return held_.front(); }

  private:
    const Pool& pool_;
    std::list<Workspace> held_;
  };

  [[nodiscard]] Loan borrow() const { return Loan(*this); }

private:
  void grow(int size) const {
    for (; size_ < size; ++size_) idle_.push_back(make_());
  }

  std::function<Workspace()> make_;
  mutable std::mutex mutex_;
  mutable std::list<Workspace> idle_;
  mutable int size_ = 0;
};

} // namespace farfield::poisson::detail
