#pragma once
/// Exported source, compiled with every warning an error and loaded into the test.

#include <farfield/dsl/export.hpp>
#include <farfield/grid/view.hpp>

#include <doctest/doctest.h>

#include <dlfcn.h>
#include <filesystem>
#include <fstream>
#include <unistd.h>

namespace export_tests {
using namespace farfield;

struct InC {
  using Integer = Index;
  static constexpr const char *language = "c", *file = "k.c";
  static constexpr const char* compiler = "gcc -std=c99 -Wshadow -Wdouble-promotion";
  static std::string symbol(const std::string&, const std::string& routine) { return routine; }

  template <class Value>
  static auto passed(const Value& value) {
    if constexpr (requires { value.data(); })
      return value.data();
    else
      return value;
  }
};

struct InFortran {
  using Integer = int;
  static constexpr const char *language = "fortran", *file = "k.f90";
  static constexpr const char* compiler = "gfortran -std=f2008 -fcheck=all";
  static std::string symbol(const std::string& name, const std::string& routine) {
    return "__" + name + "_module_MOD_" + routine;
  }

  template <class Value>
  static auto passed(const Value& value) {
    if constexpr (std::is_arithmetic_v<Value>)
      return &value;
    else
      return InC::passed(value);
  }
};

template <class In>
class Compiled {
public:
  using Integers = std::vector<typename In::Integer>;

  Compiled(std::string name, const std::string& source) : name_(std::move(name)) {
    std::string folder = std::filesystem::temp_directory_path() / "farfield-export-XXXXXX";
    REQUIRE(mkdtemp(folder.data()) != nullptr);
    std::ofstream(folder + "/" + In::file) << source;
    const std::string command = detail::concatenate(
        "cd '", folder, "' && ", In::compiler,
        " -O1 -fopenmp -Wall -Wextra -Wconversion -pedantic -Werror -shared -fPIC -o k.so ",
        In::file);
    const int status = std::system(command.c_str());
    library_ = dlopen((folder + "/k.so").c_str(), RTLD_NOW);
    std::filesystem::remove_all(folder);
    REQUIRE(status == 0);
    REQUIRE(library_ != nullptr);
  }

  Compiled(const Update& update, const ExportOptions& options)
      : Compiled(options.name, to_source(codegen::language_named(In::language), update, options)) {}

  template <class Result = void, class... Arguments>
  Result call(const std::string& suffix, const Arguments&... arguments) const {
    void* const address = dlsym(library_, In::symbol(name_, name_ + suffix).c_str());
    REQUIRE(address != nullptr);
    return reinterpret_cast<Result (*)(decltype(In::passed(arguments))...)>(address)(
        In::passed(arguments)...);
  }

  template <std::size_t Rank>
  static Integers first(const Box<Rank>& box) {
    return {box.lower.begin(), box.lower.end()};
  }

  template <std::size_t Rank>
  static Integers last(const Box<Rank>& box) {
    const Indices<Rank> corner = box.grown(-1).upper;
    return {corner.begin(), corner.end()};
  }

  template <class Element, std::size_t Rank>
  static Integers layout(const View<Element, Rank>& array) {
    std::vector<Index> numbers{0};
    for (std::size_t a = 0; a < Rank; ++a) {
      numbers[0] -= array.box().lower[a] * array.strides()[a];
      numbers.push_back(array.strides()[a]);
    }
    return {numbers.begin(), numbers.end()};
  }

private:
  std::string name_;
  void* library_;
};

} // namespace export_tests
