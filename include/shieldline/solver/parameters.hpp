#pragma once

// What a network does, exactly. The time factor is exp(+jwt). Only the studies warn of a material's stated band.

#include <complex>
#include <vector>

#include <shieldline/netlist/network.hpp>

namespace shieldline {

/// A complex number by its level and its phase, since those of a thick wall are beyond any double.
struct Phasor {
  /// 20 log10 of its size in SI units. Minus infinity for 0.
  double db = 0;
  double deg = 0;

  [[nodiscard]] std::complex<double> value() const;
};

/// The chain matrix: V1 = a V2 + b I2 and I1 = c V2 + d I2, where I1 runs in at the front and I2 out at the back.
struct Abcd {
  Phasor a;
  Phasor b;
  Phasor c;
  Phasor d;
};

/// At each frequency, from face to face. The ports and a backing are no part of it.
[[nodiscard]] std::vector<Abcd> abcd(const Network& network, const std::vector<double>& frequencies_hz);

struct SParameters {
  Phasor s11;
  Phasor s21;
  Phasor s12;
  Phasor s22;
};

/// At each frequency, against the network's own ports. The SE is -s21.db.
[[nodiscard]] std::vector<SParameters> s_parameters(const Network& network, const std::vector<double>& frequencies_hz);

}  // namespace shieldline
