// CST's ASCII exports: curves one below the other, each under its headings and a rule; or XY data under its labels.

#include <algorithm>
#include <map>

#include "core/each_of.hpp"
#include "formats/data/families/families.hpp"
#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

/// Its headings are like "Frequency / GHz".
bool heads_a_curve(std::string_view line) { return mentions(line, {" / "}) && !is_digit(unpadded(line)[0]); }

/// Those of "#Parameters = {h=2; w=5}" for this curve. It ends the lines of the curve before.
std::vector<std::string_view> parameters_of(const Page& page, const Block& block) {
  const std::ptrdiff_t at = block.rows.data() - page.lines.data() - 3;
  const std::string_view line = at >= 0 ? page.lines[at] : "";
  if (!mentions(line, {"Parameters = {"})) return {};
  std::vector<std::string_view> parameters =
      each_of(split(line.substr(line.find('{') + 1, line.rfind('}') - line.find('{') - 1), ';'), trim);
  std::erase_if(parameters, [](std::string_view each) { return each.starts_with("Mesh Pass"); });
  parameters.resize(std::min<std::size_t>(parameters.size(), 200));
  return parameters;
}

/// For each curve, the parameters that are not the same in all.
std::vector<std::string> runs_of(const Page& page, const std::vector<Block>& blocks) {
  const auto all = each_of(blocks, [&](const Block& block) { return parameters_of(page, block); });
  std::map<std::string_view, std::size_t> counts;
  for (const std::vector<std::string_view>& parameters : all) {
    for (const std::string_view each : parameters) ++counts[each];
  }
  return each_of(all, [&](const std::vector<std::string_view>& parameters) {
    std::string run;
    for (const std::string_view each : parameters) {
      if (counts[each] < all.size()) run.append(run.empty() ? "" : "; ").append(each);
    }
    return run;
  });
}

DataFile read_curves(const Page& page) {
  DataFile file;
  const std::vector<Block> blocks = blocks_of(page, is_rule, heads_a_curve);
  const std::vector<std::string> runs = runs_of(page, blocks);
  for (const Block& block : blocks) {
    const auto line = std::find_if(block.above.rbegin(), block.above.rend(), heads_a_curve);
    const std::size_t width = width_of(page, block);
    std::vector<std::string> headings =
        line == block.above.rend() ? std::vector<std::string>() : headings_in(page, *line, width);
    headings.resize(std::max(width, headings.size()));
    for (std::size_t i = 1; i < headings.size(); ++i) {
      if (!mentions(headings[i], {"="})) headings[i] = heading_of(headings[i], runs[file.tables.size()]);
    }
    file.tables.push_back(table_of(page, block, headings));
  }
  return file;
}

/// From "Xlabel = Time / ns", or from "X/Label = Time" and "X/Unit = ns".
std::string axis_heading(std::string_view settings, const std::string& axis) {
  std::string label;
  for (const std::string_view line : split(settings, '\n')) {
    const bool is_fuller = label.empty() || mentions(line.substr(line.find('=') + 1), {"/"});
    if (parse_setting(line).key == axis + "label" && is_fuller) label = unpadded(line.substr(line.find('=') + 1));
  }
  return mentions(label, {"/"}) ? label : heading_of(label, first_setting(settings, {axis + "unit"}));
}

DataFile read_xy_data(const Page& page) {
  DataFile file;
  const auto labels_a_curve = [](std::string_view line) { return unpadded(line).starts_with("Curvelabel"); };
  std::vector<std::string> headings(2);
  for (auto first = page.lines.begin(); first != page.lines.end() && file.tables.size() < max_tables;) {
    const auto next = std::find_if(first + 1, page.lines.end(), labels_a_curve);
    const auto rows = std::find_if(first, next, [&](std::string_view line) {
      return !mentions(line, {"="}) && shape_of(line, page.separator).numbers > 0;
    });
    const std::string_view settings = text_of({first, rows});
    for (std::size_t i = 0; i < headings.size(); ++i) {
      if (std::string stated = axis_heading(settings, i == 0 ? "x" : "y"); !stated.empty())
        headings[i] = std::move(stated);
    }
    const std::string curve =
        labels_a_curve(*first) ? std::string(unpadded(first->substr(first->find('=') + 1))) + " " : "";
    file.tables.push_back(table_of(page, {{first, rows}, {rows, next}}, {headings[0], curve + headings[1]}));
    first = next;
  }
  return file;
}

}  // namespace

std::optional<DataFile> read_cst(const Page& page) {
  const std::vector<std::string_view> lines = opening_lines(page, 40);
  const auto rule = std::ranges::find_if(lines, is_rule);
  if (rule != lines.end() && rule != lines.begin() && heads_a_curve(rule[-1]) && rule + 1 != lines.end() &&
      shape_of(rule[1], page.separator).numbers > 0 &&
      headings_in(page, rule[-1], page.usual.width).size() >= page.usual.width)
    return read_curves(page);
  const auto labels_x = [](std::string_view line) {
    return mentions(line, {"="}) && parse_setting(line).key == "xlabel";
  };
  if (page.usual.width == 2 && std::ranges::any_of(lines, labels_x)) return read_xy_data(page);
  return std::nullopt;
}

}  // namespace shieldline
