#pragma once

// The text of a deck as it is being written.

#include <set>
#include <span>
#include <string>
#include <vector>

#include "models/immittance.hpp"

namespace shieldline {

/// With a plain exponent, since suffixes differ between simulators.
[[nodiscard]] std::string spice_number(double value);

/// A value that a deck's script sets anew at each frequency.
struct AlteredParameter {
  /// One for each instance of the element, as in "altermod x1:line2 r".
  std::vector<std::string> commands;
  /// Of the vector that holds the values.
  std::string name;
  std::vector<double> values;
};

/// An impedance as R and L, or an admittance as G and C, at each frequency.
struct SampledImmittance {
  std::vector<double> resistive;
  std::vector<double> reactive;
};

class Listing {
 public:
  /// Only a deck whose script runs each of its frequencies in turn gives them.
  explicit Listing(std::span<const double> frequencies_hz = {}) : frequencies_hz_(frequencies_hz) {}

  void line(std::string_view text) { text_.append(text).append("\n"); }

  /// Wraps the text into comment lines, in which nothing that users wrote can act.
  void comment(std::string_view text);

  /// A line that ends in these values, continued as often as they need.
  void values(std::string start, std::span<const double> values);

  /// Throws InputError if `x` changes with frequency, and this deck cannot follow that.
  [[nodiscard]] SampledImmittance sampled(const Immittance& x) const;

  /// Returns the parameter's first value, as text. If the others differ, it is kept for the script.
  [[nodiscard]] std::string altered(AlteredParameter parameter);

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const std::vector<AlteredParameter>& parameters() const { return parameters_; }

 private:
  std::span<const double> frequencies_hz_;
  std::string text_;
  std::vector<AlteredParameter> parameters_;
  std::set<std::string> parameter_names_;
};

}  // namespace shieldline
