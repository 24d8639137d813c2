#include "spice/writer.hpp"

#include <fmt/format.h>

#include <map>
#include <type_traits>

#include "core/text.hpp"
#include "netlist/circuit_graph.hpp"
#include "spice/dialect.hpp"

namespace shieldline {
namespace {

template <class Kind>
Spelling<Kind> spelling_in(const DialectSyntax& syntax) {
  return std::get<Spelling<Kind>>(std::tuple(syntax.resistor, syntax.inductor, syntax.capacitor, syntax.impedance,
                                             syntax.admittance, syntax.wire, syntax.voltage_source, syntax.voltage_gain,
                                             syntax.transconductance, syntax.line, syntax.delay_line, syntax.instance,
                                             syntax.transformer, syntax.saturating_inductor));
}

/// For the refusal of a dialect that lacks them.
template <class Kind>
constexpr std::string_view plural_of() {
  if (std::is_same_v<Kind, VoltageGain> || std::is_same_v<Kind, Transconductance>) return "controlled sources";
  if (std::is_same_v<Kind, Impedance> || std::is_same_v<Kind, Admittance>) return "values that follow the frequency";
  if (std::is_same_v<Kind, Line>) return "lossy lines";
  if (std::is_same_v<Kind, DelayLine>) return "delay lines";
  if (std::is_same_v<Kind, Transformer>) return "ideal transformers";
  return std::is_same_v<Kind, SaturatingInductor> ? "saturating inductors" : "elements of some kind";
}

const Circuit* instance_at(const CircuitModel& circuit, Vertex element) {
  const auto* instance = std::get_if<Instance>(&element_at(circuit, element).device);
  return instance != nullptr ? &instance->circuit : nullptr;
}

class CircuitWriter {
 public:
  CircuitWriter(const Circuit& top, Dialect dialect, Listing& out)
      : top_(&top), syntax_(&syntax_of(dialect)), out_(&out) {
    find_scopes(top, "");
  }

  void write_description() {
    // SPICE takes the first line as a title, whatever it holds.
    if (top_->model().description.empty()) out_->comment(top_->name());
    for (const std::string& line : top_->model().description) out_->comment(line);
  }

  void write_cautions(bool is_subcircuit) {
    if (syntax_->cautions != lacking) syntax_->cautions(*out_, *top_, is_subcircuit);
  }

  /// As `.subckt`, after those that it needs, unless it has been written already.
  void define(const CircuitModel& circuit) {
    const auto [known, is_new] = defined_.try_emplace(lower(circuit.name), &circuit);
    if (known->second != &circuit) throw std::logic_error("two circuits are named " + circuit.name);
    if (!is_new) return;
    define_instances(circuit);
    out_->line("");
    if (circuit.description != top_->model().description) {
      for (const std::string& line : circuit.description) out_->comment(line);
    }
    write_heading(circuit);
    write_elements(circuit);
    out_->line(".ends " + circuit.name);
  }

  /// Its elements as the deck's own. Gives its probes.
  Probes write_top_level() {
    define_instances(top_->model());
    out_->line("");
    write_elements(top_->model());
    out_->line("");
    return net_names(top_->model(), top_->model().probes);
  }

 private:
  /// A ladder has thousands of instances, and no value that a script must find, so it is not entered.
  void find_scopes(const Circuit& circuit, const std::string& path) {
    if (count_of<Impedance>(circuit) + count_of<Admittance>(circuit) + count_of<Line>(circuit) == 0) return;
    const CircuitModel& model = circuit.model();
    scopes_[&model].push_back(path);
    for (const Vertex element : model.elements) {
      if (const Circuit* inner = instance_at(model, element))
        find_scopes(*inner, fmt::format("{}{}x{}", path, path.empty() ? "" : ".", element_at(model, element).name));
    }
  }

