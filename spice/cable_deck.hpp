#pragma once

// Decides how finely a cable is lumped, measures what that costs, and puts it between its loads.

#include <shieldline/spice/options.hpp>

#include "solver/cables/pulsed_cable.hpp"
#include "spice/part_deck.hpp"

namespace shieldline {

/// A circuit follows Zt until that is this far below its value at DC, unless a range is given.
inline constexpr double usual_cable_range_db = 80;

inline constexpr std::string_view cable_range_heading = "Range of the shield: ";

/// The least Zt that a circuit of this range follows.
[[nodiscard]] double zt_floor_ohm_per_m(const Cable& cable, std::optional<double> range_db);

/// What a circuit's error at one end is taken against: that end's own voltage, or a floor in a null and beyond the
/// range.
[[nodiscard]] AtEnds<double> judged_volts(const Cable& cable, double frequency_hz, double floor_ohm_per_m);

/// From DC to the top of the sweep, with 1 V at the source. Throws InputError if no circuit can hold the cable.
[[nodiscard]] PartDeck cable_deck(std::string_view title, const Cable& cable, const Grid& sweep,
                                  const NetlistOptions& options, Warnings& warnings);

struct PulsedCableDeck {
  PartDeck deck;
  /// If the response has corners that are too sharp for a circuit, the source is `rounded` by this much. Otherwise 0.
  double rounding_s = 0;
};

/// Under its pulse, in a circuit that is made to follow `exact` to `share` of the peak.
[[nodiscard]] PulsedCableDeck cable_deck(std::string_view title, const PulsedCable& pulsed,
                                         const AtEnds<Waveform>& exact, double share, const NetlistOptions& options,
                                         Warnings& warnings);

}  // namespace shieldline
