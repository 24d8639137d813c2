#pragma once

// The declared keys in words, for `shieldline keys`, the manual and the lab.

#include <shieldline/studies/table.hpp>

#include "core/documents/schema.hpp"

namespace shieldline {

/// A kind has a row of its own, whose key is the selector.
struct KeyRow {
  std::string section;
  /// Empty for a key that every kind takes.
  std::string kind;
  std::string key;
  std::string unit;
  std::string fallback;
  std::string meaning;
  std::string values;
  bool names_the_kind = false;

  bool operator==(const KeyRow&) const = default;
};

/// Of a section and those within it, as enclosure.slot is. Of all, if `section` is empty.
[[nodiscard]] std::vector<KeyRow> key_rows(const std::vector<const Schema*>& schemas, std::string_view section);

/// The base unit of its first number, if it has any.
[[nodiscard]] std::string_view base_unit_of(const Key& key);

/// "10 cm", "the centre", or nothing.
[[nodiscard]] std::string default_text(const Key& key);

/// Throws InputError, with the likely fix, for a section or a kind that there is none of.
[[nodiscard]] Table key_table(const std::vector<const Schema*>& schemas, const std::optional<Node>& section,
                              const std::optional<Node>& kind);

}  // namespace shieldline
