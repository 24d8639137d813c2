#pragma once

// One page of HTML that needs no other file.

#include <optional>

#include <shieldline/studies/shielding.hpp>

namespace shieldline {

/// What a report shows beside the answer. Any of it may be missing.
struct Report {
  /// The command line that gives the answer again.
  std::string command;
  std::optional<Case> question;
  /// An input that is no case, as TOML.
  std::string sheet;
  /// What is drawn in place of the table.
  std::optional<Table> picture;
};

[[nodiscard]] std::string deck_report(const Netlist& deck, const Report& report);

}  // namespace shieldline
