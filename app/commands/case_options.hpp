#pragma once

// The flags that override a case, and the case that they make.

#include "app/commands/option.hpp"

namespace shieldline {

inline constexpr Option library_option{"library", "FILE", "A file of further materials", Option::Kind::repeated_flag};

/// The case argument and the flags that override a case, followed by `own`.
[[nodiscard]] Options with_case_options(const Options& own);

/// The same, with the flags that override a [pulse] too.
[[nodiscard]] Options with_pulse_options(Options own);

/// For a command that takes its frequencies from elsewhere.
[[nodiscard]] Options without_sweep(Options options);

/// The request's case, with its flags written over it.
[[nodiscard]] Case case_of(const Request& request);

/// Throws InputError if a result is longer than the request allows.
void require_few_enough_rows(double rows, const Request& request);

}  // namespace shieldline
