#pragma once
/// Builds routines statement by statement in any language, and keeps their names apart.

#include <farfield/dsl/export/detail/integer.hpp>

#include <functional>

FARFIELD_BEGIN_SETUP

namespace farfield::codegen::detail {

/// Letters, digits and single underscores, beginning with a letter.
inline std::string identifier_like(std::string_view name) {
  constexpr std::size_t longest = 48; // with any suffix, within Fortran's 63

  std::string word;
  for (const char c : in_ascii(name))
    if (is_word_character(c) && c != '_')
      word += c;
    else if (!word.ends_with('_'))
      word += '_';
  if (word.empty() || word[0] == '_' || word[0] <= '9') word.insert(word.begin(), 'v');
  return word.substr(0, longest);
}

/// Refuses a name that callers could not use. Unlike an argument, it cannot be changed for them.
inline void check_routine_name(const Language& language, const std::string& name) {
  if (identifier_like(name) != name)
    throw InputError("the name \"", in_ascii(name), "\" is no identifier: use up to 48 letters, ",
                     "digits and single underscores, beginning with a letter");
  if (language.reserves(name))
    throw InputError("the name \"", name, "\" is reserved in ", language.name());
}

class Writer {
public:
  using Body = std::function<void()>;

  /// The routine is called by the user's name and our suffix.
  Writer(const Language& target, const std::string& name, const char* suffix = "")
      : language(target), blocks_(1) {
    check_routine_name(language, name);
    routine_.name = name + suffix;
    taken_.push_back(language.key(routine_.name));
  }

  const Language& language;

  /// The wish itself if it is free and valid, or else something like it.
  std::string claim(std::string_view wish) {
    const std::string stem = identifier_like(wish);
    std::string name = stem;
    for (int attempt = 1; !is_free(name); ++attempt)
      name = attempt == 1 ? "my_" + stem : fill("my_$0$1", {stem, std::to_string(attempt)});
    taken_.push_back(language.key(name));
    return name;
  }

  /// Appends an argument, whose name has been claimed.
  std::string argument(const Variable& variable) {
    routine_.arguments.push_back(variable);
    return variable.name;
  }

  /// A short array of integers among the arguments.
  std::string counts(std::string_view wish, std::size_t length) {
    return argument({claim(wish), Type::count, Variable::Use::read, static_cast<int>(length)});
  }

  [[nodiscard]] Integer entry(const std::string& array, const Integer& index) const {
    return language.element(array, index.text());
  }

  [[nodiscard]] Integer choice(const std::string& condition, const Integer& yes,
                               const Integer& no) const {
    return language.choice(condition, yes.text(), no.text());
  }

  /// A local constant, which is left out if nothing uses it. `wish` may be empty.
  std::string define(Type type, std::string_view wish, const std::string& value) {
    std::string name(wish);
    if (wish.empty()) do
        name = fill("t$0", {std::to_string(++temporaries_)});
      while (!is_free(name));
    OpenBlock& block = blocks_.back();
    const Variable local{claim(name), type};
    block.definitions.emplace_back(local, block.statements.size());
    write(language.definition(local, value));
    return local.name;
  }

  Integer count(std::string_view wish, const Integer& value) {
    return define(Type::count, wish, value.text());
  }
  Integer index(std::string_view wish, const Integer& value) {
    return define(Type::index, wish, value.text());
  }

  void write(const std::string& statement) { blocks_.back().statements.push_back(statement); }
  void remark(std::string_view text) {
    append(blocks_.back().statements, commented(language, text));
  }

  /// Ends the routine with a failure unless the condition holds.
  void require(const std::string& condition, std::string_view reason) {
    routine_.result = Routine::Result::status;
    write(language.requirement(condition, fill("$0: $1", {routine_.name, reason})));
  }

  void give(const Integer& size) {
    routine_.result = Routine::Result::size;
    write(language.give(routine_.name, size.text()));
  }

  void loop(std::string_view wish, const Integer& first, const Integer& last, Loop::Order order,
            const std::function<void(const Integer&)>& body, int lanes = 0) {
    const std::string counter = claim(wish);
    std::vector<Variable>& locals = blocks_.back().locals;
    if (std::ranges::find(locals, counter, &Variable::name) == locals.end())
      locals.push_back({counter});
    const Lines lines = language.loop({counter, first.text(), last.text(), order, lanes},
                                      inner([&] { body(counter); }));
    append(blocks_.back().statements, lines);
    taken_.pop_back();
  }

  void branch(const std::string& condition, const Body& yes, const Body& no = [] {}) {
    const Block first = inner(yes);
    const Lines lines = language.branch(condition, first, inner(no));
    append(blocks_.back().statements, lines);
  }

  [[nodiscard]] Routine finish() {
    routine_.body = close();
    return routine_;
  }

private:
  struct OpenBlock : Block {
    std::vector<std::pair<Variable, std::size_t>> definitions; ///< each with its statement
  };

  Block close() {
    OpenBlock open = std::move(blocks_.back());
    blocks_.pop_back();
    Block block = open;
    Lines& lines = block.statements;
    for (; !open.definitions.empty(); open.definitions.pop_back()) {
      const Variable& local = open.definitions.back().first;
      const auto line = lines.begin() + static_cast<std::ptrdiff_t>(open.definitions.back().second);
      if (std::any_of(line + 1, lines.end(), [&](const std::string& later) {
            return has_word(later, local.name) && !is_comment(later);
          }))
        block.locals.insert(block.locals.begin(), local);
      else
        lines.erase(line);
    }
    return block;
  }

  [[nodiscard]] bool is_comment(const std::string& line) const {
    const std::string mark = language.comment(" ");
    return line.find(mark) == line.find_first_not_of(' ');
  }
  [[nodiscard]] bool is_free(const std::string& name) const {
    return !language.reserves(name) && std::ranges::count(taken_, language.key(name)) == 0;
  }

  /// The names that a block defines are free again after it.
  Block inner(const Body& body) {
    const std::size_t names = taken_.size();
    const int temporaries = temporaries_;
    blocks_.emplace_back();
    body();
    Block block = close();
    taken_.resize(names);
    temporaries_ = temporaries;
    return block;
  }

  Routine routine_;
  std::vector<OpenBlock> blocks_; ///< the innermost last
  Lines taken_;
  int temporaries_ = 0;
};

/// How a routine is called, with its own names for the arguments.
inline std::string call_of(const Language& language, const Routine& routine) {
  Lines names;
  for (const Variable& argument : routine.arguments) names.push_back(argument.name);
  return routine.result == Routine::Result::size ? fill("$0($1)", {routine.name, joined(names)})
                                                 : language.invocation(routine.name, joined(names));
}

/// The text of a file: a comment of paragraphs, then the routines. A paragraph that begins with a
/// space is an item of a list.
inline std::string source_file(const Language& language, const std::string& name, Lines paragraphs,
                               const std::vector<Routine>& routines) {
  append(paragraphs,
         {"", language.usage(name), "",
          fill("$0, generated by farfield. It needs nothing else.", {language.name()})});
  Lines lines;
  for (const std::string& paragraph : paragraphs)
    append(lines, commented(language, paragraph, paragraph.starts_with(' ') ? 4 : 0));
  lines.emplace_back();
  append(lines, language.file(name, routines));
  return joined(lines, "\n") + "\n";
}

} // namespace farfield::codegen::detail

FARFIELD_END_SETUP
