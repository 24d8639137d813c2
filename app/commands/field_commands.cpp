#include <shieldline/studies/fields.hpp>

#include "app/commands/commands.hpp"
#include "formats/cases/flags.hpp"
#include "models/constants.hpp"

namespace shieldline {
namespace {

const Quantity depth_quantity{"depth", dimension::length, {-thickness_range.high, thickness_range.high}};

Answer run_fields(const Request& request) {
  const Arguments arguments(request);
  const Case question = case_of(request);
  if (arguments.has("absorbed")) {
    arguments.forbid("depth", "does not go with --absorbed");
    return {question, absorption_by_layer(question, request.control)};
  }
  Grid depths_m;
  if (const std::optional<Node> flag = arguments.node("depth")) {
    depths_m = read_grid(numbers_from_flag(flag->text, "depth", dimension::length, flag->place), depth_quantity);
    if (depths_m.size() > 1'000'000) refuse(*flag, "a million depths at most are taken; use fewer points");
  }
  return {question, fields(question, depths_m.all(), request.control)};
}

Answer run_pulse(const Request& request) {
  const Arguments arguments(request);
  const bool by_ngspice = arguments.word<int>("engine", {"abcd", "ngspice"}) == 1;
  if (!by_ngspice) arguments.forbid("time-limit", "applies only with --engine ngspice");
  const Case question = case_of(request);
  const PulseOptions options{by_ngspice ? Engine::ngspice : Engine::abcd, arguments.number(depth_quantity),
                             arguments.has("summary"), time_limit_s(arguments)};
  return {question, pulse(question, options, request.control), [=] { return netlist(question); }};
}

}  // namespace

Command fields_command() {
  return {
      "fields",
      "Total E and H by depth, against the incident wave",
      with_case_options({
          {"depth", "LENGTH", "Behind the lit face: 10m, a list, or a range -1m:2m:301 (default: through the wall)"},
          {"absorbed", "", "Give the share of the power that each layer absorbs instead"},
      }),
      {"fields --layer copper:35um --layer concrete:20cm --freq 1GHz -o fields.svg",
       "fields examples/underground.toml --depth 10m"},
      run_fields};
}

Command pulse_command() {
  return {
      "pulse",
      "What comes through in time? The transient response to EMP or lightning",
      without_sweep(with_pulse_options({
          {"engine", "abcd|ngspice", "Invert the network's response (default), or run .tran on the exported circuit"},
          {"depth", "LENGTH", "Give the field at this depth in place of the transmitted one"},
          {"summary", "", "One row of figures for each swept combination"},
          time_limit_option,
      })),
      {"pulse --layer copper:35um --shape hemp-e1 -o pulse.svg",
       "pulse --layer aluminium:2mm --shape lightning-first --source magnetic --distance 10m"},
      run_pulse,
      writes::circuits};
}

}  // namespace shieldline
