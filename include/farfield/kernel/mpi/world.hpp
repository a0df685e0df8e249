#pragma once
/// Groups of ranks that talk through MPI. Link farfield::mpi.

#include <farfield/kernel/mpi/communicator.hpp>

#include <mpi.h>

#include <chrono>
#include <cstdio>
#include <limits>
#include <thread>

namespace farfield::mpi {

/// The ranks of a communicator, for a program that starts MPI itself. It works on a duplicate, so
/// its messages never meet the program's.
class Group : public Communicator {
public:
  explicit Group(MPI_Comm communicator) {
    MPI_Comm_dup(communicator, &own_);
    MPI_Comm_rank(own_, &rank_);
    MPI_Comm_size(own_, &size_);
    MPI_Comm host = MPI_COMM_NULL;
    MPI_Comm_split_type(own_, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &host);
    MPI_Comm_size(host, &on_this_host_);
    MPI_Comm_free(&host);
  }

  Group(const Group&) = delete;
  Group& operator=(const Group&) = delete;

  /// It may outlive MPI_Finalize, which has then freed the duplicate.
  ~Group() override {
    int finalized = 0;
    MPI_Finalized(&finalized);
    if (finalized == 0) MPI_Comm_free(&own_);
  }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }
  [[nodiscard]] int on_this_host() const override { return on_this_host_; }

  void start(std::span<const Message> sends, std::span<const Message> receives) override {
    for (const auto& [peer, bytes] : receives)
      MPI_Irecv(bytes.data(), counted(bytes.size()), MPI_BYTE, peer, 0, own_,
                &pending_.emplace_back());
    for (const auto& [peer, bytes] : sends)
      MPI_Isend(bytes.data(), counted(bytes.size()), MPI_BYTE, peer, 0, own_,
                &pending_.emplace_back());
  }

  void progress() override {
    int done = 0;
    MPI_Testall(counted(pending_.size()), pending_.data(), &done, MPI_STATUSES_IGNORE);
  }

  void finish() override {
    MPI_Waitall(counted(pending_.size()), pending_.data(), MPI_STATUSES_IGNORE);
    pending_.clear();
  }

  std::vector<std::string> gather_bytes(const std::string& mine) override {
    const int count = counted(mine.size());
    std::vector<int> counts(static_cast<std::size_t>(size_)), starts;
    MPI_Allgather(&count, 1, MPI_INT, counts.data(), 1, MPI_INT, own_);
    std::size_t total = 0;
    for (const int bytes : counts) {
      starts.push_back(counted(total));
      total += static_cast<std::size_t>(bytes);
    }
    std::string all(total, '\0');
    MPI_Allgatherv(mine.data(), count, MPI_BYTE, all.data(), counts.data(), starts.data(), MPI_BYTE,
                   own_);
    std::vector<std::string> parts;
    parts.reserve(counts.size());
    for (std::size_t r = 0; r < counts.size(); ++r)
      parts.emplace_back(all, static_cast<std::size_t>(starts[r]),
                         static_cast<std::size_t>(counts[r]));
    return parts;
  }

private:
  static int counted(std::size_t bytes) {
    if (bytes > std::numeric_limits<int>::max())
      throw InputError("MPI moves less than 2 GiB at a time, not ", bytes, " bytes");
    return static_cast<int>(bytes);
  }

  MPI_Comm own_ = MPI_COMM_NULL;
  int rank_ = 0, size_ = 1, on_this_host_ = 1;
  std::vector<MPI_Request> pending_;
};

namespace detail {

/// A rank that has failed waits this long for the others to end too, and then ends them.
inline constexpr std::chrono::seconds patience{3};

inline void leave(int status) {
  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + patience;
  MPI_Request barrier = MPI_REQUEST_NULL;
  MPI_Ibarrier(MPI_COMM_WORLD, &barrier);
  for (int done = 0; MPI_Test(&barrier, &done, MPI_STATUS_IGNORE), done == 0;) {
    if (status != 0 && Clock::now() > deadline) MPI_Abort(MPI_COMM_WORLD, status);
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

} // namespace detail

/// Starts MPI, returns the exit code `body(all ranks)`, and stops MPI. If the code is not zero on
/// some ranks only, or `body` throws, all ranks end.
template <std::invocable<Communicator&> Body>
int run(const Body& body) {
  int provided = 0, status = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  {
    Group world(MPI_COMM_WORLD);
    try {
      status = body(world);
    } catch (const std::exception& error) {
      std::fprintf(stderr, "rank %d: %s\n", world.rank(), error.what());
      status = 1;
    }
    detail::leave(status);
  }
  MPI_Finalize();
  return status;
}

} // namespace farfield::mpi
