#pragma once
/// A linear map between vectors of grid values, whose rows are stencils.

#include <farfield/kernel/detail/probe.hpp>
#include <farfield/kernel/detail/rows.hpp>
#include <farfield/kernel/sweep_side.hpp>

#include <optional>
#include <span>

namespace farfield {

/// What a stencil finds beyond the columns along one axis.
enum class Beyond { nothing, zero, periodic };

/// Rows and columns are the points of two boxes, each numbered with the last axis fastest. A row
/// is zero until it is set, and setting it again replaces it.
///
/// Numbers and callables are copied. Arrays are not: they must outlive the operator, and it
/// follows their values.
template <class Number, std::size_t Rank>
  requires(Rank >= 1 && Rank <= detail::max_rank)
class GridOperator {
public:
  using Scalar = Number;

  GridOperator(const Box<Rank>& rows, const Box<Rank>& columns,
               const std::array<Beyond, Rank>& beyond = {})
      : rows_(rows), columns_(columns), beyond_(beyond), unset_{rows} {
    if (rows.empty() || columns.empty())
      throw InputError("an operator needs rows and columns, not ", rows, " and ", columns);
  }

  explicit GridOperator(const Box<Rank>& points, const std::array<Beyond, Rank>& beyond = {})
      : GridOperator(points, points, beyond) {}

  /// Makes `stencil`, a constexpr variable with static storage, the row of each point of the box.
  /// The axes and bindings are those of `sweep`.
  template <const Expression& stencil, Name... axes, NamedBinding... Bindings>
    requires(sizeof...(axes) == Rank)
  GridOperator& set(const Box<Rank>& box, const Bindings&... bindings) {
    const auto apply = [bindings...](const Box<Rank>& rows, Operand x, Result y) {
      sweep<detail::application<stencil>, axes...>(rows, let<detail::operand_name> = x,
                                                   let<detail::result_name> = y, bindings...);
    };
    return add(box, {apply, detail::taps_of<stencil, detail::Names<axes...>, Bindings...>()});
  }

  /// The same for a stencil in N and Γ, on the outermost layer of the box at one side.
  template <const Expression& stencil, NamedBinding... Bindings>
  GridOperator& set_side(Side side, const Box<Rank>& box, const Bindings&... bindings) {
    if (side.axis >= Rank)
      throw InputError("a box of ", Rank, " dimensions has no side on axis ", side.axis);
    if (box.empty()) return *this;
    using Axes =
        std::tuple_element_t<Rank - 1, std::tuple<detail::Names<"n">, detail::Names<"n", "tau">,
                                                  detail::Names<"n", "tau", "sigma">>>;
    std::vector<Indices<Rank>> taps = detail::taps_of<stencil, Axes, Bindings...>(side.end);
    for (Indices<Rank>& tap : taps)
      std::rotate(tap.begin(), tap.begin() + 1, tap.begin() + side.axis + 1);
    const auto apply = [side, bindings...](const Box<Rank>& rows, Operand x, Result y) {
      sweep_side<detail::application<stencil>>(side, rows, let<detail::operand_name> = x,
                                               let<detail::result_name> = y, bindings...);
    };
    const Index layer = side.end == End::lower ? box.lower[side.axis] : box.upper[side.axis] - 1;
    return add(box.with(side.axis, layer, layer + 1), {apply, taps});
  }

  [[nodiscard]] Index rows() const { return rows_.size(); }
  [[nodiscard]] Index cols() const { return columns_.size(); }

  /// A vector with one element per row, such as a right-hand side, indexed by the grid's points.
  template <class Vector>
  [[nodiscard]] auto on_rows(Vector& vector) const {
    return on(rows_, vector, "rows");
  }

  /// The same for one with an element per column, such as a solution.
  template <class Vector>
  [[nodiscard]] auto on_columns(Vector& vector) const {
    return on(columns_, vector, "columns");
  }

