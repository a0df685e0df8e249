#pragma once
/// The two kinds of failure that farfield reports.

#include <farfield/dsl/detail/attributes.hpp>

#include <concepts>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>

namespace farfield {

namespace detail {

/// Anything that can be streamed, without its type. All messages are then written by one function,
/// which keeps the many error paths cheap to compile.
class MessagePart {
  using Manipulator = std::ios_base&(std::ios_base&);

public:
  template <class Part>
    requires std::is_object_v<Part>
  MessagePart(const Part& part) : part_(&part), write_(&write<Part>) {}
  MessagePart(const char* text) : part_(text), write_(&write_text) {}
  MessagePart(Manipulator* function)
      : part_(reinterpret_cast<const void*>(function)), write_(&manipulate) {}

  void write_to(std::ostream& out) const { write_(out, part_); }

private:
  template <class Part>
  static void write(std::ostream& out, const void* part) {
    out << *static_cast<const Part*>(part);
  }
  static void write_text(std::ostream& out, const void* text) {
    out << static_cast<const char*>(text);
  }
  static void manipulate(std::ostream& out, const void* function) {
    reinterpret_cast<Manipulator*>(const_cast<void*>(function))(out);
  }

  const void* part_;
  void (*write_)(std::ostream&, const void*);
};

FARFIELD_SETUP inline std::string message_of(std::initializer_list<MessagePart> parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic()); // file headers and source code are made here too
  for (const MessagePart& part : parts) part.write_to(text);
  return text.str();
}

struct Message {
  std::initializer_list<MessagePart> parts;
};

template <class... Parts>
std::string concatenate(const Parts&... parts) {
  return message_of({MessagePart(parts)...});
}

} // namespace detail

/// The caller asked for something that cannot be done. The message names the cause and the value.
class InputError : public std::invalid_argument {
public:
  /// The message is the parts, streamed one after another.
  template <std::convertible_to<std::string> First, class... Parts>
  explicit InputError(const First& first, const Parts&... rest)
      : InputError(detail::Message{{detail::MessagePart(first), detail::MessagePart(rest)...}}) {}

private:
  [[gnu::cold, gnu::noinline]] explicit InputError(detail::Message message)
      : std::invalid_argument(detail::message_of(message.parts)) {}
};

/// The input was accepted but the computation failed: it blew up, or did not converge.
class NumericalError : public std::runtime_error {
public:
  /// The message is the parts, streamed one after another.
  template <std::convertible_to<std::string> First, class... Parts>
  explicit NumericalError(const First& first, const Parts&... rest)
      : NumericalError(
            detail::Message{{detail::MessagePart(first), detail::MessagePart(rest)...}}) {}

private:
  [[gnu::cold, gnu::noinline]] explicit NumericalError(detail::Message message)
      : std::runtime_error(detail::message_of(message.parts)) {}
};

namespace detail {

/// A part of a message in the form that a compiler prints best.
template <class Part>
constexpr const Part& for_compilers(const Part& part) {
  return part; // NOLINT(bugprone-return-const-ref-from-parameter): it is used in the same statement
}

/// Fails as a constant expression. g++ then prints the values given to the built-in function, and
/// clang those given to this one.
template <class... Parts>
constexpr void farfield_refuses(const char* rule, Parts... details) {
#if defined(__clang__)
  if (std::is_constant_evaluated()) throw InputError(rule, details...);
#else
  if (std::is_constant_evaluated()) __builtin_execl(rule, "", details..., nullptr); // never run
#endif
}

/// Throws at run time. During compilation it is an error that shows the rule and the details.
template <class... Parts>
[[noreturn]] constexpr void refuse(const char* rule, const Parts&... details) {
  if (!std::is_constant_evaluated()) throw InputError(rule, details...);
  farfield_refuses(rule, for_compilers(details)...);
  __builtin_unreachable();
}

} // namespace detail

} // namespace farfield
