#include "studies/volumes/leak_budget.hpp"

#include <fmt/format.h>

namespace shieldline {
namespace {

/// Rows next to each other that one path limits.
struct LimitedBand {
  std::size_t path;
  Band band;
  std::size_t rows;
};

std::string describe_band(const Band& band) {
  if (band.from_hz == band.to_hz) return "at " + with_unit(band.from_hz, "Hz", 3);
  return fmt::format("from {} to {}", with_unit(band.from_hz, "Hz", 3), with_unit(band.to_hz, "Hz", 3));
}

/// Among the resonances the paths take turns, and only the share of each is worth saying.
std::string describe_bands(const std::vector<LimitedBand>& all, std::size_t path) {
  std::vector<std::string> own;
  Band span{infinity, 0};
  double rows = 0;
  for (const LimitedBand& limited : all) {
    if (limited.path != path) continue;
    own.push_back(describe_band(limited.band));
    span = {std::min(span.from_hz, limited.band.from_hz), std::max(span.to_hz, limited.band.to_hz)};
    rows += static_cast<double>(limited.rows);
  }
  if (own.size() <= 3) return listing({own.begin(), own.end()}, "and");
  double in_span = 0;
  for (const LimitedBand& limited : all) {
    if (limited.band.from_hz >= span.from_hz && limited.band.to_hz <= span.to_hz)
      in_span += static_cast<double>(limited.rows);
  }
  return fmt::format("at {:.0f} % of the frequencies {}", std::ceil(100 * rows / in_span), describe_band(span));
}

/// The path with the most rows comes first.
void state_bands(const std::vector<LimitedBand>& bands, const std::vector<std::string>& names, const std::string& lead,
                 Remarks& remarks) {
  constexpr std::size_t most_named = 4;
  std::vector<std::size_t> rows(names.size());
  for (const LimitedBand& limited : bands) rows[limited.path] += limited.rows;
  for (std::size_t named = 0; named < most_named && std::ranges::max(rows) > 0; ++named) {
    const std::size_t path = std::ranges::max_element(rows) - rows.begin();
    rows[path] = 0;
    remarks.findings.push_back(
        fmt::format("{}the path {} limits the SE {}", lead, in_quotes(names[path]), describe_bands(bands, path)));
  }
}

}  // namespace

void name_limiting_paths(const Combinations& combinations, TableModel& table) {
  // Of a large family, the two ends.
  constexpr std::size_t most_described = 4;
  const std::size_t column = column_index(table.columns, "limiting_path");
  table.produce = [=, names = table.columns[column].words, produce = std::move(table.produce)](const Sink& sink,
                                                                                               Remarks& remarks) {
    const std::size_t run = combinations.question().sweep.size();
    std::vector<LimitedBand> bands;
    std::size_t seen = 0;
    Remarks said;
    const auto take = [&](double hz, double path) {
      if (!std::isnan(path)) {
        const auto index = static_cast<std::size_t>(path);
        if (bands.empty() || bands.back().path != index) bands.push_back({index, {hz, hz}, 0});
        LimitedBand& last = bands.back();
        last = {index, {std::min(last.band.from_hz, hz), std::max(last.band.to_hz, hz)}, last.rows + 1};
      }
      if (++seen % run != 0) return;
      const std::size_t done = seen / run;
      if (combinations.size() <= most_described || done == 1 || done == combinations.size())
        state_bands(bands, names, combinations.size() > 1 ? "with " + combinations.describe(done - 1) + ", " : "",
                    said);
      bands.clear();
    };
    const auto watch = [&](const Chunk& rows) {
      for (std::size_t row = 0; row < row_count(rows); ++row) take(rows[0][row], rows[column][row]);
      sink(rows);
    };
    produce(watch, remarks);
    merge(remarks, said);
  };
}

TableModel leak_budget(const TableModel& solved) {
  const std::vector<std::string>& names = solved.columns[column_index(solved.columns, "limiting_path")].words;
  require_few_enough_rows(static_cast<double>(solved.rows) * static_cast<double>(names.size()));
  // The frequency and the swept values stay.
  const std::size_t kept = column_index(solved.columns, "se_e_db");
  const std::size_t limit = column_index(solved.columns, "limit_db");
  const std::size_t first_path = solved.columns.size();

  TableModel table = solved;
  table.columns.resize(kept);
  table.columns.insert(table.columns.end(), {{"path", names}, {"se_db"}, {"se_e_db"}, {"se_h_db"}, {"total_db"}});
  if (limit < first_path) table.columns.push_back({"limit_db"});
  table.minor_columns = {"limit_db"};
  table.rows *= names.size();
  table.axes.push_back({kept, names.size(), 0, static_cast<double>(names.size() - 1)});
  table.chart.may_be_a_map = false;
  table.chart.panels = {
      {"Shielding effectiveness",
       {{"total_db", "total", Stroke::total}, {"se_db", ""}, {"limit_db", "requirement", Stroke::limit}}}};
  table.produce = [=, paths = names.size(), produce = solved.produce](const Sink& sink, Remarks& remarks) {
    const auto spread = [&](const Chunk& rows) {
      Chunk budget;
      for (std::size_t cell = 0; cell < row_count(rows) * paths; ++cell) {
        const auto at = [&](std::size_t column) { return rows[column][cell / paths]; };
        const std::size_t own = first_path + 2 * (cell % paths);
        std::vector<double> cells;
        for (std::size_t column = 0; column < kept; ++column) cells.push_back(at(column));
        cells.insert(cells.end(), {static_cast<double>(cell % paths), std::fmin(at(own), at(own + 1)), at(own),
                                   at(own + 1), std::fmin(at(kept), at(kept + 1))});
        if (limit < first_path) cells.push_back(at(limit));
        append_row(budget, cells);
      }
      sink(budget);
    };
    produce(spread, remarks);
  };
  return table;
}

}  // namespace shieldline
