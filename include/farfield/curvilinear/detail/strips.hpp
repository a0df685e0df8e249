#pragma once
/// A grid divided among MPI ranks in strips of whole lines.

#include <farfield/dsl/error.hpp>
#include <farfield/grid/box.hpp>

#include <mpi.h>

#include <string>

namespace farfield::curvilinear::detail {

class Strips {
public:
  Box<2> owned;

  Strips(MPI_Comm comm, const Indices<2>& shape) : comm_(comm), shape_(shape) {
    MPI_Comm_rank(comm, &rank_);
    MPI_Comm_size(comm, &ranks_);
    // Two lines each leave every rank an unknown, even next to a Dirichlet side.
    if (shape[0] < Index{2} * ranks_)
      throw InputError("each of ", ranks_, " ranks needs two grid lines, but there are ", shape[0]);
    owned = {{shape[0] * rank_ / ranks_, 0}, {shape[0] * (rank_ + 1) / ranks_, shape[1]}};
  }

  [[nodiscard]] MPI_Comm comm() const { return comm_; }
  [[nodiscard]] Indices<2> shape() const { return shape_; }

  /// The weights of a line depend on the positions of two lines either side, and a symmetric matrix
  /// keeps some of them with the line before.
  [[nodiscard]] Box<2> needed() const {
    return owned.grown(3).intersected(Box<2>::of_shape(shape_));
  }

  void total(std::array<double, 2>& parts) const {
    MPI_Allreduce(MPI_IN_PLACE, parts.data(), 2, MPI_DOUBLE, MPI_SUM, comm_);
  }

  /// Runs `work`. If any rank finds bad input, all throw the first one's error and none is left
  /// waiting.
  template <class Work>
  void together(const Work& work) const {
    std::string message;
    int culprit = ranks_;
    try {
      work();
    } catch (const InputError& error) {
      message = error.what();
      culprit = rank_;
    }
    MPI_Allreduce(MPI_IN_PLACE, &culprit, 1, MPI_INT, MPI_MIN, comm_);
    if (culprit == ranks_) return;
    int length = static_cast<int>(message.size());
    MPI_Bcast(&length, 1, MPI_INT, culprit, comm_);
    message.resize(static_cast<std::size_t>(length));
    MPI_Bcast(message.data(), length, MPI_CHAR, culprit, comm_);
    throw InputError(message);
  }

private:
  MPI_Comm comm_;
  Indices<2> shape_;
  int rank_ = 0, ranks_ = 1;
};

} // namespace farfield::curvilinear::detail
