#pragma once

#include "models/model.hpp"
#include "studies/case_model.hpp"

namespace shieldline {

/// "2: copper, 35 um", for the layer at this index. What the case leaves free is not given as if it were known.
[[nodiscard]] std::string layer_caption(const CaseModel& question, std::size_t index, const LayerModel& layer);

}  // namespace shieldline
