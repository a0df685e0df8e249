// The one place that uses CLI11.

#include <common/program.hpp>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace cli {

bool Program::parse(int argc, const char* const* argv) {
  CLI::App app(description_ + '\n', name_);
  app.set_version_flag("--version", name_ + " (farfield) " FARFIELD_VERSION);
  app.get_formatter()->column_width(34);
  std::string footer = "Example:";
  std::istringstream examples(example_);
  for (std::string line; std::getline(examples, line);)
    footer.append("\n  ").append(CLI::detail::ltrim(line));
  app.footer(footer + "\n\nExit status: 0 on success, 2 for bad input, 1 if the run fails.");

  std::vector<CLI::Option*> options;
  for (const Entry& entry : entries_) {
    const std::string help =
        entry.help + (entry.preset.empty() ? "" : " [default: " + entry.preset + "]");
    options.push_back(entry.type.empty()
                          ? app.add_flag(entry.name, help)->disable_flag_override()
                          : app.add_option(entry.name, help)
                                ->type_name(entry.type + (entry.repeatable ? " ..." : ""))
                                ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll));
  }

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    if (!silent_) app.exit(request);
    return false;
  } catch (const CLI::ParseError& error) {
    throw farfield::InputError(error.what(), " (see --help)");
  }

  for (std::size_t e = 0; e < entries_.size(); ++e) {
    const std::vector<std::string>& texts = options[e]->results();
    if (texts.empty()) continue;
    // CLI11 takes the next argument as the value even if it is an option.
    for (const std::string& text : texts)
      if (text.starts_with("--"))
        throw farfield::InputError(entries_[e].name, " needs a value before ", text);
    entries_[e].set({texts.begin(), texts.end()});
    given_.push_back(entries_[e].name);
  }
  return true;
}

} // namespace cli
