#pragma once

// Seeded random walls, as the text of a case, so that a failure prints something that can be run.

#include <functional>
#include <string>
#include <vector>

namespace shieldline::test {

// These draw from RapidCheck, and so work only inside `for_all`.

[[nodiscard]] double log_uniform(double low, double high);

/// The keys of a material, without braces, and a thickness that suits it.
struct RandomSlab {
  std::string material;
  double thickness_m;
};
[[nodiscard]] RandomSlab random_slab();

/// One to five layers of any kind, as inline tables.
[[nodiscard]] std::vector<std::string> random_layers();

[[nodiscard]] std::string random_plane_wave();
/// Any source that is one wave.
[[nodiscard]] std::string random_source();
[[nodiscard]] std::string random_frequencies();

/// The same wall from behind, unless it has pyramids.
[[nodiscard]] std::vector<std::string> turned_round(std::vector<std::string> layers);

[[nodiscard]] std::string joined(const std::vector<std::string>& layers);

/// Tries a property `count` times, from a fixed seed.
void for_all(int count, const std::function<void()>& property);

}  // namespace shieldline::test
