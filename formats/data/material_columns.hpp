#pragma once

// Which column of a material's table holds what.

#include <map>

#include "core/warnings.hpp"
#include "formats/data/trace.hpp"

namespace shieldline {

enum class MaterialColumn {
  frequency,
  eps_real,
  eps_loss,
  mu_real,
  mu_loss,
  eps_tangent,
  mu_tangent,
  conductivity,
  /// Against that of copper.
  relative_conductivity,
  /// 1 if a positive number is a loss, and -1 if a negative one is.
  loss_sign,
};
using MaterialColumns = std::map<MaterialColumn, const Trace*>;

/// By their headings, or if there are none by their order. Throws InputError if one is missing or unclear.
[[nodiscard]] MaterialColumns material_columns(const DataTable& table, Warnings& warnings);

/// Whether any heading is that of eps or mu.
[[nodiscard]] bool names_a_material(const DataTable& table);

}  // namespace shieldline
