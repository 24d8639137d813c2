// Two short vertical dipoles in a metal room, after Archambeault. The result is the whole field against the direct one.

#include <fmt/core.h>

#include <map>

#include <shieldline/core/error.hpp>
#include <shieldline/studies/volumes.hpp>

#include "core/system/parallel.hpp"
#include "models/materials/band.hpp"
#include "models/rooms/dipole.hpp"
#include "models/scene.hpp"
#include "models/theory/cavities.hpp"
#include "netlist/synthesis/slices.hpp"
#include "solver/cascade/cascade.hpp"
#include "studies/sections.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {
namespace {

Complex room_wavenumber(const Room& room, double frequency_hz) {
  return wavenumber_per_m(frequency_hz) * Complex(1, -0.5 / room.q);
}

bool is_bare(const Lining& lining) { return lining.layers.empty() && lining.frequencies_hz.empty(); }

double measured_reflection(const Lining& lining, double frequency_hz) {
  const double held_hz = std::clamp(frequency_hz, lining.frequencies_hz.front(), lining.frequencies_hz.back());
  return std::exp(limit_db({lining.frequencies_hz, lining.reflectivity_db}, held_hz) / db_per_neper);
}

/// Of the E along a face, referred to the metal behind its lining.
std::vector<Complex> face_reflections(const Lining& lining, double cosine, Polarization polarization,
                                      std::span<const double> frequencies_hz) {
  std::vector<Complex> reflections(frequencies_hz.size(), -1);
  for (std::size_t i = 0; i < reflections.size() && !lining.frequencies_hz.empty(); ++i)
    reflections[i] *= measured_reflection(lining, frequencies_hz[i]);
  if (lining.layers.empty()) return reflections;
  const Stack stack{lining.layers, MetalBacking()};
  const auto [lowest_hz, highest_hz] = std::ranges::minmax(frequencies_hz);
  // In slices a taper takes all frequencies at once. These err by about 1e-4 of the incident wave.
  const auto slices = static_cast<std::size_t>(
      std::clamp(15 * wavenumber_per_m(highest_hz) * total_line_length_m(stack), 200.0, 3000.0));
  const NetworkModel network =
      network_of(stack, plane_illumination(std::sqrt(1 - square(cosine)), cosine, polarization));
  reflections = cascade(in_slices(network, {lowest_hz, highest_hz}, slices), frequencies_hz).s11;
  for (std::size_t i = 0; i < reflections.size(); ++i)
    reflections[i] *= std::polar(1.0, 2 * wavenumber_per_m(frequencies_hz[i]) * total_line_length_m(stack) * cosine);
  return reflections;
}

using ImageIndex = std::array<int, 3>;

Vector3 image_of(const Room& room, const ImageIndex& index, Vector3 point) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const int n = index.at(axis);
    point.at(axis) = n * room.size.at(axis) + (n % 2 == 0 ? point.at(axis) : room.size.at(axis) - point.at(axis));
  }
  return point;
}

std::vector<ImageIndex> image_indices(const Room& room) {
  std::vector<ImageIndex> indices;
  for (int i = -room.order; i <= room.order; ++i) {
    for (int j = std::abs(i) - room.order; j <= room.order - std::abs(i); ++j) {
      const int left = room.order - std::abs(i) - std::abs(j);
      for (int k = -left; k <= (room.five_images ? 0 : left); ++k) indices.push_back({i, j, k});
    }
  }
  return indices;
}

/// The product of an image's reflections. A vertical dipole is TE to the walls, and TM to the floor and the ceiling.
std::vector<Complex> image_weights(const Room& room, const ImageIndex& index, std::span<const double> frequencies_hz) {
  const Vector3 ray = image_of(room, index, room.transmitter) - room.receiver;
  const bool simple = room.model == Room::Model::simple;
  std::vector<Complex> weights(frequencies_hz.size(), 1);
  for (std::size_t face = 0; face < room.linings.size(); ++face) {
    const std::size_t axis = face / 2;
    const int bounces = (std::abs(index.at(axis)) + ((index.at(axis) > 0) == (face % 2 == 1) ? 1 : 0)) / 2;
    if (bounces == 0) continue;
    const std::vector<Complex> reflections =
        face_reflections(room.linings.at(face), simple ? 1 : std::abs(ray.at(axis)) / length_of(ray),
                         axis == 2 ? Polarization::tm : Polarization::te, frequencies_hz);
    for (std::size_t i = 0; i < weights.size(); ++i)
      weights[i] *= simple ? std::abs(reflections[i]) : std::pow(axis == 2 ? -reflections[i] : reflections[i], bounces);
  }
  return weights;
}

