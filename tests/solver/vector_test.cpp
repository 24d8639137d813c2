#include <rapidcheck.h>

#include "solver/cascade/cascade.hpp"
#include "solver/cascade/scalar_cascade.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_walls.hpp"

namespace shieldline::test {
namespace {

class EachTarget : public testing::TestWithParam<std::string> {
  void SetUp() override { use_vector_target(GetParam()); }
  void TearDown() override { use_vector_target(vector_targets().front()); }
};

TEST_P(EachTarget, ItGivesWhatTheScalarCascadeGives) {
  for_all(150, [] {
    const std::string backing = *rc::gen::element<std::string>(
        "", "backing = 'metal'", "backing = {eps_r = 9, sigma = 0.1}", "backing = {eps_r = 0.3}");
    const std::string toml =
        wall(joined(random_layers()), "1", backing.empty() ? random_source() : random_plane_wave(), backing);
    RC_LOG(toml);
    const Scene scene = scene_of(toml);
    const NetworkModel network = network_of(scene.stack, scene.source.model().illumination);
    // Odd counts, so that whole blocks, whole vectors and the rest of one all occur.
    const Numbers frequencies_hz =
        Grid(10, 1e10, toml.find("kind = 'py") == std::string::npos ? 141 : 3, Spacing::log).all();
    const Response expected = scalar_cascade(network, frequencies_hz);
    const Response all = cascade(network, frequencies_hz);
    const Response levels = cascade(network, frequencies_hz, Wanted::levels);
    for (std::size_t i = 0; i < frequencies_hz.size(); ++i) {
      for (const double se_db : {all.se_db[i], levels.se_db[i]})
        RC_ASSERT(se_db == expected.se_db[i] || std::abs(se_db - expected.se_db[i]) < 1e-9);
      RC_ASSERT(std::abs(levels.reflectance[i] - expected.reflectance[i]) < 1e-10 * (1 + expected.reflectance[i]));
      RC_ASSERT(std::abs(all.s11[i] - expected.s11[i]) < 1e-10 * (1 + std::abs(expected.s11[i])));
      RC_ASSERT(std::abs(all.absorptance[i] - expected.absorptance[i]) <
                1e-10 * (1 + std::abs(expected.absorptance[i])));
      RC_ASSERT(!(std::abs(wrapped_rad(all.s21_rad[i] - expected.s21_rad[i])) > 1e-9));
    }
  });
}

TEST_P(EachTarget, TenMetresOfWallAtAHundredGigahertzAreStillRight) {
  // 188,626 radians. A lossless slab has 1 / T = 1 + (n - 1/n)^2 sin^2(k n d) / 4.
  const long double phase_rad = 2 * std::numbers::pi_v<long double> * 1e11L / 299792458 * 9 * 10;
  const auto expected_db =
      static_cast<double>(10 * std::log10(1 + std::pow((9 - 1 / 9.0L) * std::sin(phase_rad), 2) / 4));
  EXPECT_THAT(se_of(wall("{eps_r = 81, thickness = '10 m'}", "1e11"))["se_db"], near({expected_db}, 1e-8));
}

TEST_P(EachTarget, ExtremeLayersNeitherOverflowNorVanish) {
  const std::string honeycomb = "{kind = 'perforated', hole_size = '1 mm', pitch = '2 mm', thickness = '50 mm'},";
  const std::string extremes =
      "{sigma = 1e15, thickness = '1 km'}, {mu_r = 1e12, eps_r = 1e-6, thickness = '1 km'}, {thickness = '1e-30 m'},";
  const Scene scene = scene_of(wall(honeycomb + honeycomb + honeycomb + extremes + extremes + honeycomb, "1"));
  const Numbers frequencies_hz{1e-6, 1, 1e9};
  const Numbers expected_db = scalar_cascade(network_of(scene.stack, {}), frequencies_hz).se_db;
  const Numbers found_db = cascade(network_of(scene.stack, {}), frequencies_hz, Wanted::levels).se_db;
  for (std::size_t i = 0; i < found_db.size(); ++i) EXPECT_NEAR(found_db[i] / expected_db[i], 1, 1e-12);
}

INSTANTIATE_TEST_SUITE_P(Vectors, EachTarget, testing::ValuesIn(vector_targets()),
                         [](const auto& each) { return each.param; });

}  // namespace
}  // namespace shieldline::test
