#include <farfield/dsl.hpp>

using namespace farfield::symbols;

static_assert((T + N) * (T - N) == T * T - N * N);

int main() {}
