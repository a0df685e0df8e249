#pragma once
/// What every program does alike: options, --help, the output directory, the report, exit codes.

#include <common/json.hpp>
#include <common/progress.hpp>
#include <common/values.hpp>

#include <algorithm>
#include <functional>

FARFIELD_BEGIN_SETUP

namespace cli {

class Program {
public:
  /// `example` is one or more command lines, shown at the end of --help.
  Program(std::string name, std::string description, std::string example);

  /// An option that sets `variable`, whose present value is the default. It may be a number, a
  /// string, a path, a vector of numbers (one list with commas), a vector of anything else (the
  /// option is then repeatable) or an optional of these. Otherwise the last value given counts.
  template <class Value>
  void option(const std::string& name, Value& variable, const std::string& help) {
    using Option = detail::Option<Value>;
    add({name, help, Option::type, Option::show(variable), Option::repeatable,
         [&variable, name](const Texts& texts) {
           if constexpr (Option::repeatable)
             variable = Option::read(texts, name);
           else
             variable = Option::read(texts.back(), name);
         }});
  }

  /// An option whose value must be one of `allowed`.
  template <class Value>
  void choice(const std::string& name, Value& variable,
              const std::vector<std::type_identity_t<Value>>& allowed, const std::string& help) {
    using Option = detail::Option<Value>;
    std::string list;
    for (const Value& value : allowed)
      list.append(list.empty() ? "" : "|").append(Option::show(value));
    add({name, help, list, Option::show(variable), false,
         [&variable, name, allowed, list](const Texts& texts) {
           variable = Option::read(texts.back(), name);
           if (std::ranges::find(allowed, variable) == allowed.end())
             throw farfield::InputError(name, " must be one of ", list, ", not ", texts.back());
         }});
  }

  /// An option without a value, which sets `variable`.
  void flag(const std::string& name, bool& variable, const std::string& help);

  /// Adds --out DIR, by default out/NAME.
  void add_out();

  /// Leaves help, warnings and expected errors to another process of the same run.
  void silence() { silent_ = true; }

  /// Parses the arguments, runs `body` and returns the exit code: 2 for bad input, 1 for any other
  /// failure, each with one line on standard error.
  int run(int argc, const char* const* argv, const std::function<void()>& body);

  [[nodiscard]] bool given(const std::string& name) const;

  /// The output directory, which may not exist yet.
  [[nodiscard]] const std::filesystem::path& out() const { return out_; }

  /// The path of an output file. This creates the directory, so check all input first.
  [[nodiscard]] std::filesystem::path output(const std::string& file) const;

  /// Prints a warning and keeps it for the report.
  void warn(const std::string& text);

  /// Writes report.json with the program's name, version, arguments and warnings added.
  void write_report(Json report) const;

private:
  using Texts = std::vector<std::string_view>;

  struct Entry {
    std::string name, help;
    std::string type; ///< empty for a flag
    std::string preset;
    bool repeatable;
    std::function<void(const Texts&)> set;
  };

  void add(Entry entry) { entries_.push_back(std::move(entry)); }

  /// Returns false if the arguments only asked for help or the version.
  bool parse(int argc, const char* const* argv);

  void check_out() const;

  std::string name_, description_, example_;
  std::vector<Entry> entries_;
  std::vector<std::string> arguments_, given_, warnings_;
  std::filesystem::path out_;
  bool silent_ = false;
};

} // namespace cli

FARFIELD_END_SETUP
