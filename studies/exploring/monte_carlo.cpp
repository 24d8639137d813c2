#include <fmt/format.h>

#include <array>
#include <numeric>

#include <shieldline/core/error.hpp>
#include <shieldline/studies/exploring.hpp>

#include "core/each_of.hpp"
#include "core/numerics/percentile.hpp"
#include "core/numerics/random.hpp"
#include "core/system/parallel.hpp"
#include "core/system/stop.hpp"
#include "core/text.hpp"
#include "solver/cables/coupled_lines.hpp"
#include "solver/exact_engines.hpp"
#include "studies/compliance.hpp"
#include "studies/exploring/tried_enclosure.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {
namespace {

constexpr std::size_t max_samples = 2'000'000;

/// A result whose percentiles are given. They are taken in dB.
struct SpreadFigure {
  /// Its columns are the name, the percentile and the suffix.
  std::string name;
  std::string suffix;
  std::string label;
  /// Its worst value, in a sentence.
  std::string worst;
  /// 1 if more is better, and else -1.
  double sign;
  /// The requirement's line for it, or null.
  const LimitLine* line;
};

struct MonteCarlo {
  Combinations combinations;
  ToleranceOptions options;
  /// The first is that of the limit's column, and of the ranking.
  std::vector<SpreadFigure> figures;
  Control control;
};

/// `values` with a draw in place of each nominal value.
std::vector<double> drawn(const MonteCarlo& job, std::vector<double> values, std::size_t sample) {
  RandomStream random(job.options.seed, sample);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Variable& variable = job.combinations.question().variables[i];
    if (!is_random(variable)) continue;
    do {
      values[i] =
          variable.nominal +
          variable.spread * (variable.kind == Variable::Kind::normal ? random.normal() : 2 * random.uniform() - 1);
    } while (!contains(variable.range, values[i]));
  }
  return values;
}

/// What is limited comes first.
std::vector<SpreadFigure> spread_figures(const CaseModel& question, const Scene& scene) {
  const auto line = [&](LimitLine Requirement::*member) {
    return question.requirement && !(*question.requirement.*member).levels_db.empty() ? &(*question.requirement.*member)
                                                                                      : nullptr;
  };
  std::vector<SpreadFigure> figures{{"se", "_db", "Shielding effectiveness", "least SE", 1, line(&Requirement::se)}};
  if (on_metal(scene.stack) || (question.requirement && figures[0].line == nullptr))
    figures = {{"s11", "_db", "Reflection", "worst reflection", -1, line(&Requirement::s11)}};
  if (!question.cable) return figures;
  figures = {{"zt", "_ohm_per_m", "Transfer impedance", "largest Zt", -1, line(&Requirement::zt)},
             {"coupling", "_db", "Coupling", "largest coupling", -1, line(&Requirement::coupling)},
             {"screening", "_db", "Screening attenuation", "least screening attenuation", 1, line(&Requirement::se)}};
  if (question.cable(usual_values(question)).length_m == 0) figures.resize(1);
  std::stable_partition(figures.begin(), figures.end(),
                        [](const SpreadFigure& figure) { return figure.line != nullptr; });
  return figures;
}

struct SampleLevels {
  /// Of each figure.
  CurveLevels levels_db;
  /// None, if there is no requirement.
  std::vector<double> margins_db;
};

SampleLevels cable_sample(const MonteCarlo& job, const Cable& cable, std::span<const double> frequencies_hz) {
  SampleLevels sample{CurveLevels(job.figures.size())};
  for (const double hz : frequencies_hz) {
    const CableLevels own = cable_levels(cable, hz);
    double margin = no_value;
    for (std::size_t k = 0; k < job.figures.size(); ++k) {
      const SpreadFigure& figure = job.figures[k];
      const double level = figure.name == "zt"          ? own.zt_db
                           : figure.name == "screening" ? own.screening_db
                                                        : coupling_db(own);
      sample.levels_db[k].push_back(level);
      if (figure.line != nullptr) margin = std::fmin(margin, margin_db(*figure.line, hz, level));
    }
    if (job.combinations.question().requirement) sample.margins_db.push_back(margin);
  }
  return sample;
}

