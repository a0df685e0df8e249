#pragma once
/// The operations of a Program on one number, or on a pack of them that fills a vector register.

#include <farfield/dsl/detail/program.hpp>

#include <cmath>
#include <cstring>

namespace farfield::detail {

#if defined(__AVX512F__)
inline constexpr int vector_bytes = 64;
#elif defined(__AVX__)
inline constexpr int vector_bytes = 32;
#else
inline constexpr int vector_bytes = 16;
#endif
inline constexpr int vector_registers = vector_bytes == 64 ? 32 : 16;

template <class Element>
concept Packable =
    std::is_arithmetic_v<Element> && sizeof(Element) <= 8 && !std::same_as<Element, bool>;

/// The compilers' own vector type: it needs no library, and vectorises at any optimisation level.
template <class Element, int Lanes>
struct PackOf {
  using type [[gnu::vector_size(Lanes * sizeof(Element))]] = Element;
  /// The same in an array, which need not be aligned.
  using stored [[gnu::vector_size(Lanes * sizeof(Element)), gnu::aligned(alignof(Element))]] =
      Element;
};

template <class Element>
struct PackOf<Element, 1> {
  using type = Element;
};

template <class Element, int Lanes>
using Pack = typename PackOf<Element, Lanes>::type;

/// The type in which numbers of both types can be combined.
template <class A, class B>
constexpr auto wider() {
  constexpr auto plain = []<class X>(X*) {
    return std::is_arithmetic_v<X> || std::same_as<X, Rational>;
  };
  if constexpr (std::is_arithmetic_v<A> && std::is_arithmetic_v<B>)
    return std::common_type<A, B>{};
  else if constexpr (std::same_as<B, Rational> ||
                     (std::is_arithmetic_v<B> && !std::same_as<A, Rational>))
    return std::type_identity<A>{};
  else if constexpr (plain(static_cast<A*>(nullptr)) ||
                     (std::is_convertible_v<A, B> && !std::is_convertible_v<B, A>))
    return std::type_identity<B>{};
  else
    return std::type_identity<A>{};
}

template <class First, class... Rest>
struct Widest : std::type_identity<First> {};
template <class A, class B, class... Rest>
struct Widest<A, B, Rest...> : Widest<typename decltype(wider<A, B>())::type, Rest...> {};

/// The floating type for arithmetic on all the given ones; double if they are all exact.
template <class... Numbers>
using ScalarFor = std::conditional_t<std::integral<typename Widest<int, Numbers...>::type>, double,
                                     typename Widest<int, Numbers...>::type>;

template <class Scalar, class Number>
FARFIELD_INLINE Scalar converted(const Number& number) {
  if constexpr (std::same_as<Number, Rational>)
    return number.template as<Scalar>();
  else
    return static_cast<Scalar>(number);
}

template <int Lanes, class Scalar>
FARFIELD_INLINE Pack<Scalar, Lanes> broadcast(const Scalar& value) {
  if constexpr (Lanes == 1)
    return value;
  else
    return value - Pack<Scalar, Lanes>{}; // x - 0 is x even for x = -0
}

template <class Scalar, int Lanes, class Element>
FARFIELD_INLINE Pack<Scalar, Lanes> load(const Element* from) {
  if constexpr (Lanes == 1)
    return converted<Scalar>(*from);
  else
    return __builtin_convertvector(
        *reinterpret_cast<const typename PackOf<Element, Lanes>::stored*>(from),
        Pack<Scalar, Lanes>);
}

template <int Lanes, class Element, class Value>
FARFIELD_INLINE void store(Element* to, const Value& value) {
  if constexpr (Lanes == 1)
    *to = converted<Element>(value);
  else
    *reinterpret_cast<typename PackOf<Element, Lanes>::stored*>(to) =
        __builtin_convertvector(value, Pack<Element, Lanes>);
}

template <Op function, int Lanes, class Value>
FARFIELD_INLINE Value call(const Value& a, [[maybe_unused]] const Value& b) {
  using std::abs, std::cos, std::cosh, std::exp, std::log, std::sin, std::sinh, std::sqrt;
  if constexpr (function == Op::min)
    return b < a ? b : a;
  else if constexpr (function == Op::max)
    return a < b ? b : a;
  else if constexpr (function == Op::guard)
    return a == 0 ? a : b;
  else if constexpr (function == Op::sign)
    return a > 0 ? Value(Value{} + 1) : a < 0 ? Value(Value{} - 1) : a;
  else if constexpr (function == Op::abs && Lanes > 1)
    return a < 0 ? -a : a;
  else if constexpr (Lanes > 1) {
#if defined(__AVX__)
    if constexpr (function == Op::sqrt && sizeof(Value) == 32 && Lanes == 8)
      return __builtin_ia32_sqrtps256(a);
    if constexpr (function == Op::sqrt && sizeof(Value) == 32 && Lanes == 4)
      return __builtin_ia32_sqrtpd256(a);
#endif
#if defined(__AVX512F__) && !defined(__clang__)
    constexpr int current_rounding = 4;
    if constexpr (function == Op::sqrt && sizeof(Value) == 64 && Lanes == 16)
      return __builtin_ia32_sqrtps512_mask(a, a, -1, current_rounding);
    if constexpr (function == Op::sqrt && sizeof(Value) == 64 && Lanes == 8)
      return __builtin_ia32_sqrtpd512_mask(a, a, -1, current_rounding);
#endif
    Value result = a;
    for (int lane = 0; lane < Lanes; ++lane) {
      const auto x = a[lane];
      result[lane] = call<function, 1>(x, x);
    }
    return result;
  } else if constexpr (function == Op::abs)
    return abs(a);
  else if constexpr (function == Op::sqrt)
    return sqrt(a);
  else if constexpr (function == Op::exp)
    return exp(a);
  else if constexpr (function == Op::log)
    return log(a);
  else if constexpr (function == Op::sin)
    return sin(a);
  else if constexpr (function == Op::cos)
    return cos(a);
  else if constexpr (function == Op::sinh)
    return sinh(a);
  else
    return cosh(a);
}

template <Code code, Op function, int Lanes, class Value>
FARFIELD_INLINE Value operate(const Value& a, const Value& b) {
  if constexpr (code == Code::add)
    return a + b;
  else if constexpr (code == Code::subtract)
    return a - b;
  else if constexpr (code == Code::multiply)
    return a * b;
  else if constexpr (code == Code::divide)
    return a / b;
  else if constexpr (code == Code::negate)
    return -a;
  else
    return call<function, Lanes>(a, b);
}

} // namespace farfield::detail
