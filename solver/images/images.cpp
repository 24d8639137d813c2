#include "solver/images/images.hpp"

#include <fmt/format.h>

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

/// Images whose indices differ only in sign. Where the antennas stand evenly, they meet the faces at the same angles.
using ImageFamily = std::vector<ImageIndex>;

ImageFamily family_of(const Room& room, const ImageIndex& sizes) {
  ImageFamily family{{-sizes[0], -sizes[1], -sizes[2]}};
  for (std::size_t axis = 0; axis < (room.five_images ? 2 : 3); ++axis) {
    for (std::size_t i = sizes.at(axis) == 0 ? 0 : family.size(); i-- > 0;) {
      family.push_back(family[i]);
      family.back().at(axis) = sizes.at(axis);
    }
  }
  return family;
}

/// Those whose order is at least the one and at most the other.
std::vector<ImageFamily> image_families(const Room& room, int least, int most) {
  std::vector<ImageFamily> families;
  for (int i = 0; i <= most; ++i) {
    for (int j = 0; j <= most - i; ++j) {
      for (int k = std::max(least - i - j, 0); k <= most - i - j; ++k) families.push_back(family_of(room, {i, j, k}));
    }
  }
  return families;
}

/// The weights of one family's images at some frequencies. It solves each lining once for each angle.
class ImageWeights {
 public:
  ImageWeights(const Room& room, std::span<const double> frequencies_hz, const Band& band)
      : room_(&room), frequencies_hz_(frequencies_hz), band_(band) {}

  /// The product of its reflections. A vertical dipole is TE to the walls, and TM to the floor and the ceiling.
  std::vector<Complex> of(const ImageIndex& index) {
    const Vector3 ray = image_of(*room_, index, room_->transmitter) - room_->receiver;
    const bool simple = room_->model == Room::Model::simple;
    std::vector<Complex> weights(frequencies_hz_.size(), 1);
    for (std::size_t face = 0; face < room_->linings.size(); ++face) {
      const std::size_t axis = face / 2;
      const int bounces = (std::abs(index.at(axis)) + ((index.at(axis) > 0) == (face % 2 == 1) ? 1 : 0)) / 2;
      if (bounces == 0) continue;
      const std::vector<Complex>& one =
          reflections(room_->linings.at(face), simple ? 1 : std::abs(ray.at(axis)) / length_of(ray),
                      axis == 2 ? Polarization::tm : Polarization::te);
      for (std::size_t i = 0; i < weights.size(); ++i)
        weights[i] *= simple ? std::abs(one[i]) : std::pow(axis == 2 ? -one[i] : one[i], bounces);
    }
    return weights;
  }

 private:
  struct Solved {
    const Lining* lining;
    double cosine;
    Polarization polarization;
    std::vector<Complex> reflections;
  };

  const std::vector<Complex>& reflections(const Lining& lining, double cosine, Polarization polarization) {
    for (const Solved& solved : solved_) {
      if (std::abs(solved.cosine - cosine) < 1e-14 * cosine && solved.polarization == polarization &&
          is_same(*solved.lining, lining))
        return solved.reflections;
    }
    solved_.push_back(
        {&lining, cosine, polarization, face_reflections(lining, cosine, polarization, frequencies_hz_, band_)});
    return solved_.back().reflections;
  }

  const Room* room_;
  std::span<const double> frequencies_hz_;
  Band band_;
  std::vector<Solved> solved_;
};

/// For each shift and frequency, the sum over these images of `term` of an image's field against the direct one.
template <class Term>
auto sum_of_images(const Room& room, const std::vector<ImageFamily>& families, const std::vector<Vector3>& shifts,
                   std::span<const double> frequencies_hz, const Control& control, Term term) {
  using Sums = std::vector<std::vector<decltype(term(Complex()))>>;
  const auto zeros = [&](std::size_t count) { return Sums(shifts.size(), typename Sums::value_type(count)); };
  const bool pattern = room.model != Room::Model::simple;
  const auto [lowest_hz, highest_hz] = std::ranges::minmax(frequencies_hz);
  const Band band{lowest_hz, highest_hz};
  Sums totals = zeros(frequencies_hz.size());
  // So that what a family holds stays small.
  constexpr std::size_t run = 2048;
  for (std::size_t first = 0; first < frequencies_hz.size(); first += run) {
    const std::span<const double> some_hz = frequencies_hz.subspan(first, std::min(run, frequencies_hz.size() - first));
    const std::vector<Complex> k = each_of(some_hz, [&](double hz) { return room_wavenumber(room, hz); });
    const std::vector<Complex> over_direct =
        each_of(dipole_fields(room.transmitter - room.receiver, k, pattern), [](Complex field) { return 1.0 / field; });
    const auto sum_of_family = [&](std::size_t family) {
      ImageWeights all_weights(room, some_hz, band);
      Sums sums = zeros(k.size());
      for (const ImageIndex& index : families[family]) {
        std::vector<Complex> weights = all_weights.of(index);
        std::ranges::transform(weights, over_direct, weights.begin(), std::multiplies());
        for (std::size_t place = 0; place < shifts.size(); ++place) {
          const Vector3 ray = image_of(room, index, room.transmitter + shifts[place]) - (room.receiver + shifts[place]);
          const std::vector<Complex> fields = dipole_fields(ray, k, pattern);
          for (std::size_t i = 0; i < k.size(); ++i) sums[place][i] += term(weights[i] * fields[i]);
        }
      }
      return sums;
    };
    parallel_in_order(families.size(), 64, {control.threads, control.stop}, sum_of_family, [&](const Sums& sums) {
      for (std::size_t place = 0; place < shifts.size(); ++place) {
        for (std::size_t i = 0; i < k.size(); ++i) totals[place][first + i] += sums[place][i];
      }
    });
  }
  return totals;
}

std::vector<std::vector<Complex>> sum_of_modes(const Room& room, const std::vector<Vector3>& shifts,
                                               std::span<const double> frequencies_hz, const Control& control) {
  const std::vector<Complex> k = each_of(frequencies_hz, [&](double hz) { return room_wavenumber(room, hz); });
  const std::vector<Complex> direct = dipole_fields(room.transmitter - room.receiver, k);
  std::vector<std::vector<Complex>> sums(shifts.size(), std::vector<Complex>(k.size()));
  parallel_for(k.size(), control, [&](std::size_t i) {
    for (std::size_t place = 0; place < shifts.size(); ++place)
      sums[place][i] = modal_field(room, shifts[place], k[i]) / direct[i];
  });
  return sums;
}

}  // namespace

std::vector<std::vector<double>> room_errors_db(const Room& room, const std::vector<Vector3>& shifts,
                                                std::span<const double> frequencies_hz, const Control& control) {
  const std::vector<std::vector<Complex>> sums =
      room.model == Room::Model::modal ? sum_of_modes(room, shifts, frequencies_hz, control)
                                       : sum_of_images(room, image_families(room, 0, room.order), shifts,
                                                       frequencies_hz, control, [](Complex field) { return field; });
  return each_of(sums, [](const std::vector<Complex>& place) {
    return each_of(place, [](Complex sum) { return field_db(std::abs(sum)); });
  });
}

void check_image_order(const Room& room, std::span<const double> frequencies_hz, const Control& control,
                       Warnings& warnings) {
  if (room.model != Room::Model::images) return;
  // In power, since their fields may happen to cancel where later ones do not.
  const std::vector<double> shares =
      sum_of_images(room, image_families(room, room.order + 1, room.order + 1), {Vector3{}}, frequencies_hz, control,
                    [](Complex field) { return std::norm(field); })[0];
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
