#pragma once

#include "instruments/profiles/profile.hpp"

namespace shieldline {

[[nodiscard]] const Schema& setup_schema();

/// The keys that every instrument's table takes.
[[nodiscard]] const Schema& instrument_schema();

/// And those that only this one's does.
[[nodiscard]] const Schema& role_schema(Role role);

/// All of those, and that of a profile.
[[nodiscard]] std::vector<const Schema*> bench_schemas();

}  // namespace shieldline
