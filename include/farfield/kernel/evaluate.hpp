#pragma once
/// The value of a function at one point, compiled like a kernel.

#include <farfield/kernel/detail/bound_slots.hpp>

namespace farfield {

namespace detail {
template <class Candidate>
concept NumberBinding = NamedBinding<Candidate> && is_constant<typename Candidate::source_type>;
}

/// `evaluate<f>(let<"r"> = 2.0)`, in the widest of the given types unless `Scalar` names one.
/// `function` is a constexpr variable with static storage.
template <const Expression& function, class Scalar = void, detail::NumberBinding... Bindings>
auto evaluate(const Bindings&... bindings) {
  using Result = std::conditional_t<std::is_void_v<Scalar>,
                                    detail::ScalarFor<decltype(bindings.source.value)...>, Scalar>;
  if constexpr (detail::is_well_bound<function, detail::Names<>, Bindings...>()) {
    using Plan = detail::PlanFor<function, detail::Names<>, Bindings...>;
    constexpr int place = detail::UniformTable<Plan>::table.place[Plan::program.result];
    using Slots = detail::BoundSlots<Plan, Bindings...>;
    const auto numbers =
        Slots::template numbers<Result>(typename Slots::Sources{&bindings.source...});
    return Result(detail::compute_uniforms<Plan, Result>(numbers.data())[place]);
  } else {
    return Result();
  }
}

} // namespace farfield
