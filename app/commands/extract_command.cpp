#include "app/commands/sample_files.hpp"
#include "formats/cases/flags.hpp"
#include "models/sources/waveguide.hpp"
#include "studies/measurements/extract.hpp"

namespace shieldline {
namespace {

std::optional<Grid> coat_thicknesses(const Arguments& arguments) {
  const std::optional<Node> flag = arguments.node("reflection-loss");
  if (!flag) return std::nullopt;
  const Grid thicknesses_m =
      read_grid(numbers_from_flag(flag->text, "", dimension::length, flag->place), {"", dimension::length, size_range});
  if (thicknesses_m.size() > 10'000) refuse(*flag, "10,000 thicknesses at most are taken; use fewer points");
  return thicknesses_m;
}

Answer run_extract(const Request& request) {
  const Arguments arguments(request);
  const Node fixture = required_flag(arguments, "fixture", "--fixture, such as coax or WR-90,");
  static_cast<void>(required_flag(arguments, "thickness", "--thickness, of the sample,"));
  static_cast<void>(required_flag(arguments, "file", "the measurement's file"));
  std::vector<SampleTable> samples = named_samples(arguments);
  Remarks remarks;
  const std::vector<double> thicknesses_m =
      for_each_file(arguments, {"thickness", dimension::length, size_range}, samples.size(), remarks);
  const auto offsets_m = offsets_of(arguments, samples.size());
  const std::optional<Grid> coats_m = coat_thicknesses(arguments);
  ExtractOptions options{.method = arguments.word<Extraction>("method", {"nonmagnetic", "nrw"})};
  if (!same_name(fixture.text, "coax"))
    options.guide_width_m = is_digit(fixture.text[0]) ? read_length(fixture) : read_guide(fixture).width_m;
  if (const std::optional<std::size_t> branch = arguments.count("branch", {0, 1e6}))
    options.branch = static_cast<int>(*branch);

  std::vector<ExtractedSample> extracted(samples.size());
  const bool summary = arguments.has("summary");
  read_samples(request, std::nullopt, [&](std::size_t i, const Measurement& sample) {
    ExtractOptions own = options;
    own.thickness_m = thicknesses_m[i];
    own.offsets_m = offsets_m[i];
    extracted[i] = extracted_sample(sample, own);
    if (coats_m) samples[i].table = (summary ? reflection_loss_summary : reflection_loss_map)(extracted[i], *coats_m);
  });
  const bool with_loss_sign = std::ranges::any_of(extracted, needs_loss_sign);
  for (std::size_t i = 0; i < samples.size() && !coats_m; ++i)
    samples[i].table = summary ? extracted_means(extracted[i]) : extracted_table(extracted[i], with_loss_sign);
  TableModel table = table_of_samples(samples, arguments);
  if (!table.samples.empty() && !coats_m) table.chart = chart_of_extracted_samples(options.method);
  merge(table.remarks, remarks);
  return {.table = Table(std::move(table))};
}

}  // namespace

Command extract_command() {
  return {
      "extract",
      "Permittivity and permeability of samples, from their S-parameters",
      {{"file", "FILE...", "For each sample: an analyser's or a field solver's file, or a workbook",
        Option::Kind::positionals},
       {"fixture", "NAME", "coax, a waveguide such as WR-90, or the length of its broad side"},
       {"thickness", "LENGTH", "Of the samples: one for all, or a list with one for each"},
       {"offsets", "BEFORE,AFTER", "The empty line between each port and the sample; or a pair for each file"},
       {"method", "nonmagnetic|nrw", "Takes mu as 1 (default), or finds both by Nicolson-Ross-Weir"},
       {"branch", "N", "The whole wavelengths in the sample at the lowest frequency (default: found from the data)"},
       band_option,
       {"reflection-loss", "LENGTH", "Give S11 of the material on metal, at these thicknesses: 1mm:5mm:41, or a list"},
       {"summary", "", "One row for each sample: its means, or its best reflection loss and bandwidth"},
       label_option,
       title_option,
       columns_option,
       trace_option,
       ports_option},
      {"extract examples/sample.s2p --fixture WR-90 --thickness 3mm -o material.csv",
       "extract examples/sample.s2p --fixture WR-90 --thickness 3mm --reflection-loss 1mm:5mm:81 -o map.png"},
      run_extract};
}

}  // namespace shieldline
