#include "spice/raw_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/text.hpp"
#include "spice/raw/plot.hpp"

namespace shieldline {
namespace {

/// "a, b and c", each once and no more than a line holds.
std::string brief_listing(const std::vector<std::string>& names) {
  constexpr std::size_t most = 12;
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < names.size() && shown.size() <= most; ++i) {
    const std::string name = in_quotes(names[i]);
    if (std::ranges::count(shown, name) == 0) shown.push_back(shown.size() < most ? name : "more");
  }
  return shown.empty() ? "none" : listing({shown.begin(), shown.end()}, "and");
}

/// What a file that is no raw file seems to be, as " but a netlist".
std::string_view other_kind_of_file(std::string_view bytes, std::string_view name) {
  using namespace std::string_view_literals;
  for (const std::string_view magic : {"II*\0"sv, "MM\0*"sv, "IIU\0"sv, "IIRO"sv, "FUJIFILM"sv}) {
    if (bytes.starts_with(magic)) return " but a picture";
  }
  std::string text = lower(bytes.substr(0, 1'000'000));
  std::erase(text, '\0');
  const auto has = [&](std::string_view part) { return text.find(part) != std::string::npos; };
  if (lower(name).ends_with(".log") || has("circuit: ") || has("welcome to the xyce")) return " but a simulator's log";
  if (has("\n.end") || has("\n.ac ") || has("\n.tran ")) return " but a netlist";
  if (text.starts_with("freq.\t") || text.starts_with("time\t")) return " but a table of exported traces";
  if (lower(name).ends_with(".dat") || lower(name).ends_with(".csd")) return ", and PSpice's Probe data are not read";
  return "";
}

/// The variable that has the first of `spellings` that any has. The scale and currents are no net's voltage.
std::optional<std::size_t> raw_variable(const RawPlot& plot, const std::vector<std::string>& spellings,
                                        std::optional<std::size_t> scale = std::nullopt) {
  for (const std::string& spelling : spellings) {
    for (std::size_t i = 0; i < plot.variables.size(); ++i) {
      const RawVariable& variable = plot.variables[i];
      if (i != scale && !variable.type.ends_with("current") && lower(variable.name) == spelling) return i;
    }
  }
  return std::nullopt;
}

/// Our ngspice decks gather their analyses in a plot of their own, with this scale.
std::optional<std::size_t> gathered_scale(const RawPlot& plot) { return raw_variable(plot, {"frequency_hz"}); }

std::vector<std::string> voltage_spellings(const std::string& net, bool gathered) {
  // ngspice writes the vector v_out as v(v_out) if its type is voltage. In another plot that is the net v_out.
  if (gathered) return {"v_" + net, "v(v_" + net + ")", "v(" + net + ")", net};
  return {"v(" + net + ")", net, "v_" + net};
}

class RawFileReader {
 public:
  RawFileReader(std::string_view bytes, std::string_view name, RawAnalysis analysis,
                const std::vector<std::string>& nets)
      : bytes_(bytes), name_(name), cursor_(bytes, name), ac_(analysis == RawAnalysis::ac), nets_(nets) {
    result_.voltages.resize(nets.size());
  }

  RawVoltages read() {
    std::string line = cursor_.take_line();
    if (line.empty())
      cursor_.fault_of_file("the file is empty, where a SPICE raw file was expected; see the simulator's log for why");
    std::vector<std::string> plot_names;
    while (!line.empty()) {
      const std::optional<RawPlot> plot = read_raw_header(cursor_, line);
      if (!plot) refuse_other_kind();
      plot_names.push_back(plot->name);
      if (result_.simulator.empty()) result_.simulator = plot->simulator;
      if (is_wanted(*plot)) {
        add(*plot);
      } else {
        std::ignore = read_raw_values(cursor_, *plot, std::vector(plot->variables.size(), RawPart::nothing));
      }
      line = cursor_.take_line();
      if (!line.empty() && !starts_raw_header(line)) refuse_surplus(*plot);
    }
    if (result_.scale.empty()) {
      cursor_.fault_of_file(fmt::format("the file has no {} analysis, only {}; give the raw file of a run with {}",
                                        ac_ ? "AC" : "transient", brief_listing(plot_names), ac_ ? ".ac" : ".tran"));
    }
    return std::move(result_);
  }

 private:
  [[noreturn]] void refuse_other_kind() const {
    cursor_.fault_of_file(
        fmt::format("this is no SPICE raw file{}; give the one that starts with 'Title:', which LTspice writes beside "
                    "the netlist, and ngspice or Xyce when run with -r FILE.raw",
                    other_kind_of_file(bytes_, name_)));
  }

  [[noreturn]] void refuse_surplus(const RawPlot& plot) const {
    cursor_.fault(
        fmt::format("more follows the {} points that the header of {} states, so the run did not end or the file was "
                    "changed; run the simulation again, and copy the file as it is",
                    plot.points, in_quotes(plot.name)));
  }

