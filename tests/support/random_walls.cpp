#include "tests/support/random_walls.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>
#include <regex>
#include <sstream>

#include "core/system/process.hpp"
#include "core/text.hpp"

namespace shieldline::test {
namespace {

int pick(int count) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, count)); }

bool one_in(int count) { return pick(count) == count - 1; }

/// A passive table that spans every frequency drawn here.
std::string table_file() {
  static const ScratchFolder folder;
  folder.write("table.csv",
               "f (Hz),eps',eps'',mu',mu''\n1,30,2,5,0\n1e6,20,6,4.5,0.4\n1e9,9,3,1.6,0.9\n1e11,4,0.5,1,0.1\n");
  return (folder.path() / "table.csv").string();
}

std::string random_law() {
  const double delta = log_uniform(0.1, 30);
  const double hz = log_uniform(1e5, 1e10);
  const std::vector<std::string> laws{
      fmt::format("debye = [{{delta = {:.3g}, frequency = {:.3g}}}]", delta, hz),
      fmt::format("mu_debye = [{{delta = {:.3g}, frequency = {:.3g}}}]", 10 * delta, hz),
      fmt::format("lorentz = [{{delta = {:.3g}, frequency = {:.3g}, width = {:.3g}}}]", delta, hz, hz / 5),
      fmt::format("mu_lorentz = [{{delta = {:.3g}, frequency = {:.3g}, width = {:.3g}}}]", delta, hz, hz / 2),
      fmt::format("eps_power_law = {{real = [{0:.3g}, -0.2], loss = [{0:.3g}, -0.6]}}", delta),
      fmt::format("mu_power_law = {{real = [{0:.3g}, -0.3], loss = [{0:.3g}, -0.3]}}", delta / 10),
      fmt::format("sigma_power_law = [{:.3g}, 0.8]", delta / 100)};
  return laws[pick(static_cast<int>(laws.size()))];
}

std::string random_mixture() {
  const std::vector<std::string> rules{
      fmt::format("aspect = {:.3g}, orientation = '{}'", log_uniform(0.01, 100), one_in(2) ? "flat" : "random"),
      "rule = 'bruggeman'",
      fmt::format("rule = 'gem', threshold = {:.3g}, t = {:.3g}", log_uniform(0.005, 0.3), log_uniform(1, 4))};
  const std::string filler =
      one_in(4) ? "'ferrite-tile'" : fmt::format("{{eps_r = 5, sigma = {:.3g}}}", log_uniform(0.01, 1e4));
  return fmt::format("mix = {{host = {}, filler = {}, fraction = {:.3g}, {}}}", one_in(3) ? "'fr4'" : "{eps_r = 3}",
                     filler, log_uniform(1e-3, 0.6), rules[pick(3)]);
}

/// Between thin spacers, since two that touch are refused. It is fine enough to have no grating lobe.
std::string random_pattern() {
  const std::vector<std::string> kinds{"'patches', size = '0.9 mm'", "'grid', width = '0.1 mm'",
                                       "'rings', size = '0.9 mm', width = '0.06 mm'",
                                       "'ring-slots', size = '0.8 mm', width = '0.1 mm'"};
  return fmt::format("{0}, {{kind = {1}, pitch = '1 mm', sheet_resistance = {2:.3g}}}, {0}",
                     "{eps_r = 2, thickness = '60 um'}", kinds[pick(4)], one_in(2) ? 0 : log_uniform(0.1, 500));
}

std::string random_layer() {
  const double size = log_uniform(1, 10);
  switch (pick(20)) {
    case 16:
      return fmt::format(
          "{{kind = 'rlc', connection = '{}', resistance = {:.3g}, inductance = '{:.3g} nH', capacitance = '{:.3g} "
          "pF'}}",
          one_in(2) ? "series" : "parallel", log_uniform(1, 1e4), size, log_uniform(0.01, 10));
    case 17:
    case 18:
      return random_pattern();
    case 10:
      return fmt::format("{{sheet_resistance = {:.3g}}}", log_uniform(0.01, 1e4));
    case 11:
      return fmt::format(
          "{{kind = 'mesh', material = 'brass', pitch = '1 mm', wire_diameter = '{:.3g} um', weave = '{}'}}",
          5 * size * size, one_in(2) ? "flat" : "woven");
    case 12:
      return fmt::format(
          "{{kind = 'perforated', hole = '{}', hole_size = '2 mm', pitch = '3 mm', thickness = '{:.3g} mm'}}",
          one_in(2) ? "round" : "hexagonal", size - 1);
    case 13:
      return fmt::format(
          "{{kind = 'graded', front = {{eps_r = {:.3g}}}, back = {{eps_r = 6, sigma = {:.3g}}}, thickness = '1 cm'}}",
          size, log_uniform(1e-3, 1));
    case 14:
      return fmt::format("{{kind = 'pyramids', material = 'absorber-foam', thickness = '{:.3g} cm'}}", size / 2);
    default:
      const RandomSlab slab = random_slab();
      return fmt::format("{{{}, thickness = '{:.3g} m'}}", slab.material, slab.thickness_m);
  }
}

}  // namespace

double log_uniform(double low, double high) { return low * std::pow(high / low, pick(1001) / 1000.0); }

RandomSlab random_slab() {
  if (one_in(4)) {
    return {fmt::format("sigma = {:.3g}, mu_r = {}", log_uniform(1e3, 6e7), one_in(3) ? 200 : 1),
            log_uniform(1e-8, 1e-4)};
  }
  if (one_in(12)) return {one_in(2) ? "material = 'nickel'" : "material = 'mumetal'", log_uniform(1e-8, 2e-5)};
  if (one_in(6)) return {random_mixture(), log_uniform(1e-4, 5e-3)};
  if (one_in(12)) {
    return {fmt::format("eps_r = '{:.3g}-{:.3g}j', mu_r = {:.3g}, mu_loss = {:.3g}, resistivity = '{:.3g} ohm cm'",
                        log_uniform(2, 40), log_uniform(0.01, 10), log_uniform(1, 5), log_uniform(0.01, 2),
                        log_uniform(10, 1e8)),
            log_uniform(1e-4, 0.01)};
  }
  if (one_in(10)) return {fmt::format("table = '{}'", table_file()), log_uniform(1e-4, 0.02)};
  if (one_in(10)) return {"eps_r = 4.3, tan_delta = 0.02, wideband = '1 GHz'", log_uniform(1e-4, 0.02)};
  std::string keys =
      fmt::format("eps_r = {:.3g}, mu_r = {:.3g}", log_uniform(1, 40), one_in(4) ? log_uniform(1, 10) : 1);
  if (one_in(2)) keys += fmt::format(", sigma = {:.3g}", log_uniform(1e-12, 10));
  if (one_in(4)) keys += fmt::format(", tan_delta = {:.3g}", log_uniform(1e-4, 0.5));
  if (one_in(2)) keys += ", " + random_law();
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
  for (std::string& layer : layers) {
    layer = replace_all(replace_all(replace_all(layer, "front =", "was_front"), "back =", "front ="), "was_front",
                        "back =");
  }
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
  // The draws themselves say nothing: the case that they make is in the log.
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>())
      << std::regex_replace(message.str(), std::regex("int:\n[0-9]+\n+"), "");
}

}  // namespace shieldline::test
