#pragma once
/// The two kinds of failure that farfield reports.

#include <concepts>
#include <sstream>
#include <stdexcept>
#include <string>

namespace farfield {

namespace detail {

/// A message is written by one function per type of its parts, and not by one per message. That
/// keeps the many error paths cheap to compile.
class Message {
public:
  [[gnu::noinline]] Message() {}
  [[gnu::noinline]] ~Message() {}

  template <class Part>
  [[gnu::noinline]] Message& add(const Part& part) {
    text_ << part;
    return *this;
  }

  [[gnu::noinline]] Message& add(const char* part) {
    text_ << part;
    return *this;
  }

  [[nodiscard, gnu::noinline]] std::string text() const { return text_.str(); }

private:
  std::ostringstream text_;
};

template <class... Parts>
std::string concatenate(const Parts&... parts) {
  Message message;
  (message.add(parts), ...);
  return message.text();
}

} // namespace detail

/// The caller asked for something that cannot be done. The message names the cause and the value.
class InputError : public std::invalid_argument {
public:
  /// The message is the parts, streamed one after another.
  template <std::convertible_to<std::string> First, class... Parts>
  [[gnu::cold]] explicit InputError(const First& first, const Parts&... rest)
      : std::invalid_argument(detail::concatenate(first, rest...)) {}
};

/// The input was accepted but the computation failed: it blew up, or did not converge.
class NumericalError : public std::runtime_error {
public:
  /// The message is the parts, streamed one after another.
  template <std::convertible_to<std::string> First, class... Parts>
  [[gnu::cold]] explicit NumericalError(const First& first, const Parts&... rest)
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
