#pragma once

#include "models/model.hpp"

namespace shieldline {

/// What holds for any periodic screen that is taken as a smooth sheet. `name` starts each warning.
void check_screen(const std::string& name, const Material& metal, double pitch_m, const OperatingConditions& conditions,
                  Warnings& warnings);

}  // namespace shieldline
