#pragma once

#include "models/model.hpp"

namespace shieldline {

/// What holds for any periodic screen that is taken as a smooth sheet. `name` starts each warning.
void advise_on_screen(const std::string& name, const Material& metal, double pitch_m, const Exposure& exposure,
                      Warnings& warnings);

}  // namespace shieldline
