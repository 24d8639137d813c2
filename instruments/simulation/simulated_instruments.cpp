#include "instruments/simulation/simulated_instruments.hpp"

#include <fmt/format.h>

#include <bit>
#include <utility>

#include "instruments/transports/prologix.hpp"

namespace shieldline {
namespace {

/// Whether it is one of these commands. If it has a number, `setting` takes that.
bool obeys(std::string_view command, const CommandPatterns& patterns, double* setting = nullptr) {
  return std::ranges::any_of(patterns, [&](const CommandPattern& pattern) {
    const std::optional<double> value = value_in(command, pattern);
    if (value && setting != nullptr && pattern.takes != CommandPattern::Takes::nothing) *setting = *value;
    return value.has_value();
  });
}

std::string level_reply(double level_dbm, ReplyForm form) {
  if (form < ReplyForm::real32) return fmt::format("{}", level_dbm);
  const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(level_dbm));
  std::string block = "#14";
  for (unsigned i = 0; i < 4; ++i) block += static_cast<char>(bits >> 8 * (form == ReplyForm::real32 ? 3 - i : i));
  return block;
}

std::optional<std::string> generator_reply(std::string_view command, const Profile& profile, SimulatedBench& bench) {
  if (command == profile.output_state) return bench.output_is_on ? "ON" : profile.says_off.front();
  if (command == profile.level_query) return fmt::format("{}", bench.generator_dbm);
  obeys(command, profile.frequency, &bench.generator_hz);
  obeys(command, profile.level, &bench.generator_dbm);
  const bool on = obeys(command, profile.output_on);
  // A command that both have switches nothing.
  if (on != obeys(command, profile.output_off)) bench.output_is_on = on;
  return std::nullopt;
}

std::optional<std::string> receiver_reply(std::string_view command, const Profile& profile, SimulatedBench& bench) {
  if (command == profile.read) {
    const double level_dbm = receiver_dbm(bench);
    return level_reply(level_dbm > bench.top_dbm ? 9.9e37 : level_dbm, profile.reply);
  }
  obeys(command, profile.frequency, &bench.centre_hz);
  obeys(command, profile.span, &bench.span_hz);
  obeys(command, profile.bandwidth, &bench.bandwidth_hz);
  obeys(command, profile.reference_level, &bench.top_dbm);
  return std::nullopt;
}

std::optional<std::string> reply_to(std::string_view command, const InstrumentSetup& to, SimulatedBench& bench) {
  const Profile& profile = to.profile;
  if (command == profile.identify) return "Shieldline,simulated " + noun_of(to.role);
  if (command == profile.wait) return "1";
  if (command == profile.errors || command == profile.overload) return "0";
  std::optional<std::string> reply;
  if (to.role == Role::generator) reply = generator_reply(command, profile, bench);
  if (to.role == Role::receiver) reply = receiver_reply(command, profile, bench);
  if (to.role == Role::power_meter && command == profile.read)
    reply = level_reply(power_meter_dbm(bench), profile.reply);
  return !reply && mentions(command, {"?"}) ? "1" : reply;
}

/// One instrument, or an adapter with all those that are on its bus.
class SimulatedTransport : public Transport {
 public:
  SimulatedTransport(std::vector<const InstrumentSetup*> instruments, std::shared_ptr<SimulatedBench> bench)
      : instruments_(std::move(instruments)), listener_(instruments_.front()), bench_(std::move(bench)) {}

  void open(Deadline /*deadline*/) override { output_.clear(); }

  void write(std::string_view bytes, Deadline /*deadline*/) override {
    const std::string line(bytes.substr(0, bytes.find_first_of("\r\n")));
    if (listener_->gpib && line.starts_with("++")) return tell_adapter(line);
    if (const auto reply = reply_to(replace_all(line, "\x1b", ""), *listener_, *bench_)) output_ += *reply + "\n";
  }

  std::string read(Deadline /*deadline*/) override {
    // An adapter reads only when it is asked to.
    return !listener_->gpib || std::exchange(is_reading_, false) ? std::exchange(output_, "") : "";
  }

 private:
  void tell_adapter(const std::string& line) {
    if (line == prologix::version_query) output_ = "a simulated adapter\n";
    is_reading_ = line == prologix::version_query || line == prologix::read_request;
    for (const InstrumentSetup* each : instruments_) {
      if (each->gpib && line == prologix::addressing(*each->gpib, LineEnd::lf)[0]) listener_ = each;
    }
  }

  std::vector<const InstrumentSetup*> instruments_;
  const InstrumentSetup* listener_;
  std::shared_ptr<SimulatedBench> bench_;
  std::string output_;
  bool is_reading_ = false;
};

}  // namespace

std::function<std::unique_ptr<Transport>(const InstrumentSetup&)> simulated_transports(const BenchSetup& setup,
                                                                                       WallLosses wall) {
  std::vector<const InstrumentSetup*> all{&setup.generator.instrument, &setup.receiver.instrument};
  if (setup.power_meter) all.push_back(&setup.power_meter->instrument);
  const auto bench = std::make_shared<SimulatedBench>(
      SimulatedBench{std::move(wall), setup.power_meter ? setup.power_meter->coupling_db : 0});
  return [=](const InstrumentSetup& instrument) -> std::unique_ptr<Transport> {
    std::vector<const InstrumentSetup*> on_its_port = all;
    std::erase_if(on_its_port, [&](const InstrumentSetup* each) {
      return instrument.gpib ? each->port != instrument.port : each != &instrument;
    });
    return std::make_unique<SimulatedTransport>(std::move(on_its_port), bench);
  };
}

}  // namespace shieldline
