#pragma once

#include "studies/case_model.hpp"

namespace shieldline {

/// Warns where the model is used outside its range, or leaves out an opening.
void check_enclosure(EnclosureModel model, const Enclosure& enclosure, const Stack& wall, const Band& band,
                     Warnings& warnings);

}  // namespace shieldline