  /// result = A operand, without a matrix. The two must not overlap.
  void apply(std::span<const Scalar> operand, std::span<Scalar> result) const {
    const Operand x = on_columns(operand);
    const Result y = on_rows(result);
    if (std::less()(operand.data(), result.data() + rows()) &&
        std::less<const Scalar*>()(result.data(), operand.data() + cols()))
      throw InputError("the result of an operator cannot overlap its operand");
    for (const Box<Rank>& box : unset_)
      for_each_point(box, [&](const Indices<Rank>& p) { y[p] = Scalar(0); });
    for (const Part& part : parts_)
      for (const Box<Rank>& box : part.boxes) {
        if (columns_.covers(part.kernel.read_by(box))) {
          part.kernel.apply(box, x, y);
          continue;
        }
        Field<Scalar, Rank> continued(part.kernel.read_by(box));
        for_each_point(continued.box(), [&](const Indices<Rank>& p) {
          if (const auto column = column_at(p)) continued[p] = x[*column];
        });
        part.kernel.apply(box, continued, y);
      }
  }

  /// Calls `visit(row, column, value)` for every tap, in no particular order. On a periodic axis
  /// shorter than the stencil a place comes more than once, and its values add up.
  template <std::invocable<Index, Index, const Scalar&> Visit>
  void for_each_entry(const Visit& visit) const {
    for (const Part& part : parts_)
      for (const Box<Rank>& box : part.boxes)
        detail::probe(part.kernel, box,
                      [&](const Indices<Rank>& row, const Indices<Rank>& at, const Scalar& value) {
                        if (const auto column = column_at(at))
                          visit(number(rows_, row), number(columns_, *column), value);
                      });
  }

private:
  using Operand = View<const Scalar, Rank>;
  using Result = View<Scalar, Rank>;
  using Kernel = detail::LinearKernel<Scalar, Rank>;

  struct Part {
    Kernel kernel;
    std::vector<Box<Rank>> boxes; ///< the rows that are still its own
  };

  GridOperator& add(const Box<Rank>& box, const Kernel& kernel) {
    if (box.empty()) return *this;
    if (!rows_.covers(box)) throw InputError("the rows ", box, " are not among ", rows_);
    const Box<Rank> read = kernel.read_by(box);
    for (std::size_t a = 0; a < Rank; ++a)
      if (beyond_[a] == Beyond::nothing &&
          (read.lower[a] < columns_.lower[a] || read.upper[a] > columns_.upper[a]))
        throw InputError("the rows ", box, " read ", read, ", but the columns are ", columns_,
                         "; give the edge rows of their own, or say what is Beyond axis ", a);
    const auto remove_from = [&](std::vector<Box<Rank>>& boxes) {
      for (const Box<Rank>& old : std::exchange(boxes, {})) detail::subtract(old, box, boxes);
    };
    remove_from(unset_);
    for (Part& part : parts_) remove_from(part.boxes);
    std::erase_if(parts_, [](const Part& part) { return part.boxes.empty(); });

    // Only the rim needs a continued copy of the operand.
    Part& part = parts_.emplace_back(Part{kernel, {}});
    const Box<Rank> core = kernel.inside(box, columns_);
    if (!core.empty()) part.boxes.push_back(core);
    detail::subtract(box, core, part.boxes);
    return *this;
  }

  [[nodiscard]] std::optional<Indices<Rank>> column_at(Indices<Rank> point) const {
    if (columns_.contains(point)) return point;
    for (std::size_t a = 0; a < Rank; ++a)
      if (beyond_[a] == Beyond::periodic)
        point[a] = columns_.lower[a] +
                   detail::wrapped_index(point[a] - columns_.lower[a], columns_.extent(a));
    return columns_.contains(point) ? std::optional(point) : std::nullopt;
  }

  static Index number(const Box<Rank>& box, const Indices<Rank>& point) {
    Index result = 0;
    for (std::size_t a = 0; a < Rank; ++a)
      result = result * box.extent(a) + point[a] - box.lower[a];
    return result;
  }

  template <class Vector>
  static auto on(const Box<Rank>& box, Vector& vector, const char* what) {
    const auto flat = view(vector);
    if (flat.size() != box.size())
      throw InputError("the operator has ", box.size(), " ", what, ", but the vector has ",
                       flat.size(), " elements");
    Indices<Rank> strides = view(flat.data(), box.shape()).strides();
    for (Index& stride : strides) stride *= flat.strides()[0];
    return View<std::remove_pointer_t<decltype(flat.data())>, Rank>(flat.data(), box, strides);
  }

  Box<Rank> rows_, columns_;
  std::array<Beyond, Rank> beyond_;
  std::vector<Box<Rank>> unset_;
  std::vector<Part> parts_;
};

} // namespace farfield
