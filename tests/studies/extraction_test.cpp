#include <random>

#include <shieldline/formats/output.hpp>
#include <shieldline/studies/measurements.hpp>

#include "core/system/process.hpp"
#include "models/materials/table_law.hpp"
#include "studies/measurements/measure.hpp"
#include "studies/table_model.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random_walls.hpp"

namespace shieldline::test {
namespace {

struct Holder {
  std::string_view source;
  std::optional<double> width_m;
  Grid sweep;
};

Holder x_band() { return {"kind = 'waveguide', guide = 'WR-90'", 22.86e-3, Grid(8.2e9, 12.4e9, 21, Spacing::linear)}; }
Holder airline() { return {"kind = 'coax'", std::nullopt, Grid(1e9, 8e9, 41, Spacing::linear)}; }

/// What an analyser would save, by the theory.
MeasuredData data_of(const std::vector<Layer>& layers, const Holder& holder, double port_ohm = 50) {
  const Source source = scene_of(wall(copper_foil, "1e10", holder.source)).source;
  const Results results =
      se(Case({layers}, source, holder.sweep.all()), {.engine = Engine::analytic, .both_sides = true}).collect();
  const auto trace = [&](const char* level, double sign, const char* angle) {
    SParameterTrace made{results[level], results[angle]};
    for (double& db : made.db) db *= sign;
    for (double& rad : made.rad) rad /= degrees_per_radian;
    return made;
  };
  const SParameterTrace through = trace("se_db", -1, "s21_deg");
  return {.name = "a.s2p",
          .xs = holder.sweep.all(),
          .s11 = trace("s11_db", 1, "s11_deg"),
          .s21 = through,
          .s12 = through,
          .s22 = trace("s22_db", 1, "s22_deg"),
          .port_ohm = port_ohm};
}

Results extracted(const MeasuredData& data, const Holder& holder, double thickness_m, Extraction method = {},
                  std::array<double, 2> offsets_m = {}) {
  return extract(Measurement({data}), {thickness_m, holder.width_m, offsets_m, method}).collect();
}

Material tabulated(const MeasuredMaterial& table) {
  MaterialDraft draft;
  table_step("table", std::make_shared<const MeasuredMaterial>(table), parts_in(table))({}, draft);
  return Material(draft.model);
}

MeasuredMaterial table_in(const Results& results) {
  MeasuredMaterial table{results["frequency_hz"]};
  for (std::size_t i = 0; i < table.frequencies_hz.size(); ++i) {
    table.eps.emplace_back(results["eps_real"][i], -results["eps_loss"][i]);
    table.mu.emplace_back(results["mu_real"][i], -results["mu_loss"][i]);
  }
  return table;
}

double worst_eps_error(const Results& results, const Material& truth) {
  const MeasuredMaterial table = table_in(results);
  double worst = 0;
  for (std::size_t i = 0; i < table.eps.size(); ++i)
    worst = std::max(worst, std::abs(table.eps[i] / truth.permittivity(table.frequencies_hz[i]) - 1.0));
  return worst;
}

/// A conductor, a dielectric, a medium with gain or a plasma, and a thickness that suits it.
std::pair<Material, double> random_sample(int kind, double top_hz) {
  if (kind == 0) {
    const Material metal({.eps_r = log_uniform(1, 20), .sigma_s_per_m = log_uniform(1e2, 6e7)});
    return {metal, log_uniform(1e-9, 30 * skin_depth_m(metal, top_hz))};
  }
  const double size = log_uniform(1.5, kind == 3 ? 1e4 : 30);
  const Complex eps(kind == 3 ? -size : size, (kind == 2 ? size : -size) * log_uniform(1e-4, 0.2));
  return {tabulated({{1e8, 1e11}, {eps, eps}, {1, 1}}),
          log_uniform(0.05, kind == 2 ? 4 : 12) / wavenumber_per_m(top_hz) / std::sqrt(size)};
}

TEST(Extraction, WhatItFindsIsTheSampleAndGivesBackS21) {
  const ScratchFolder folder;
  // By way of the file, as users go.
  const auto read_back = [&](const Results& results, double thickness_m) {
    save(Table(held_table("", results)), folder.path() / "t.csv");
    return scene_of(wall(fmt::format("{{table = '{}', thickness = '{} m'}}", (folder.path() / "t.csv").string(),
                                     thickness_m),
                         "1e10"))
        .stack.layers;
  };
  int draw = 0;
  for_all(64, [&] {
    const Holder holder = ++draw / 4 % 2 == 0 ? x_band() : airline();
    const auto [material, thickness_m] = random_sample(draw % 4, holder.sweep.highest());
    const MeasuredData data = data_of({slab(material, thickness_m)}, holder);
    SCOPED_TRACE(fmt::format("draw {}, {} m", draw, thickness_m));
    for (const Results& results :
         {extracted(data, holder, thickness_m), extracted(data, holder, thickness_m, Extraction::nrw),
          extracted({.xs = data.xs, .s21 = data.s21}, holder, thickness_m)}) {
      EXPECT_LT(worst_eps_error(results, material), 1e-6);
      const MeasuredData again = data_of(read_back(results, thickness_m), holder);
      for (std::size_t i = 0; i < data.xs.size(); ++i)
        ASSERT_LT(std::abs(value_of(again.s21, i) / value_of(data.s21, i) - 1.0), 1e-7);
    }
  });
}

MeasuredData with_noise(MeasuredData data, double size) {
  std::mt19937 stream(static_cast<unsigned>(data.xs.size()));
  for (SParameterTrace* trace : {&data.s11, &data.s21, &data.s12, &data.s22}) {
    for (double& db : trace->db) db += db_per_neper * size * (static_cast<double>(stream() % 2001) / 1000 - 1);
    for (double& rad : trace->rad) rad += size * (static_cast<double>(stream() % 2001) / 1000 - 1);
  }
  return data;
}

TEST(Extraction, NoiseDoesNotTurnAFilmsLossIntoAGain) {
  for (const Holder& holder : {x_band(), airline()}) {
    for (const auto& [sigma, thickness_m] : {std::pair(1e5, 5e-6), {6e7, 2e-8}, {1e3, 1e-4}, {6e7, 1e-5}}) {
      const Material film({.sigma_s_per_m = sigma});
      const MeasuredData data = with_noise(data_of({slab(film, thickness_m)}, holder), 0.005);
      EXPECT_LT(worst_eps_error(extracted(data, holder, thickness_m), film), 0.02) << sigma << ", " << thickness_m;
      EXPECT_THAT(extracted(data, holder, thickness_m, Extraction::nrw).remarks.warnings, Contains(HasSubstr("swamps")))
          << sigma << ", " << thickness_m;
    }
  }
}

TEST(Extraction, NicolsonRossWeirUsesBothEndsAndSaysWhereTheSampleIs) {
  const Material ferrite({.eps_r = 15, .mu_r = 2, .tan_delta = 0.03});
  for (const Holder& holder : {x_band(), airline()}) {
    const MeasuredData data = data_of({slab(Material(), 0.03), slab(ferrite, 1e-3), slab(Material(), 0.01)}, holder);
    for (const auto& [before_m, message] :
         {std::pair(0.0295, "500 um further from"), {0.04, "10 mm nearer to"}, {0.0, "30 mm further from"}}) {
      const Results results = extracted(data, holder, 1e-3, Extraction::nrw, {before_m, 0.04 - before_m});
      EXPECT_LT(worst_eps_error(results, ferrite), 1e-9) << message;
      EXPECT_THAT(results.remarks.warnings, ElementsAre(HasSubstr(message)));
    }
    MeasuredData one_path = data;
    one_path.s22.db.assign(data.xs.size(), -120);
    for (const MeasuredData& placed : {data, one_path}) {
      const Results results = extracted(placed, holder, 1e-3, Extraction::nrw, {0.03, 0.01});
      EXPECT_LT(worst_eps_error(results, ferrite), 1e-9);
      EXPECT_THAT(results.remarks.warnings, IsEmpty());
    }
    const MeasuredData coated = data_of({slab(Material({.sigma_s_per_m = 300}), 1e-5), slab(ferrite, 1e-3)}, holder);
    EXPECT_THAT(extracted(coated, holder, 1e-3, Extraction::nrw).remarks.warnings,
                Contains(HasSubstr("not symmetric")));
  }
}

Remarks fit_remarks(const MeasuredData& data, std::string_view source) {
  const Case question = parse_case(wall("{eps_r = {min = 1, max = 20}, thickness = '5 mm'}", "1e10", source));
  return fit(question, Measurement({data}), {.search = {.effort = 0.01}}).table.collect().remarks;
}

TEST(PortImpedance, AnAnalysersLabelGetsNoWarningAndAnotherImpedanceDoes) {
  const std::vector<Layer> sample{slab(Material({.eps_r = 6}), 5e-3)};
  for (const Holder& holder : {x_band(), airline()}) {
    EXPECT_THAT(extracted(data_of(sample, holder), holder, 5e-3).remarks.warnings, IsEmpty());
    EXPECT_THAT(fit_remarks(data_of(sample, holder), holder.source).warnings, Not(Contains(HasSubstr("ohm"))));
    EXPECT_THAT(extracted(data_of(sample, holder, 586), holder, 5e-3).remarks.warnings, Contains(HasSubstr("586 ohm")));
    EXPECT_THAT(fit_remarks(data_of(sample, holder, 586), holder.source).warnings, Contains(HasSubstr("586 ohm")));
  }
  const Remarks labelled = fit_remarks(data_of(sample, airline()), "");
  EXPECT_THAT(labelled.warnings, IsEmpty());
  EXPECT_THAT(labelled.notes, Contains(HasSubstr("50 ohm, and the case's wave has 376.7 ohm")));

  const Holder oblique{"angle = 60, polarization = 'TE'", std::nullopt, airline().sweep};
  const MeasuredData data = data_of(sample, oblique, 2 * eta0_ohm);
  EXPECT_THAT(fit_remarks(data, "").warnings, Contains(HasSubstr("--angle 60 --pol TE")));
  EXPECT_THAT(fit_remarks(data, oblique.source).warnings, IsEmpty());
  EXPECT_THAT(fit_remarks(data, "angle = {min = 0, max = 80}, polarization = 'TE'").warnings, IsEmpty());
}

TEST(PortImpedance, DataBetweenOtherPortsAreRenormalized) {
  // 100 ohm across a line of 200 ohm passes half, and reflects half.
  MeasuredData data{.name = "a.s2p", .xs = {1e6, 1e7}, .port_ohm = 200};
  data.s21 = data.s12 = {Numbers(2, field_db(0.5)), Numbers(2, 0.0)};
  data.s11 = data.s22 = {Numbers(2, field_db(0.5)), Numbers(2, pi)};
  const Results fitted =
      fit(parse_case("layer = [{sheet_resistance = {min = 1, max = 1000}}]"), Measurement({data})).table.collect();
  EXPECT_THAT(fitted["value"], near({100}, 1e-6));
  const Results compared = compare(parse_case("layer = [{sheet_resistance = 100}]"), Measurement({data})).collect();
  EXPECT_THAT(compared["residual_db"], Each(DoubleNear(0, 1e-9)));
  EXPECT_THAT(compared.remarks.warnings, ElementsAre(HasSubstr("200 ohm, and the case's wave has 376.7 ohm")));
}

}  // namespace
}  // namespace shieldline::test
