#include "instruments/setup.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/each_of.hpp"
#include "formats/cases/libraries.hpp"
#include "formats/cases/read_case.hpp"
#include "instruments/power_level.hpp"
#include "instruments/setup_keys.hpp"

namespace shieldline {
namespace {

constexpr std::size_t most_frequencies = 100'000;

Keys instrument_keys(const Keys& setup, Role role) {
  static const std::vector<Schema> schemas =
      each_of(std::vector{Role::generator, Role::power_meter, Role::receiver}, [](Role each) {
        Schema whole = role_schema(each);
        whole.keys.insert(whole.keys.begin(), instrument_schema().keys.begin(), instrument_schema().keys.end());
        return whole;
      });
  return {setup.required(key_of(role)), schemas.at(static_cast<std::size_t>(role)), setup.reading()};
}

std::vector<double> sweep_frequencies(const Node& sweep) {
  const Grid grid = read_sweep(sweep, default_sweep());
  // A case's default would take an amplifier far out of its band.
  if (find(sweep, "at") == nullptr && (find(sweep, "from") == nullptr || find(sweep, "to") == nullptr))
    refuse(sweep, "a bench has no usual band; give both from and to, or at");
  if (grid.size() > most_frequencies)
    refuse(sweep, fmt::format("a run may have {} frequencies at most; use fewer points", most_frequencies));
  if (grid.lowest() < 1 || grid.highest() > 1e12) refuse(sweep, "a run must lie within 1 Hz to 1 THz");
  std::vector<double> frequencies_hz = each_of(grid.all(), [](double hz) { return std::round(1e3 * hz) / 1e3; });
  std::vector<double> sorted = frequencies_hz;
  std::ranges::sort(sorted);
  if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end())
    refuse(sweep, fmt::format("it has {} twice; give each frequency once", with_unit(*twice, "Hz", 10)));
  return frequencies_hz;
}

SerialSettings serial_settings(const Keys& keys, bool of_an_adapter) {
  const std::string_view frame = keys.declared("frame").type.words[keys.word("frame")];
  const auto baud = static_cast<unsigned>(of_an_adapter && !keys.has("baud") ? 115200 : keys.count("baud"));
  const std::vector<unsigned> rates{300,   600,   1200,   2400,   4800,   9600,  19200,
                                    38400, 57600, 115200, 230400, 460800, 921600};
  if (std::ranges::count(rates, baud) == 0)
    refuse(keys.location("baud"), "it is no rate of a serial port; use 9600, 115200 or another standard one");
  return {baud, static_cast<unsigned>(frame[0] - '0'),
          static_cast<SerialSettings::Parity>(std::string_view("NEO").find(frame[1])),
          static_cast<unsigned>(frame[2] - '0'), static_cast<SerialSettings::Handshake>(keys.word("handshake"))};
}

InstrumentSetup read_instrument(const Keys& keys, Role role, bool is_simulated) {
  InstrumentSetup instrument{.role = role, .timeout_s = keys.fixed("timeout")};
  if (keys.has("address") || !is_simulated) instrument.port = read_parsed(keys.required("address"), parse_address);
  if (instrument.port && std::holds_alternative<GpibAddress>(*instrument.port)) {
    if (!keys.has("adapter")) {
      refuse(
          keys.location("address"),
          R"(GPIB is reached through a Prologix-style adapter; add adapter = "ASRL/dev/ttyUSB0::INSTR", or the like)");
    }
    instrument.gpib = std::get<GpibAddress>(*instrument.port);
    instrument.port = read_parsed(keys.required("adapter"), parse_address);
    if (std::holds_alternative<GpibAddress>(*instrument.port))
      refuse(keys.location("adapter"), "give the adapter's own socket or serial port");
  } else if (keys.has("adapter")) {
    refuse(keys.location("adapter"), "it is only for an address such as GPIB::18::INSTR; remove it");
  }
  if (instrument.port && std::holds_alternative<SerialAddress>(*instrument.port)) {
    instrument.serial = serial_settings(keys, instrument.gpib.has_value());
  } else {
    for (const char* name : {"baud", "frame", "handshake"}) {
      if (keys.has(name)) refuse(keys.location(name), "it is only for a serial port; remove it");
    }
  }
  instrument.profile = read_profile(
      keys.has("profile") ? keys.required("profile") : text_node("profile", keys.table().place, "scpi"), role);
  return instrument;
}

void require_apart(const InstrumentSetup& instrument, const Keys& keys, const InstrumentSetup& other) {
  if (!instrument.port || instrument.port != other.port) return;
  if (!instrument.gpib || !other.gpib || instrument.gpib == other.gpib)
    refuse(keys.location("address"), fmt::format("it is that of the {} too; give each its own", noun_of(other.role)));
  if (instrument.serial != other.serial) {
    refuse(keys.location("adapter"),
           fmt::format("the {} has it with other settings; give both the same baud, frame and handshake",
                       noun_of(other.role)));
  }
}

/// About the forward power, in dBm.
Range tolerated_dbm(const Keys& keys, double forward_dbm) {
  if (!keys.has("tolerance")) return {forward_dbm - 0.2, forward_dbm + 0.2};
  const Node& node = keys.required("tolerance");
  const std::string text = lower(trim(node.text));
  if (text.ends_with("db")) {
    const double db = read_number(node, {"tolerance", dimension::level, {0.001, 6}});
    return {forward_dbm - db, forward_dbm + db};
  }
  if (!text.ends_with('w') || text.ends_with("dbw")) refuse(node, R"(write it in dB or W, as in "0.2 dB" or "0.04 W")");
  const double forward_w = watts_of(forward_dbm);
  const double tolerance_w = read_number(node, {"tolerance", dimension::power, above_zero({})});
  if (tolerance_w >= forward_w) refuse(node, "it is as large as the forward power; give a smaller one");
  return {dbm_of(forward_w - tolerance_w), dbm_of(forward_w + tolerance_w)};
}

PowerMeterSetup read_power_meter(const Keys& keys, InstrumentSetup instrument, double level_step_db,
                                 Warnings& warnings) {
  // Data sheets give a coupling with either sign.
  PowerMeterSetup meter{std::move(instrument), std::abs(keys.fixed("coupling"))};
  if (!keys.has("forward")) {
    if (keys.has("tolerance")) refuse(keys.location("tolerance"), "there is no power to hold; add forward");
    return meter;
  }
  if (!keys.has("coupling"))
    warnings.add("the power meter has no coupling, so its sensor is taken to get all the forward power");
  const double forward_dbm = read_dbm(keys, "forward");
  meter.forward = {forward_dbm, tolerated_dbm(keys, forward_dbm)};
  if (meter.forward->tolerated_dbm.high - meter.forward->tolerated_dbm.low < level_step_db - 1e-9) {
    refuse(keys.location("tolerance"),
           fmt::format("the generator's steps of {:g} dB cannot keep within it; give half of that at least",
                       level_step_db));
  }
  return meter;
}

GeneratorSetup read_generator(const Keys& keys, InstrumentSetup instrument, bool is_levelled, Warnings& warnings) {
  GeneratorSetup generator{std::move(instrument), read_dbm(keys, "max_level"), 0, keys.fixed("settling")};
  const auto allowed_level = [&](const char* name, double otherwise) {
    const double level_dbm = keys.has(name) ? read_dbm(keys, name) : otherwise;
    if (level_dbm <= generator.max_level_dbm) return level_dbm;
    refuse(keys.location(name),
           fmt::format("it is above the max_level of {}; lower it", dbm_text(generator.max_level_dbm)));
  };
  const double start_dbm = allowed_level("start_level", std::min(generator.max_level_dbm - 30, -40.0));
  const double fixed_dbm = allowed_level("level", start_dbm);
  if (!is_levelled && !keys.has("level"))
    refuse(keys.table(), "nothing levels it; add its level, or a [power_meter] with the forward power to hold");
  if (keys.has(is_levelled ? "level" : "start_level")) {
    warnings.note(is_levelled ? "the generator's level is not used, since the power meter levels it"
                              : "the generator's start_level is not used, since nothing levels it");
  }
  generator.level_dbm = is_levelled ? start_dbm : fixed_dbm;
  generator.level_dbm = nearest_level(levels_of(generator), generator.level_dbm);
  if (const std::optional<double> preset = generator.instrument.profile.preset_level_dbm;
      preset && *preset > generator.max_level_dbm) {
    refuse(keys.location("max_level"),
           fmt::format("this generator gives {} for a moment when it is reset, which is more; put an attenuator "
                       "before the amplifier, or use a profile whose setup has no reset",
                       dbm_text(*preset)));
  }
  return generator;
}

ReceiverSetup read_receiver(const Keys& keys, InstrumentSetup instrument, double lowest_hz, Warnings& warnings) {
  ReceiverSetup receiver{std::move(instrument), keys.fixed("bandwidth")};
  const Profile& profile = receiver.instrument.profile;
  if (!keys.has("bandwidth"))
    receiver.bandwidth_hz = std::min(receiver.bandwidth_hz, std::pow(10.0, std::floor(std::log10(lowest_hz)) - 1));
  receiver.span_hz = keys.fixed_if_given("span").value_or(std::min(10 * receiver.bandwidth_hz, lowest_hz / 2));
  if (receiver.span_hz > lowest_hz) refuse(keys.location("span"), "it is wider than the lowest frequency; narrow it");
  if (sweep_time_s(receiver) > 3600)
    refuse(keys.location("span"), "one sweep of it would take an hour at this bandwidth; narrow it");
  if (lowest_hz - receiver.span_hz / 2 < 3 * receiver.bandwidth_hz) {
    warnings.add(
        fmt::format("at {} a bandwidth of {} lets in the receiver's own line at 0 Hz, which raises its floor; "
                    "narrow it, or give measure a run with --source-off as its --noise",
                    with_unit(lowest_hz, "Hz"), with_unit(receiver.bandwidth_hz, "Hz")));
  }
  if (keys.has("reference_level") || profile.headroom_db)
    receiver.reference_level_dbm = keys.has("reference_level") ? read_dbm(keys, "reference_level") : 0;
  for (const auto& [name, commands] :
       {std::pair("span", &profile.span), {"reference_level", &profile.reference_level}}) {
    if (keys.has(name) && commands->empty())
      refuse(keys.location(name), "the profile has no command for it; remove it");
  }
  return receiver;
}

}  // namespace

