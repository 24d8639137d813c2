// The circuit of a network that a program has built.

#include <fmt/format.h>

#include <shieldline/netlist/circuit.hpp>

#include "core/units/quantity.hpp"
#include "core/units/range.hpp"
#include "netlist/synthesis/comments.hpp"
#include "netlist/synthesis/lumping.hpp"
#include "netlist/synthesis/passive_fit.hpp"

namespace shieldline {
namespace {

/// The wall that is this network to a wave that meets it head on, which is what a passive fit takes.
Stack equivalent_wall(const NetworkModel& network) {
  const auto medium_of = [](const Line& line) { return Material(MaterialModel{.medium = {line.series, line.shunt}}); };
  Stack wall;
  for (const Section& section : network.sections) {
    const Line& line = std::get<Line>(section.part);
    wall.layers.emplace_back(LayerModel{.shape = Slab{medium_of(line)}, .thickness_m = line.length_m});
  }
  if (network.load.kind == Load::Kind::short_circuit) wall.backing = MetalBacking();
  if (network.load.kind == Load::Kind::half_space) wall.backing = medium_of(network.load.medium);
  return wall;
}

std::vector<std::vector<std::string>> section_comments(const NetworkModel& exact, const RealizedNetwork& realized) {
  std::vector<std::vector<std::string>> comments(exact.sections.size());
  for (std::size_t i = 0; i < comments.size(); ++i) {
    const Line& line = std::get<Line>(exact.sections[i].part);
    if (!line.is_lumped) {
      comments[i] = value_comments(realized.network, i, realized.band);
      comments[i].push_back(method_comment(realized, i));
    }
    const std::string what = !line.is_lumped  ? "a line of " + with_unit(line.length_m, "m")
                             : is_shunt(line) ? "a shunt part"
                                              : "a series part";
    comments[i].insert(comments[i].begin(), fmt::format("Section {}: {}", i + 1, what));
  }
  return comments;
}

}  // namespace

Circuit circuit_of(const Network& network, double from_hz, double to_hz, const SynthesisOptions& options) {
  require_in("from_hz", from_hz, frequency_range);
  require_in("to_hz", to_hz, {from_hz, frequency_range.high});
  require_in("tolerance_db", options.tolerance_db, tolerance_range);
  require_subcircuit_name(options.name);

  const NetworkModel exact = terminated(network.model());
  const Grid band(from_hz, to_hz, from_hz < to_hz ? 2 : 1, Spacing::log);
  const ReferenceResponse reference(exact, band);
  if (reference.frequencies_hz().empty() || reference.frequencies_hz().front() > from_hz ||
      reference.frequencies_hz().back() < to_hz) {
    throw InputError(fmt::format(
        "the loss is above {} dB in this band, which is beyond the range of any circuit solver; narrow the band",
        circuit_range_db));
  }

  const PassiveWall fitted =
      passive_fit(equivalent_wall(exact), {.impedance = exact.source_ohm}, band, {options.tolerance_db});
  LumpedNetwork lumped = lump(fitted, band, options.tolerance_db, CellShape::pade);
  const ErrorBound bound{reference.level_error_db(lumped.network, lumped.discretizations),
                         reference.frequencies_hz().size()};
  if (bound.error_db > options.tolerance_db) {
    throw InputError(
        fmt::format("tolerance_db: the best circuit errs by {:.3g} dB in this band, which is more than {} dB; narrow "
                    "the band, or raise the tolerance",
                    bound.error_db, options.tolerance_db));
  }

  const RealizedNetwork realized = in_cells(std::move(lumped.network), std::move(lumped.discretizations), band.band());
  Annotation annotation{options.name, validity_comments(realized, bound, options.tolerance_db),
                        section_comments(exact, realized)};
  annotation.description.insert(annotation.description.begin(), "Shieldline: " + options.name);
  if (!fitted.replaced.empty()) annotation.description.push_back("Note: " + fit_note(fitted) + ".");
  return circuit_of(realized, std::move(annotation));
}

}  // namespace shieldline
