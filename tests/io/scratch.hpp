#pragma once
/// A temporary directory for one test, and a way to look at a refusal.

#include <farfield/dsl/error.hpp>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>

class Scratch {
public:
  Scratch() {
    std::string name = std::filesystem::temp_directory_path() / "farfield-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
    folder_ = name;
  }
  Scratch(const Scratch&) = delete;
  ~Scratch() { std::filesystem::remove_all(folder_); }

  std::filesystem::path operator/(const std::string& name) const { return folder_ / name; }

  [[nodiscard]] std::filesystem::path file(const std::string& name, std::string_view bytes) const {
    std::filesystem::remove(folder_ / name); // truncating makes some file systems flush
    std::ofstream(folder_ / name, std::ios::binary) << bytes;
    return folder_ / name;
  }

  [[nodiscard]] std::string content(const std::string& name) const {
    std::ifstream in(folder_ / name, std::ios::binary);
    return {std::istreambuf_iterator<char>(in), {}};
  }

  [[nodiscard]] auto entries() const {
    return std::distance(std::filesystem::directory_iterator(folder_), {});
  }

private:
  std::filesystem::path folder_;
};

/// The message of the InputError that `attempt` throws.
inline std::string refusal(const auto& attempt) {
  try {
    attempt();
  } catch (const farfield::InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

#define CHECK_REFUSED(expression, words)                                                           \
  CHECK(doctest::String(refusal([&] { (void)(expression); }).c_str()) == doctest::Contains(words))
