#pragma once

#include <string>
#include <vector>

#include <shieldline/core/control.hpp>

#include "core/system/platform.hpp"
#include "models/constants.hpp"

namespace shieldline {

/// Whether the deck runs its analysis by itself, between `.control` and `.endc`.
[[nodiscard]] bool has_script(std::string_view deck);

/// Runs a deck through libngspice, in a worker, and returns the named vectors of the plot that it ends in.
/// They are finite and equally long; anything else is an EngineError, as is a crash or a hang.
[[nodiscard]] std::vector<std::vector<Complex>> run_ngspice(const std::string& deck,
                                                            const std::vector<std::string>& vector_names,
                                                            double time_limit_s, const Control& control);

/// Has a new worker give the `ngspice_reply` to a request.
[[nodiscard]] HelperOutput ask_ngspice(const std::string& request, double time_limit_s, const Control& control);

}  // namespace shieldline
