#include "formats/json.hpp"

#include <fmt/format.h>

#include <array>
#include <tuple>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"

namespace shieldline {
namespace {

Node node_from_json(const Json& value, std::string key, const Place& place) {
  const auto inner = [&](std::string_view step) {
    Place deeper = place;
    deeper.origin = place_named(std::string(trim(*place.origin + " " + one_line(step, 80)))).origin;
    return deeper;
  };
  Node node{.key = std::move(key), .place = place};
  if (value.is_object()) {
    for (auto entry = value.begin(); entry != value.end(); ++entry) {
      if (!entry->is_null()) node.items.push_back(node_from_json(*entry, entry.key(), inner(entry.key())));
    }
    join_spellings(node);
  } else if (value.is_array()) {
    node.type = Node::Type::list;
    for (const Json& item : value)
      node.items.push_back(node_from_json(item, node.key, inner(std::to_string(node.items.size() + 1))));
  } else if (value.is_number()) {
    node.type = Node::Type::number;
    node.number = value.get<double>();
  } else if (value.is_null()) {
    refuse(node, "is empty; give a value");
  } else {
    node.type = Node::Type::text;
    node.text = value.is_string() ? value.get<std::string>() : value.dump();
  }
  return node;
}

Json json_of(const Scale& scale) { return {{"label", scale.label}, {"unit", scale.unit}, {"log", scale.log}}; }

Json json_of(const std::vector<Mark>& marks) {
  Json list = Json::array();
  for (const Mark& mark : marks) list.push_back({{"at", mark.at}, {"label", mark.label}});
  return list;
}

Json json_of(const PlottedTrace& trace) {
  constexpr std::array strokes{"line", "dashed", "points", "dots", "limit", "total", "measured", "bars"};
  return {{"label", trace.label},
          {"stroke", strokes.at(static_cast<std::size_t>(trace.stroke))},
          {"colour", trace.colour},
          {"x", each_of(trace.points, [](const Point& point) { return point.x; })},
          {"y", each_of(trace.points, [](const Point& point) { return point.y; })}};
}

}  // namespace

Json parse_json(std::string_view text) {
  // Copying a value recurses, and an object finds its keys one by one.
  constexpr int deepest = 20;
  std::array<std::size_t, deepest + 2> key_counts{};
  const auto guard = [&](int depth, Json::parse_event_t event, const Json& /*value*/) {
    if (depth > deepest) throw InputError("the request is nested too deeply");
    if (event == Json::parse_event_t::object_start) key_counts.at(depth + 1) = 0;
    if (event == Json::parse_event_t::key && ++key_counts.at(depth) > 10'000)
      throw InputError("a table may have 10,000 keys at most");
    return false;
  };
  try {
    // The guard has a pass of its own, which keeps nothing: under one, the library scans a list for each object in it.
    std::ignore = Json::parse(text, guard);
    return Json::parse(text);
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw InputError("the request is not valid JSON: " + one_line(what.substr(what.find(' ') + 1)));
  }
}

std::string json_text(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

Node document_from_json(const Json& value, const std::shared_ptr<const Attachments>& attachments) {
  if (!value.is_object()) throw InputError("case: must be a table of keys and values");
  Place root = place_named("");
  root.attachments = attachments;
  return node_from_json(value, "", root);
}

Json json_of(const Node& node) {
  if (node.type == Node::Type::text) return node.text;
  if (node.type == Node::Type::number)
    return std::isfinite(node.number) ? Json(node.number) : Json(fmt::format("{}", node.number));
  Json value = node.type == Node::Type::list ? Json::array() : Json::object();
  for (const Node& item : node.items) (value.is_array() ? value.emplace_back() : value[item.key]) = json_of(item);
  return value;
}

Json json_of(const Remarks& remarks) {
  return {{"findings", remarks.findings},
          {"notes", remarks.notes},
          {"warnings", remarks.warnings},
          {"misses", remarks.misses}};
}

Json json_of(const Figure& figure) {
  Json x = json_of(figure.x);
  x["regions"] = Json::array();
  for (const Region& region : figure.x.regions)
    x["regions"].push_back({{"from", region.from}, {"to", region.to}, {"label", region.label}});
  Json plots = Json::array();
  for (const Plot& plot : figure.plots) {
    plots.push_back({{"caption", plot.caption},
                     {"y", json_of(plot.y)},
                     {"traces", each_of(plot.traces, [](const PlottedTrace& trace) { return json_of(trace); })}});
  }
  return {{"title", figure.title}, {"x", x}, {"marks", json_of(figure.marks)}, {"plots", plots}};
}

}  // namespace shieldline