  void write_heading(const CircuitModel& circuit) {
    std::string heading = ".subckt " + circuit.name;
    for (const std::string& pin : net_names(circuit, circuit.pins)) heading += " " + pin;
    if (!circuit.parameters.empty()) heading += " params:";
    for (const auto& [name, value] : circuit.parameters) {
      if (heading.size() > 75) out_->line(std::exchange(heading, "+"));
      heading += fmt::format(" {}={}", name, spice_number(value));
    }
    out_->line(heading);
    for (const auto& [name, expression] : circuit.definitions)
      out_->line(fmt::format(".param {}={{{}}}", name, expression));
  }

  void define_instances(const CircuitModel& circuit) {
    for (const Vertex element : circuit.elements) {
      if (const Circuit* inner = instance_at(circuit, element)) define(inner->model());
    }
  }

  void write_elements(const CircuitModel& circuit) {
    for (const Vertex vertex : circuit.elements) {
      const Element& element = element_at(circuit, vertex);
      for (const std::string& line : element.comments) out_->comment(line);
      const Placement at{element.name, net_names(circuit, terminals_of(circuit, vertex)), scopes_[&circuit],
                         element.unit};
      std::visit([&](const auto& device) { spell(at, device); }, element.device);
    }
  }

  template <class Kind>
  void spell(const Placement& at, const Kind& device) {
    if (spelling_in<Kind>(*syntax_) != lacking) return spelling_in<Kind>(*syntax_)(*out_, at, device);
    Names others;
    for (const DialectSyntax& other : dialects()) {
      if (spelling_in<Kind>(other) != lacking) others.push_back(other.name);
    }
    throw InputError(fmt::format("dialect: {} has no {}, which this circuit needs; use {}", syntax_->name,
                                 plural_of<Kind>(), listing(others)));
  }

  const Circuit* top_;
  const DialectSyntax* syntax_;
  Listing* out_;
  std::map<const CircuitModel*, std::vector<std::string>> scopes_;
  std::map<std::string, const CircuitModel*> defined_;
};

void write_ports(Listing& out, const NetworkModel& ports, const std::optional<Circuit>& port) {
  if (!port && !is_first_order(ports.source_ohm)) return;
  const char* load = ports.load.kind == Load::Kind::short_circuit ? "tie back to ref for the metal backing"
                     : ports.load.kind == Load::Kind::matched     ? "load it with the same"
                     : ports.load.kind == Load::Kind::open        ? "leave back open"
                                                                  : "load it with the backing's impedance";
  out.comment(fmt::format("Drive it through {}, and {}.",
                          port ? port->name() : spice_number(ports.source_ohm.constant) + " ohm", load));
}

}  // namespace

std::string subcircuit_text(const Circuit& circuit, const std::optional<Circuit>& port, Dialect dialect) {
  Listing out;
  CircuitWriter writer(circuit, dialect, out);
  writer.write_description();
  if (circuit.model().rating) write_ports(out, circuit.model().rating->ports, port);
  writer.write_cautions(true);
  writer.define(circuit.model());
  if (port) writer.define(port->model());
  return out.text();
}

std::string subcircuit_text(const Circuit& circuit, Dialect dialect) {
  return subcircuit_text(circuit, std::nullopt, dialect);
}

std::string deck_text(const Circuit& circuit, const AcAnalysis& analysis, Dialect dialect) {
  // Even with no frequency in range, every element needs a value.
  const std::span<const double> frequencies_hz =
      analysis.frequencies_hz.empty() ? std::span(&analysis.band.from_hz, 1) : analysis.frequencies_hz;
  Listing out(syntax_of(dialect).runs_scripts ? frequencies_hz : std::span<const double>());
  CircuitWriter writer(circuit, dialect, out);
  writer.write_description();
  writer.write_cautions(false);
  syntax_of(dialect).ac_analysis(out, writer.write_top_level(), analysis);
  out.line(".end");
  return out.text();
}

std::string deck_text(const Circuit& circuit, const TransientAnalysis& analysis, Dialect dialect) {
  Listing out;
  CircuitWriter writer(circuit, dialect, out);
  writer.write_description();
  syntax_of(dialect).transient_analysis(out, writer.write_top_level(), analysis);
  out.line(".end");
  return out.text();
}

}  // namespace shieldline
