#pragma once
/// The multiprecision types of the library's own verifications.

#include <boost/multiprecision/cpp_bin_float.hpp>

namespace farfield::verify {

template <unsigned Count>
using Digits = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<Count>>;

using Digits100 = Digits<100>;

} // namespace farfield::verify
