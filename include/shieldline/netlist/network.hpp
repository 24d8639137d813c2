#pragma once

// Two-ports, from a wall or from lines and lumped parts. Each function throws InputError for a value that cannot be.

#include <memory>
#include <optional>
#include <vector>

#include <shieldline/models/source.hpp>
#include <shieldline/models/stack.hpp>

namespace shieldline {

/// A chain of two-ports between a front and a back port: immutable, and cheap to copy.
class Network {
 public:
  // For the library's own use.
  struct Model;
  explicit Network(Model model);
  [[nodiscard]] const Model& model() const { return *model_; }

 private:
  std::shared_ptr<const Model> model_;
};

/// The layers of a wall, with E as voltage and H as current. Its front port has the wave impedance of the source, and
/// its back port is the backing.
[[nodiscard]] Network network_of(const Stack& wall, const Source& source = plane_wave());

/// The constants of the telegrapher's equations.
struct LineConstants {
  double r_ohm_per_m = 0;
  double l_h_per_m = 0;
  double g_s_per_m = 0;
  double c_f_per_m = 0;
};

[[nodiscard]] Network transmission_line(const LineConstants& constants, double length_m);

/// A resistor, an inductor and a capacitor in series. One that is left out is a wire.
struct SeriesRlc {
  double r_ohm = 0;
  double l_h = 0;
  std::optional<double> c_f = std::nullopt;
};

/// A lumped part along the line, and one across it.
[[nodiscard]] Network series(const SeriesRlc& part);
[[nodiscard]] Network shunt(const SeriesRlc& part);

/// One after another, the front first. All that have ports must have the same, and a backing must be the last's. Lines
/// and lumped parts have none, and alone are taken between 50 ohm.
[[nodiscard]] Network cascade(const std::vector<Network>& networks);

/// The same between two resistors, in place of its wave and its backing.
[[nodiscard]] Network with_ports(const Network& network, double port_ohm);

}  // namespace shieldline
