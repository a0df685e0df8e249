#pragma once
/// The structure of a sparse Cholesky factor, as runs of columns that share their rows.

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>

#include <algorithm>
#include <utility>
#include <vector>

namespace farfield::exterior::detail {

using Permutation = Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int>;

struct Supernode {
  int first = 0;
  int columns = 0;
  /// How many of the supernodes still waiting, counted from the latest, hand their updates to this.
  int children = 0;
  /// Ascending. The supernode's own columns come first.
  std::vector<int> rows{};
};

/// The parent of each column in the elimination tree, or -1, from the upper triangle.
template <class Matrix>
std::vector<int> elimination_tree(const Matrix& upper) {
  const auto size = static_cast<int>(upper.cols());
  std::vector<int> parent(size, -1);
  std::vector<int> ancestor(size, -1);
  for (int j = 0; j < size; ++j)
    for (typename Matrix::InnerIterator entry(upper, j); entry; ++entry)
      for (int i = entry.index(); i != -1 && i < j;) {
        const int next = std::exchange(ancestor[i], j);
        if (next == -1) parent[i] = j;
        i = next;
      }
  return parent;
}

/// New numbers in which each subtree is a run that ends with its root.
inline Permutation postorder(const std::vector<int>& parent) {
  const auto size = static_cast<int>(parent.size());
  std::vector<int> weight(size, 1);
  for (int j = 0; j < size; ++j)
    if (parent[j] != -1) weight[parent[j]] += weight[j];
  Permutation order(size);
  std::vector<int> free_end(size); // of the run left for a column's other children
  int roots_end = size;
  for (int j = size - 1; j >= 0; --j) {
    int& end = parent[j] == -1 ? roots_end : free_end[parent[j]];
    order.indices()[j] = free_end[j] = end - 1;
    end -= weight[j];
  }
  return order;
}

/// Minimum degree, then a postorder of its tree.
template <class Matrix>
Permutation fill_reducing_order(const Matrix& lower) {
  Permutation inverse;
  Eigen::AMDOrdering<int>()(lower.template selfadjointView<Eigen::Lower>(), inverse);
  const Permutation order = inverse.inverse();
  Matrix upper(lower.rows(), lower.cols());
  upper.template selfadjointView<Eigen::Upper>() =
      lower.template selfadjointView<Eigen::Lower>().twistedBy(order);
  return postorder(elimination_tree(upper)) * order;
}

/// The supernodes of a matrix in postorder. A column joins the run before it if that stores few
/// more zeros, since dense kernels are worth little on a column or two.
template <class Matrix>
std::vector<Supernode> find_supernodes(const Matrix& lower) {
  const auto size = static_cast<int>(lower.cols());
  std::vector<Supernode> nodes;
  std::vector<std::size_t> waiting;  // finished supernodes whose parent column is yet to come
  std::vector<int> holder(size, -1); // the first column of the latest supernode with each row
  std::vector<int> seen(size, -1);
  std::vector<int> rows;
  Supernode open;
  const auto close = [&] {
    std::ranges::sort(open.rows);
    if (std::ssize(open.rows) > open.columns) waiting.push_back(nodes.size());
    nodes.push_back(std::move(open));
  };
  const auto parent_of = [&](std::size_t s) { return nodes[s].rows[nodes[s].columns]; };

  for (int j = 0; j < size; ++j) {
    // The rows of column j, apart from those that it inherits from the open supernode.
    rows.clear();
    const auto note = [&](int row) {
      if (row >= j && std::exchange(seen[row], j) != j) rows.push_back(row);
    };
    const auto adopt_children = [&] {
      int count = 0;
      for (; !waiting.empty() && parent_of(waiting.back()) == j; waiting.pop_back(), ++count)
        std::ranges::for_each(nodes[waiting.back()].rows, note);
      return count;
    };
    note(j);
    for (typename Matrix::InnerIterator entry(lower, j); entry; ++entry) note(entry.index());
    const bool is_parent = j > 0 && holder[j] == open.first;
    int children = is_parent ? adopt_children() : 0;
    const auto is_new = [&](int row) { return holder[row] != open.first; };
    const auto zeros = std::ranges::count_if(rows, is_new) * open.columns;
    if (!is_parent || zeros > 32 + std::ssize(open.rows) * open.columns / 32) {
      if (j > 0) close();
      children += adopt_children();
      open = {.first = j};
    }
    for (const int row : rows)
      if (std::exchange(holder[row], open.first) != open.first) open.rows.push_back(row);
    ++open.columns;
    open.children += children;
  }
  if (size > 0) close();
  return nodes;
}

} // namespace farfield::exterior::detail
