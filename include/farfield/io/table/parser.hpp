#pragma once
/// The numbers of a text table. What could be read in two ways is refused.

#include <farfield/io/array.hpp>
#include <farfield/io/table/preamble.hpp>

#include <numeric>

namespace farfield::io {
/// A title that is mostly numbers is usually refused, as it may be a mistyped row. Where a format
/// begins with a name in any form, as an airfoil's does ("NACA 63 215", "4412"), it is `free`.
enum class Title { checked, free };
} // namespace farfield::io

namespace farfield::io::detail {

inline std::string describe_columns(const std::vector<std::string>& names) {
  std::string text =
      std::to_string(names.size()) + (names.size() == 1 ? " column (" : " columns (");
  for (const std::string& name : names) text += name + (&name == &names.back() ? ")" : ", ");
  return text;
}

class TableParser {
public:
  Array<> numbers;
  std::vector<std::size_t> line_numbers;

  TableParser(std::string_view text, std::string file, std::vector<std::string> wanted, Title title)
      : file_(std::move(file)), wanted_(std::move(wanted)) {
    for (std::size_t number = 1; !text.empty(); ++number) {
      const std::size_t end = std::min(text.find('\n'), text.size());
      if (Line line(number, text.substr(0, end)); !line.cells.empty())
        lines_.push_back(std::move(line));
      text.remove_prefix(std::min(end + 1, text.size()));
    }
    if (title == Title::free && !lines_.empty() && is_free_title(lines_[0]))
      lines_[0].comment = true;
    if (!find_named_columns()) find_plain_columns();
    for (const Line& line : rows())
      if (!line.comment) read_row(line);
    check_decimal_marks();
    numbers.shape = {std::ssize(line_numbers), std::ssize(columns_)};
  }

private:
  template <class... Parts>
  [[noreturn]] void fail(const Line& line, const Parts&... parts) const {
    throw InputError(file_, ':', line.number, ": ", parts...);
  }

  [[nodiscard]] std::span<const Line> rows() const { return std::span(lines_).subspan(first_); }

  /// The first line from `from` on that is no comment and passes `test`, or the number of lines.
  template <class Test>
  [[nodiscard]] std::size_t find_line(std::size_t from, Test test) const {
    while (from < lines_.size() && (lines_[from].comment || !test(lines_[from]))) ++from;
    return from;
  }

  /// Under a header that names every wanted column, the others may hold anything.
  bool find_named_columns() {
    const std::size_t limit = find_line(0, [](const Line& line) { return line.numeric(); });
    for (std::size_t h = limit; h-- > 0;) {
      const std::vector<std::string> names = column_names(lines_[h]);
      columns_ = positions(names, wanted_);
      if (columns_.empty()) continue;
      first_ = find_line(h + 1, [](const Line& line) {
        return std::ranges::any_of(line.cells, starts_like_number) ||
               std::ranges::all_of(line.cells, marks_missing_value);
      });
      width_ = names.size();
      if (first_ == lines_.size()) return false;
      // A title such as "receivers x z" has more words than the rows have cells.
      return lines_[h].separator != ' ' || lines_[first_].cells.size() == width_;
    }
    return false;
  }

  void find_plain_columns() {
    first_ = find_line(0, [](const Line& line) { return line.numeric(); });
    if (first_ == lines_.size()) {
      if (const std::size_t like = find_line(0, resembles_row); like < lines_.size())
        fail(lines_[like], excerpt(lines_[like].text), " is not a row of finite numbers",
             wanted_.empty()
                 ? ""
                 : "; other columns need a header that names the " + describe_columns(wanted_));
      throw InputError(file_, " has no rows of numbers");
    }
    check_titles();
    skip_row_count();
    width_ = wanted_.empty() ? lines_[first_].cells.size() : wanted_.size();
    columns_.resize(width_);
    std::iota(columns_.begin(), columns_.end(), 0);
    if (first_ > 0) check_header_order(lines_[first_ - 1]);
  }

