#include <common/program.hpp>

#include <farfield/io/atomic_file.hpp>
#include <farfield/io/text.hpp>

#include <csignal>
#include <iostream>

namespace cli {

namespace fs = std::filesystem;
using farfield::InputError;

Program::Program(std::string name, std::string description, std::string example)
    : name_(std::move(name)), description_(std::move(description)), example_(std::move(example)) {}

void Program::flag(const std::string& name, bool& variable, const std::string& help) {
  add({name, help, "", "", false, [&variable](const Texts&) { variable = true; }});
}

void Program::add_out() {
  out_ = fs::path("out") / name_;
  option("--out", out_, "Directory for the results");
}

bool Program::given(const std::string& name) const { return std::ranges::count(given_, name) > 0; }

/// Finds out before a long run, and without touching anything, whether its results can be kept.
void Program::check_out() const {
  std::error_code unknown;
  fs::path existing = fs::absolute(out_);
  while (!fs::exists(fs::symlink_status(existing, unknown)) && existing.has_relative_path()) {
    if (unknown == std::errc::filename_too_long)
      throw InputError("--out ", out_.string(), ": ", unknown.message());
    existing = existing.parent_path();
  }
  if (!fs::is_directory(existing, unknown))
    throw InputError("--out ", out_.string(), ": ", existing.string(), " is not a directory");
  if (access(existing.c_str(), W_OK | X_OK) != 0)
    throw InputError("--out ", out_.string(), ": cannot write in ", existing.string());
}

fs::path Program::output(const std::string& file) const {
  std::error_code error;
  fs::create_directories(out_, error);
  if (error) throw InputError("--out ", out_.string(), ": cannot create it: ", error.message());
  return out_ / file;
}

void Program::warn(const std::string& text) {
  warnings_.push_back(text);
  if (!silent_) std::cerr << name_ << ": warning: " << farfield::io::printable(text) << '\n';
}

void Program::write_report(Json report) const {
  report["program"] = name_;
  report["version"] = FARFIELD_VERSION;
  report["arguments"] = arguments_;
  report["warnings"] = warnings_;
  farfield::io::write_file(output("report.json"), report.dump() + '\n');
}

int Program::run(int argc, const char* const* argv, const std::function<void()>& body) {
  std::signal(SIGXFSZ, SIG_IGN); // so that a limit on file sizes is an error like a full disk
  const auto fail = [&](int status, std::string_view cause, bool show) {
    if (show) std::cerr << name_ + ": error: " + farfield::io::printable(cause) + '\n';
    return status;
  };
  try {
    arguments_.assign(argv + std::min(argc, 1), argv + argc);
    if (parse(argc, argv)) {
      if (!out_.empty()) check_out();
      body();
    }
    if (!std::cout.flush() || std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      return fail(1, "cannot write to standard output", true);
    return 0;
  } catch (const InputError& error) {
    return fail(2, error.what(), !silent_);
  } catch (const farfield::NumericalError& error) {
    return fail(1, error.what(), !silent_);
  } catch (const std::bad_alloc&) {
    return fail(1, "out of memory", true);
  } catch (const std::exception& error) {
    return fail(1, error.what(), true);
  }
}

} // namespace cli
