// The network against what is known of it by other means, and against what must hold for any box.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/each_of.hpp"
#include "core/numerics/quadrature.hpp"
#include "core/numerics/random.hpp"
#include "tests/support/boxes.hpp"

namespace shieldline::test {
namespace {

constexpr std::string_view metre_cube = "shape = 'box', size = ['1 m', '1 m', '1 m']";
constexpr std::string_view lossy_and_oblique =
    "filling = {sigma = 0.003}, direction = [1, 2, -1], e_direction = [1, 1, 3], probe = ['10 cm', '17 cm', '5 cm'], ";
constexpr std::string_view through_the_modes = "1e6, 1e8, 5e8, 1e9, 1.5e9, 2e9";

/// At rest, a small opening's SE for H is that of its polarisability.
double static_h_db(const std::string& opening) {
  return fields_db(enclosed(opening, "1e6", perfect_foil, metre_cube))[1];
}

TEST(BoxNetwork, ADeepHoleHasThePolarisabilityOfModeMatching) {
  const double thin_db = static_h_db("hole = {diameter = '10 mm', depth = '0 mm'}");
  const auto share = [&](const std::string& opening) { return thin_db - static_h_db(opening); };
  // Over d^3 / 6, with the decay of the lowest mode.
  EXPECT_NEAR(share("hole = {diameter = '10 mm', depth = '20 mm'}"), field_db(6 * 0.141 * std::exp(-2 * 3.68236)), 0.3);
  EXPECT_NEAR(share("slot = {length = '10 mm', width = '10 mm', depth = '0 mm'}"), field_db(6 * 0.2596), 0.5);
  EXPECT_NEAR(share("slot = {length = '10 mm', width = '10 mm', depth = '20 mm'}"),
              field_db(6 * 0.213 * std::exp(-2 * pi)), 0.5);
}

TEST(BoxNetwork, AThickerWallOnlyEverHelps) {
  for (const char* opening :
       {"hole = {radius = '5 mm', depth = [{}]}", "slot = {length = '50 mm', width = '2 mm', depth = [{}]}"}) {
    const std::string depths = "'0 mm', '1 um', '0.1 mm', '1 mm', '3 mm', '10 mm', '30 mm', '0.1 m'";
    const Numbers h_db = enclosure_of(enclosed(replace_all(opening, "{}", depths), "1e8"))["se_h_db"];
    EXPECT_TRUE(std::ranges::is_sorted(h_db)) << fmt::format("{}", fmt::join(h_db, " "));
    EXPECT_NEAR(h_db[0], h_db[1], 0.3);
  }
}

TEST(BoxNetwork, ItHoldsDownToDc) {
  // The normal E comes through a hole in the top at any frequency, while H comes through the wall itself.
  const std::string hole = "hole = {radius = '20 mm', at = ['150 mm', '150 mm', '120 mm']}";
  const Results rows = enclosure_of(enclosed(hole, "1e-3, 1, 1e3, 1e5, 1e6", copper_foil));
  EXPECT_THAT(rows["se_e_db"], Each(DoubleNear(rows["se_e_db"][4], 0.01)));
  EXPECT_NEAR(rows["se_h_db"][0], 0, 1e-3);
  // By symmetry a centred slot has no normal E, and its E inside falls with the frequency for ever.
  const Numbers e_db = enclosure_of(enclosed("slot = {length = '0.1 m', width = '5 mm'}", "1, 1e3, 1e6"))["se_e_db"];
  EXPECT_THAT(e_db, near({e_db[2] + 120, e_db[2] + 60, e_db[2]}, 0.02));
}

TEST(BoxNetwork, TheLowestModeHasTheQOfItsWalls) {
  const Grid band(706.5e6, 706.7e6, 801, Spacing::linear);
  const Numbers e_db = enclosure_of(enclosed("hole = {radius = '2 mm'}", fmt::format("{}", fmt::join(band.all(), ",")),
                                             "{sigma = 5.8e7, thickness = '1 mm'}"))["se_e_db"];
  const double half_power_db = std::ranges::min(e_db) + power_db(2);
  const auto within = std::ranges::count_if(e_db, [&](double db) { return db < half_power_db; });
  // The textbook's Q of TE101 in a square box: a b / (delta (a + 2 b)).
  const double delta_m = 1 / std::sqrt(pi * 706.6e6 * mu0_h_per_m * 5.8e7);
  EXPECT_NEAR(706.6e6 / (250.0 * static_cast<double>(within)) / (0.3 * 0.12 / (delta_m * 0.54)), 1, 0.02);
}

TEST(BoxNetwork, ALoadedQIsAFillingOfThatLoss) {
  const auto with = [](const std::string& loss) {
    return fields_db(enclosed(loss + ", hole = {radius = '1 cm'}", "7e8, 1.1e9"));
  };
  EXPECT_THAT(with("q = 50"), near(with("filling = {tan_delta = 0.02}"), 0.1));
}

TEST(BoxNetwork, AVentIsItsHoles) {
  std::vector<std::string> holes;
  for (int i = 0; i < 8; ++i) {
    for (int j = 0; j < 5; ++j)
      holes.push_back(fmt::format("{{radius = '3 mm', at = ['{} mm', '0 mm', '{} mm']}}", 115 + 10 * i, 40 + 10 * j));
  }
  const auto with = [](const std::string& opening) {
    return fields_db(enclosed(std::string(lossy_and_oblique) + opening, through_the_modes));
  };
  EXPECT_THAT(with("vent = {size = ['80 mm', '50 mm'], hole_size = '6 mm', pitch = '10 mm'}"),
              near(with(fmt::format("hole = [{}]", fmt::join(holes, ", "))), 0.5));
}

TEST(BoxNetwork, ASeamIsItsSlits) {
  const auto with = [](const std::string& opening) {
    return fields_db(enclosed(std::string(lossy_and_oblique) + opening, through_the_modes));
  };
  // None has a row at the very peak of its slits' resonance, where they differ by up to 2 dB.
  for (const int screws : {1, 2, 4, 8}) {
    const double pitch_mm = 240.0 / screws;
    std::vector<std::string> slits;
    slits.reserve(screws);
    for (int i = 0; i < screws; ++i) {
      slits.push_back(
          fmt::format("{{length = '{} mm', width = '0.2 mm', depth = '5 mm', at = ['{} mm', '0 mm', '80 mm']}}",
                      pitch_mm - 5, 30 + (i + 0.5) * pitch_mm));
    }
    EXPECT_THAT(with(fmt::format("seam = {{length = '240 mm', screws = {}, fastener = '5 mm', gap = '0.2 mm', overlap "
                                 "= '5 mm', at = ['150 mm', '0 mm', '80 mm']}}",
                                 screws)),
                near(with(fmt::format("slot = [{}]", fmt::join(slits, ", "))), 1))
        << screws;
  }
}

TEST(BoxNetwork, AWindowRunsFromItsHoleToItsSheet) {
  const auto under = [](double ohm) {
    return fields_db(enclosed("window = {radius = '3 cm', stack = 'film'}", "1e7, 3e7", perfect_foil, metre_cube,
                              fmt::format("stack.film.layers = [{{sheet_resistance = {}}}]", ohm)));
  };
  const Numbers open_db =
      fields_db(enclosed("hole = {radius = '3 cm', depth = '0 m'}", "1e7, 3e7", perfect_foil, metre_cube));
  EXPECT_THAT(under(1e9), near(open_db, 1e-3));
  // 1 / alpha = 3 / (4 r^3) + s mu0 / (R pi r^2).
  EXPECT_NEAR(under(0.1)[2] - open_db[2],
              field_db(std::abs(1.0 + s_at(1e7) * mu0_h_per_m * 4.0 * 0.03 / (3 * pi * 0.1))), 0.3);
}

TEST(BoxNetwork, AtRestTheMeanIsTheEnergyBehindAHole) {
  const std::string hole = "hole = {radius = '1 cm', depth = '0 m'}, ";
  const double alpha_m3 = 4e-6 / 3;
  // The field outside follows from the dipole's, alpha H / (2 pi y^3). The integral of H^2 inside is alpha H^2 / 2.
  const double outside_db =
      static_h_db(hole + "probe_depth = '8 cm'") + field_db(alpha_m3 / (2 * pi * std::pow(0.08, 3)));
  EXPECT_NEAR(static_h_db(hole + "probe = 'mean'"), outside_db - power_db(alpha_m3 / 2), 0.2);
}

TEST(BoxNetwork, AtAResonanceTheMeanIsThatOfManyProbes) {
  const auto at = [](const std::string& probe) {
    return fields_db(enclosed("q = 50, window = {size = ['260 mm', '90 mm'], stack = 'film'}, probe = " + probe,
                              "5.43e8", perfect_foil, "shape = 'box', size = ['0.3 m', '0.7 m', '0.12 m']",
                              "stack.film.layers = [{sheet_resistance = 1}]"));
  };
  // A Gauss rule over a quarter of the box, which is as good by symmetry.
  const std::array rules{gauss_legendre(4), gauss_legendre(8), gauss_legendre(2)};
  const auto points = [&](std::size_t axis, double size_m) {
    return fmt::format(
        "[{}]", fmt::join(each_of(rules.at(axis),
                                  [&](const Abscissa& point) { return fmt::format("'{} m'", point.x * size_m); }),
                          ", "));
  };
  const Numbers db = at(fmt::format("[{}, {}, {}]", points(0, 0.15), points(1, 0.7), points(2, 0.06)));
  Numbers means(2);
  for (std::size_t i = 0; i < db.size(); ++i)
    means[i / 64] +=
        power_after(db[i]) * rules[0][i / 16 % 4].weight * rules[1][i / 2 % 8].weight * rules[2][i % 2].weight;
  EXPECT_THAT(at("'mean'"), near(each_of(means, [](double mean) { return -power_db(mean); }), 0.4));
}

TEST(BoxNetwork, CloseBehindASlotTheFieldIsThatOfItsGap) {
  // Across a gap of half-width b, E falls as 1 / sqrt(b^2 + y^2).
  const Numbers e_db = enclosure_of(
      enclosed("slot = {length = '0.1 m', width = '5 mm'}, probe_depth = ['2.6 mm', '5 mm']", "1e8"))["se_e_db"];
  EXPECT_NEAR(e_db[1] - e_db[0], field_db(std::hypot(2.5, 5) / std::hypot(2.5, 2.6)), 0.3);
}

TEST(BoxNetwork, NoDirectionIsWorseThanTheWorst) {
  const auto lit = [](const std::string& wave) {
    return fields_db(enclosed(
        wave + ", q = 20, slot = {length = '8 cm', width = '4 mm', along = 'z', at = ['0 m', '0.1 m', '6 cm']}",
        "1e7, 4e8, 9e8"));
  };
  const Numbers worst_db = lit("direction = 'worst'");
  Numbers least_db(worst_db.size(), infinity);
  for (const char* wave :
       {"direction = [1, 0, 0], e_direction = [0, 1, 0]", "direction = [1, 0.4, 0], e_direction = [-0.4, 1, 0]",
        "direction = [0, 1, 0], e_direction = [1, 0, 0]", "direction = [-1, 2, 5]"}) {
    std::ranges::transform(least_db, lit(wave), least_db.begin(), [](double a, double b) { return std::min(a, b); });
  }
  for (std::size_t i = 0; i < worst_db.size(); ++i)
    EXPECT_THAT(least_db[i] - worst_db[i], testing::AllOf(testing::Gt(-0.1), testing::Lt(2)));
}

TEST(BoxNetwork, ARowDoesNotDependOnTheRestOfTheSweep) {
  const std::string keys = "seam = {pitch = '7 cm', gap = '0.1 mm'}, hole = {radius = '1 cm'}";
  EXPECT_EQ(enclosure_of(enclosed(keys, "1e5, 9e8, 2.5e9", copper_plate))["se_e_db"][1],
            enclosure_of(enclosed(keys, "9e8", copper_plate))["se_e_db"][0]);
}

/// A box with one opening of each kind, each in a wall of its own.
struct RandomBox {
  Vector3 size;
  std::array<Vector3, 5> at;
  Vector3 probe;
  Vector3 direction;
  Vector3 e;
};

RandomBox random_box(std::uint64_t seed) {
  RandomStream random(15, seed);
  const auto within = [&](const Vector3& size) {
    return Vector3{size[0] * (0.35 + 0.3 * random.uniform()), size[1] * (0.35 + 0.3 * random.uniform()),
                   size[2] * (0.35 + 0.3 * random.uniform())};
  };
  RandomBox box{.size = within({0.4, 0.4, 0.4})};
  for (std::size_t i = 0; i < box.at.size(); ++i) {
    box.at.at(i) = within(box.size);
    box.at.at(i).at(i % 3) = i < 3 ? 0 : box.size.at(i % 3);
  }
  box.probe = within(box.size);
  box.direction = {random.normal(), random.normal(), random.normal()};
  box.e = cross(box.direction, {random.normal(), random.normal(), random.normal()});
  return box;
}

/// As seen with x, y and z turned on by `turns`, and after a mirror across the first of them if that is asked for.
std::string case_of_box(const RandomBox& box, std::size_t turns, bool mirrored, double scale = 1) {
  const auto seen = [&](Vector3 vector, double mirror_m, std::string_view unit) {
    if (mirrored) vector[0] = mirror_m - vector[0];
    std::rotate(vector.begin(), vector.end() - static_cast<std::ptrdiff_t>(turns), vector.end());
    return fmt::format("['{1}{0}', '{2}{0}', '{3}{0}']", unit, vector[0], vector[1], vector[2]);
  };
  const auto point = [&](const Vector3& at) { return seen(at, box.size[0], " m"); };
  const auto along = [&](std::size_t axis) { return "xyz"[(axis + turns) % 3]; };
  const auto mm = [&](double size) { return fmt::format("'{} mm'", scale * size); };
  const std::string keys = fmt::format("q = 30, probe = {}, direction = {}, e_direction = {}, ", point(box.probe),
                                       seen(box.direction, 0, ""), seen(box.e, 0, "")) +
                           fmt::format("slot = {{length = {}, width = {}, along = '{}', at = {}}}, ", mm(60), mm(4),
                                       along(1), point(box.at[0])) +
                           fmt::format("hole = {{radius = {}, at = {}}}, ", mm(15), point(box.at[1])) +
                           fmt::format("vent = {{size = [{0}, {0}], hole_size = {1}, pitch = {2}, at = {3}}}, ", mm(50),
                                       mm(4), mm(6), point(box.at[2])) +
                           fmt::format("seam = {{length = {}, screws = 2, gap = {}, along = '{}', at = {}}}, ", mm(80),
                                       mm(0.2), along(2), point(box.at[3])) +
                           fmt::format("window = {{radius = {}, stack = 'film', at = {}}}", mm(25), point(box.at[4]));
  return enclosed(keys, "1e4, 3e8, 1.3e9, 1e10", "{sigma = 1e6, thickness = '0.1 mm'}",
                  "shape = 'box', size = " + seen(box.size, 2 * box.size[0], " m"),
                  "stack.film.layers = [{sheet_resistance = 10}]");
}

TEST(BoxProperties, AMirroredOrTurnedBoxIsTheSame) {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    const RandomBox box = random_box(seed);
    const Numbers upright_db = fields_db(case_of_box(box, 0, false));
    EXPECT_THAT(fields_db(case_of_box(box, 0, true)), near(upright_db, 0.01)) << seed;
    EXPECT_THAT(fields_db(case_of_box(box, 1 + seed % 2, seed == 2)), near(upright_db, 0.01)) << seed;
  }
}

TEST(BoxProperties, VanishingOpeningsLeaveTheClosedBox) {
  for (std::uint64_t seed = 3; seed < 6; ++seed) {
    const RandomBox box = random_box(seed);
    const std::string shape =
        fmt::format("shape = 'box', size = ['{} m', '{} m', '{} m']", box.size[0], box.size[1], box.size[2]);
    EXPECT_THAT(
        fields_db(case_of_box(box, 0, false, 1e-5)),
        near(fields_db(enclosed("q = 30", "1e4, 3e8, 1.3e9, 1e10", "{sigma = 1e6, thickness = '0.1 mm'}", shape)),
             0.01))
        << seed;
  }
}

TEST(BoxProperties, InThePowerBalanceAnotherOpeningNeverHelps) {
  const std::vector<std::string> kinds{"hole = {radius = '@ mm', at = #}",
                                       "slot = {length = '@ mm', width = '1 mm', at = #}",
                                       "vent = {size = ['@ mm', '@ mm'], hole_size = '1 mm', pitch = '2 mm', at = #}",
                                       "seam = {length = '@ mm', screws = 2, gap = '0.1 mm', at = #}",
                                       "gasket = {length = '@ mm', resistance = 0.1, at = #}",
                                       "window = {radius = '@ mm', stack = 'film', at = #}"};
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    RandomStream random(16, seed);
    std::string keys = seed % 2 == 0 ? "model = 'power-balance', antennas = 1" : "q = 300";
    Numbers before_db(10, infinity);
    for (std::size_t i = 0; i < kinds.size(); ++i) {
      keys += ", " +
              replace_all(replace_all(kinds[(i + seed) % kinds.size()], "@", std::to_string(2 + 18 * random.uniform())),
                          "#", fmt::format("['{} mm', '0 m', '{} mm']", 1000 + 41 * i, 1000 + 30 * random.uniform()));
      const Numbers after_db = fields_db(enclosed(keys, "4e8, 1e9, 3e9, 1e10, 4e10", copper_foil,
                                                  "shape = 'box', size = ['6 m', '5 m', '4 m']",
                                                  "stack.film.layers = [{sheet_resistance = 10}]"));
      EXPECT_THAT(after_db, testing::Pointwise(testing::Le(), before_db)) << keys;
      before_db = after_db;
    }
  }
}

}  // namespace
}  // namespace shieldline::test
