#pragma once
/// The two kinds of failure that farfield reports.

#include <sstream>
#include <stdexcept>
#include <string>

namespace farfield {

namespace detail {
template <class... Parts>
std::string concatenate(const Parts&... parts) {
  std::ostringstream text;
  (text << ... << parts);
  return text.str();
}
} // namespace detail

/// The caller asked for something that cannot be done. The message names the cause and the value.
class InputError : public std::invalid_argument {
public:
  /// The message is the parts, streamed one after another.
  template <class... Parts>
  explicit InputError(const std::string& first, const Parts&... rest)
      : std::invalid_argument(detail::concatenate(first, rest...)) {}
};

/// The input was accepted but the computation failed: it blew up, or did not converge.
class NumericalError : public std::runtime_error {
public:
  /// The message is the parts, streamed one after another.
  template <class... Parts>
  explicit NumericalError(const std::string& first, const Parts&... rest)
      : std::runtime_error(detail::concatenate(first, rest...)) {}
};

namespace detail {
/// Throws at run time. During compilation, reaching it is the error: the compiler quotes the call.
template <class... Parts>
[[noreturn]] void refuse(const char* rule, const Parts&... details) {
  throw InputError(rule, details...);
}
} // namespace detail

} // namespace farfield
