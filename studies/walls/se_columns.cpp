#include "studies/walls/se_columns.hpp"

#include "core/each_of.hpp"
#include "core/numerics/array_math.hpp"
#include "models/scene.hpp"
#include "solver/exact_engines.hpp"

namespace shieldline {
namespace {

using SeColumns = std::vector<SeColumn>;

SeColumn copied(std::string name, Wanted wanted, std::vector<double> Response::*array) {
  return {std::move(name), wanted, [array](const SolvedWall& wall) { return wall.response.*array; }};
}

std::vector<double> in_degrees(std::vector<double> angles_rad) {
  // Adding 0 takes the sign from a zero.
  for (double& angle : angles_rad) angle = angle * degrees_per_radian + 0.0;
  return angles_rad;
}

/// -10 log10(1 - |S11|^2), from what is absorbed or goes through.
const std::vector<double>& mismatch_db_of(SolvedWall& wall) {
  if (wall.mismatch_db) return *wall.mismatch_db;
  const Response& response = wall.response;
  std::vector<double> values = powers_after(response.se_db);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] += response.absorptance[i];
  values = in_db(std::move(values));
  for (std::size_t i = 0; i < values.size(); ++i) {
    // A lossless wall may pass less than the smallest double.
    values[i] = response.absorptance[i] == 0 ? response.se_db[i] : values[i] == -infinity ? no_value : 0 - values[i];
  }
  return wall.mismatch_db.emplace(std::move(values));
}

std::vector<double> dissipation_db_of(SolvedWall& wall) {
  std::vector<double> values = mismatch_db_of(wall);
  std::ranges::transform(wall.response.se_db, values, values.begin(), std::minus());
  return values;
}

std::vector<double> estimated_se_db(const SolvedWall& wall) {
  const Source estimate({.illumination = wall.scene->source.model().illumination});
  return by_cascade({wall.scene->stack, estimate}, wall.frequencies_hz, Wanted::levels).se_db;
}

void add_requirement(SeColumns& columns, const Requirement& requirement) {
  const LimitLine line = requirement.se.levels_db.empty() ? requirement.s11 : requirement.se;
  columns.push_back({"limit_db", Wanted::levels, [line](const SolvedWall& wall) {
                       return each_of(wall.frequencies_hz, [&](double hz) { return limit_db(line, hz); });
                     }});
  columns.push_back({"margin_db", Wanted::levels, [requirement](const SolvedWall& wall) {
                       return margins_db(requirement, wall.frequencies_hz, wall.response);
                     }});
}

void add_reflection(SeColumns& columns, const std::string& name, bool with_phase,
                    const Response& (*side)(SolvedWall&)) {
  columns.push_back({name + "_db", Wanted::levels, [side](SolvedWall& wall) { return in_db(side(wall).reflectance); }});
  if (!with_phase) return;
  columns.push_back(
      {name + "_deg", Wanted::all, [side](SolvedWall& wall) { return in_degrees(phases_rad(side(wall).s11)); }});
}

const Response& lit_side(SolvedWall& wall) { return wall.response; }

const Response& back_side(SolvedWall& wall) {
  return wall.behind ? *wall.behind : wall.behind.emplace(from_behind(*wall.scene, wall.frequencies_hz));
}

void add_power(SeColumns& columns, const SeGroups& groups) {
  if (groups.split) columns.push_back({"mismatch_db", Wanted::all, mismatch_db_of});
  if (groups.split && groups.transmission) columns.push_back({"dissipation_db", Wanted::all, dissipation_db_of});
  columns.push_back(copied("reflectance", Wanted::levels, &Response::reflectance));
  columns.push_back(
      {"transmittance", Wanted::levels, [](const SolvedWall& wall) { return powers_after(wall.response.se_db); }});
  columns.push_back(copied("absorptance", Wanted::all, &Response::absorptance));
  add_reflection(columns, "s11", groups.phases, lit_side);
}

const std::vector<Abcd>& matrices_of(SolvedWall& wall) {
  if (wall.matrices) return *wall.matrices;
  const Network network(network_of(wall.scene->stack, wall.scene->source.model().illumination));
  return wall.matrices.emplace(abcd(network, {wall.frequencies_hz.begin(), wall.frequencies_hz.end()}));
}

void add_entry(SeColumns& columns, const std::string& name, Phasor Abcd::*entry) {
  columns.push_back({name + "_db", Wanted::levels, [entry](SolvedWall& wall) {
                       return each_of(matrices_of(wall), [&](const Abcd& matrix) { return (matrix.*entry).db; });
                     }});
  columns.push_back({name + "_deg", Wanted::levels, [entry](SolvedWall& wall) {
                       // Zero has no phase.
                       return each_of(matrices_of(wall), [&](const Abcd& matrix) {
                         return std::isinf((matrix.*entry).db) ? no_value : (matrix.*entry).deg + 0.0;
                       });
                     }});
}

}  // namespace

SeGroups se_groups(const Scene& scene, Engine engine) {
  const SourceModel& source = scene.source.model();
  const bool exact = engine == Engine::abcd || engine == Engine::analytic;
  const bool transmission = !on_metal(scene.stack);
  return {.transmission = transmission,
          .terms = transmission && exact && !is_graded(scene.stack) && !source.integral,
          .power = !source.illumination.near_field,
          .split = !source.illumination.near_field && exact,
          .phases = !source.integral,
          .estimate = source.shows_estimate};
}

std::vector<SeColumn> se_columns(const Scene& scene, const SeOptions& options,
                                 const std::optional<Requirement>& requirement) {
  const SeGroups groups = se_groups(scene, options.engine);
  SeColumns columns;
  if (groups.transmission) columns.push_back(copied("se_db", Wanted::levels, &Response::se_db));
  if (requirement) add_requirement(columns, *requirement);
  if (groups.estimate) columns.push_back({"estimate_se_db", Wanted::levels, estimated_se_db});
  if (groups.terms) {
    columns.push_back(copied("absorption_db", Wanted::terms, &Response::absorption_db));
    columns.push_back(copied("reflection_db", Wanted::terms, &Response::reflection_db));
    columns.push_back(copied("rereflection_db", Wanted::terms, &Response::rereflection_db));
  }
  if (groups.power) add_power(columns, groups);
  if (groups.transmission && groups.phases) {
    columns.push_back(
        {"s21_deg", Wanted::all, [](const SolvedWall& wall) { return in_degrees(wall.response.s21_rad); }});
  }
  if (options.both_sides) add_reflection(columns, "s22", true, back_side);
  if (options.abcd) {
    for (const auto& [name, entry] : {std::pair("a", &Abcd::a), {"b", &Abcd::b}, {"c", &Abcd::c}, {"d", &Abcd::d}})
      add_entry(columns, name, entry);
  }
  return columns;
}

}  // namespace shieldline
