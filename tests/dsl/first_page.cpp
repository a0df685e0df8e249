// The first page that a user writes, with a constexpr budget at the compilers' defaults.

#include <farfield/dsl.hpp>

namespace first_page {

using namespace farfield;
using namespace farfield::symbols; // T, N, Gamma (also spelled Γ)

constexpr auto c = parameter<"c">; // frozen: commutes with derivatives
constexpr auto W = T * T - c * c * (N * N + Gamma * Gamma);
constexpr auto L1 = T + c * (parameter<"kn1"> * N + parameter<"kt1"> * Gamma);
constexpr auto L2 = T + c * (parameter<"kn2"> * N + parameter<"kt2"> * Gamma);
static_assert(L1 * L2 == L2 * L1);
static_assert(pow<2>(L1) == L1 * L1);
static_assert(reduce(c * c * N * N, W, N) == T * T - c * c * Gamma * Gamma);

constexpr auto r = coordinate<"r">; // not frozen: * composes, by Leibniz's rule
constexpr auto Dr = derivative<"r">;
static_assert((Dr + 3 / r) * (Dr + 1 / r) == Dr * Dr + 4 / r * Dr + 2 / (r * r));

constexpr auto L3 = T + c * (parameter<"kn3"> * N + parameter<"kt3"> * Γ);
constexpr auto L4 = T + c * (parameter<"kn4"> * N + parameter<"kt4"> * Γ);
constexpr auto four = expand(L1 * L2 * L3 * L4);
static_assert(term_count(four) == 3 * 3 * 3 * 3);
static_assert(four == L4 * L3 * L2 * L1);
static_assert(degree(reduce(L1 * L2 * L3 * L4, W, N), N) == 1);

} // namespace first_page