/// An enclosure is costly to set up, so its least margin is found at the same time, if `least` is given. `remarks` is
/// given for the nominal one.
SampleLevels sample_at(const MonteCarlo& job, const std::vector<double>& values, std::span<const double> frequencies_hz,
                       LeastMargin* least, Remarks* remarks) {
  const CaseModel& question = job.combinations.question();
  if (question.cable) return cable_sample(job, question.cable(values), frequencies_hz);
  Response response;
  if (question.enclosure) {
    TriedEnclosure tried(question, values, remarks != nullptr ? 1 : job.combinations.size() * job.options.samples);
    if (least != nullptr) *least = least_margin(tried.curves(), question.sweep);
    if (remarks != nullptr) tried.solve(frequencies_hz, *remarks);
    response.se_db = lesser_se_db(tried.curves().levels_db(frequencies_hz));
  } else {
    response = by_cascade(question.scene(values), frequencies_hz, Wanted::levels);
  }
  SampleLevels sample;
  if (question.requirement) sample.margins_db = margins_db(*question.requirement, frequencies_hz, response);
  sample.levels_db.push_back(job.figures[0].name == "se" ? std::move(response.se_db)
                                                         : each_of(response.reflectance, power_db));
  return sample;
}

SampleLevels drawn_sample(const MonteCarlo& job, const std::vector<double>& values,
                          std::span<const double> frequencies_hz, LeastMargin* least) {
  try {
    return sample_at(job, values, frequencies_hz, least, nullptr);
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}; a sample within the tolerances does not keep to that, so narrow them", error.what()));
  }
}

/// In the unit of its column.
double in_column(const SpreadFigure& figure, double level_db) {
  return figure.suffix == "_db" ? level_db : field_ratio(level_db);
}

/// What the samples of one combination have come to so far.
struct SampleRecord {
  /// The worst level of each.
  std::vector<double> worst;
  /// The least margin of each, if they are enclosures under a requirement.
  std::vector<LeastMargin> margins;
};

/// `levels` and `meets` hold all the samples of one frequency together.
Chunk percentile_columns(const MonteCarlo& job, const SampleLevels& nominal, std::span<const double> frequencies_hz,
                         CurveLevels& levels, std::span<const std::uint8_t> meets) {
  const std::size_t samples = job.options.samples;
  const std::size_t judged = 4 * levels.size();
  Chunk columns(judged + (meets.empty() ? 0 : 3), std::vector<double>(frequencies_hz.size()));
  parallel_for(frequencies_hz.size(), job.control, [&](std::size_t i) {
    for (std::size_t k = 0, column = 0; k < levels.size(); ++k) {
      columns[column++][i] = in_column(job.figures[k], nominal.levels_db[k][i]);
      for (const double share : {0.05, 0.5, 0.95})
        columns[column++][i] =
            in_column(job.figures[k], percentile(std::span(levels[k]).subspan(i * samples, samples), share));
    }
    if (meets.empty()) return;
    const SpreadFigure& first = job.figures[0];
    const auto passed = static_cast<double>(std::ranges::count(meets.subspan(i * samples, samples), 1));
    columns[judged][i] = in_column(first, limit_db(*first.line, frequencies_hz[i]));
    columns[judged + 1][i] = nominal.margins_db[i];
    columns[judged + 2][i] = std::isnan(nominal.margins_db[i]) ? no_value : passed / static_cast<double>(samples);
  });
  return columns;
}

/// The result columns at some frequencies. `progress` is told the share of the samples that are done.
Chunk spread_at(const MonteCarlo& job, const std::vector<double>& nominal, std::span<const double> frequencies_hz,
                const std::function<void(double)>& progress, SampleRecord& record, Remarks& remarks) {
  const CaseModel& question = job.combinations.question();
  const std::size_t samples = job.options.samples;
  const bool judges = question.enclosure && question.requirement && record.margins.empty();
  if (judges) record.margins.resize(samples);
  const std::size_t cells = frequencies_hz.size() * samples;
  CurveLevels levels(job.figures.size());
  for (std::vector<double>& of_figure : levels) of_figure.resize(cells);
  std::vector<std::uint8_t> meets(question.requirement ? cells : 0);
  const auto take = [&](std::size_t sample) {
    const SampleLevels own =
        drawn_sample(job, drawn(job, nominal, sample), frequencies_hz, judges ? &record.margins[sample] : nullptr);
    for (std::size_t i = 0; i < frequencies_hz.size(); ++i) {
      for (std::size_t k = 0; k < levels.size(); ++k) levels[k][i * samples + sample] = own.levels_db[k][i];
      if (!meets.empty()) meets[i * samples + sample] = static_cast<std::uint8_t>(is_met(own.margins_db[i]));
      record.worst[sample] = std::fmin(record.worst[sample], job.figures[0].sign * own.levels_db[0][i]);
    }
  };
  const std::size_t batch = question.enclosure ? 1 : 256;
  std::mutex guard;
  std::size_t done = 0;
  parallel_for((samples + batch - 1) / batch, job.control, [&](std::size_t index) {
    const std::size_t end = std::min(samples, (index + 1) * batch);
    for (std::size_t sample = index * batch; sample < end; ++sample) take(sample);
    const std::lock_guard lock(guard);
    done += end - index * batch;
    progress(static_cast<double>(done) / static_cast<double>(samples));
  });

  return percentile_columns(job, sample_at(job, nominal, frequencies_hz, nullptr, &remarks), frequencies_hz, levels,
                            meets);
}

