#include "instruments/setup_keys.hpp"

#include "formats/cases/libraries.hpp"
#include "formats/cases/read_case.hpp"
#include "instruments/power_level.hpp"

namespace shieldline {

const Schema& setup_schema() {
  const auto table_of = [](Role role) { return takes::table([role]() -> const Schema& { return role_schema(role); }); };
  static const Schema schema{
      "setup",
      "a set-up",
      {title_key(),
       {"sweep", find_key(case_schema(), "sweep")->type, no_default, "The frequencies: from and to, or at"},
       {key_of(Role::generator), table_of(Role::generator), no_default, "The source, and the limit of its amplifier"},
       {key_of(Role::power_meter), table_of(Role::power_meter), {}, "On the forward port of a directional coupler"},
       {key_of(Role::receiver), table_of(Role::receiver), no_default, "A spectrum analyser, or a receiver"},
       format_version_key()}};
  return schema;
}

const Schema& instrument_schema() {
  static const Schema schema{
      "instrument",
      "an instrument",
      {{"address", takes::text(), no_default, "As VISA writes it: a raw socket, a serial port or GPIB"},
       {"adapter", takes::text(), {}, "For GPIB: the socket or the serial port of a Prologix-style adapter"},
       {"profile", takes::text(), {.text = "scpi"}, "Its commands: a built-in profile, or a .toml file"},
       {"timeout", takes::fixed(dimension::duration, {0.01, 3600}), {10}, "For each exchange"},
       {"baud", takes::count({50, 4e6}), {9600, "or 115200 for an adapter"}, "Of a serial port"},
       {"frame",
        takes::word({"8N1", "8N2", "8E1", "8O1", "7E1", "7O1", "7E2", "7O2"}),
        {.text = "8N1"},
        "Its data bits, parity and stop bits"},
       {"handshake", takes::word({"none", "rts-cts", "xon-xoff"}), {.text = "none"}, "Its flow control"}}};
  return schema;
}

const Schema& role_schema(Role role) {
  const ValueType power = power_level_type();
  static const std::vector<Schema> schemas{
      {key_of(Role::generator),
       "[generator]",
       {{"max_level", power, no_default, "The most that the amplifier may be given, in dBm or W"},
        {"level", power, {}, "The level, if no power meter levels it"},
        {"start_level",
         power,
         {.text = "30 dB below max_level, and -40 dBm at most"},
         "From which the levelling comes up at each frequency"},
        {"settling", takes::fixed(dimension::duration, {0, 600}), {0}, "A pause after each change, before a reading"}}},
      {key_of(Role::power_meter),
       "[power_meter]",
       {{"coupling", takes::fixed(dimension::level, {-120, 120}), {0}, "The loss from the line to the sensor"},
        {"forward", power, {}, "The power to hold, in dBm or W. Without it the meter only watches"},
        {"tolerance", takes::text(), {.text = "0.2 dB"}, "How far it may be off, in dB or W"}}},
      {key_of(Role::receiver),
       "[receiver]",
       {{"bandwidth",
         takes::fixed(dimension::frequency, {0.1, 1e9}),
         {1e4, "or a power of ten that is a tenth of the lowest frequency at most"},
         "The resolution bandwidth"},
        {"span",
         takes::fixed(dimension::frequency, {0, 1e10}),
         {.text = "ten bandwidths, or half the lowest frequency if that is less"},
         "Within which the peak is taken; 0 is zero span"},
        {"reference_level",
         power,
         {.text = "the receiver's own; 0 dBm if its profile has a headroom"},
         "The top of its range"}}}};
  return schemas.at(static_cast<std::size_t>(role));
}

std::vector<const Schema*> bench_schemas() {
  return {&setup_schema(),
          &instrument_schema(),
          &role_schema(Role::generator),
          &role_schema(Role::power_meter),
          &role_schema(Role::receiver),
          &profile_schema()};
}

}  // namespace shieldline
