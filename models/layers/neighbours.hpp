#pragma once

#include "models/model.hpp"

namespace shieldline {

/// The Sheet that layer `index` of the stack is, with the `tm_correction` that it has between its neighbours.
[[nodiscard]] Sheet sheet_in(const Stack& stack, std::size_t index);

/// The stack with each screen as that, so that it keeps its value when its neighbours are replaced.
[[nodiscard]] Stack with_settled_screens(const Stack& stack);

/// Of the sheet that layer `index` is, under this wave.
[[nodiscard]] Immittance sheet_impedance(const Stack& stack, std::size_t index, const Incidence& incidence);

}  // namespace shieldline
