#include "support/random_walls.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>
#include <sstream>

namespace shieldline::test {
namespace {

int pick(int count) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, count)); }

bool one_in(int count) { return pick(count) == count - 1; }

std::string random_layer() {
  const RandomSlab slab = random_slab();
  return fmt::format("{{{}, thickness = '{:.3g} m'}}", slab.material, slab.thickness_m);
}

}  // namespace

double log_uniform(double low, double high) { return low * std::pow(high / low, pick(1001) / 1000.0); }

RandomSlab random_slab() {
  if (one_in(4)) {
    return {fmt::format("sigma = {:.3g}, mu_r = {}", log_uniform(1e3, 6e7), one_in(3) ? 200 : 1),
            log_uniform(1e-8, 1e-4)};
  }
  std::string keys =
      fmt::format("eps_r = {:.3g}, mu_r = {:.3g}", log_uniform(1, 40), one_in(4) ? log_uniform(1, 10) : 1);
  if (one_in(2)) keys += fmt::format(", sigma = {:.3g}", log_uniform(1e-12, 10));
  if (one_in(4)) keys += fmt::format(", tan_delta = {:.3g}", log_uniform(1e-4, 0.5));
  return {keys, log_uniform(1e-5, 0.05)};
}

std::vector<std::string> random_layers() {
  std::vector<std::string> layers(1 + pick(5));
  std::ranges::generate(layers, random_layer);
  return layers;
}

std::string random_plane_wave() {
  return fmt::format("angle = {}, polarization = '{}'", one_in(4) ? 0 : pick(90), one_in(2) ? "TM" : "TE");
}

std::string random_source() {
  if (!one_in(3)) return random_plane_wave();
  return fmt::format("kind = '{}', distance = '{:.3g} m', impedance = '{}'", one_in(2) ? "electric" : "magnetic",
                     log_uniform(0.03, 3), one_in(2) ? "textbook" : "dipole");
}

std::string random_frequencies() {
  return fmt::format("{:.3g}, {:.3g}, {:.3g}, {:.3g}", log_uniform(10, 1e5), log_uniform(1e5, 1e8),
                     log_uniform(1e8, 1e9), log_uniform(1e9, 1e10));
}

std::vector<std::string> turned_round(std::vector<std::string> layers) {
  std::ranges::reverse(layers);
  return layers;
}

std::string joined(const std::vector<std::string>& layers) {
  std::string text;
  for (const std::string& layer : layers) text += layer + ",\n";
  return text;
}

void for_all(int count, const std::function<void()>& property) {
  rc::detail::TestParams params;
  params.seed = 20261221;
  params.maxSuccess = count;
  const rc::detail::TestResult result =
      rc::detail::checkTestable([&] { property(); }, rc::detail::TestMetadata{}, params);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
}

}  // namespace shieldline::test
