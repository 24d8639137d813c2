#include "spice/control_block.hpp"

#include <fmt/core.h>

#include <utility>

#include "solver/nodal.hpp"

namespace shieldline {
namespace {

/// ngspice cannot index a vector of one value.
std::string item(std::string_view vector, std::string_view index, std::size_t size) {
  return size > 1 ? fmt::format("{}[{}]", vector, index) : std::string(vector);
}

void write_values(Listing& out, std::string row, std::span<const double> values) {
  for (const double value : values) {
    if (row.size() > 80) out.line(std::exchange(row, "+"));
    // Without the brackets, a minus would subtract from the value before it.
    row += value < 0 ? fmt::format(" ({})", spice_number(value)) : " " + spice_number(value);
  }
  out.line(row);
}

/// Copies the last analysis into the `rows` of the results.
void write_collection(Listing& out, std::string_view indent, std::string_view rows) {
  for (const std::string& line : {std::string("set run = $curplot"), std::string("setplot $results"),
                                  fmt::format("let frequency_hz[{}] = real({{$run}}.frequency)", rows),
                                  fmt::format("let v_in[{}] = {{$run}}.v(in)", rows),
                                  fmt::format("let v_out[{}] = {{$run}}.v(out)", rows), std::string("destroy $run")}) {
    out.line(std::string(indent) + line);
  }
}

void write_single_runs(Listing& out, std::span<const double> frequencies_hz,
                       std::span<const AlteredParameter> parameters) {
  // `compose` silently drops values beyond about a thousand.
  constexpr std::size_t block = 256;
  out.comment("One analysis for each frequency: a sweep keeps the pivots of its first, and can be silently wrong.");
  out.line("let row = 0");
  for (std::size_t first = 0; first < frequencies_hz.size(); first += block) {
    const std::size_t count = std::min(block, frequencies_hz.size() - first);
    for (const AlteredParameter& altered : parameters) {
      write_values(out, fmt::format("compose {} values", altered.name),
                   std::span(altered.values).subspan(first, count));
    }
    write_values(out, "foreach f", frequencies_hz.subspan(first, count));
    const std::string index = first == 0 ? "row" : fmt::format("row-{}", first);
    for (const AlteredParameter& altered : parameters) {
      out.line(fmt::format("  {} = {}", altered.command, item(altered.name, index, count)));
    }
    out.line("  ac lin 1 $f $f");
    write_collection(out, "  ", "row");
    out.line("  let row = row + 1");
    out.line("end");
  }
}

/// Writes ordinary sweeps that land on the plan's frequencies, if there are such.
bool write_sweeps(Listing& out, std::span<const double> frequencies_hz, Spacing spacing) {
  const std::size_t last = frequencies_hz.size() - 1;
  if (spacing == Spacing::linear) {
    out.line(fmt::format("ac lin {} {} {}", last + 1, spice_number(frequencies_hz.front()),
                         spice_number(frequencies_hz.back())));
    write_collection(out, "", fmt::format("0:{}", last));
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
    write_collection(out, "", fmt::format("{}:{}", first, first + steps));
  }
  return true;
}

void write_runs(Listing& out, const DeckPlan& plan, const Grid& sweep) {
  // Single runs take minutes on a long ladder. A sweep has proved safe on plain cells, though not on Pade cells.
  constexpr std::size_t many_elements = 300;
  const bool all_plain = std::ranges::all_of(plan.discretizations, [](const Discretization& discretization) {
    return discretization.order == 0 && discretization.count > 0;
  });
  const bool even = sweep.spacing() != Spacing::listed && plan.rows.size() >= 3 &&
                    plan.rows.back() - plan.rows.front() + 1 == plan.rows.size() && sweep[0] < sweep[1];
  const bool sweepable = all_plain && even && out.parameters().empty() && element_count(plan) > many_elements;
  if (sweepable && write_sweeps(out, plan.frequencies_hz, sweep.spacing())) return;
  write_single_runs(out, plan.frequencies_hz, std::vector(out.parameters()));
}

void write_result_vectors(Listing& out, const DeckPlan& plan) {
  out.line("let s11 = db(mag(v_in - 1) + 1e-300)");
  if (plan.network.load.kind == Load::Kind::short_circuit) return;
  if (plan.network.load.kind != Load::Kind::half_space) return out.line("let se = -db(v_out)");
  out.comment("At one voltage, the backing takes another power than the source gives: step makes up for that.");
  out.line(fmt::format("let step = vector({})", plan.rows.size()));
  std::vector<double> steps_db;
  for (const double frequency_hz : plan.frequencies_hz) steps_db.push_back(power_step_db(plan.network, frequency_hz));
  constexpr std::size_t block = 256;
  for (std::size_t first = 0; first < steps_db.size(); first += block) {
    const std::size_t count = std::min(block, steps_db.size() - first);
    write_values(out, "compose part values", std::span(steps_db).subspan(first, count));
    out.line(fmt::format("let step[{}:{}] = part", first, first + count - 1));
  }
  out.line("let se = step - db(v_out)");
}

void write_printing(Listing& out, const DeckPlan& plan, const Grid& sweep) {
  const bool on_short = plan.network.load.kind == Load::Kind::short_circuit;
  const std::size_t size = plan.rows.size();
  std::size_t done = 0;
  for (std::size_t row = 0; row < sweep.size();) {
    if (done == size || plan.rows[done] != row) {
      out.line(fmt::format("echo f_hz = {}", spice_number(sweep[row++])));
      out.line(fmt::format("echo \"se_db (above {} dB, beyond the range of SPICE) = inf\"", circuit_range_db));
      continue;
    }
    out.line(fmt::format("let row = {}", done));
    for (; done < size && plan.rows[done] == row; ++row) ++done;
    out.line(fmt::format("while row < {}", done));
    out.line("  let f_hz = " + item("frequency_hz", "row", size));
    out.line(on_short ? "  let s11_db = " + item("s11", "row", size) : "  let se_db = " + item("se", "row", size));
    out.line(on_short ? "  print f_hz s11_db" : "  print f_hz se_db");
    out.line("  let row = row + 1");
    out.line("end");
  }
}

}  // namespace

void write_control_block(Listing& out, const DeckPlan& plan, const Grid& sweep) {
  const std::size_t size = plan.rows.size();
  out.line(".options noopac\n.control\nset numdgt = 12");
  if (size > 0) {
    out.line("setplot new\nset results = $curplot");
    out.line(
        fmt::format("let frequency_hz = vector({0})\nlet v_in = j(vector({0}))\nlet v_out = j(vector({0}))", size));
    write_runs(out, plan, sweep);
    write_result_vectors(out, plan);
  }
  write_printing(out, plan, sweep);
  out.comment(fmt::format("To see the curve, start ngspice without -b and type: plot {} vs frequency_hz xlog",
                          plan.network.load.kind == Load::Kind::short_circuit ? "s11" : "se"));
  out.line("if $?batchmode\n  quit 0\nend\n.endc");
}

void write_ac_analysis(Listing& out, const DeckPlan& plan, const Grid& sweep) {
  // gnucap needs the probes before the analysis.
  out.line(plan.network.load.kind == Load::Kind::short_circuit ? ".print ac vdb(s11) vp(s11)"
                                                               : ".print ac vdb(out) vp(out)");
  if (out.dialect() == Dialect::pspice) out.line(".probe");
  const auto [from_hz, to_hz] = plan.band;
  const double decades = std::log10(to_hz / from_hz);
  const std::string ends = fmt::format("{} {}", spice_number(from_hz), spice_number(to_hz));
  const bool listed = sweep.spacing() == Spacing::listed;
  if (listed && out.dialect() == Dialect::ltspice && !plan.frequencies_hz.empty()) {
    write_values(out, ".ac list", plan.frequencies_hz);
  } else if (from_hz == to_hz) {
    out.line(".ac lin 1 " + ends);
  } else if (decades < 1 || sweep.spacing() == Spacing::linear) {
    // ngspice hangs on a sweep by decades that is narrower than one step, and gives one point when asked for two.
    out.line(fmt::format(".ac lin {} {}", std::max<std::size_t>(listed ? 21 : sweep.size(), 3), ends));
  } else {
    const double density = static_cast<double>(sweep.size() - 1) / std::log10(sweep.highest() / sweep.lowest());
    out.line(fmt::format(".ac dec {} {}", listed ? 20 : std::ceil(density - 1e-9), ends));
  }
}

}  // namespace shieldline
