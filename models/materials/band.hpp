#pragma once

#include <shieldline/models/detail/model.hpp>

namespace shieldline::detail {

/// Warns when `subject` is used outside `band`, and says what is done there: "its law is extrapolated".
[[nodiscard]] Advice band_advice(const std::string& subject, Band band, std::string_view consequence);

}  // namespace shieldline::detail