/// The exact field of a bare box, as modes across the axis along which the antennas are further apart.
Complex modal_field(const Room& room, const Vector3& shift, Complex k) {
  const Vector3 from = room.transmitter + shift;
  const Vector3 to = room.receiver + shift;
  const std::size_t along = std::abs(to[1] - from[1]) >= std::abs(to[0] - from[0]) ? 1 : 0;
  const std::size_t across = 1 - along;
  const auto [near_m, far_m] = std::minmax(from.at(along), to.at(along));
  const double reach = std::hypot(k.real(), 22 / (far_m - near_m));
  if (square(reach) * room.size.at(across) * room.size[2] > 2e6) {
    throw InputError(
        "model: modal would need too many modes, since the antennas are almost above one another or the frequency is "
        "high; use images");
  }
  Complex sum = 0;
  for (int n = 0; n * pi / room.size[2] < reach; ++n) {
    const double kz = n * pi / room.size[2];
    const Complex vertical =
        (1.0 - kz * kz / (k * k)) * (n == 0 ? 1.0 : 2.0) * std::cos(kz * from[2]) * std::cos(kz * to[2]);
    for (int m = 1; std::hypot(m * pi / room.size.at(across), kz) < reach; ++m) {
      const double kx = m * pi / room.size.at(across);
      const Complex g = std::sqrt(kx * kx + kz * kz - k * k);
      const auto standing = [&](double distance_m) {
        return g.real() * distance_m > 10 ? 1.0 : -expm1(-2.0 * g * distance_m);
      };
      sum += vertical * std::sin(kx * from.at(across)) * std::sin(kx * to.at(across)) *
             std::exp(-g * (far_m - near_m)) * standing(near_m) * standing(room.size.at(along) - far_m) /
             (g * standing(room.size.at(along)));
    }
  }
  return 4 * pi / (room.size.at(across) * room.size[2]) * sum;
}

/// The given place first. Then both antennas moved together along each axis, as far as they stay clear of the lining.
std::vector<Vector3> antenna_shifts(const Room& room) {
  std::vector<Vector3> shifts{{}};
  for (std::size_t face = 0; face < room.linings.size(); ++face) {
    const std::size_t axis = face / 2;
    const auto [low_m, high_m] = std::minmax(room.transmitter.at(axis), room.receiver.at(axis));
    const double clear_m =
        (face % 2 == 0 ? low_m : room.size.at(axis) - high_m) - total_thickness_m({room.linings.at(face).layers});
    if (clear_m <= 0)
      throw InputError("room: an antenna stands inside the lining; move it, or make the lining thinner");
    if (room.spread_m > 0 && clear_m > room.spread_m)
      shifts.emplace_back().at(axis) = face % 2 == 0 ? -room.spread_m : room.spread_m;
  }
  return shifts;
}

/// For each shift, the error at each frequency. A shift is too small to change a ray's reflection.
Chunk errors_db(const Room& room, const std::vector<Vector3>& shifts, std::span<const double> frequencies_hz,
                const Control& control) {
  const bool pattern = room.model != Room::Model::simple;
  std::vector<std::vector<Complex>> fields(shifts.size(), std::vector<Complex>(frequencies_hz.size()));
  const std::vector<ImageIndex> indices =
      room.model == Room::Model::modal ? std::vector<ImageIndex>() : image_indices(room);
  std::size_t done = 0;
  parallel_in_order(
      indices.size(), 16, {control.threads, control.stop},
      [&](std::size_t i) { return image_weights(room, indices[i], frequencies_hz); },
      [&](const std::vector<Complex>& weights) {
        for (std::size_t place = 0; place < shifts.size(); ++place) {
          const Vector3 ray =
              image_of(room, indices[done], room.transmitter + shifts[place]) - (room.receiver + shifts[place]);
          for (std::size_t i = 0; i < weights.size(); ++i)
            fields[place][i] += weights[i] * dipole_field(ray, room_wavenumber(room, frequencies_hz[i]), pattern);
        }
        ++done;
      });
  Chunk errors(shifts.size(), std::vector<double>(frequencies_hz.size()));
  parallel_for(frequencies_hz.size(), control, [&](std::size_t i) {
    const Complex k = room_wavenumber(room, frequencies_hz[i]);
    for (std::size_t place = 0; place < shifts.size(); ++place) {
      const Complex whole = room.model == Room::Model::modal ? modal_field(room, shifts[place], k) : fields[place][i];
      errors[place][i] = field_db(std::abs(whole / dipole_field(room.transmitter - room.receiver, k, pattern)));
    }
  });
  return errors;
}

void check_room(const Room& room, const Band& band, Warnings& warnings) {
  const bool bare = std::ranges::all_of(room.linings, is_bare);
  if (!bare && room.model == Room::Model::modal)
    throw InputError("model: modal is for a bare room with a Q; use images for a lined one");
  const double limit_hz = 0.42 * lowest_resonance_hz(room.size);
  bool rings = false;
  for (std::size_t face = 0; face < room.linings.size(); face += 2)
    rings = rings || (is_bare(room.linings.at(face)) && is_bare(room.linings.at(face + 1)));
  // In nepers, at the last image that is taken.
  const double decay =
      -room_wavenumber(room, std::max(limit_hz, band.from_hz)).imag() * room.order * std::ranges::min(room.size);
  if (rings && room.model != Room::Model::modal && band.to_hz > limit_hz && decay < 5) {
    warnings.add(
        fmt::format("between bare faces a few images hold only up to {}, and may err by tens of dB above; for a bare "
                    "room the modal model is exact",
                    with_unit(limit_hz, "Hz", 2)));
  }
  for (const Lining& lining : room.linings) {
    review({{lining.layers, MetalBacking()}, plane_wave()}, band, warnings);
    if (lining.frequencies_hz.empty()) continue;
    band_check("the reflectivity table", {lining.frequencies_hz.front(), lining.frequencies_hz.back()},
               "its end values are held")({band}, warnings);
    warnings.add(
        "a reflectivity table has no phase and no angle, so each of its echoes is taken as a weaker one from the "
        "metal");
  }
}