  [[noreturn]] void refuse_runs(bool stepped) const {
    cursor_.fault_of_file(stepped ? "the file is stepped: it holds more than one run, and only one can be read; remove "
                                    ".step from the netlist, and run it again"
                                  : "the file holds more than one transient run; write each to a file of its own");
  }

  [[nodiscard]] bool is_wanted(const RawPlot& plot) const {
    // Xyce puts its step before the name, and ngspice "(linearized)" after it.
    const std::string name = " " + lower(plot.name);
    return gathered_scale(plot) ? ac_ : name.find(ac_ ? " ac analysis" : " transient analysis") != std::string::npos;
  }

  [[nodiscard]] std::size_t scale_of(const RawPlot& plot) const {
    const std::optional<std::size_t> scale =
        ac_ ? raw_variable(plot, {"frequency_hz", "frequency", "freq", "sweep"}) : raw_variable(plot, {"time"});
    // Where each step has one point, LTspice makes the stepped parameter the scale.
    if (plot.stepped && (!scale || plot.variables[*scale].type == "param")) refuse_runs(true);
    if (!scale) {
      cursor_.fault_of_file(fmt::format("{} has no variable '{}'; write the plot again with its scale",
                                        in_quotes(plot.name), ac_ ? "frequency" : "time"));
    }
    if (plot.variables[*scale].length == 0) {
      cursor_.fault_of_file(fmt::format("{} has no points, so the run failed or has not ended; see the simulator's log",
                                        in_quotes(plot.name)));
    }
    return *scale;
  }

  /// The variable of each net, if it has one.
  [[nodiscard]] std::vector<std::optional<std::size_t>> voltages_of(const RawPlot& plot, std::size_t scale) const {
    std::vector<std::optional<std::size_t>> found;
    for (std::size_t i = 0; i < nets_.size(); ++i) {
      found.push_back(raw_variable(plot, voltage_spellings(lower(nets_[i]), gathered_scale(plot).has_value()), scale));
      const bool missing_somewhere = !result_.scale.empty() && found[i].has_value() == result_.voltages[i].empty();
      if (missing_somewhere || (found[i] && plot.variables[*found[i]].length != plot.variables[scale].length)) {
        cursor_.fault_of_file(
            fmt::format("the net {} does not have one voltage for each {}; save it in every analysis of the file",
                        in_quotes(nets_[i]), ac_ ? "frequency" : "time"));
      }
    }
    if (std::ranges::none_of(found, [](const auto& each) { return each.has_value(); })) {
      std::vector<std::string> names;
      for (const RawVariable& variable : plot.variables) names.push_back(variable.name);
      cursor_.fault_of_file(
          fmt::format("the voltages at {} were looked for, and the file has only {}; give the nets those names in the "
                      "netlist, and save them",
                      brief_listing(nets_), brief_listing(names)));
    }
    return found;
  }

  void add(const RawPlot& plot) {
    if (!result_.scale.empty() && (plot.stepped || !ac_)) refuse_runs(plot.stepped);
    const std::size_t scale = scale_of(plot);
    const std::vector<std::optional<std::size_t>> found = voltages_of(plot, scale);
    std::vector parts(plot.variables.size(), RawPart::nothing);
    parts[scale] = RawPart::real;
    for (const std::optional<std::size_t>& variable : found) {
      if (variable) parts[*variable] = RawPart::whole;
    }
    const std::vector<std::vector<Complex>> values = read_raw_values(cursor_, plot, parts);
    for (std::size_t point = 0; point < plot.variables[scale].length; ++point) {
      add_to_scale(plot, values[scale][point].real());
      for (std::size_t i = 0; i < nets_.size(); ++i) {
        if (found[i]) result_.voltages[i].push_back(values[*found[i]][point]);
      }
    }
  }

  void add_to_scale(const RawPlot& plot, double value) {
    // LTspice marks some points of a compressed waveform by the sign of their time.
    if (!ac_ && plot.simulator == "LTspice") value = std::abs(value) + plot.offset_s;
    std::vector<double>& scale = result_.scale;
    // LTspice's steps follow one another in one plot, and only the scale shows where the next begins.
    if (!scale.empty() && (ac_ ? plot.stepped && value == scale.front() : value < scale.back()))
      refuse_runs(plot.stepped);
    if (value < 0 || std::isinf(value)) {
      cursor_.fault_of_file(fmt::format("a {} is {}, so the file is garbled; run the simulation again",
                                        ac_ ? "frequency" : "time", value));
    }
    scale.push_back(value);
  }

  std::string_view bytes_;
  std::string_view name_;
  RawCursor cursor_;
  bool ac_;
  const std::vector<std::string>& nets_;
  RawVoltages result_;
};

}  // namespace

RawVoltages read_raw_voltages(std::string_view bytes, std::string_view name, RawAnalysis analysis,
                              const std::vector<std::string>& nets) {
  return RawFileReader(bytes, name, analysis, nets).read();
}

}  // namespace shieldline
