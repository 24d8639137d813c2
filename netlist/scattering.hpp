#pragma once

#include <vector>

#include "models/constants.hpp"

namespace shieldline {

/// The S-parameters of a network that is given by its Z, Y, H or G matrix, normalised to the ports' resistances. Both
/// run row by row. `gives_voltage` says for each port whether its row gives a voltage, as of Z, or a current, as of Y.
/// Empty if the network has none.
[[nodiscard]] std::vector<Complex> scattering_matrix(const std::vector<Complex>& normalised,
                                                     const std::vector<bool>& gives_voltage);

}  // namespace shieldline
