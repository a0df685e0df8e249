#pragma once
/// The little that a split grid needs from a group of processes. This header needs no MPI.

#include <farfield/dsl/error.hpp>
#include <farfield/grid/function_ref.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace farfield::mpi {

/// Bytes on their way to or from another rank.
struct Message {
  int peer = 0;
  std::span<std::byte> bytes;
};

/// A group of ranks. This base class is the group of one; `Group` is the one that MPI provides.
class Communicator {
public:
  Communicator() = default;
  Communicator(const Communicator&) = delete;
  Communicator& operator=(const Communicator&) = delete;
  virtual ~Communicator() = default;

  [[nodiscard]] virtual int rank() const { return 0; }
  [[nodiscard]] virtual int size() const { return 1; }

  /// How many of them share this computer's memory and cores.
  [[nodiscard]] virtual int on_this_host() const { return 1; }

  /// Starts messages, which must stay in place until `finish`. Those between two ranks arrive in
  /// the order of their starts.
  virtual void start(std::span<const Message> /*sends*/, std::span<const Message> /*receives*/) {}

  /// Lets started messages move on, without waiting for them.
  virtual void progress() {}

  /// Waits for all started messages.
  virtual void finish() {}

  /// The bytes of every rank, on every rank.
  virtual std::vector<std::string> gather_bytes(const std::string& mine) { return {mine}; }
};

/// The group of a serial run.
inline Communicator& alone() {
  static Communicator one;
  return one;
}

/// Whether mpirun, or another launcher, started this process.
inline bool launched() {
  return std::ranges::any_of(std::array{"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "PMIX_RANK"},
                             [](const char* name) { return std::getenv(name) != nullptr; });
}

/// Every rank's values, on every rank and in the order of the ranks. All ranks must call it.
template <class Value>
std::vector<std::vector<Value>> gather(Communicator& ranks, std::vector<Value> mine) {
  std::vector<std::vector<Value>> all;
  if (ranks.size() == 1) {
    all.push_back(std::move(mine));
  } else if constexpr (std::is_trivially_copyable_v<Value>) {
    const std::string sent(reinterpret_cast<const char*>(mine.data()), mine.size() * sizeof(Value));
    for (const std::string& bytes : ranks.gather_bytes(sent)) {
      all.emplace_back(bytes.size() / sizeof(Value));
      if (!bytes.empty()) std::memcpy(all.back().data(), bytes.data(), bytes.size());
    }
  } else {
    throw InputError("only trivially copyable numbers can travel between ranks");
  }
  return all;
}

/// The same for one value from each rank.
template <class Value>
std::vector<Value> gather_one(Communicator& ranks, const Value& mine) {
  std::vector<Value> all;
  for (const std::vector<Value>& one : gather(ranks, std::vector<Value>{mine}))
    all.push_back(one[0]);
  return all;
}

/// The greatest of the ranks' values, on every rank.
template <class Value>
FARFIELD_SETUP Value greatest(Communicator& ranks, const Value& mine) {
  Value most = mine;
  if (ranks.size() == 1) return most;
  if constexpr (std::is_trivially_copyable_v<Value>) {
    bool first = true; // so that all ranks compare in one order
    for (const std::string& bytes :
         ranks.gather_bytes({reinterpret_cast<const char*>(&mine), sizeof mine})) {
      Value other = mine;
      std::memcpy(&other, bytes.data(), sizeof other);
      if (std::exchange(first, false) || most < other) most = other;
    }
    return most;
  } else {
    throw InputError("only trivially copyable numbers can travel between ranks");
  }
}

/// Runs `work`, which must not communicate. If it throws on any rank, every rank throws the error
/// of the first such rank, so that none is left waiting for the others.
FARFIELD_SETUP inline void together(Communicator& ranks,
                                    farfield::detail::FunctionRef<void()> work) {
  if (ranks.size() == 1) {
    work();
    return;
  }
  std::string outcome; // a letter for the kind of error, and its text
  try {
    work();
  } catch (const InputError& error) {
    outcome = farfield::detail::concatenate('i', error.what());
  } catch (const std::exception& error) {
    outcome = farfield::detail::concatenate('n', error.what());
  } catch (...) {
    outcome = "nan exception that is no std::exception";
  }
  for (const std::string& other : ranks.gather_bytes(outcome)) {
    if (other.starts_with('i')) throw InputError(other.substr(1));
    if (other.starts_with('n')) throw NumericalError(other.substr(1));
  }
}

/// The same for work that only rank 0 does. The others wait for it.
template <class Work>
void on_first(Communicator& ranks, const Work& work) {
  together(ranks, [&] {
    if (ranks.rank() == 0) work();
  });
}

} // namespace farfield::mpi
