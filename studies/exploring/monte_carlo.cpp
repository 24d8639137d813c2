#include <fmt/core.h>

#include <array>
#include <numeric>

#include <shieldline/core/error.hpp>
#include <shieldline/studies/exploring.hpp>

#include "core/numerics/random.hpp"
#include "core/system/parallel.hpp"
#include "core/system/stop.hpp"
#include "core/text.hpp"
#include "solver/exact_engines.hpp"
#include "studies/compliance.hpp"
#include "studies/exploring/tried_enclosure.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {
namespace {

constexpr std::size_t max_samples = 2'000'000;

struct MonteCarlo {
  Combinations combinations;
  ToleranceOptions options;
  /// SE, or S11 on a metal backing.
  bool of_se;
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

double level_at(const MonteCarlo& job, const Response& response, std::size_t i) {
  return job.of_se ? response.se_db[i] : power_db(response.reflectance[i]);
}

/// Of one sample. An enclosure is costly to set up, so its least margin is found at the same time, if `least` is given.
Response sample_response(const MonteCarlo& job, const std::vector<double>& values,
                         std::span<const double> frequencies_hz, LeastMargin* least) {
  const CaseModel& question = job.combinations.question();
  if (!question.enclosure) return by_cascade(question.scene(values), frequencies_hz, Wanted::levels);
  try {
    const TriedEnclosure tried(question, values, job.combinations.size() * job.options.samples);
    if (least != nullptr) *least = least_margin(tried.curves(), question.sweep);
    return {.se_db = lesser_se_db(tried.curves().levels_db(frequencies_hz))};
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}; a sample within the tolerances does not keep to that, so narrow them", error.what()));
  }
}

Response nominal_response(const CaseModel& question, const std::vector<double>& nominal,
                          std::span<const double> frequencies_hz, Remarks& remarks) {
  if (!question.enclosure) return by_cascade(question.scene(nominal), frequencies_hz, Wanted::levels);
  return {.se_db = lesser_se_db(limited_levels(TriedEnclosure(question, nominal, 1).solve(frequencies_hz, remarks)))};
}

/// What the samples of one combination have come to so far.
struct SampleRecord {
  /// The worst level of each.
  std::vector<double> worst;
  /// The least margin of each, if they are enclosures under a requirement.
  std::vector<LeastMargin> margins;
};

/// Between the two nearest samples. It reorders them.
double percentile(std::span<double> samples, double share) {
  const double place = share * static_cast<double>(samples.size() - 1);
  const auto below = samples.begin() + static_cast<std::ptrdiff_t>(place);
  std::nth_element(samples.begin(), below, samples.end());
  const double above = below + 1 == samples.end() ? *below : *std::min_element(below + 1, samples.end());
  return *below == above ? above : std::lerp(*below, above, place - std::floor(place));
}

/// The result columns at some frequencies. `progress` is told the share of the samples that are done.
Chunk spread_at(const MonteCarlo& job, const std::vector<double>& nominal, std::span<const double> frequencies_hz,
                const std::function<void(double)>& progress, SampleRecord& record, Remarks& remarks) {
  const CaseModel& question = job.combinations.question();
  const std::size_t samples = job.options.samples;
  const bool judges = question.enclosure && question.requirement && record.margins.empty();
  if (judges) record.margins.resize(samples);
  std::vector<double> levels(frequencies_hz.size() * samples);
  std::vector<std::uint8_t> meets(question.requirement ? levels.size() : 0);
  const double sign = job.of_se ? 1 : -1;
  const auto take = [&](std::size_t sample) {
    const Response response =
        sample_response(job, drawn(job, nominal, sample), frequencies_hz, judges ? &record.margins[sample] : nullptr);
    const std::vector<double> margins =
        question.requirement ? margins_db(*question.requirement, frequencies_hz, response) : std::vector<double>();
    for (std::size_t i = 0; i < frequencies_hz.size(); ++i) {
      const double level = levels[i * samples + sample] = level_at(job, response, i);
      if (!margins.empty()) meets[i * samples + sample] = static_cast<std::uint8_t>(is_met(margins[i]));
      record.worst[sample] = std::fmin(record.worst[sample], sign * level);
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

  const Response response = nominal_response(question, nominal, frequencies_hz, remarks);
  Chunk columns(4, std::vector<double>(frequencies_hz.size()));
  if (question.requirement) {
    std::vector<double> limits_db(frequencies_hz.size());
    std::ranges::transform(frequencies_hz, limits_db.begin(),
                           std::bind_front(limit_db, job.of_se ? question.requirement->se : question.requirement->s11));
    columns.insert(columns.end(), {limits_db, margins_db(*question.requirement, frequencies_hz, response), limits_db});
  }
  parallel_for(frequencies_hz.size(), job.control, [&](std::size_t i) {
    const std::span<double> here = std::span(levels).subspan(i * samples, samples);
    columns[0][i] = level_at(job, response, i);
    std::size_t column = 0;
    for (const double share : {0.05, 0.5, 0.95}) columns[++column][i] = percentile(here, share);
    if (!question.requirement) return;
    const auto passed = static_cast<double>(std::ranges::count(std::span(meets).subspan(i * samples, samples), 1));
    columns[6][i] = std::isnan(columns[5][i]) ? no_value : passed / static_cast<double>(samples);
  });
  return columns;
}

/// Of each sample, as `se` or `enclosure` would judge it alone.
std::vector<double> least_margins_db(const MonteCarlo& job, const std::vector<double>& nominal,
                                     const SampleRecord& record, Remarks& remarks) {
  const CaseModel& question = job.combinations.question();
  const auto judge = [&](std::size_t sample) {
    if (question.enclosure) return record.margins[sample];
    const Scene scene = question.scene(drawn(job, nominal, sample));
    return least_margin(limited_wall(question, scene, job.combinations.size() * job.options.samples), question.sweep);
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
                                     question.requirement ? "least margin"
                                     : job.of_se          ? "least SE"
                                                          : "worst reflection",
                                     ranking));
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
  const bool limits_s11_alone = model.requirement && model.requirement->se.levels_db.empty();
  const MonteCarlo job{combinations, options, !on_metal(first.stack) && !limits_s11_alone, control};

  TableModel table = table_frame(combinations, "frequency_hz", model.sweep, control);
  // That the nominal values are used is not true here.
  table.remarks.notes.clear();
  if (model.enclosure) review_enclosures(combinations, table.remarks);
  const std::string level = job.of_se ? "se" : "s11";
  for (const char* ending : {"_db", "_p05_db", "_median_db", "_p95_db"}) table.columns.push_back({level + ending});
  if (model.requirement) table.columns.insert(table.columns.end(), {{"limit_db"}, {"margin_db"}, {"yield"}});
  table.produce = std::bind_front(produce_spread, job);
  table.chart = {{{job.of_se ? "Shielding effectiveness" : "Reflection",
                   {{level + "_median_db", "median"},
                    {level + "_p05_db", "5th percentile", Stroke::dashed},
                    {level + "_p95_db", "95th percentile", Stroke::dashed},
                    {"limit_db", "requirement", Stroke::limit}}}}};
  remark_on_requirement(model, first, table);
  if (model.requirement) judge_sweeps(combinations, judged_in(model), control, table);
  return Table(std::move(table));
}

}  // namespace shieldline
