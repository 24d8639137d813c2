#pragma once

// A linear system's response in time, from its transfer function at complex frequency, by a damped FFT.

#include <span>

#include <shieldline/core/control.hpp>

#include "models/waveforms/waveform.hpp"

namespace shieldline {

/// A causal system. `values` gives its transfer function at each s, without the factor exp(-s delay_s).
struct TransferFunction {
  std::function<std::vector<Complex>(std::span<const Complex> s)> values;
  double delay_s = 0;

  [[nodiscard]] Complex at(Complex s) const { return values({&s, 1})[0]; }
};

enum class Resolution {
  resolved,
  /// Detail is left that the finest step does not show.
  too_long,
  /// The response has hardly begun, and what there is of it is lost under what comes later.
  too_short,
};

struct Transient {
  /// From 0 to the duration, and exactly 0 before the delay.
  Waveform waveform;
  Resolution resolution = Resolution::resolved;
  /// If it is too long: how much of it was resolved.
  double resolved_s = 0;
  /// By how much of the peak a corner may be off.
  double error = 0;
};

struct Accuracy {
  /// Of the peak.
  double share = 0;
  /// What will do where `share` would take more than `most_samples`, as a sharp corner that comes late does.
  double least_share = share;
  std::size_t most_samples = 1U << 21U;
  /// There, this much of the input's peak will do too, for a response that is of no account when it is so small.
  double negligible_share = 0;
  /// How far it goes on if neither is met while the input still lasts. A record's noise is a corner at each sample.
  std::size_t most_samples_in_input = most_samples;
};

/// Halves its step until that no longer changes the response by more than is allowed.
[[nodiscard]] Transient inverse_laplace(const Waveform& input, const TransferFunction& transfer, double duration_s,
                                        const Accuracy& accuracy, const Control& control);

}  // namespace shieldline