/// A lining hardly absorbs at low frequencies, and the sum of its images is then far from its end.
void check_image_order(Room room, std::span<const double> frequencies_hz, const Control& control, Warnings& warnings) {
  if (room.model != Room::Model::images) return;
  ++room.order;
  std::vector<ImageIndex> next = image_indices(room);
  std::erase_if(next, [&](const ImageIndex& index) {
    return std::abs(index[0]) + std::abs(index[1]) + std::abs(index[2]) < room.order;
  });
  // In power, since their fields may happen to cancel where later ones do not.
  std::vector<double> shares(frequencies_hz.size());
  const auto shares_of = [&](std::size_t image) {
    const std::vector<Complex> weights = image_weights(room, next[image], frequencies_hz);
    const Vector3 ray = image_of(room, next[image], room.transmitter) - room.receiver;
    std::vector<double> own(weights.size());
    for (std::size_t i = 0; i < own.size(); ++i) {
      const Complex k = room_wavenumber(room, frequencies_hz[i]);
      own[i] = std::norm(weights[i] * dipole_field(ray, k) / dipole_field(room.transmitter - room.receiver, k));
    }
    return own;
  };
  parallel_in_order(next.size(), 16, {control.threads, control.stop}, shares_of, [&](const std::vector<double>& own) {
    std::ranges::transform(shares, own, shares.begin(), std::plus());
  });
  double highest_hz = 0;
  // An echo of this share adds 1 dB.
  constexpr double least_share = 0.015;
  for (std::size_t i = 0; i < shares.size(); ++i) {
    if (shares[i] > least_share) highest_hz = std::max(highest_hz, frequencies_hz[i]);
  }
  if (highest_hz == 0) return;
  warnings.add(
      fmt::format("the images have not converged up to {}: those of the next order reach {:.1f} dB against the direct "
                  "wave; raise the order",
                  with_unit(highest_hz, "Hz", 3), power_db(std::ranges::max(shares))));
}

Chunk room_columns(const Room& room, std::span<const double> frequencies_hz, const Control& control, Remarks& remarks) {
  Warnings warnings;
  check_room(room, {std::ranges::min(frequencies_hz), std::ranges::max(frequencies_hz)}, warnings);
  const Chunk errors = errors_db(room, antenna_shifts(room), frequencies_hz, control);
  check_image_order(room, frequencies_hz, control, warnings);
  merge(remarks, warnings);
  Chunk columns(3, errors[0]);
  for (const std::vector<double>& place : errors) {
    for (std::size_t i = 0; i < place.size(); ++i)
      std::tie(columns[1][i], columns[2][i]) =
          std::pair(std::min(columns[1][i], place[i]), std::max(columns[2][i], place[i]));
  }
  const std::vector<double> swings_db = each_of(
      errors, [](const std::vector<double>& place) { return std::ranges::max(place) - std::ranges::min(place); });
  std::string text = fmt::format("the error is {:.1f} dB peak to peak", swings_db[0]);
  if (errors.size() > 1)
    text += fmt::format(", and {:.1f} to {:.1f} dB with the antennas moved by {}", std::ranges::min(swings_db),
                        std::ranges::max(swings_db), with_unit(room.spread_m, "m"));
  merge(remarks, {.findings = {text}});
  return columns;
}

}  // namespace

Table room(const Case& question, const Control& control) {
  if (!question.model().room)
    throw InputError("the case has no [room]; add one, with its size, transmitter and receiver");
  if (question.model().sweep.size() > 1'000'000)
    throw InputError("points: a room is taken at a million frequencies at most");
  const Combinations combinations(
      leaving_out(question, {"source", "backing", "requirement", "pulse", "enclosure", "building"}));
  TableModel table =
      table_by_values(combinations, control, Partitioning::whole_sweeps,
                      [=](Values values, std::span<const double> frequencies_hz, Remarks& remarks) {
                        return room_columns(question.model().room(values), frequencies_hz, control, remarks);
                      });
  if (question.model().title.empty()) table.title = "Echoes in a shielded room";
  table.columns.insert(table.columns.end(), {{"error_db"}, {"min_error_db"}, {"max_error_db"}});
  table.chart = {{{"Error",
                   {{"error_db", "as placed"},
                    {"min_error_db", "least when moved", Stroke::dashed, true},
                    {"max_error_db", "most when moved", Stroke::dashed, true}}}}};
  return Table(std::move(table));
}

}  // namespace shieldline
