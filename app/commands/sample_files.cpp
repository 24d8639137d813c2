#include "app/commands/sample_files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>
#include <utility>

#include <shieldline/core/error.hpp>

#include "core/system/parallel.hpp"
#include "formats/cases/flags.hpp"
#include "formats/data/measurement/read_measurement.hpp"
#include "formats/plots/plot_options.hpp"
#include "studies/measurements/band_means.hpp"

namespace shieldline {
namespace {

/// The flags are about the sample's file. --columns holds for another too, unless that has other headings which are
/// clear.
std::optional<Measurement> beside(const Measurement& sample, const Arguments& arguments,
                                  const std::optional<TextFile>& text) {
  if (!text) return std::nullopt;
  Selection selection = selection_of(arguments);
  selection.is_borrowed = true;
  selection.like = sample.model().trace_label;
  DataFile file = read_data_file(*text, selection);
  if (selection.columns.empty()) return Measurement({read_measurement(std::move(file), selection)});
  try {
    MeasuredData own = read_measurement(file, {{}, selection.trace, selection.ports, true, selection.like});
    const bool clear = !own.headings.empty() && (own.levels_db.empty() || own.level_kind != LevelKind::unknown);
    if (clear && own.headings != sample.model().headings) return Measurement({std::move(own)});
  } catch (const InputError&) {
    // The flag may settle it.
  }
  return Measurement({read_measurement(std::move(file), selection)});
}

Range band_of(const Node& flag) {
  if (split(flag.text, ':').size() > 2)
    refuse(flag, "a measurement has its own points; give only the band, as FROM:TO");
  const auto read = [](const std::optional<Node>& end, double open) {
    return end ? read_number(*end, {"", dimension::frequency, {0, frequency_range.high}}) : open;
  };
  const bool is_one = flag.text.find_first_of(":,") == std::string::npos;
  const auto [from, to] = is_one ? std::array<std::optional<Node>, 2>{flag, flag} : ends_of(flag);
  const Range band_hz{read(from, 0), read(to, infinity)};
  if (band_hz.low > band_hz.high) refuse(flag, "FROM must be below TO; write the lower frequency first");
  return band_hz;
}

/// The values of a list, in which a semicolon may stand for a comma, or of a range.
Grid listed_values(const Node& flag, const Quantity& quantity) {
  // A bare density would be in kg/m3, where nearly everyone means g/cm3.
  Dimension with_its_unit = quantity.dimension;
  with_its_unit.needs_unit = true;
  return read_grid(numbers_from_flag(replace_all(flag.text, ";", ", "), "", with_its_unit, flag.place),
                   {"", with_its_unit, quantity.range});
}

[[noreturn]] void refuse_files(const std::vector<std::string>& faults, std::size_t count) {
  if (faults.size() == 1) throw InputError(faults[0]);
  constexpr std::size_t most_shown = 20;
  const std::span shown = std::span(faults).first(std::min(faults.size(), most_shown));
  throw InputError(fmt::format("{} of the {} files cannot be used{}:\n  {}", faults.size(), count,
                               shown.size() < faults.size() ? ", and these are the first" : "",
                               fmt::join(shown, "\n  ")));
}

}  // namespace

Node required_flag(const Arguments& arguments, const std::string& name, const std::string& example) {
  if (!arguments.has(name)) throw InputError(example + " is missing");
  return *arguments.node(name);
}

Selection selection_of(const Arguments& arguments) {
  const auto list_of = [&](std::string_view flag) {
    const std::optional<Node> names = arguments.node(flag);
    return names ? each_of(split(names->text, ','), [](std::string_view name) { return std::string(trim(name)); })
                 : std::vector<std::string>();
  };
  return {list_of("columns"), arguments.node("trace").value_or(Node()).text, list_of("ports")};
}

Measurement measurement_of(const Arguments& arguments, TextFile text) {
  const Selection selection = selection_of(arguments);
  DataFile file = read_data_file(std::move(text), selection);
  if (file.is_network && !arguments.has("reference") && !arguments.has("noise"))
    arguments.forbid("columns", "a Touchstone file has no columns to name");
  return Measurement({read_measurement(std::move(file), selection)});
}

FilesBeside files_beside(const Arguments& arguments) {
  const auto text_of = [&](std::string_view flag) {
    return arguments.has(flag) ? std::optional(arguments.file(*arguments.node(flag))) : std::nullopt;
  };
  return {text_of("reference"), text_of("noise")};
}

MeasureOptions traces_of(const Measurement& sample, const FilesBeside& files, const Arguments& arguments) {
  return {beside(sample, arguments, files.reference), beside(sample, arguments, files.noise)};
}

std::vector<std::array<double, 2>> offsets_of(const Arguments& arguments, std::size_t count) {
  std::vector<std::array<double, 2>> offsets_m(count);
  const std::optional<Node> flag = arguments.node("offsets");
  if (!flag) return offsets_m;
  const Grid given = listed_values(*flag, {"", dimension::length, {-1e3, 1e3}});
  if (given.size() != 2 && given.size() != 2 * count) {
    refuse(*flag, fmt::format("must be a list of 2 lengths, each with its unit{}",
                              count > 1 ? fmt::format("; or of {}, two for each file", 2 * count) : ""));
  }
  for (std::size_t i = 0; i < count; ++i)
    offsets_m[i] = {given[2 * i % given.size()], given[(2 * i + 1) % given.size()]};
  return offsets_m;
}

std::vector<double> for_each_file(const Arguments& arguments, const Quantity& quantity, std::size_t count,
                                  Remarks& remarks) {
  const std::optional<Node> flag = arguments.node(quantity.name);
  if (!flag) return {};
  const Grid given = listed_values(*flag, quantity);
  if (given.size() == count) return given.all();
  if (given.size() != 1) {
    refuse(*flag, fmt::format("it has {} for {}; give one for all, or one for each in the order of the files",
                              counted(given.size(), "value"), counted(count, "file")));
  }
  if (count == 2 && flag->text.find(',') != std::string::npos) {
    remarks.warnings.push_back(fmt::format("--{} {} is taken as {} for both files; for two values, give each its unit",
                                           quantity.name, one_line(flag->text, 40),
                                           with_unit(given[0], quantity.dimension.base_unit)));
  }
  return std::vector(count, given[0]);
}

void read_samples(const Request& request, std::optional<TextFile> first,
                  const std::function<void(std::size_t, const Measurement&)>& take) {
  const Arguments arguments(request);
  const std::optional<Range> band_hz =
      arguments.has("freq") ? std::optional(band_of(*arguments.node("freq"))) : std::nullopt;
  const std::vector<Node> files = arguments.all("file");
  std::vector<std::string> faults(files.size());
  const auto noting_fault = [&](std::size_t i, const auto& work) {
    try {
      work();
    } catch (const InputError& error) {
      if (files.size() == 1) throw;
      const std::string name = one_line(files[i].text, 1000);
      faults[i] = std::string_view(error.what()).starts_with(name + ":") ? error.what() : name + ": " + error.what();
    }
  };
  const std::size_t batch = 4 * std::size_t{thread_count(request.control)};
  for (std::size_t start = 0; start < files.size(); start += batch) {
    // Only this thread is kept from reading a file that is about to be written.
    std::vector<std::optional<TextFile>> texts(std::min(batch, files.size() - start));
    for (std::size_t i = 0; i < texts.size(); ++i) {
      noting_fault(start + i,
                   [&] { texts[i] = first ? std::exchange(first, std::nullopt) : arguments.file(files[start + i]); });
    }
    parallel_for(texts.size(), request.control, [&](std::size_t i) {
      if (!texts[i]) return;
      noting_fault(start + i, [&] {
        const Measurement whole = measurement_of(arguments, std::move(*texts[i]));
        take(start + i, band_hz ? Measurement({points_in_band(whole.model(), *band_hz)}) : whole);
      });
    });
  }
  std::erase(faults, "");
  if (!faults.empty()) refuse_files(faults, files.size());
}

std::vector<SampleTable> named_samples(const Arguments& arguments) {
  const auto texts_of = [&](std::string_view flag) {
    return each_of(arguments.all(flag), [](const Node& given) { return given.text; });
  };
  const std::vector<std::string> files = texts_of("file");
  const std::vector<std::string> labels = arguments.has("label") ? texts_of("label") : sample_labels(files);
  if (labels.size() != files.size()) {
    refuse(*arguments.node("label"),
           fmt::format("it is given {} for {}; give it once for each, in the order of the files",
                       counted(labels.size(), "time"), counted(files.size(), "file")));
  }
  if (std::set(labels.begin(), labels.end()).size() < labels.size())
    refuse(*arguments.node("label"), "two samples have the same name; give each its own");
  std::vector<SampleTable> samples;
  for (std::size_t i = 0; i < files.size(); ++i)
    samples.push_back({decode_text(labels[i], "a sample's name"), files[i]});
  return samples;
}

TableModel table_of_samples(const std::vector<SampleTable>& samples, const Arguments& arguments) {
  const bool named = arguments.all("file").size() > 1 || arguments.has("label");
  TableModel table = arguments.has("summary") ? listed_samples(samples, named)
                     : named                  ? joined_samples(samples)
                                              : samples[0].table;
  if (arguments.has("summary") && !arguments.has("freq")) remark_on_bands(table);
  if (const std::optional<Node> title = arguments.node("title")) table.title = decode_text(title->text, "--title");
  return table;
}

}  // namespace shieldline
