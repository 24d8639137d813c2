#include "app/commands/picture_options.hpp"

#include <fmt/format.h>

#include "formats/cases/flags.hpp"
#include "formats/data/material_columns.hpp"
#include "formats/data/material_table.hpp"
#include "formats/data/measurement/read_measurement.hpp"
#include "studies/measurements/extract.hpp"
#include "studies/measurements/measure.hpp"
#include "studies/measurements/samples.hpp"

namespace shieldline {
namespace {

/// Those that `measure` would give; or of a material's table, its eps and mu.
Results columns_to_overlay(const Node& name, DataFile file) {
  if (std::ranges::any_of(file.tables, names_a_material)) {
    Warnings warnings;
    Results results = columns_of_material(read_material_table(file, {}, warnings));
    merge(results.remarks, warnings);
    return results;
  }
  const MeasuredData data = read_measurement(std::move(file), {});
  if (!data.levels_db.empty() || data.over_angle) {
    refuse(name, in_quotes(name.text) +
                     " holds levels, which are no SE; make that with `shieldline measure FILE "
                     "--reference FILE -o se.csv`, and overlay se.csv");
  }
  return measured_columns(data, {});
}

/// One for each sample, run or sheet of the file.
std::vector<Overlay> overlays_in(const Node& name, const std::string& label, const Arguments& arguments) {
  DataFile file = read_data_file(arguments.file(name));
  if (file.tables.size() == 1 || file.tables[0].title == file.tables[1].title)
    return {{name, label, columns_to_overlay(name, std::move(file))}};
  const std::vector<DataTable> tables = std::move(file.tables);
  constexpr std::size_t most = 12;
  if (tables.size() > most)
    refuse(name, fmt::format("{} has {} samples or runs, and {} at most can be told apart; give fewer",
                             in_quotes(name.text), tables.size(), most));
  return each_of(tables, [&](const DataTable& table) {
    file.tables = {table};
    return Overlay{name, table.title, columns_to_overlay(name, file)};
  });
}

void read_plot_size(const Node& flag, PageStyle& page) {
  const std::string text = replace_all(replace_all(lower(flag.text), "\u00d7", ", "), "x", ", ");
  const Grid sides_m =
      read_grid(numbers_from_flag(text, "", dimension::length, flag.place), {"", dimension::length, {0.02, 1.5}});
  if (sides_m.size() > 2) refuse(flag, "give a width, and perhaps a height, as in 85mm,60mm");
  page.width_m = sides_m[0];
  if (sides_m.size() == 2) page.height_m = sides_m[1];
}

}  // namespace

Options picture_options(const Command& command) {
  if (command.gives != Command::Gives::table || command.name == "keys") return {};
  using enum Option::Kind;
  Options options{
      {"plot", "COLUMNS", "The columns to draw; a stroke starts a new panel: se_db,absorption_db/s11_db"},
      {"overlay", "FILE", "A measurement, or a material's table, to lay over the curves", repeated_flag},
      {"xlim", "FROM:TO", "The limits of the x axis, of which either may be left out: 8GHz:12GHz"},
      {"ylim", "FROM:TO", "Those of the y axis; repeat it for each further panel", repeated_flag},
      {"zlim", "FROM:TO", "Those of a map's colours"},
      {"xscale", "linear|log", "Of the x axis"},
      {"yscale", "linear|log", "Of the y axis; repeat it for each further panel", repeated_flag},
      {"plot-size", "WIDTH[,HEIGHT]", "On paper, as in 85mm,60mm"},
      {"font-size", "POINTS", "Of its type, which the lines follow (default 8.5)"},
      {"dpi", "N", "Of a .png file (default 165; with --plot-size 300)"},
      {"grey", "", "Draw in black and greys"},
      {"no-title", "", "Leave out the title, as for a figure with a caption"},
  };
  for (Option& option : options) option.group = "Pictures";
  return options;
}

PlotOptions plot_options_of(const Request& request, Remarks& remarks) {
  const Arguments arguments(request);
  PlotOptions options{.columns = arguments.node("plot"),
                      .x_limits = arguments.node("xlim"),
                      .x_scale = arguments.node("xscale"),
                      .y_limits = arguments.all("ylim"),
                      .y_scales = arguments.all("yscale"),
                      .z_limits = arguments.node("zlim"),
                      .bare_is_si = request.bare_is_si,
                      .untitled = arguments.has("no-title"),
                      .page = {.grey = arguments.has("grey")}};
  // What can be checked without the answer is checked before a long run.
  for (const char* flag : {"xlim", "ylim", "zlim"}) std::ranges::for_each(arguments.all(flag), ends_of);
  for (const char* flag : {"xscale", "yscale"}) std::ranges::for_each(arguments.all(flag), is_log);
  if (const std::optional<Node> size = arguments.node("plot-size")) read_plot_size(*size, options.page);
  if (std::optional<Node> size = arguments.node("font-size")) {
    if (lower(size->text).ends_with("pt")) size->text.resize(size->text.size() - 2);
    options.page.font_pt = read_number(*size, {"", dimension::number, {4, 72}});
  }
  options.page.dpi = arguments.number({"dpi", dimension::number, {30, 2400}});

  const std::vector<Node> files = arguments.all("overlay");
  const std::vector<std::string> labels = sample_labels(each_of(files, [](const Node& file) { return file.text; }));
  for (std::size_t i = 0; i < files.size(); ++i) {
    std::ranges::move(overlays_in(files[i], decode_text(labels[i], "--overlay"), arguments),
                      std::back_inserter(options.overlays));
  }
  for (const Overlay& overlay : options.overlays) merge(remarks, overlay.measured.remarks);
  return options;
}

}  // namespace shieldline
