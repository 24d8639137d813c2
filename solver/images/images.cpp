#include "solver/images/images.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/system/parallel.hpp"
#include "core/units/quantity.hpp"
#include "models/rooms/dipole.hpp"
#include "solver/cavities/room_modes.hpp"
#include "solver/images/lining.hpp"

namespace shieldline {
namespace {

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

}  // namespace

std::vector<std::vector<double>> room_errors_db(const Room& room, const std::vector<Vector3>& shifts,
                                                std::span<const double> frequencies_hz, const Control& control) {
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
  std::vector<std::vector<double>> errors(shifts.size(), std::vector<double>(frequencies_hz.size()));
  parallel_for(frequencies_hz.size(), control, [&](std::size_t i) {
    const Complex k = room_wavenumber(room, frequencies_hz[i]);
    for (std::size_t place = 0; place < shifts.size(); ++place) {
      const Complex whole = room.model == Room::Model::modal ? modal_field(room, shifts[place], k) : fields[place][i];
      errors[place][i] = field_db(std::abs(whole / dipole_field(room.transmitter - room.receiver, k, pattern)));
    }
  });
  return errors;
}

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

}  // namespace shieldline