  void check_titles() const {
    for (std::size_t above = first_; above-- > 0;) {
      const Line& line = lines_[above];
      if (line.comment) continue;
      if (resembles_row(line) && !(above == 0 && is_numbered_name(line, rows())))
        fail(line, excerpt(line.text),
             " is not a row of finite numbers; if it is a title, put # before it");
      // Whatever stands above a line of words is a title too.
      if (std::ranges::none_of(line.cells, starts_like_number)) return;
    }
  }

  /// Passes over a first line that only counts the rows below it.
  void skip_row_count() {
    const Line& first = lines_[first_];
    const std::size_t next = find_line(first_ + 1, [](const Line&) { return true; });
    if (next == lines_.size() || first.cells.size() > 1 || lines_[next].cells.size() == 1) return;
    const auto below = std::ranges::count(rows(), false, &Line::comment) - 1;
    if (cell_value(first.cells[0]) != static_cast<double>(below))
      fail(first, "the lone number ", first.cells[0], " is neither a row nor the count of the ",
           below, " rows below it");
    first_ = next;
  }

  /// "depth, x" over the columns (x, z) says that reading by position would swap them.
  void check_header_order(const Line& header) const {
    const std::vector<std::string> names = column_names(header);
    if (names.size() != wanted_.size()) return;
    for (std::size_t c = 0; c < names.size(); ++c)
      if (const auto at = positions(names, {wanted_[c]}); !at.empty() && at[0] != c)
        fail(header, "the header ", excerpt(header.text), " has ", wanted_[c], " in column ",
             at[0] + 1, "; name or order the ", describe_columns(wanted_));
  }

  void read_row(const Line& line) {
    const std::size_t cells = line.cells.size();
    // Only between separators can the last cells be empty without moving the others.
    const std::size_t least = line.separator == ' ' ? width_ : std::ranges::max(columns_) + 1;
    if (cells < least || cells > width_)
      fail(line, "expected ",
           width_ == wanted_.size() ? describe_columns(wanted_)
                                    : std::to_string(width_) + " columns",
           " but found ", cells, " in ", excerpt(line.text));
    if (line.separator != lines_[first_].separator)
      fail(line, excerpt(line.text), " has other separators than line ", lines_[first_].number);
    for (const std::size_t column : columns_) {
      const std::optional<double> value = cell_value(line.cells[column]);
      if (!value)
        fail(line, excerpt(line.cells[column]), " in column ", column + 1,
             " is not a finite number");
      numbers.values.push_back(*value);
    }
    line_numbers.push_back(line.number);
  }

  /// A comma is the decimal mark between semicolons, or where some number, like 0,5, proves it.
  void check_decimal_marks() const {
    const Line *with_comma = nullptr, *with_point = nullptr;
    bool proved = lines_[first_].separator == ';';
    for (const Line& line : rows()) {
      if (line.comment) continue;
      for (const std::size_t column : columns_) {
        const std::string_view cell = trimmed(line.cells[column], "+-");
        if (!with_point && cell.find('.') != std::string_view::npos) with_point = &line;
        const std::size_t comma = cell.find(',');
        if (comma == std::string_view::npos) continue;
        if (!with_comma) with_comma = &line;
        proved = proved || comma > 3 || cell[0] == '0' || cell.size() != comma + 4;
      }
    }
    if (with_comma && with_point)
      fail(*with_comma, excerpt(with_comma->text), " has a comma in a number and line ",
           with_point->number, " a point; use one decimal mark and no thousands separators");
    if (with_comma && !proved)
      fail(*with_comma, "the comma in ", excerpt(with_comma->text),
           " could mark decimals or thousands; use a decimal point and no thousands separators");
  }

  std::string file_;
  std::vector<std::string> wanted_;
  std::vector<Line> lines_;
  std::vector<std::size_t> columns_;
  std::size_t first_ = 0, width_ = 0;
};

} // namespace farfield::io::detail