/// Of each sample, as its own study would judge it alone.
std::vector<double> least_margins_db(const MonteCarlo& job, const std::vector<double>& nominal,
                                     const SampleRecord& record, Remarks& remarks) {
  const CaseModel& question = job.combinations.question();
  const auto judge = [&](std::size_t sample) {
    if (question.enclosure) return record.margins[sample];
    const std::vector<double> values = drawn(job, nominal, sample);
    const std::size_t count = job.combinations.size() * job.options.samples;
    if (question.cable) return least_margin(limited_cable(question, question.cable(values), count), question.sweep);
    const Scene scene = question.scene(values);
    return least_margin(limited_wall(question, scene, count), question.sweep);
  };
  std::vector<double> margins;
  parallel_in_order(job.options.samples, 4096, job.control, judge, [&](const LeastMargin& least) {
    margins.push_back(least.db);
    remark_on_certainty(least, remarks);
  });
  return margins;
}

/// For each variable, the share of the variance of `worst` that its value alone explains. Unlike a correlation, this
/// also sees a value that is best in the middle of its range.
std::vector<double> variance_shares(const MonteCarlo& job, const std::vector<double>& nominal,
                                    const std::vector<double>& worst) {
  constexpr int bin_count = 12;
  struct Bin {
    double sum = 0;
    double count = 0;
  };
  const std::vector<Variable>& variables = job.combinations.question().variables;
  std::vector<std::array<Bin, bin_count>> bins(variables.size());
  const auto count = static_cast<double>(worst.size());
  const double mean = std::accumulate(worst.begin(), worst.end(), 0.0) / count;
  double total = 0;
  for (std::size_t sample = 0; sample < worst.size(); ++sample) {
    total += square(worst[sample] - mean);
    const std::vector<double> values = drawn(job, nominal, sample);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (!is_random(variables[i]) || variables[i].spread == 0) continue;
      const double reach = variables[i].spread * (variables[i].kind == Variable::Kind::normal ? 2.5 : 1);
      Bin& bin = bins[i].at(
          std::clamp(static_cast<int>(((values[i] - nominal[i]) / reach + 1) / 2 * bin_count), 0, bin_count - 1));
      bin = {bin.sum + worst[sample] - mean, bin.count + 1};
    }
  }
  std::vector<double> shares(variables.size());
  for (std::size_t i = 0; i < shares.size(); ++i) {
    for (const Bin& bin : bins[i]) shares[i] += bin.count > 0 ? square(bin.sum) / bin.count / total : 0;
    // Chance alone explains this much.
    const double chance = (bin_count - 1) / count;
    shares[i] = std::max(0.0, (shares[i] - chance) / (1 - chance));
  }
  return shares;
}

