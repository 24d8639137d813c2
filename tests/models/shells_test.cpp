// Tubes, plates and cans. tests/validation/shells.py says how the stored values were made.

#include <nlohmann/json.hpp>

#include <fstream>

#include "models/scene.hpp"
#include "models/theory/tubes.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

constexpr std::array tube_kinds{ShellKind::cylinder_across, ShellKind::cylinder_along};
constexpr std::array endless_kinds{ShellKind::cylinder_across, ShellKind::cylinder_along, ShellKind::plates};

Stack shell_wall(std::string_view layers) { return scene_of(wall(layers, "1")).stack; }

std::string shell_slab(double thickness_m, double sigma = 0, double mu_r = 1, double eps_r = 1) {
  return fmt::format("{{thickness = '{} m', sigma = {}, mu_r = {}, eps_r = {}}},", thickness_m, sigma, mu_r, eps_r);
}

Stack mu_metal_shells(int count) {
  std::string layers = shell_slab(1e-3, 1676200, 20000);
  for (int more = 1; more < count; ++more) layers += shell_slab(0.02) + shell_slab(1e-3, 1676200, 20000);
  return shell_wall(layers);
}

struct StoredShell {
  std::string name;
  ShellKind kind;
  Stack wall;
  double radius_m;
  double hz;
  std::vector<Numbers> rows;
};

std::vector<StoredShell> stored_shells(const std::string& group) {
  const std::map<std::string, ShellKind> kinds{
      {"across", ShellKind::cylinder_across}, {"along", ShellKind::cylinder_along}, {"plates", ShellKind::plates}};
  const auto file = nlohmann::json::parse(std::ifstream(in_project("tests/validation/shells.json")));
  std::vector<StoredShell> all;
  for (const auto& entry : file.at(group)) {
    std::string layers;
    for (const auto& layer : entry["wall"]) layers += shell_slab(layer[0], layer[1], layer[2], layer[3]);
    const std::string kind = entry["kind"];
    all.push_back({entry["name"].get<std::string>() + ", " + kind, kinds.at(kind), shell_wall(layers),
                   entry["radius_m"], entry.value("hz", 0.0), entry["rows"]});
  }
  return all;
}

Numbers both_fields(const FieldPair& se) { return {se.e_db, se.h_db}; }

TEST(EndlessShells, MatchSixtyDigitsAtTheCentreAndInTheMean) {
  const std::vector<StoredShell> shells = stored_shells("endless_shells");
  ASSERT_THAT(shells, Not(IsEmpty()));
  for (const StoredShell& shell : shells) {
    for (const Numbers& row : shell.rows) {
      SCOPED_TRACE(fmt::format("{} at {} Hz", shell.name, row[0]));
      EXPECT_THAT(both_fields(endless_shell_db(shell.kind, shell.wall, shell.radius_m, row[0])),
                  near({row[1], row[2]}, 1e-7));
      if (row.size() == 3) continue;
      EXPECT_THAT(both_fields(endless_shell_rms_db(shell.kind, shell.wall, shell.radius_m, row[0])),
                  near({row[3], row[4]}, 1e-7));
    }
  }
}

TEST(EndlessShells, NestedMuMetalAndAThinTube) {
  for (const auto& [hz, se_db] : {std::pair{0.01, 94.3124}, {1, 94.325}, {10, 95.5221}, {50, 111.766}})
    EXPECT_NEAR(endless_shell_db(ShellKind::cylinder_across, mu_metal_shells(3), 0.1, hz).h_db, se_db, 1e-3);
  const double x = wavenumber_per_m(4e6) * 1.5;
  const Complex hankel(std::cyl_bessel_j(1, x), -std::cyl_neumann(1, x));
  EXPECT_NEAR(endless_shell_db(ShellKind::cylinder_across, shell_wall(shell_slab(1e-6, 1e7)), 1.5, 4e6).h_db,
              field_db(std::abs(1.0 + pi / 2 * x * eta0_ohm * 10 * hankel.real() * hankel)), 1e-3);
}

TEST(EndlessShells, TendToKadensResult) {
  const Stack steel = shell_wall(shell_slab(1e-3, 5e6, 200));
  const Material& material = std::get<Slab>(steel.layers[0].model().shape).material;
  for (const ShellKind kind : endless_kinds) {
    for (const double hz : {1.0, 100.0, 1e4})
      EXPECT_NEAR(endless_shell_db(kind, steel, 1, hz).h_db, kaden_db(kind, material, 1e-3, 1, hz), 0.01);
  }
}

TEST(EndlessShells, AirShieldsNothingAndSplittingALayerChangesNothing) {
  const Stack air = shell_wall(shell_slab(0.3) + shell_slab(1e-9));
  const Stack whole = shell_wall(shell_slab(0.1, 0.01, 2, 4) + shell_slab(1e-4, 1e6));
  const Stack split = shell_wall(shell_slab(0.07, 0.01, 2, 4) + shell_slab(0.03, 0.01, 2, 4) + shell_slab(1e-9, 1e6) +
                                 shell_slab(1e-4 - 1e-9, 1e6));
  for (const ShellKind kind : endless_kinds) {
    for (const double hz : {1e-3, 1e3, 1e8, 1e9, 1e10, 2.38e11}) {
      for (const auto solve : {endless_shell_db, endless_shell_rms_db}) {
        EXPECT_THAT(both_fields(solve(kind, air, 1, hz)), Each(DoubleNear(0, 1e-4))) << hz;
        EXPECT_THAT(both_fields(solve(kind, split, 1, hz)), near(both_fields(solve(kind, whole, 1, hz)), 1e-6)) << hz;
      }
    }
  }
}

