#pragma once

#include <shieldline/core/error.hpp>

#include "formats/data/trace.hpp"

namespace shieldline {

/// A table is whole, but what it holds is not clear.
class UnclearTable : public InputError {
 public:
  using InputError::InputError;
};

/// Throws UnclearTable with the doubt, and a --columns that would settle it for this table.
[[noreturn]] void refuse_columns(const DataTable& table, const std::string& doubt);

}  // namespace shieldline
