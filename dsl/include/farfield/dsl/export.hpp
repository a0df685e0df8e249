#pragma once
/// Kernels as source code for other programs, printed from what the C++ kernels run.

#include <farfield/dsl/export/c99.hpp>
#include <farfield/dsl/export/detail/kernel.hpp>
#include <farfield/dsl/export/fortran.hpp>

namespace farfield {

namespace codegen {

/// "c" or "fortran".
inline const Language& language_named(std::string_view name) {
  static const C99 c;
  static const Fortran2008 fortran;
  if (name == "c") return c;
  if (name == "fortran") return fortran;
  throw InputError("the language is c or fortran, not \"", detail::in_ascii(name), '"');
}

} // namespace codegen

/// One self-contained file with a routine that carries out the update on a box of points. The
/// comment at its top says how to call it. Names that the language cannot take are changed.
inline std::string to_source(const codegen::Language& language, const Update& update,
                             const ExportOptions& options) {

  const codegen::detail::KernelWriter kernel(language, update, options);
  return codegen::detail::source_file(language, options.name, kernel.comment, {kernel.routine});
}

inline std::string to_c(const Update& update, const ExportOptions& options) {
  return to_source(codegen::C99(), update, options);
}

/// The routine is in the module `<name>_module`.
inline std::string to_fortran(const Update& update, const ExportOptions& options) {
  return to_source(codegen::Fortran2008(), update, options);
}

} // namespace farfield
