#pragma once

// The text of a deck as it is being written.

#include <shieldline/spice/options.hpp>

#include "netlist/synthesis/cell.hpp"

namespace shieldline {

/// A value that an ngspice deck sets anew at each frequency.
struct AlteredParameter {
  /// As in "altermod x1:line2 r".
  std::string command;
  /// Of the vector that holds the values.
  std::string name;
  std::vector<double> values;
};

/// With a plain exponent, since suffixes differ between simulators.
[[nodiscard]] std::string spice_number(double value);

/// The nodes that a cell's pins are tied to.
struct Pins {
  std::string ref;
  std::string front;
  std::string back;
};

class Listing {
 public:
  explicit Listing(Dialect dialect) : dialect_(dialect) {}

  void line(std::string_view text) { text_.append(text).append("\n"); }

  /// Wraps the text into comment lines, in which nothing that users wrote can act.
  void comment(std::string_view text);

  /// Writes the elements of a cell of R, L and C. `tag` makes their names and inner nodes unique.
  void cell(const Cell& cell, const Pins& pins, std::string_view tag);

  /// Returns the first of `values`, as text. If they differ, `command` is to set each in turn.
  [[nodiscard]] std::string altered(std::string command, std::string name, std::vector<double> values);

  /// Writes an admittance that takes one of `values` at each frequency. `scope` is the instance that holds it.
  void tuned_admittance(const std::string& tag, const Pins& pins, std::string_view scope,
                        std::span<const Complex> values, std::span<const double> frequencies_hz);

  [[nodiscard]] Dialect dialect() const { return dialect_; }
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const std::vector<AlteredParameter>& parameters() const { return parameters_; }

 private:
  Dialect dialect_;
  std::string text_;
  std::vector<AlteredParameter> parameters_;
};

/// The real parts of `values`.
[[nodiscard]] std::vector<double> real_parts(std::span<const Complex> values);

/// Their imaginary parts over w: the inductances of impedances, or the capacitances of admittances.
[[nodiscard]] std::vector<double> reactive_parts(std::span<const Complex> values,
                                                 std::span<const double> frequencies_hz);

[[nodiscard]] std::vector<Complex> values_of(const Immittance& x, std::span<const double> frequencies_hz);

}  // namespace shieldline
