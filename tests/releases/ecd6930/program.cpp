// A user's program, written against the release. It may never be edited to make it compile or pass.

#include <cmath>
#include <iostream>
#include <sstream>

#include <shieldline/formats/case_file.hpp>
#include <shieldline/formats/measurement_file.hpp>
#include <shieldline/formats/output.hpp>
#include <shieldline/models/control.hpp>
#include <shieldline/models/error.hpp>
#include <shieldline/models/material.hpp>
#include <shieldline/models/source.hpp>
#include <shieldline/models/stack.hpp>
#include <shieldline/spice/options.hpp>
#include <shieldline/studies/case.hpp>
#include <shieldline/studies/exploring.hpp>
#include <shieldline/studies/fields.hpp>
#include <shieldline/studies/measurements.hpp>
#include <shieldline/studies/shielding.hpp>
#include <shieldline/studies/table.hpp>
#include <shieldline/studies/volumes.hpp>

using namespace shieldline;

// Names that the release left to its users, and that the same headers must not take later.
struct Circuit {};
struct Network {};
struct TableModel {};

namespace {

void expect(bool holds, const std::string& what) {
  if (!holds) throw std::logic_error("no longer true: " + what);
}

void expect_near(const Table& table, const std::string& column, double wanted, double tolerance) {
  expect(std::abs(table.collect()[column].at(0) - wanted) <= tolerance, column + " of " + table.title());
}

void use_a_wall_built_in_code() {
  const Material copper({1, 1, 5.8e7, 0});
  expect(std::abs(skin_depth_m(copper, 1e6) - 66.085e-6) < 1e-9, "the skin depth");
  expect(std::abs(break_frequency_hz(copper, 66.085e-6) - 1e6) < 100, "the break frequency");
  expect(std::abs(sheet_resistance_ohm(library_material("copper"), 1 / 5.8e7) - 1) < 1e-12, "the sheet resistance");
  expect(copper.permittivity(1e6).imag() < 0 && std::abs(copper.permeability(1e6) - 1.0) < 1e-12, "eps and mu");

  const Stack foil{{slab(copper, 35e-6)}, AirBacking{}};
  const Case question(foil, plane_wave(0, Polarization::te), {1e6}, "a foil");
  const Control control{1, nullptr, nullptr};
  for (const Engine engine : {Engine::abcd, Engine::analytic, Engine::nodal, Engine::ngspice})
    expect_near(se(question, {engine, {Form::automatic, 0.01, 60}, false}, control), "se_db", 111.665, 0.01);
  expect_near(summary(question, {Engine::abcd, {}, -10}), "min_se_db", 111.665, 0.001);
  expect_near(handbook_rules(question), "se_db", 111.665, 0.001);
  expect_near(fields(question, {35e-6}), "e_db", -111.665, 0.001);
  expect_near(absorption_by_layer(question), "absorptance", 5.3e-6, 1e-7);
  expect_near(se(Case({foil.layers, MetalBacking{}}, plane_wave(), {1e6})), "s11_db", 0, 1e-3);
  expect(se(Case(foil, electric_dipole(0.3), {1e6})).collect()["se_db"] >
             se(Case(foil, magnetic_dipole(0.3), {1e6})).collect()["se_db"],
         "near fields");
  expect(check(question, {{}, "", 0.01, true}).stream([](const Chunk&) {}).misses.empty(), "the engines agree");

  const Netlist deck = netlist(question, {Dialect::ltspice, Form::ladder, 0.01, true, false, "foil"});
  expect(deck.text.find(".subckt foil front back ref") != std::string::npos, "the subcircuit's pins");
  std::ostringstream csv;
  write(se(question), Format::csv, csv);
  expect(csv.str().starts_with("frequency_hz,se_db,") && unit_of(se(question).columns()[1]) == "dB", "the columns");
}

void use_stored_files(const std::filesystem::path& folder) {
  const Case volumes = load_case(folder / "volumes.toml");
  for (const Table& table :
       {pulse(volumes, {Engine::abcd, std::nullopt, true, 60}), enclosure(volumes), enclosure_modes(volumes),
        room(volumes), building(volumes, BuildingView::paths), tolerances(load_case(folder / "wall.toml"), {2, 7})}) {
    expect(table.row_count() > 0 && table.collect().values.at(0).size() == table.row_count(), table.title());
  }
}

void search_and_measure() {
  const Solution thinnest =
      design(parse_case("layer = [{material = 'copper', thickness = {min = '1 um', max = '1 mm'}}]\n"
                        "sweep.at = [1e6]\nrequirement.se = 111.665\ngoal.minimize = 'thickness'"),
             {1, 0.1});
  expect_near(thinnest.table, "thickness_m", 35e-6, 1e-8);

  const Case rubber({{slab(Material({4, 1, 0.5}), 3e-3)}}, plane_wave(), {1e9, 2e9, 3e9, 4e9});
  save(se(rubber, {.both_sides = true}), "released-sample.s2p");
  const Measurement sample = load_measurement("released-sample.s2p", {});
  expect_near(measure(sample, {}), "se_db", se(rubber).collect()["se_db"][0], 1e-6);
  expect_near(extract(sample, {3e-3, std::nullopt, {0, 0}, Extraction::nrw, 0}), "eps_real", 4, 1e-6);
  const Solution fitted =
      fit(parse_case("layer = [{eps_r = {min = 1, max = 9}, sigma = 0.5, thickness = '3 mm'}]"), sample, {});
  expect_near(fitted.table, "value", 4, 1e-6);
  expect_near(compare(fitted.settled, sample), "residual_db", 0, 1e-6);
}

bool refuses_bad_input() {
  try {
    static_cast<void>(parse_case("thickness = 1"));
  } catch (const InputError&) {
    return true;
  } catch (const EngineError&) {
    return false;
  } catch (const Interrupted&) {
    return false;
  }
  return false;
}

}  // namespace

int main(int argc, char** argv) try {
  [[maybe_unused]] const std::tuple<Circuit, Network, TableModel> own_types;
  expect(argc == 2, "the folder of the stored files is given");
  use_a_wall_built_in_code();
  use_stored_files(argv[1]);
  search_and_measure();
  expect(refuses_bad_input(), "bad input is an InputError");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