BenchSetup read_setup(const Node& root, bool is_simulated) {
  require_known_version(root);
  if (const Node* layer = find(root, "layer"))
    refuse(*layer, "a set-up has no wall; put that in a case of its own, and give it as --simulate CASE");
  Reading reading;
  const Keys keys(root, setup_schema(), reading);
  BenchSetup setup{keys.text("title"), sweep_frequencies(keys.required("sweep"))};

  const Keys of_generator = instrument_keys(keys, Role::generator);
  const Keys of_receiver = instrument_keys(keys, Role::receiver);
  const InstrumentSetup generator = read_instrument(of_generator, Role::generator, is_simulated);
  const InstrumentSetup receiver = read_instrument(of_receiver, Role::receiver, is_simulated);
  require_apart(receiver, of_receiver, generator);
  if (keys.has(key_of(Role::power_meter))) {
    const Keys of_meter = instrument_keys(keys, Role::power_meter);
    const InstrumentSetup meter = read_instrument(of_meter, Role::power_meter, is_simulated);
    for (const InstrumentSetup* other : {&generator, &receiver}) require_apart(meter, of_meter, *other);
    setup.power_meter = read_power_meter(of_meter, meter, generator.profile.level_step_db, setup.warnings);
  }
  setup.generator = read_generator(of_generator, generator, power_to_hold(setup) != nullptr, setup.warnings);
  setup.receiver = read_receiver(of_receiver, receiver, std::ranges::min(setup.frequencies_hz), setup.warnings);
  return setup;
}

GeneratorLevels levels_of(const GeneratorSetup& generator) {
  const double step_db = generator.instrument.profile.level_step_db;
  const auto down_to = [](double dbm, double step) { return tidied(step * std::floor(dbm / step + 1e-9)); };
  // In tenths too, lest a generator that is coarser than its profile says round it up.
  const double highest_dbm = down_to(down_to(generator.max_level_dbm, 0.1), step_db);
  return {down_to(generator.level_dbm - 40, step_db), highest_dbm, step_db};
}

std::string whereabouts(const InstrumentSetup& instrument) {
  if (!instrument.port) return "no address";
  return (instrument.gpib ? visa_name(*instrument.gpib) + " behind " : "") + visa_name(*instrument.port);
}

}  // namespace shieldline
