#pragma once
/// The multiprecision types of the library's own verifications.

#include <boost/config.hpp>

// Boost before 1.81 does not know that libc++ has dropped std::unary_function.
#if defined(_LIBCPP_VERSION) && !defined(BOOST_NO_CXX98_FUNCTION_BASE)
#define BOOST_NO_CXX98_FUNCTION_BASE
#endif

#include <boost/multiprecision/cpp_bin_float.hpp>

namespace farfield::verify {

template <unsigned Count>
using Digits = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<Count>>;

using Digits100 = Digits<100>;

} // namespace farfield::verify
