#pragma once

// A wall as a chain of two-ports between a source and a load, with E as voltage and H as current.

#include <shieldline/netlist/network.hpp>

#include "models/model.hpp"

namespace shieldline {

/// A uniform line. One with no series impedance is a lumped admittance across the pins, as a sheet is.
struct Line {
  /// In ohm/m.
  Immittance series;
  /// In S/m.
  Immittance shunt;
  double length_m = 1;
  /// A sheet or a lumped part has no depth: its length only scales its immittances.
  bool is_lumped = false;
};

[[nodiscard]] inline bool is_shunt(const Line& line) { return is_zero(line.series); }

/// A line whose immittances change with depth.
struct Taper {
  Graded graded;
  Incidence incidence;
  double length_m = 0;
  /// Where its two ends lie in the layer, as fractions of the way through that.
  double front_at = 0;
  double back_at = 1;
  /// If there are any, the cascade takes it as uniform between these fractions of its length.
  std::vector<double> slice_edges;
};

/// Where a fraction of the taper's length lies in its layer.
[[nodiscard]] inline double in_layer(const Taper& taper, double fraction) {
  return taper.front_at + fraction * (taper.back_at - taper.front_at);
}

struct Section {
  std::variant<Line, Taper> part;
  /// The index of the layer that it stands for.
  std::size_t layer = 0;
};

struct Load {
  enum class Kind { matched, short_circuit, half_space, open };
  Kind kind = Kind::matched;
  /// The half-space, as a line without end.
  Line medium;
};

struct Network::Model {
  /// Zero for lines and lumped parts that have not been given ports.
  Immittance source_ohm;
  /// Lit side first. A layer of no thickness has none.
  std::vector<Section> sections;
  Load load;
};
using NetworkModel = Network::Model;

/// Of a section that is uniform.
[[nodiscard]] inline const Line& line_at(const NetworkModel& network, std::size_t index) {
  return std::get<Line>(network.sections[index].part);
}

/// The first section of the layer that section `index` belongs to, and how many that layer has.
[[nodiscard]] std::pair<std::size_t, std::size_t> slices_of(const NetworkModel& network, std::size_t index);

/// The network of a stack under a wave that is not grazing.
[[nodiscard]] NetworkModel network_of(const Stack& stack, const Illumination& wave);

/// A medium whose eps or mu at high frequency is less than this is no RLC network to an oblique wave.
inline constexpr double least_oblique_share = 1e-4;

/// The line that a medium is to a wave of this incidence. Otherwise it is an RLC network if the medium is.
[[nodiscard]] Line line_of(const UniaxialOf<Immittance>& medium, const Incidence& incidence, double length_m);

/// The line that free space is to the wave.
[[nodiscard]] Line outside_line(const Illumination& wave);

/// The same wall lit from behind, between matched ports.
[[nodiscard]] NetworkModel reversed(NetworkModel network);

/// The network as it is, or between 50 ohm if it has no ports.
[[nodiscard]] NetworkModel terminated(NetworkModel network);

/// The impedance of a load that is not a short circuit.
[[nodiscard]] Immittance load_ohm(const NetworkModel& network);

}  // namespace shieldline
