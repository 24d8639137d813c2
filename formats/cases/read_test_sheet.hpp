#pragma once

#include "core/documents/schema.hpp"
#include "studies/measurements/test_sheet.hpp"

namespace shieldline {

[[nodiscard]] const Schema& test_sheet_schema();

/// Reads a document with a [test], and works each of its readings out as an SE.
[[nodiscard]] TestSheet read_test_sheet(const Node& root);

}  // namespace shieldline
