#include <fmt/core.h>

#include <shieldline/formats/detail/input/data_table.hpp>
#include <shieldline/formats/detail/input/read_pulse.hpp>
#include <shieldline/formats/detail/input/text_file.hpp>

namespace shieldline::detail {
namespace {

constexpr Range time_range{1e-15, 1e4};

double needed_time_s(const Keys& keys, std::string_view name) {
  return read_number(keys.required(name), {name, dimension::duration, time_range});
}

Waveform read_waveform(const Node& file, Warnings& warnings) {
  const DataTable table = data_table_at(file);
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < table.headings().size(); ++i) {
    if (table.is_numeric(i) && !table.is_index(i)) columns.push_back(i);
  }
  const auto is_time = [&](std::size_t i) {
    return table.headings()[i].name.starts_with("time") || table.unit_of(i, dimension::duration);
  };
  std::stable_partition(columns.begin(), columns.end(), is_time);
  const auto incident =
      std::ranges::find_if(columns, [&](std::size_t i) { return table.headings()[i].name.starts_with("incident"); });
  if (incident != columns.end()) columns = {columns[0], *incident};
  if (columns.size() != 2)
    refuse(table.origin(), "", "a waveform is two columns, as in time_s and e_v_per_m; remove the others");

  const std::vector<double> times_s = table.numbers(columns[0], dimension::duration);
  const std::vector<double> values = table.numbers(columns[1], dimension::electric_field);
  const std::vector<std::size_t> rows = rising_rows(table, times_s, {&values}, "time");
  if (rows.size() < 2) refuse(table.origin(), "", "a waveform needs two rows at least");
  if (!table.unit_of(columns[0], dimension::duration) && times_s[rows.back()] >= 0.1) {
    warnings.add(describe(table.origin()) +
                 ": its times have no unit, and are taken as seconds; if they are not, head them as in time_ns");
  }
  // A field cannot jump, so it rises from nothing over one of its own steps.
  const double step_s = times_s[rows[1]] - times_s[rows[0]];
  const double start_s = std::min(0.0, times_s[rows[0]] - (values[rows[0]] != 0 ? step_s : 0));
  if (start_s < 0)
    warnings.add(fmt::format("{}: it is delayed by {}, so that it starts from nothing at time 0",
                             describe(table.origin()), with_unit(-start_s, "s")));
  Waveform waveform{{0}, {0}};
  const auto add = [&](double time_s, double value) {
    if (time_s - start_s <= waveform.times_s.back()) return;
    waveform.times_s.push_back(time_s - start_s);
    waveform.values.push_back(value);
  };
  add(times_s[rows[0]] - step_s, 0);
  for (const std::size_t row : rows) add(times_s[row], values[row]);
  if (!contains(time_range, waveform.times_s.back()) || !contains({1e-30, 1e30}, peak_size(waveform))) {
    refuse(table.origin(), "", "it is all zero, or its size is beyond any real pulse; check the units in its headings");
  }
  // What is left at the end of a record is noise, unless it is a step.
  if (std::abs(waveform.values.back()) < 0.1 * peak_size(waveform)) add(times_s[rows.back()] + step_s, 0);
  return thinned(waveform, 1e-6);
}

Waveform lightning_field(const Keys& keys, const Node& root, bool first_stroke) {
  const Node* source = find(root, "source");
  const Node* distance = keys.has("distance") || source == nullptr ? keys.find("distance") : find(*source, "distance");
  if (distance == nullptr)
    refuse(keys.table(), R"(a stroke's field is I / (2 pi r); add distance = "100 m", or the like)");
  Waveform current_a = lightning_current(first_stroke);
  const double share =
      keys.fixed({"current", dimension::current, {1e-9, 1e9}}).value_or(peak_size(current_a)) / peak_size(current_a);
  return scaled(std::move(current_a),
                share * eta0_ohm / (2 * pi * read_number(*distance, {"distance", dimension::length, size_range})));
}

}  // namespace

Pulse read_pulse(const Node& root, Reading& reading) {
  const Keys keys(*find(root, "pulse"), reading, "pulse_");
  const Names shapes{"hemp-e1", "lightning-first", "lightning-subsequent", "double-exponential", "gaussian", "step",
                     "file"};
  const std::vector<Names> own_keys{
      {"amplitude"},          {"current", "distance"}, {"current", "distance"}, {"amplitude", "rise", "decay"},
      {"amplitude", "width"}, {"amplitude", "rise"},   {"amplitude", "file"}};
  const std::size_t index =
      keys.has("file") && !keys.has("shape") ? shapes.size() - 1 : read_word(keys.required("shape"), shapes);
  const std::string_view shape = shapes[index];
  Names known = own_keys[index];
  known.insert(known.end(), {"shape", "duration", "step"});
  allow_keys(keys.table(), known, fmt::format("a pulse of shape {}", shape));

  Pulse pulse{.name = std::string(shape),
              .magnetic = shape.starts_with("lightning"),
              .duration_s = keys.fixed({"duration", dimension::duration, time_range}),
              .step_s = keys.fixed({"step", dimension::duration, time_range})};
  if (shape == "hemp-e1") pulse.incident = hemp_e1();
  if (pulse.magnetic) pulse.incident = lightning_field(keys, root, shape == "lightning-first");
  if (shape == "gaussian") pulse.incident = gaussian(1, needed_time_s(keys, "width"));
  if (shape == "file") pulse.incident = read_waveform(keys.required("file"), reading.warnings);
  if (shape == "double-exponential") {
    if (needed_time_s(keys, "decay") <= 1.001 * needed_time_s(keys, "rise"))
      refuse(keys.blame("decay"), "must be longer than rise");
    pulse.incident = double_exponential(1, needed_time_s(keys, "rise"), needed_time_s(keys, "decay"));
  }
  if (shape == "step") {
    const double usual_s = pulse.duration_s ? *pulse.duration_s / 1000 : 1e-9;
    pulse.incident = {{0, keys.has("rise") ? needed_time_s(keys, "rise") : usual_s}, {0, 1}};
  }
  if (const std::optional<double> amplitude = keys.fixed({"amplitude", dimension::electric_field, {1e-30, 1e30}})) {
    pulse.incident = scaled(pulse.incident, *amplitude / peak_size(pulse.incident));
  }
  return pulse;
}

}  // namespace shieldline::detail
