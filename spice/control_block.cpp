#include "spice/control_block.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/text.hpp"
#include "netlist/synthesis/reference_response.hpp"
#include "spice/spice3.hpp"

namespace shieldline {
namespace {

/// ngspice cannot index a vector of one value.
std::string item(std::string_view vector, std::string_view index, std::size_t size) {
  return size > 1 ? fmt::format("{}[{}]", vector, index) : std::string(vector);
}

/// Copies the last analysis into the `rows` of the results: all of it, or a `part` such as "[0,9]".
void write_collection(Listing& out, const Probes& probes, std::string_view indent, std::string_view rows,
                      std::string_view part = "") {
  out.line(fmt::format("{0}set run = $curplot\n{0}setplot $results", indent));
  out.line(fmt::format("{}let frequency_hz[{}] = real({{$run}}.frequency{})", indent, rows, part));
  for (const std::string& net : probes)
    out.line(fmt::format("{0}let v_{1}[{2}] = {{$run}}.v({1}){3}", indent, net, rows, part));
  out.line(fmt::format("{}destroy $run", indent));
}

/// `compose` silently drops values beyond about a thousand.
constexpr std::size_t most_composed = 256;

void write_single_runs(Listing& out, const Probes& probes, std::span<const double> frequencies_hz) {
  out.line("let row = 0");
  for (std::size_t first = 0; first < frequencies_hz.size(); first += most_composed) {
    const std::size_t count = std::min(most_composed, frequencies_hz.size() - first);
    for (const AlteredParameter& parameter : out.parameters())
      out.values(fmt::format("compose {} values", parameter.name), std::span(parameter.values).subspan(first, count));
    out.values("foreach f", frequencies_hz.subspan(first, count));
    const std::string index = first == 0 ? "row" : fmt::format("row-{}", first);
    for (const AlteredParameter& parameter : out.parameters()) {
      for (const std::string& command : parameter.commands)
        out.line(fmt::format("  {} = {}", command, item(parameter.name, index, count)));
    }
    out.line("  ac lin 1 $f $f");
    write_collection(out, probes, "  ", "row");
    out.line("  let row = row + 1");
    out.line("end");
  }
}

/// Writes ordinary sweeps that land on these frequencies, if there are such.
bool write_sweeps(Listing& out, const Probes& probes, std::span<const double> frequencies_hz, Spacing spacing) {
  const std::size_t last = frequencies_hz.size() - 1;
  if (spacing == Spacing::linear) {
    out.line(fmt::format("ac lin {} {} {}", last + 1, spice_number(frequencies_hz.front()),
                         spice_number(frequencies_hz.back())));
    write_collection(out, probes, "", fmt::format("0:{}", last));
    return true;
  }
  // `ac dec N` takes floor(N decades) equal steps to its end. With N just above the steps that the case has in a
  // decade, a short enough sweep takes the case's own.
  const double density = static_cast<double>(last) / std::log10(frequencies_hz.back() / frequencies_hz.front());
  const double per_decade = std::ceil(density - 1e-11);
  const double reach = 0.999 * density / std::max(per_decade - density, 1e-9);
  const auto steps = static_cast<std::size_t>(std::min(reach, static_cast<double>(last)));
  if (steps < 2 || static_cast<double>(steps) < density) return false;
  for (std::size_t done = 0; done < last; done += steps) {
    const std::size_t first = std::min(done, last - steps);
    out.line(fmt::format("ac dec {} {} {}", per_decade, spice_number(frequencies_hz[first]),
                         spice_number(frequencies_hz[first + steps] * (1 + 1e-10))));
    // It runs on for a share RELTOL past its end, which in a dense sweep holds further steps.
    write_collection(out, probes, "", fmt::format("{}:{}", first, first + steps), fmt::format("[0,{}]", steps));
  }
  return true;
}

void write_runs(Listing& out, const Probes& probes, const AcAnalysis& analysis) {
  const Grid& sweep = analysis.sweep;
  const std::vector<std::size_t>& rows = analysis.rows;
  const bool even = sweep.spacing() != Spacing::listed && rows.size() >= 3 &&
                    rows.back() - rows.front() + 1 == rows.size() && sweep[0] < sweep[1];
  const bool sweepable = analysis.shares_pivots && even && out.parameters().empty();
  if (sweepable && write_sweeps(out, probes, analysis.frequencies_hz, sweep.spacing())) return;
  if (!analysis.shares_pivots)
    out.comment("One analysis for each frequency: a sweep keeps the pivots of its first, and can be silently wrong.");
  write_single_runs(out, probes, analysis.frequencies_hz);
}

void write_given(Listing& out, const GivenVector& given) {
  out.comment(given.comment);
  out.line(fmt::format("let {} = vector({})", given.name, given.values.size()));
  for (std::size_t first = 0; first < given.values.size(); first += most_composed) {
    const std::size_t count = std::min(most_composed, given.values.size() - first);
    out.values("compose part values", std::span(given.values).subspan(first, count));
    out.line(fmt::format("let {}[{}:{}] = part", given.name, first, first + count - 1));
  }
}

void write_formulas(Listing& out, const std::vector<Formula>& formulas) {
  for (const auto& [name, expression] : formulas) out.line(fmt::format("let {} = {}", name, expression));
}

/// To give one value of a vector ngspice copies it whole, so a long one is printed in parts.
constexpr std::size_t most_printed = 1000;

void write_print_loop(Listing& out, std::string_view name, std::string_view hz, std::string_view db, std::size_t first,
                      std::size_t end) {
  out.line(fmt::format("let row = {}\nwhile row < {}", first, end));
  out.line(fmt::format("  let f_hz = {1}\n  let {0}_db = {2}\n  print f_hz {0}_db", name, hz, db));
  out.line("  let row = row + 1\nend");
}

void write_printing(Listing& out, const AcAnalysis& analysis) {
  const std::string& name = analysis.results.back().name;
  const std::size_t size = analysis.rows.size();
  std::size_t done = 0;
  for (std::size_t row = 0; row < analysis.sweep.size();) {
    if (done == size || analysis.rows[done] != row) {
      out.line(fmt::format("echo f_hz = {}", spice_number(analysis.sweep[row++])));
      out.line(fmt::format("echo \"{}_db (above {} dB, beyond the range of SPICE) = inf\"", name, circuit_range_db));
      continue;
    }
    const std::size_t first = done;
    for (; done < size && done < first + most_printed && analysis.rows[done] == row; ++row) ++done;
    if (size <= most_printed) {
      write_print_loop(out, name, item("frequency_hz", "row", size), item(name, "row", size), first, done);
      continue;
    }
    out.line(fmt::format("let part_hz = frequency_hz[{0},{1}]\nlet part_db = {2}[{0},{1}]", first, done - 1, name));
    write_print_loop(out, name, item("part_hz", "row", done - first), item("part_db", "row", done - first), 0,
                     done - first);
  }
}

/// A test that cannot be worked out is false, so `succeeded` must say what holds if all went well.
void write_ending(Listing& out, std::string_view succeeded, std::string_view saved, std::string_view plot) {
  out.line(fmt::format("set status = 1\nif {}\n  set status = 0", succeeded));
  if (!saved.empty()) out.line(fmt::format("  if $?rawfile\n    write $rawfile {}\n  end", saved));
  out.line("else\n  echo \"Error: the analysis gave no result.\"\nend");
  out.comment(fmt::format("To see the curve, start ngspice without -b and type: plot {}", plot));
  out.line("if $?batchmode\n  quit $status\nend\n.endc");
}

}  // namespace

void write_control_block(Listing& out, const Probes& probes, const AcAnalysis& analysis) {
  const std::size_t size = analysis.rows.size();
  out.line(".control\nset numdgt = 12");
  std::string saved = "frequency_hz";
  if (size > 0) {
    out.line(fmt::format("setplot new\nset results = $curplot\nlet frequency_hz = 0 * vector({})", size));
    for (const std::string& net : probes) {
      out.line(fmt::format("let v_{} = j(frequency_hz)", net));
      saved += " v_" + net;
    }
    write_runs(out, probes, analysis);
    for (const GivenVector& given : analysis.given) write_given(out, given);
    write_formulas(out, analysis.results);
  }
  write_printing(out, analysis);
  write_ending(out, size > 0 ? "vecmin(frequency_hz) > 0" : "1", size > 0 ? saved : "",
               analysis.results.back().name + " vs frequency_hz xlog");
}

void write_control_block(Listing& out, const Probes& probes, const TransientAnalysis& analysis) {
  out.line(".control\nrun");
  write_formulas(out, analysis.results);
  out.line("print " + analysis.results.back().name);
  write_ending(out, "vecmax(time) > " + spice_number(0.999 * analysis.duration_s), trim(voltages_text(probes)),
               analysis.curve);
}

}  // namespace shieldline
