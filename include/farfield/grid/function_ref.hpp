#pragma once
/// A reference to any callable, as C++26's std::function_ref.

#include <type_traits>
#include <utility>

namespace farfield::detail {

template <class Signature>
class FunctionRef;

/// A driver that takes one is compiled once, and not once for each of its callers. Unlike
/// std::function it allocates nothing and adds one small function for each callable.
template <class Result, class... Arguments>
class FunctionRef<Result(Arguments...)> {
public:
  template <class Callable>
    requires(!std::is_same_v<Callable, FunctionRef>)
  FunctionRef(const Callable& callable) : callable_(&callable), call_(&call<Callable>) {}

  Result operator()(Arguments... arguments) const {
    return call_(callable_, static_cast<Arguments&&>(arguments)...);
  }

private:
  template <class Callable>
  static Result call(const void* callable, Arguments... arguments) {
    return static_cast<Result>(
        (*static_cast<const Callable*>(callable))(static_cast<Arguments&&>(arguments)...));
  }

  const void* callable_;
  Result (*call_)(const void*, Arguments...);
};

} // namespace farfield::detail
