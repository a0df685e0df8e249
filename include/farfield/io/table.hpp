#pragma once
/// Rows of finite numbers, such as receivers, curves and outlines, from text or .npy files.

#include <farfield/io/npy.hpp>
#include <farfield/io/table/decode.hpp>
#include <farfield/io/table/parser.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::io {

class Table {
public:
  /// `lines` holds each row's line number, and is empty if the file is not text.
  Table(std::string file, Array<> numbers, std::vector<std::size_t> lines)
      : file_(std::move(file)), numbers_(std::move(numbers)), lines_(std::move(lines)) {}

  [[nodiscard]] Index rows() const { return numbers_.shape[0]; }
  [[nodiscard]] Index columns() const { return numbers_.shape[1]; }
  [[nodiscard]] const Array<>& array() const { return numbers_; }

  [[nodiscard]] double operator()(Index row, Index column) const {
    return numbers_.view<2>()(row, column);
  }

  /// The first `Count` columns of every row.
  template <std::size_t Count>
  [[nodiscard]] std::vector<std::array<double, Count>> points() const {
    if (columns() < Index{Count})
      throw InputError(file_, " has ", columns(), " columns, but ", Count, " are needed");
    std::vector<std::array<double, Count>> result(static_cast<std::size_t>(rows()));
    for (Index row = 0; row < rows(); ++row)
      std::copy_n(numbers_.values.begin() + row * columns(), Count, result[row].begin());
    return result;
  }

  /// A row's place, to begin a message with: "receivers.csv:7".
  [[nodiscard]] std::string where(Index row) const {
    return lines_.empty() ? file_ + "[" + std::to_string(row) + "]"
                          : file_ + ":" + std::to_string(lines_[row]);
  }

private:
  std::string file_;
  Array<> numbers_;
  std::vector<std::size_t> lines_;
};

namespace detail {
inline Table read_npy_table(const std::filesystem::path& path,
                            const std::vector<std::string>& columns) {
  const ArrayFile file = open_npy(path);
  Shape shape = file.shape();
  if (shape.size() == 1) shape.insert(columns.size() > 1 ? shape.begin() : shape.end(), 1);
  if (shape.size() != 2 || shape[0] * shape[1] == 0 ||
      (!columns.empty() && shape[1] != std::ssize(columns)))
    throw InputError(file.name(), " has the shape ", describe(file.shape()), "; expected rows of ",
                     columns.empty() ? "numbers" : describe_columns(columns));
  Table table(file.name(), {shape, file.read().values}, {});
  for (Index at = 0; const double value : table.array().values)
    if (const Index row = at++ / shape[1]; !std::isfinite(value))
      throw InputError(table.where(row), ": ", value, " is not a finite number");
  return table;
}
} // namespace detail

/// Reads a table with the given columns, or with any number of them if none is given. A header
/// that names them all picks them by name; otherwise they are taken in order.
inline Table read_table(const std::filesystem::path& path,
                        const std::vector<std::string>& columns = {},
                        Title title = Title::checked) {
  std::error_code unreadable; // reported with its cause by read_bytes
  if (is_regular_file(path, unreadable) &&
      (InputFile(path).head(6) == detail::npy_magic || path.extension() == ".npy"))
    return detail::read_npy_table(path, columns);
  const std::string text = detail::decode_text(detail::read_bytes(path), path.string());
  detail::TableParser parser(text, path.string(), columns, title);
  return {path.string(), std::move(parser.numbers), std::move(parser.line_numbers)};
}

} // namespace farfield::io

FARFIELD_END_SETUP
