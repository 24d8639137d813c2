// The default subcircuit between random ports, against a closed form that shares no code with the solver.

#include <rapidcheck.h>

#include "solver/transient/inverse_laplace.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/random_walls.hpp"

namespace shieldline::test {
namespace {

struct PlainLayer {
  double eps_r = 1;
  double sigma = 0;
  double mu_r = 1;
  double debye_delta = 0;
  double debye_hz = 1e9;
  double thickness_m = 0;
};

struct PortedWall {
  std::vector<PlainLayer> layers;
  double source_ohm = 0;
  double load_ohm = 0;
};

bool chance(double share) { return log_uniform(1, std::numbers::e) < std::exp(share); }

PlainLayer random_plain_layer() {
  if (chance(0.4)) {
    return {.sigma = log_uniform(1e5, 6e7),
            .mu_r = chance(0.3) ? log_uniform(1, 1e3) : 1,
            .thickness_m = log_uniform(1e-7, 1e-3)};
  }
  return {log_uniform(1, 40),
          chance(0.7) ? log_uniform(1e-6, 100) : 0,
          chance(0.2) ? log_uniform(1, 100) : 1,
          chance(0.3) ? log_uniform(0.1, 30) : 0,
          log_uniform(1e6, 1e10),
          log_uniform(1e-4, 0.5)};
}

PortedWall random_ported_wall() {
  PortedWall wall{std::vector<PlainLayer>(static_cast<std::size_t>(log_uniform(1, 3.99)))};
  std::ranges::generate(wall.layers, random_plain_layer);
  const bool of_metal = std::ranges::all_of(wall.layers, [](const PlainLayer& layer) { return layer.sigma >= 1e5; });
  wall.source_ohm = log_uniform(of_metal ? 1e-3 : 1, 1e4);
  wall.load_ohm = log_uniform(of_metal ? 1e-3 : 1, 1e4);
  return wall;
}

std::string case_text(const PortedWall& wall, const Band& band) {
  std::string layers;
  for (const PlainLayer& layer : wall.layers) {
    const std::string debye =
        fmt::format(", debye = {{delta = {}, frequency = {}}}", layer.debye_delta, layer.debye_hz);
    layers += fmt::format("{{eps_r = {}, sigma = {}, mu_r = {}, thickness = '{} m'{}}},\n", layer.eps_r, layer.sigma,
                          layer.mu_r, layer.thickness_m, layer.debye_delta > 0 ? debye : "");
  }
  return fmt::format("# Between {} and {} ohm.\nlayer = [{}]\nsweep = {{from = {}, to = {}}}\n", wall.source_ohm,
                     wall.load_ohm, layers, band.from_hz, band.to_hz);
}

/// The logarithm of the load's voltage over the source's.
Complex log_transfer(const PortedWall& wall, Complex s) {
  Complex v = wall.load_ohm;
  Complex i = 1;
  Complex exponent = 0;
  for (auto layer = wall.layers.rbegin(); layer != wall.layers.rend(); ++layer) {
    const Complex eps_r = layer->eps_r + layer->debye_delta / (1.0 + s / (2 * pi * layer->debye_hz));
    const Complex root_z = std::sqrt(s * mu0_h_per_m * layer->mu_r);
    const Complex root_y = std::sqrt(layer->sigma + s * eps0_f_per_m * eps_r);
    const Complex theta = root_z * root_y * layer->thickness_m;
    const Complex odd =
        std::abs(theta) < 1 ? std::sinh(theta) * std::exp(-theta) : (1.0 - std::exp(-2.0 * theta)) / 2.0;
    std::tie(v, i) =
        std::pair((1.0 - odd) * v + odd * root_z / root_y * i, odd * root_y / root_z * v + (1.0 - odd) * i);
    exponent += theta;
  }
  return std::log(wall.load_ohm / (v + wall.source_ohm * i)) - exponent;
}

/// What a wave takes to cross the wall, and to diffuse through it.
double crossing_s(const PortedWall& wall) {
  double sum_s = 0;
  for (const PlainLayer& layer : wall.layers) {
    const double henry = mu0_h_per_m * layer.mu_r * layer.thickness_m;
    sum_s += std::sqrt(henry * eps0_f_per_m * (layer.eps_r + layer.debye_delta) * layer.thickness_m) +
             henry * layer.sigma * layer.thickness_m / 10;
  }
  return sum_s;
}

SimulatedVector output_of(const PortedWall& wall, const std::string& subcircuit, const std::string& source,
                          const std::string& command, const std::string& vector = "v(out)") {
  return simulated(fmt::format("{}\nV1 src 0 {}\nRS src in {}\nX1 in out 0 shield\nRL out 0 {}", subcircuit, source,
                               wall.source_ohm, wall.load_ohm),
                   command, vector);
}

void assert_sweep(const PortedWall& wall, const std::string& subcircuit, const Band& band) {
  const SimulatedVector sweep = output_of(wall, subcircuit, "DC 0 AC 1", "ac dec 10 1 100g", "db(mag(v(out))+1e-305)");
  RC_ASSERT(sweep.values.size() >= 110U);
  const double mismatch_db = power_db(4 * wall.source_ohm / wall.load_ohm);
  for (std::size_t i = 0; i < sweep.values.size(); ++i) {
    const double hz = sweep.scale[i];
    const double exact_db = -db_per_neper * log_transfer(wall, s_at(hz)).real() - mismatch_db;
    const double found_db = -sweep.values[i] - mismatch_db;
    RC_ASSERT(found_db >= std::min(exact_db, 200.0) - 2);
    if (hz >= band.from_hz && hz <= band.to_hz && exact_db < 5800) RC_ASSERT(std::abs(found_db - exact_db) <= 0.01);
  }
}

void assert_transient(const PortedWall& wall, const std::string& subcircuit) {
  const double width_s = std::max(crossing_s(wall), 1e-10) * log_uniform(1, 10);
  Waveform bell;
  std::string corners;
  for (int i = 0; i <= 60; ++i) {
    bell.times_s.push_back(width_s * i / 60);
    bell.values.push_back(i < 60 ? square(std::sin(pi * i / 60)) : 0);
    corners += fmt::format("\n+ {} {}", bell.times_s.back(), bell.values.back());
  }
  const double duration_s = 4 * width_s;
  const SimulatedVector found =
      output_of(wall, subcircuit, "PWL(" + corners + ")", fmt::format("tran {} {}", duration_s / 2000, duration_s));
  RC_ASSERT(!found.scale.empty() && found.scale.back() >= 0.999 * duration_s);
  const Transient exact = inverse_laplace(
      bell, {[&](auto all) { return each_of(all, [&](Complex s) { return std::exp(log_transfer(wall, s)); }); }},
      duration_s, {1e-4}, {});
  RC_ASSERT(largest_difference(exact.waveform, {found.scale, found.values}) <= 0.01 * peak_size(exact.waveform));
}

TEST(Properties, ASubcircuitHoldsInEveryAnalysisBetweenAnyPorts) {
  for_all(40, [] {
    const PortedWall wall = random_ported_wall();
    const double from_hz = log_uniform(1, 1e8);
    const Band band{from_hz, std::min(from_hz * log_uniform(10, 1e6), 1e10)};
    const std::string toml = case_text(wall, band);
    RC_LOG(toml);
    const std::string subcircuit = netlist(parse_case(toml), {.subcircuit = true}).text;
    const SimulatedVector steady = output_of(wall, subcircuit, "DC 1", "op");
    RC_ASSERT(std::abs(steady.values.at(0) / std::exp(log_transfer(wall, 1e-9).real()) - 1) <= 1e-3);
    assert_sweep(wall, subcircuit, band);
    assert_transient(wall, subcircuit);
  });
}

}  // namespace
}  // namespace shieldline::test