void remark_on_samples(const MonteCarlo& job, std::size_t combination, const std::vector<double>& worst,
                       Remarks& remarks) {
  const CaseModel& question = job.combinations.question();
  const std::string swept = job.combinations.describe(combination);
  const std::string lead = swept.empty() ? "" : swept + ": ";
  Remarks said;
  if (question.requirement) {
    const auto count = static_cast<double>(worst.size());
    const double yield = static_cast<double>(std::ranges::count_if(worst, is_met)) / count;
    const std::string text = fmt::format("{}the yield is {:.4g} % (standard error {:.2g} %) of {} samples", lead,
                                         100 * yield, 100 * std::sqrt(yield * (1 - yield) / count), worst.size());
    const double wanted = question.requirement->yield.value_or(0);
    (yield < wanted ? said.misses : said.notes)
        .push_back(yield < wanted ? fmt::format("{}, and {:g} % is required", text, 100 * wanted) : text);
  }
  const std::vector<double> shares =
      worst.size() >= 50 ? variance_shares(job, job.combinations.values(combination), worst) : std::vector<double>();
  std::vector<std::size_t> order(shares.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::size_t i) { return shares[i] < 0.005; });
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return shares[i]; });
  std::string ranking;
  for (std::size_t k = 0; k < std::min<std::size_t>(order.size(), 6); ++k) {
    ranking += fmt::format("{}{} ({:.0f} %)", k == 0 ? "" : ", then ", one_line(question.variables[order[k]].name),
                           100 * shares[order[k]]);
  }
  if (!ranking.empty()) {
    said.notes.push_back(fmt::format("{}what matters most, by its share of the variance of the {}, is {}", lead,
                                     question.requirement ? "least margin" : job.figures[0].worst, ranking));
  }
  merge(remarks, said);
}

void produce_spread(const MonteCarlo& job, const Sink& sink, Remarks& remarks) {
  const StopScope scope(job.control);
  const Grid& sweep = job.combinations.question().sweep;
  // Percentiles need every sample at once, so only so many frequencies are taken at a time. Each run builds every
  // sample anew, which costs as much as some tens of frequencies, so no run is shorter than that.
  const std::size_t run = std::clamp<std::size_t>(4'000'000 / job.options.samples, 32, 4096);
  for (std::size_t combination = 0; combination < job.combinations.size(); ++combination) {
    const std::vector<double> nominal = job.combinations.values(combination);
    SampleRecord record{std::vector(job.options.samples, no_value)};
    for (std::size_t first = 0; first < sweep.size(); first += run) {
      const std::vector<double> frequencies_hz = sweep.slice(first, run);
      const auto progress = [&](double share) {
        const double done = static_cast<double>(combination * sweep.size() + first) +
                            share * static_cast<double>(frequencies_hz.size());
        if (job.control.progress)
          job.control.progress(done / static_cast<double>(job.combinations.size() * sweep.size()));
      };
      sink(job.combinations.rows_of(nominal, frequencies_hz,
                                    spread_at(job, nominal, frequencies_hz, progress, record, remarks)));
    }
    if (job.combinations.question().requirement) record.worst = least_margins_db(job, nominal, record, remarks);
    remark_on_samples(job, combination, record.worst, remarks);
  }
}

}  // namespace

Table tolerances(const Case& question, const ToleranceOptions& options, const Control& control) {
  const StopScope scope(control);
  require_in("samples", static_cast<double>(options.samples), {2, max_samples});
  const Combinations combinations(
      explored_case(question, options.of_enclosure || enclosure_has(question.model(), is_random)));
  const CaseModel& model = combinations.question();
  if (std::ranges::none_of(model.variables, is_random)) {
    throw InputError(
        R"(samples: no value has a tolerance; give one, as in thickness = { nominal = "35 um", tolerance = "10 %" })");
  }
  const Scene first = combinations.scene(0);
  const MonteCarlo job{combinations, options, spread_figures(model, first), control};
  TableModel table = table_frame(combinations, "frequency_hz", model.sweep, control);
  // That the nominal values are used is not true here.
  table.remarks.notes.clear();
  if (model.enclosure) review_enclosures(combinations, table.remarks);
  for (const SpreadFigure& figure : job.figures) {
    const auto column = [&](const char* of) { return figure.name + of + figure.suffix; };
    for (const char* of : {"", "_p05", "_median", "_p95"}) table.columns.push_back({column(of)});
    table.chart.panels.push_back({figure.label,
                                  {{column("_median"), "median"},
                                   {column("_p05"), "5th percentile", Stroke::dashed},
                                   {column("_p95"), "95th percentile", Stroke::dashed}},
                                  figure.suffix != "_db"});
  }
  const std::string limit = "limit" + job.figures[0].suffix;
  table.chart.panels[0].series.push_back({limit, "requirement", Stroke::limit});
  if (model.requirement) table.columns.insert(table.columns.end(), {{limit}, {"margin_db"}, {"yield"}});
  table.produce = std::bind_front(produce_spread, job);
  remark_on_requirement(model, first, table);
  if (model.requirement) judge_sweeps(combinations, judged_in(model), control, table);
  return Table(std::move(table));
}

}  // namespace shieldline
