#pragma once

// What a trace of a measurement is of, by its heading.

#include "formats/data/trace.hpp"

namespace shieldline {

/// One mode at one port.
struct Terminal {
  std::string port;
  std::size_t mode = 1;

  bool operator==(const Terminal&) const = default;
};

struct TraceMeaning {
  /// Those before `level` are in the order of how surely they say what goes through, or what comes back.
  enum class Subject { parameter, shielding, transmission, attenuation, reflection, level, other };
  /// `loss_db` is positive for a loss, unless the file has it with the other sign.
  enum class Part { db, loss_db, negated_db, size, power, vswr, real, imaginary, angle, unclear };
  enum class Setup { sample, reference, noise };

  Subject subject = Subject::other;
  Part part = Part::unclear;
  Setup setup = Setup::sample;
  /// Of a parameter.
  Terminal to;
  Terminal from;
  /// Of a level.
  LevelUnit unit;
  /// Why the part is unclear.
  std::string doubt;
};

/// What the rest of a table says of one heading.
struct TableContext {
  /// Of a level whose heading has none.
  LevelUnit stated_unit;
  bool has_reference = false;
  /// Then a column in dBm or the like is a position, whatever its name: "SE corner", "Three-phase filter".
  bool has_reference_level = false;
  /// Then "SE A" is the share of absorption, and not that of sample A.
  bool splits_se = false;
};

[[nodiscard]] TableContext context_of(const DataTable& table);

[[nodiscard]] TraceMeaning meaning_of(const Trace& trace, const TableContext& context);

[[nodiscard]] TraceMeaning::Setup setup_of(const Heading& heading);

}  // namespace shieldline
