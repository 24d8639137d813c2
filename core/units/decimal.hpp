#pragma once

#include <charconv>
#include <version>

// libc++ came late to floating point, and does not say when it has it.
#ifndef __cpp_lib_to_chars
#include <fast_float/fast_float.h>
#endif

namespace shieldline {

/// std::from_chars, for any standard library. Unlike strtod it heeds no locale.
template <class Number>
std::from_chars_result from_decimal(const char* first, const char* last, Number& number) {
#ifdef __cpp_lib_to_chars
  return std::from_chars(first, last, number);
#else
  const auto result = fast_float::from_chars(first, last, number);
  return {result.ptr, result.ec};
#endif
}

}  // namespace shieldline