TEST(EndlessShells, ASheetIsTheLimitOfAFilm) {
  const Stack sheet = shell_wall("{sheet_resistance = 1}");
  const Stack film = shell_wall(shell_slab(1e-8, 1e8));
  for (const double hz : {1e4, 1e6, 5e7}) {
    for (const ShellKind kind : endless_kinds) {
      EXPECT_THAT(both_fields(endless_shell_rms_db(kind, sheet, 1, hz)),
                  near(both_fields(endless_shell_rms_db(kind, film, 1, hz)), 1e-3));
    }
    // A film of any thickness joins the rays at a can's rim, and a sheet does not.
    for (const ShellKind kind : tube_kinds)
      EXPECT_NEAR(closed_can_h_db(kind, sheet, 1, 0.5, hz), closed_can_h_db(kind, film, 1, 0.5, hz), 0.01);
  }
}

TEST(EndlessShells, AStaticFieldReachesThroughAMeshTube) {
  // Electrostatics: the mesh's mean potential is its charge, 2 eps0 E cos(angle), times this depth over eps0.
  const Stack mesh = shell_wall(copper_mesh);
  const double depth_m = -std::get<Sheet>(mesh.layers[0].model().shape).tm_correction.times_s / mu0_h_per_m;
  EXPECT_NEAR(endless_shell_db(ShellKind::cylinder_along, mesh, 0.5, 100).e_db, field_db(1 + 0.5 / (2 * depth_m)),
              1e-3);
}

TEST(ClosedCans, MatchFiniteElements) {
  const std::vector<StoredShell> cans = stored_shells("closed_cans");
  ASSERT_THAT(cans, Not(IsEmpty()));
  for (const StoredShell& can : cans) {
    for (const Numbers& row : can.rows) {
      EXPECT_NEAR(closed_can_h_db(can.kind, can.wall, can.radius_m, row[0], can.hz), row[1], 1)
          << can.name << ", " << row[0] << " m long";
    }
  }
}

TEST(ClosedCans, TendToTheTubeTheSphereAndThePlates) {
  const auto across = ShellKind::cylinder_across;
  for (const Stack& shells : {mu_metal_shells(1), mu_metal_shells(3), shell_wall(copper_foil)}) {
    for (const double hz : {0.01, 50.0, 1e5, 4e8}) {
      EXPECT_NEAR(closed_can_h_db(across, shells, 0.1, 2, hz), endless_shell_db(across, shells, 0.1, hz).h_db, 0.1);
      EXPECT_NEAR(closed_can_h_db(across, shells, 0.1, 0.2, hz),
                  sphere_centre_db(shells, 0.1 * std::cbrt(1.5), hz).h_db, 1e-8);
      for (const ShellKind kind : tube_kinds)
        EXPECT_NEAR(closed_can_h_db(kind, shells, 0.1, 1e5, hz), endless_shell_db(kind, shells, 0.1, hz).h_db, 0.1);
    }
  }
  const Stack foil = shell_wall(copper_foil);
  EXPECT_NEAR(closed_can_h_db(across, foil, 10, 0.02, 1e5), endless_shell_db(ShellKind::plates, foil, 0.01, 1e5).h_db,
              0.02);
}

TEST(ClosedCans, HaveNoStepInLengthOrGap) {
  for (const ShellKind kind : tube_kinds) {
    const auto se_db = [&](double length_m, double gap_m) {
      const Stack shells = shell_wall(shell_slab(1e-3, 5.8e7) + shell_slab(gap_m) + shell_slab(1e-3, 1e6, 2e4));
      return closed_can_h_db(kind, shells, 0.1, length_m, 50);
    };
    // A step would show in the second difference.
    Numbers values;
    for (int step = -40; step <= 40; ++step)
      values.push_back(se_db(0.2 * std::pow(1.01, step), 0.02 * std::pow(1.02, step)));
    for (std::size_t i = 2; i < values.size(); ++i) EXPECT_NEAR(values[i] - 2 * values[i - 1] + values[i - 2], 0, 0.02);
  }
}

TEST(Spheres, PhaseOfHIsThatOfAThinShellAndOfKadensThickOne) {
  const double tau_s = mu0_h_per_m * 10 * 1.5 / 3;
  for (const double hz : {1e2, 2.5e4, 1e5}) {
    EXPECT_NEAR(sphere_centre_h_phase_rad(shell_wall(shell_slab(1e-6, 1e7)), 1.5, hz), -std::atan(2 * pi * hz * tau_s),
                1e-4);
    const Complex g = std::sqrt(s_at(hz) * mu0_h_per_m * 5.8e7);
    EXPECT_NEAR(sphere_centre_h_phase_rad(shell_wall(shell_slab(1e-3, 5.8e7)), 1.5, hz),
                -std::arg(std::cosh(g * 1e-3) + g * 1.5 / 3.0 * std::sinh(g * 1e-3)), 1e-3);
  }
  EXPECT_NEAR(sphere_centre_h_phase_rad(shell_wall(shell_slab(0.3)), 1, 1e9), 0, 1e-9);
}

}  // namespace
}  // namespace shieldline::test
