#pragma once
/// A grid divided among MPI ranks in strips of whole lines.

#include <farfield/dsl/error.hpp>
#include <farfield/grid/box.hpp>
#include <farfield/kernel/mpi/world.hpp>

#include <memory>

namespace farfield::curvilinear::detail {

class Strips {
public:
  Box<2> owned;

  Strips(MPI_Comm comm, const Indices<2>& shape)
      : comm_(comm), shape_(shape), group_(std::make_shared<mpi::Group>(comm)) {
    const int rank = group_->rank(), ranks = group_->size();
    // Two lines each leave every rank an unknown, even next to a Dirichlet side.
    if (shape[0] < Index{2} * ranks)
      throw InputError("each of ", ranks, " ranks needs two grid lines, but there are ", shape[0]);
    owned = {{shape[0] * rank / ranks, 0}, {shape[0] * (rank + 1) / ranks, shape[1]}};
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

  /// Runs `work`. If it throws on any rank, all throw the first one's error.
  void together(farfield::detail::FunctionRef<void()> work) const { mpi::together(*group_, work); }

private:
  MPI_Comm comm_;
  Indices<2> shape_;
  std::shared_ptr<mpi::Group> group_;
};

} // namespace farfield::curvilinear::detail
