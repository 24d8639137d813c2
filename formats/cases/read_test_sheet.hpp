#pragma once

#include "studies/measurements/test_sheet.hpp"

namespace shieldline {

/// Reads a document with a [test], and works each of its readings out as an SE.
[[nodiscard]] TestSheet read_test_sheet(const Node& root);

}  // namespace shieldline
