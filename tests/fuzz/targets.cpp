#include "tests/fuzz/targets.hpp"

#include <fmt/format.h>

#include <cmath>

#include <shieldline/core/error.hpp>

#include "app/commands/json_request.hpp"
#include "app/commands/outputs.hpp"
#include "app/commands/picture_options.hpp"
#include "app/lab/api.hpp"
#include "core/units/complex_text.hpp"
#include "formats/cases/case_text.hpp"
#include "formats/cases/toml.hpp"
#include "formats/data/bh_table.hpp"
#include "formats/data/families/families.hpp"
#include "formats/data/material_table.hpp"
#include "formats/data/measurement/read_measurement.hpp"
#include "formats/data/waveform_traces.hpp"
#include "formats/data/workbook.hpp"
#include "formats/data/zt_table.hpp"
#include "formats/plots/gnuplot.hpp"
#include "formats/plots/picture.hpp"
#include "instruments/acquire.hpp"
#include "instruments/drivers/replies.hpp"
#include "spice/raw_file.hpp"
#include "studies/measurements/measure.hpp"

namespace shieldline::test {
namespace {

constexpr std::size_t most_fuzzed_rows = 64;

void insist(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

/// Whether the command took the request. It sees `file` under the name "f", and no disk.
bool command_takes(std::string_view name, Request request, const std::string& file = "") {
  request.control.threads = 1;
  request.attachments = std::make_shared<const Attachments>(Attachments{{"f", file}});
  request.most_rows = most_fuzzed_rows;
  try {
    const Command& command = command_named(name);
    const Answer answer = command.run(request);
    if (answer.table->row_count() > 100 * most_fuzzed_rows) return true;
    const auto discard = [](std::string_view) {};
    write_answer(command, request, answer, {{Format::table, discard}, {Format::csv, discard}, {Format::json, discard}});
    if (name == "se" && answer.table->collect().has("se_db")) {
      const Results results = answer.table->collect();
      insist(std::ranges::none_of(results["se_db"], [](double db) { return std::isnan(db); }), "an SE is missing");
    }
    return true;
  } catch (const InputError&) {
    return false;
  }
}

void refuse_unless(bool taken) {
  if (!taken) throw InputError("refused");
}

void fuzz_quantity(const std::string& bytes) {
  using namespace dimension;
  int taken = 0;
  for (const Dimension* each : {&number,
                                &fraction,
                                &length,
                                &frequency,
                                &angle,
                                &conductivity,
                                &resistance,
                                &density,
                                &resistivity,
                                &inductance,
                                &capacitance,
                                &volume_fraction,
                                &mass_fraction,
                                &areal_mass,
                                &area,
                                &power,
                                &level,
                                &duration,
                                &electric_field,
                                &current,
                                &voltage,
                                &resistance_per_length,
                                &inductance_per_length,
                                &magnetic_field,
                                &applied_field,
                                &flux_density}) {
    double value = 0;
    try {
      value = parse_quantity(bytes, *each);
    } catch (const InputError&) {
      continue;
    }
    ++taken;
    insist(std::isfinite(value), "a quantity is not finite");
    if (std::abs(value) > 1e250 || std::abs(value) < 1e-250) continue;
    insist(std::abs(parse_quantity(with_unit(value, each->base_unit, 17), *each) - value) <= 1e-14 * std::abs(value),
           "a quantity does not read back");
  }
  refuse_unless(taken > 0);
}

void fuzz_complex(const std::string& bytes) {
  const std::optional<Complex> value = parse_complex_number(bytes);
  refuse_unless(value.has_value());
  insist(parse_complex_number(complex_text(value.value_or(0))) == value, "a complex number does not read back");
}

/// A line for each flag: "layer copper:35um".
void fuzz_flags(const std::string& bytes) {
  Request request;
  request.arguments["freq"] = {"1GHz"};
  const Options known = with_case_options({});
  for (const std::string_view line : split(bytes, '\n')) {
    const std::string name(line.substr(0, line.find(' ')));
    if (name != "case" && name.size() < line.size() && std::ranges::count(known, name, &Option::name) > 0)
      request.arguments[name].emplace_back(line.substr(name.size() + 1));
  }
  refuse_unless(command_takes("se", request));
}

void fuzz_case(const std::string& bytes) {
  Request request;
  request.document = document_from(bytes, std::make_shared<const Attachments>());
  const std::string written = toml_text(*request.document);
  insist(toml_text(parse_toml(written, place_named("again"))) == written, "a case does not read back");
  request.arguments["freq"] = {"1kHz,1GHz"};
  const char* name = "se";
  for (const char* section : {"enclosure", "cable", "room", "building"})
    name = find(*request.document, section) != nullptr ? section : name;
  if (find(*request.document, "test") != nullptr) return refuse_unless(command_takes("measure", {request.document}));
  refuse_unless(command_takes(name, request));
}

void fuzz_table(const std::string& bytes) {
  const bool material =
      command_takes("se", {.arguments = {{"layer", {"table=f:1mm"}}, {"freq", {"1MHz,9GHz"}}}}, bytes);
  const bool waveform =
      command_takes("se", {.arguments = {{"layer", {"air:1mm"}}, {"freq", {"1MHz"}}, {"waveform", {"f"}}}}, bytes);
  const bool trace =
      command_takes("measure", {.arguments = {{"file", {"f"}}, {"reference", {"f"}}, {"noise", {"f"}}}}, bytes);
  refuse_unless(command_takes("measure", {.arguments = {{"file", {"f"}}}}, bytes) || material || waveform || trace);
}

/// Names the bytes as the file "f".
Node attached_file(const std::string& bytes) {
  Place place = place_named("");
  place.attachments = std::make_shared<const Attachments>(Attachments{{"f", bytes}});
  return text_node("", place, "f");
}

void fuzz_zt(const std::string& bytes) {
  Warnings warnings;
  const MeasuredShield shield = read_transfer_impedance(attached_file(bytes), warnings);
  insist(std::isfinite(log_transfer_of(shield, 1e6).real()), "a transfer impedance is missing");
}

void fuzz_bh(const std::string& bytes) {
  Warnings warnings;
  const BhCurve curve = read_bh_curve(attached_file(bytes), warnings);
  insist(at_field(curve, 100).b_t > 0 && at_field(curve, 100).slope_h_per_m > 0, "a B-H curve does not rise");
}

template <class Action>
bool goes_through(Action action) {
  try {
    action();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// The readers alone, which is many times as fast as a command.
void fuzz_traces(const std::string& bytes) {
  const DataFile file = read_data_file({decode_text(bytes, "f"), place_named("f")});
  for (const DataTable& table : file.tables) {
    for (const Trace& trace : table.traces)
      insist(row_count(trace) > 0 && row_count(trace) == row_count(table), "a table's traces differ in length");
  }
  Warnings warnings;
  const bool material = goes_through([&] { return read_material_table(file, {}, warnings); });
  const bool waveform = goes_through([&] { return waveform_samples(file, {}, warnings); });
  const bool measurement = goes_through([&] {
    const Measurement sample({read_measurement(file, {})});
    insist(std::ranges::is_sorted(sample.model().xs), "a measurement's points do not rise");
    return measure(sample, {sample.model().levels_db.empty() ? std::nullopt : std::optional(sample)}).collect();
  });
  goes_through([&] { return read_measurement(file, {{"frequency_mhz", "s21_db", "skip"}, "2"}); });
  refuse_unless(material || waveform || measurement);
}

/// A file that is not of the family goes no further, which keeps the fuzzer among those that are.
template <std::optional<DataFile> (*family)(const Page&)>
void fuzz_family(const std::string& bytes) {
  refuse_unless(family(page_of(decode_text(bytes, "f"), place_named("f"))).has_value());
  fuzz_traces(bytes);
}

/// A heading, and a cell under it on the next line.
void fuzz_heading(const std::string& bytes) {
  const std::size_t end = std::min(bytes.find('\n'), bytes.size());
  fuzz_traces(fmt::format("f (Hz)\t{0}\n1\t{1}\n2\t{1}", bytes.substr(0, end), trim(bytes.substr(end))));
}

void fuzz_workbook(const std::string& bytes) {
  refuse_unless(is_zip_archive(bytes));
  fuzz_traces(bytes);
}

/// A line for each part of a workbook, since an archive's checksums would keep the fuzzer from its XML.
void fuzz_worksheet(const std::string& bytes) {
  const std::vector<std::string_view> parts = split(bytes, '\n');
  const auto read_part = [&](const std::string& path) {
    const std::size_t line =
        index_of({"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml", "xl/styles.xml"}, path);
    return line < parts.size() ? std::string(parts[line]) : "";
  };
  fuzz_traces(sheets_text(read_part, data_limit));
}

void fuzz_touchstone(const std::string& bytes) {
  const bool of_many = command_takes("measure", {.arguments = {{"file", {"f"}}, {"ports", {"3,1"}}}}, bytes);
  refuse_unless(command_takes("measure", {.arguments = {{"file", {"f"}}}}, bytes) || of_many);
  for (const char* method : {"nonmagnetic", "nrw"}) {
    command_takes("extract",
                  {.arguments = {{"file", {"f"}}, {"fixture", {"coax"}}, {"thickness", {"3mm"}}, {"method", {method}}}},
                  bytes);
  }
}

/// A command, and then a line for each flag about samples or pictures. The figure is laid out, but not drawn.
void fuzz_samples(const std::string& bytes) {
  const std::vector<std::string_view> lines = split(bytes, '\n');
  const Command& command = command_named(lines[0] == "extract" ? "extract" : "measure");
  Request request{.arguments = {{"file", {"f", "g"}}}, .control = {.threads = 1}};
  Attachments files{{"f", "# GHz S DB R 50\n"}, {"g", "# GHz S DB R 50\n"}};
  for (int i = 0; i < 10; ++i) {
    files["f"] += fmt::format("8.{0} -6 170 -8 -4{0} -8 -4{0} -6 170\n", i);
    files["g"] += fmt::format("{} -3 175 -2{} -50 -20 -50 -3 175\n", 7 + i, i);
  }
  request.attachments = std::make_shared<const Attachments>(std::move(files));
  Options known = command.options;
  std::ranges::copy(picture_options(command), std::back_inserter(known));
  for (const std::string_view line : lines) {
    const std::string name(line.substr(0, line.find(' ')));
    if (name.size() < line.size() && std::ranges::count(known, name, &Option::name) > 0)
      request.arguments[name].emplace_back(line.substr(name.size() + 1));
  }
  Remarks remarks;
  const PlotOptions options = plot_options_of(request, remarks);
  const Answer answer = command.run(request);
  if (answer.table->row_count() > 100 * most_fuzzed_rows) return;
  const Figure figure = figure_of(*answer.table, options).figure;
  const PageLayout page = lay_out(figure);
  insist(page.x.low() < page.x.high() && std::isfinite(page.x.high() - page.x.low()), "the x axis has no length");
  for (const Frame& frame : page.frames) {
    insist(frame.y.low() < frame.y.high() && std::isfinite(frame.y.high() - frame.y.low()), "a y axis has no length");
    insist(frame.left < frame.right && frame.bottom < frame.top, "a frame has no room");
  }
  const std::string script = gnuplot_script(figure, page, Format::svg);
  insist(script.find('`') == std::string::npos, "a script could run a command");
}

void fuzz_raw(const std::string& bytes) {
  bool taken = false;
  for (const RawAnalysis analysis : {RawAnalysis::ac, RawAnalysis::transient}) {
    RawVoltages raw;
    try {
      raw = read_raw_voltages(bytes, "f", analysis, {"in", "out"});
    } catch (const InputError&) {
      continue;
    }
    taken = true;
    insist(!raw.voltages.at(0).empty() || !raw.voltages.at(1).empty(), "a raw file gave no voltage");
    for (const double each : raw.scale) insist(std::isfinite(each) && each >= 0, "a time or frequency is impossible");
    for (const std::vector<Complex>& net : raw.voltages) {
      insist(net.empty() || net.size() == raw.scale.size(), "a net has not one voltage for each point");
      for (const Complex each : net)
        insist(std::isfinite(each.real()) && std::isfinite(each.imag()), "a voltage is not finite");
    }
  }
  refuse_unless(taken);
}

/// A set-up; and after a line "---", the profile "own.toml".
void fuzz_setup(const std::string& bytes) {
  const std::size_t end = std::min(bytes.find("\n---\n"), bytes.size());
  const auto files =
      std::make_shared<const Attachments>(Attachments{{"own.toml", bytes.substr(std::min(end + 5, bytes.size()))}});
  BenchSetup setup = read_setup(document_from(bytes.substr(0, end), files), true);
  if (const std::optional<Address>& port = setup.receiver.instrument.port)
    insist(parse_address(visa_name(*port)) == *port, "an address does not read back");
  insist(setup.generator.level_dbm <= setup.generator.max_level_dbm, "a level is above the limit");
  setup.frequencies_hz.resize(1);
  // A profile may have a query that the simulation does not answer.
  setup.generator.instrument.timeout_s = setup.receiver.instrument.timeout_s = 0.001;
  if (setup.power_meter) setup.power_meter->instrument.timeout_s = 0.001;
  try {
    static_cast<void>(dry_run(setup, {}));
  } catch (const EngineError&) {
    // Its commands may contradict each other.
  }
}

/// All that an instrument sends. It must give the same replies whether it comes at once, or a byte at a time.
void fuzz_replies(const std::string& bytes) {
  const auto replies_in = [&](std::size_t piece) {
    std::vector<std::string> replies;
    std::string received;
    for (std::size_t at = 0; at < bytes.size(); at += piece) {
      received += bytes.substr(at, piece);
      try {
        while (std::optional<std::string> reply = take_reply(received)) replies.push_back(*reply);
      } catch (const EngineError&) {
        break;
      }
    }
    return replies;
  };
  const std::vector<std::string> replies = replies_in(1);
  insist(replies == replies_in(bytes.size()), "replies depend on their pieces");
  refuse_unless(!replies.empty());
  for (const std::string& reply : replies) {
    for (const ReplyForm form : {ReplyForm::number, ReplyForm::trace, ReplyForm::real32, ReplyForm::real32_swapped}) {
      const Profile profile{.reply_headers = {"DBM"}, .says_off = {"0"}, .reply = form};
      const double level_dbm = level_in_reply(reply, profile).value_or(0);
      insist(!std::isfinite(level_dbm) || std::abs(level_dbm) < 200, "a level is impossible");
      insist(std::isfinite(error_code_in(reply, profile).value_or(0)), "an error has no code");
      insist(says_on(reply, profile) != false || has_bits(reply, profile, 1) == false, "an output is both on and off");
    }
  }
}

/// The route, and then the body on the next line.
void fuzz_lab(const std::string& bytes) {
  const std::size_t end = std::min(bytes.find('\n'), bytes.size());
  const lab::Reply reply = lab::answer(std::string_view(bytes).substr(0, end), bytes.substr(end), most_fuzzed_rows);
  insist(reply.type != "application/json" || Json::accept(reply.body), "a reply is not JSON");
  refuse_unless(reply.status == 200);
}

}  // namespace

const std::map<std::string, void (*)(const std::string&)>& fuzz_targets() {
  static const std::map<std::string, void (*)(const std::string&)> targets{
      {"quantity", fuzz_quantity},
      {"complex", fuzz_complex},
      {"flags", fuzz_flags},
      {"case", fuzz_case},
      {"table", fuzz_table},
      {"zt", fuzz_zt},
      {"bh", fuzz_bh},
      {"touchstone", fuzz_touchstone},
      {"samples", fuzz_samples},
      {"raw", fuzz_raw},
      {"lab", fuzz_lab},
      {"heading", fuzz_heading},
      {"workbook", fuzz_workbook},
      {"worksheet", fuzz_worksheet},
      {"setup", fuzz_setup},
      {"replies", fuzz_replies},
      {"acquired", fuzz_family<read_acquired>},
      {"ansys", fuzz_family<read_ansys>},
      {"citifile", fuzz_family<read_citifile>},
      {"comsol", fuzz_family<read_comsol>},
      {"cst", fuzz_family<read_cst>},
      {"keysight", fuzz_family<read_keysight>},
      {"rigol-scope", fuzz_family<read_rigol_scope>},
      {"rohde-schwarz", fuzz_family<read_rohde_schwarz>},
      {"siglent", fuzz_family<read_siglent>},
      {"spice-export", fuzz_family<read_spice_export>},
      {"tektronix-scope", fuzz_family<read_tektronix_scope>},
      {"tektronix-spectrum", fuzz_family<read_tektronix_spectrum>}};
  return targets;
}

bool takes(const std::string& target, const std::string& bytes) {
  return goes_through([&] { fuzz_targets().at(target)(bytes); });
}

}  // namespace shieldline::test
