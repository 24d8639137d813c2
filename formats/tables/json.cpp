

#include "formats/json.hpp"

#include <cmath>
#include <utility>

#include "formats/tables/number_text.hpp"
#include "formats/tables/writer.hpp"

namespace shieldline {

Writer json_writer(const TableModel& table, const ByteSink& out) {
  Json columns = Json::array();
  std::vector<std::string> keys;
  std::vector<std::vector<std::string>> words;
  for (const Column& column : table.columns) {
    columns.push_back({{"name", column.name}, {"unit", unit_of(column)}});
    keys.push_back((keys.empty() ? "{" : ",") + json_text(column.name) + ":");
    std::ranges::transform(column.words, std::back_inserter(words.emplace_back()), json_text);
  }
  // The rows are streamed, so the object around them is put together here.
  out("{\"title\":" + json_text(table.title) + ",\"version\":" + json_text(version()) +
      ",\n\"columns\":" + json_text(columns) + ",\n\"rows\":[");
  auto add = [=, first = true](const Chunk& chunk) mutable {
    std::string text;
    for (std::size_t row = 0; row < row_count(chunk); ++row) {
      text += std::exchange(first, false) ? "\n" : ",\n";
      for (std::size_t i = 0; i < chunk.size(); ++i) {
        const double value = chunk[i][row];
        text += keys[i];
        if (!std::isfinite(value)) {
          text += "null";
        } else if (words[i].empty()) {
          append_number(text, value);
        } else {
          text += words[i][static_cast<std::size_t>(value)];
        }
      }
      text += '}';
    }
    out(text);
  };
  return {add, [=](const Remarks& remarks) { out("],\n" + json_text(json_of(remarks)).substr(1) + "\n"); }};
}

}  // namespace shieldline
