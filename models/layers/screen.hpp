#pragma once

#include <shieldline/models/detail/model.hpp>

namespace shieldline::detail {

/// What holds for any periodic screen that is taken as a smooth sheet. `name` starts each warning.
void advise_on_screen(const std::string& name, const Material& metal, double pitch_m, const Exposure& exposure,
                      Warnings& warnings);

}  // namespace shieldline::detail
