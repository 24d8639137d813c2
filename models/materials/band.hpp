#pragma once

#include "models/model.hpp"

namespace shieldline {

/// Warns when `subject` is used outside `band`, and says what is done there: "its law is extrapolated".
[[nodiscard]] ValidityCheck band_check(const std::string& subject, Band band, std::string_view consequence);

}  // namespace shieldline
