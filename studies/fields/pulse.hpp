#pragma once

#include <shieldline/studies/fields.hpp>

namespace shieldline {

/// `check` and `netlist`, for a case that has a pulse.
[[nodiscard]] Table check_pulse(const Case& question, const CheckOptions& options, const Control& control);
[[nodiscard]] Netlist transient_netlist(const Case& question, const NetlistOptions& options);

}  // namespace shieldline
