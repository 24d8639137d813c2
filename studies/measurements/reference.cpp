#include "studies/measurements/reference.hpp"

#include <fmt/format.h>

#include "studies/table_model.hpp"

namespace shieldline {
namespace {

/// Of one of the other file's columns.
std::vector<double> values_at(const MeasuredData& other, const std::vector<double>& values,
                              const std::vector<double>& xs) {
  if (other.xs == xs) return values;
  std::vector<double> found;
  for (const double x : xs) {
    const double slack = 1e-9 * std::abs(x);
    const std::size_t next = std::ranges::lower_bound(other.xs, x - slack) - other.xs.begin();
    if (next < other.xs.size() && other.xs[next] <= x + slack) {
      found.push_back(values[next]);
    } else if (next == 0 || next == other.xs.size() || (other.bench && other.bench->has_gaps)) {
      found.push_back(no_value);
    } else {
      found.push_back(
          std::lerp(values[next - 1], values[next], (x - other.xs[next - 1]) / (other.xs[next] - other.xs[next - 1])));
    }
  }
  return found;
}

}  // namespace

const std::vector<double>& levels_in(const MeasuredData& data) {
  if (data.levels_db.empty() && data.s21.db.empty())
    refuse_data(data, "it has neither a level nor S21; give a two-port or a trace");
  return data.levels_db.empty() ? data.s21.db : data.levels_db;
}

void require_alike(const MeasuredData& sample, const MeasuredData& other, Remarks& remarks) {
  const auto kind = [](const MeasuredData& data) {
    return data.levels_db.empty() ? LevelKind::ratio : data.level_kind;
  };
  if (sample.over_angle != other.over_angle)
    refuse_data(other, "one file is over frequency and the other over angle; give two of a kind");
  if (kind(sample) != kind(other)) {
    const Names kinds{"", "a ratio in dB", "a voltage or a power", "a field", "a current"};
    const auto noun = [&](const MeasuredData& data) { return kinds.at(static_cast<std::size_t>(kind(data))); };
    refuse_data(kind(other) == LevelKind::unknown ? other : sample,
                noun(sample).empty() || noun(other).empty()
                    ? "its unit is not known; name it in its heading, or as in --columns frequency_hz,level_dbm"
                    : fmt::format("it holds {}, and {} holds {}; give two of a kind", noun(sample),
                                  one_line(title_of(other)), noun(other)));
  }
  if (kind(sample) == LevelKind::unknown && std::ranges::min(sample.levels_db) > 0 &&
      std::ranges::max(sample.levels_db) < 1) {
    refuse_data(sample,
                "its levels have no unit, and all lie between 0 and 1, as decibels hardly do; name the unit, as in "
                "--columns frequency_hz,level_V or frequency_hz,s21_mag");
  }
  if (kind(sample) == LevelKind::unknown)
    merge(remarks, {.warnings = {"the levels have no unit, so all files are taken to be in the same decibels"}});
  if (sample.port_ohm && other.port_ohm && std::abs(*sample.port_ohm / *other.port_ohm - 1) > 1e-3) {
    merge(remarks, {.warnings = {fmt::format("{} refers to {} and {} to {}, so their ratio is no SE; renormalize one",
                                             one_line(title_of(sample)), with_unit(*sample.port_ohm, "ohm"),
                                             one_line(title_of(other)), with_unit(*other.port_ohm, "ohm"))}});
  }
  if (sample.is_magnetic != other.is_magnetic) {
    merge(remarks,
          {.warnings = {
               "one file is of H and the other of E, which are taken as in a plane wave; near a source they are not"}});
  }
  merge(remarks, other.warnings);
}

std::vector<double> levels_at(const MeasuredData& other, const std::vector<double>& xs) {
  return values_at(other, levels_in(other), xs);
}

std::vector<double> levels_beside(const MeasuredData& other, const MeasuredData& sample) {
  std::vector<double> levels_db = levels_at(other, sample.xs);
  if (sample.loss_sign * other.loss_sign < 0) std::ranges::transform(levels_db, levels_db.begin(), std::negate());
  return levels_db;
}

void correct_for_forward_power(std::vector<double>& reference_db, const MeasuredData& reference,
                               const MeasuredData& sample, Remarks& remarks) {
  for (const MeasuredData* each : {&sample, &reference}) {
    if (each->bench && each->bench->source_is_off)
      refuse_data(*each, "this run was taken with the source off; give it as --noise");
  }
  if (!sample.bench && !reference.bench) return;
  const auto both_have = [&](std::vector<double> BenchConditions::*column) {
    return sample.bench && reference.bench && !(*sample.bench.*column).empty() && !(*reference.bench.*column).empty();
  };
  const bool is_metered = both_have(&BenchConditions::forward_dbm);
  const auto column = is_metered ? &BenchConditions::forward_dbm : &BenchConditions::generator_dbm;
  if (!sample.bench || !reference.bench || !both_have(column)) {
    remarks.warnings.emplace_back("the files do not both say what power was sent, so it is taken to be the same");
    return;
  }
  const std::vector<double> sent_dbm = values_at(reference, *reference.bench.*column, sample.xs);
  double most_db = 0;
  for (std::size_t i = 0; i < sent_dbm.size(); ++i) {
    const double more_db = (*sample.bench.*column)[i] - sent_dbm[i];
    reference_db[i] += more_db;
    most_db = std::fmax(most_db, std::abs(more_db));
  }
  if (most_db < 0.005) return;
  if (is_metered) {
    remarks.notes.push_back(
        fmt::format("the forward powers differ by up to {:.3g} dB, which is corrected for", most_db));
  } else {
    remarks.warnings.push_back(fmt::format(
        "the generator's levels differ by up to {:.3g} dB. That is corrected for, but with no power meter in both runs "
        "an amplifier's compression is not",
        most_db));
  }
}

void require_same_bandwidth(const MeasuredData& sample, const MeasuredData& noise) {
  // A wider one has more noise, and errs on the safe side.
  if (!sample.bench || !noise.bench || !(noise.bench->bandwidth_hz < sample.bench->bandwidth_hz)) return;
  refuse_data(noise,
              fmt::format("its bandwidth is {} and the sample's {}, so its floor is too low; take it again",
                          with_unit(noise.bench->bandwidth_hz, "Hz"), with_unit(sample.bench->bandwidth_hz, "Hz")));
}

}  // namespace shieldline
