#pragma once
/// The open boundary conditions that --condition can name.

#include <farfield/dsl/expression.hpp>

#include <string>

namespace verify_order {

/// Throws InputError, with the list of names, for one that is unknown.
farfield::Expression condition_named(const std::string& name);

} // namespace verify_order
