#pragma once
/// Owners for the objects of hypre's structured interface, whose first index is our j.

#include <farfield/curvilinear/detail/system.hpp>

#include <HYPRE_struct_ls.h>

#include <memory>

namespace farfield::curvilinear::detail {

template <class Handle>
using Owner = std::unique_ptr<std::remove_pointer_t<Handle>, HYPRE_Int (*)(Handle)>;

/// Calls `create(arguments..., &handle)` and takes charge of the result.
template <class Handle, class Create, class... Arguments>
Owner<Handle> own(HYPRE_Int (*destroy)(Handle), Create create, Arguments... arguments) {
  Handle handle = nullptr;
  create(arguments..., &handle);
  return {handle, destroy};
}

/// This rank's unknowns, and the matrices and vectors on them.
class HypreGrid {
public:
  HypreGrid(MPI_Comm comm, const Box<2>& box)
      : comm_(comm), box_(box), lower_{narrow(box.lower[1]), narrow(box.lower[0])},
        upper_{narrow(box.upper[1] - 1), narrow(box.upper[0] - 1)},
        grid_(own(HYPRE_StructGridDestroy, HYPRE_StructGridCreate, comm, 2)) {
    // Eleven values a node leave room for nine weights and hypre's ghost cells.
    if (box.size() > std::numeric_limits<HYPRE_Int>::max() / 11)
      throw InputError("one rank of hypre cannot index ", box.size(), " nodes");
    buffer_.resize(static_cast<std::size_t>(box.size()));
    HYPRE_StructGridSetExtents(grid_.get(), lower_.data(), upper_.data());
    HYPRE_StructGridAssemble(grid_.get());
  }

  [[nodiscard]] const Box<2>& box() const { return box_; }

  [[nodiscard]] Owner<HYPRE_StructVector> vector() const {
    auto result = own(HYPRE_StructVectorDestroy, HYPRE_StructVectorCreate, comm_, grid_.get());
    HYPRE_StructVectorInitialize(result.get());
    HYPRE_StructVectorAssemble(result.get());
    return result;
  }

  /// The matrix with the entries `weight(node, offset)`.
  template <class Weight>
  Owner<HYPRE_StructMatrix> matrix(bool symmetric, const Weight& weight) {
    // Of a symmetric matrix hypre takes the centre and the offsets that point backwards.
    const HYPRE_Int entries = symmetric ? 5 : 9;
    const auto offset = [](HYPRE_Int entry) { return offsets[(9 - entry) % 9]; };
    const auto stencil = own(HYPRE_StructStencilDestroy, HYPRE_StructStencilCreate, 2, entries);
    for (HYPRE_Int entry = 0; entry < entries; ++entry) {
      std::array step{narrow(offset(entry)[1]), narrow(offset(entry)[0])};
      HYPRE_StructStencilSetElement(stencil.get(), entry, step.data());
    }
    auto result =
        own(HYPRE_StructMatrixDestroy, HYPRE_StructMatrixCreate, comm_, grid_.get(), stencil.get());
    HYPRE_StructMatrixSetSymmetric(result.get(), symmetric ? 1 : 0);
    HYPRE_StructMatrixInitialize(result.get());
    for (HYPRE_Int entry = 0; entry < entries; ++entry) {
      fill([&, step = offset(entry)](const Indices<2>& node) { return weight(node, step); });
      HYPRE_StructMatrixSetBoxValues(result.get(), lower_.data(), upper_.data(), 1, &entry,
                                     buffer_.data());
    }
    HYPRE_StructMatrixAssemble(result.get());
    return result;
  }

  /// Sets each entry to `value(node)`, or with `add` adds that to it.
  template <class Value>
  void write(HYPRE_StructVector vector, const Value& value, bool add = false) {
    fill(value);
    (add ? HYPRE_StructVectorAddToBoxValues
         : HYPRE_StructVectorSetBoxValues)(vector, lower_.data(), upper_.data(), buffer_.data());
  }

  /// The entries, valid until the next call of any function here. `write` may still read each one
  /// for its own node.
  View<const double, 2> read(HYPRE_StructVector vector) {
    HYPRE_StructVectorGetBoxValues(vector, lower_.data(), upper_.data(), buffer_.data());
    return view(buffer_.data(), box_.shape()).starting_at(box_.lower);
  }

private:
  static HYPRE_Int narrow(Index value) { return static_cast<HYPRE_Int>(value); }

  template <class Value>
  void fill(const Value& value) {
    double* next = buffer_.data();
    for_each_point(box_, [&](const Indices<2>& node) { *next++ = value(node); });
  }

  MPI_Comm comm_;
  Box<2> box_;
  std::array<HYPRE_Int, 2> lower_, upper_;
  Owner<HYPRE_StructGrid> grid_;
  std::vector<double> buffer_;
};

} // namespace farfield::curvilinear::detail
