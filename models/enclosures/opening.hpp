#pragma once

// The one shape in which every kind of opening describes itself. The solvers know this, and no kind by name.

#include "core/documents/keys.hpp"
#include "models/theory/apertures.hpp"

namespace shieldline {

/// A line is a joint, whose width counts for nothing against its length.
enum class Outline { disc, rectangle, line };

/// What lies over an opening and lets a little through, as polarisabilities for each unit of its area. Its sheet
/// impedance is s mu0 `magnetic_m`.
struct Cover {
  Complex magnetic_m;
  Complex electric_m;
};

template <class T>
using OverFrequency = std::function<T(double frequency_hz)>;

/// The open stretches of a joint, between its fasteners.
struct Slits {
  double count = 0;
  double length_m = 0;
  /// Of a slit's mode with `n` half waves: the dipole moment for each metre behind it, over the H that drives it.
  std::function<Complex(double frequency_hz, int n)> transfer_m2;
};

struct Opening {
  /// Its key in the [enclosure].
  std::string_view kind;
  std::string name;
  KeyLocation location;

  Outline outline = Outline::rectangle;
  /// Of a disc, both are its diameter.
  double length_m = 0;
  double width_m = 0;
  /// Of the tunnel through the wall, if it has no cover.
  double depth_m = 0;
  double count = 1;
  /// If it is above 0, the `count` stand side by side at `at`, this far apart.
  double pitch_m = 0;
  std::optional<Vector3> at;
  /// The axis of its length.
  std::optional<std::size_t> along;

  /// Not set for one that is open.
  OverFrequency<Cover> cover;
  /// What that cover is the mean of, if it is.
  std::optional<Slits> slits;
  /// As that of a Slit. Not set where the metal counts as perfect.
  OverFrequency<Complex> widening;
  // Each is for one of the `count`.
  OverFrequency<Polarisabilities> polarisabilities;
  OverFrequency<CrossSection> cross_section;
  /// Of the thin round hole that `model = "power-balance"` takes in its place, if it does.
  std::optional<double> plain_radius_m;
};

[[nodiscard]] double area_m2(const Opening& opening);

/// Those that its outline would have if it were open and thin.
[[nodiscard]] Polarisabilities open_polarisabilities(const Opening& opening);

/// Those of its outline under its cover: the two are in series.
[[nodiscard]] OverFrequency<Polarisabilities> covered_polarisabilities(const Opening& opening);

/// What an opening needs to know of the enclosure that it is in.
struct Surround {
  /// Of the layers that conduct.
  double thickness_m = 0;
  /// Round the top.
  double perimeter_m = 0;
  /// How far H enters the wall's metal, times its mu_r: its surface impedance over s mu0.
  OverFrequency<Complex> penetration_m;
};

/// That of a Slit in this wall.
[[nodiscard]] OverFrequency<Complex> widening_in(const Surround& surround, double width_m, double depth_m);

/// The name, the place and the axis are set afterwards.
using OpeningRecipe = std::function<Opening(Values, const Surround&)>;

struct OpeningKind {
  /// Its `name` is its key in the [enclosure].
  Kind kind;
  OpeningRecipe (*read)(const Keys& opening, const Keys& root);
};

// Keys that several kinds have. `start` is the value that the lab's form begins with.

[[nodiscard]] Key opening_size_key(std::string_view name, std::string_view help, std::string_view start,
                                   const Default& fallback = no_default);
[[nodiscard]] Key sides_key(std::string_view start, const Default& fallback = no_default);
[[nodiscard]] Key depth_key();
[[nodiscard]] Key along_key();
[[nodiscard]] Key joint_length_key();

/// The value of a key whose default depends on the enclosure.
[[nodiscard]] std::function<double(Values, const Surround&)> number_or(const Keys& keys, std::string_view name,
                                                                       double Surround::*fallback);

/// The radius or the diameter of a round opening, as a radius.
[[nodiscard]] Recipe<double> read_radius(const Keys& keys);

}  // namespace shieldline
