#include "instruments/setup.hpp"

#include "formats/cases/toml.hpp"
#include "instruments/power_level.hpp"
#include "tests/support/cases.hpp"

namespace shieldline::test {
namespace {

constexpr std::string_view plain_setup = R"(sweep = {from = '200 MHz', to = '1 GHz'}
generator = {address = 'ASRL1', max_level = '-10 dBm'}
power_meter = {address = 'ASRL2', forward = '0.5 W'}
receiver = {address = 'ASRL3'})";

/// With one text in place of another, and a profile "own.toml" beside it.
BenchSetup changed_setup(std::string_view from, std::string_view to, const std::string& profile = "") {
  Place place = place_named("s");
  place.attachments = std::make_shared<const Attachments>(Attachments{{"own.toml", profile}});
  return read_setup(parse_toml(replace_all(std::string(plain_setup), from, to), place), false);
}

TEST(BenchSetup, AToleranceIsInDecibelsOrWatts) {
  const auto tolerated = [](std::string_view tolerance) {
    return power_to_hold(changed_setup("'0.5 W'", fmt::format("'0.5 W', tolerance = '{}'", tolerance)))->tolerated_dbm;
  };
  EXPECT_NEAR(watts_of(tolerated("40 mW").low), 0.46, 1e-9);
  EXPECT_NEAR(watts_of(tolerated("0,04 W").high), 0.54, 1e-9);
  EXPECT_NEAR(tolerated("0.5dB").high, 27.4897, 1e-4);
}

TEST(BenchSetup, NoRoundingTakesALevelAboveTheLimit) {
  for (const auto& [limit, highest_dbm] :
       {std::pair("-10 dBm", -10.0), {"0.1 mW", -10.0}, {"-10.04 dBm", -10.1}, {"2 mW", 3.0}, {"-7.3 dBm", -7.3}}) {
    const BenchSetup setup = changed_setup("-10 dBm'}\npower_meter = {address = 'ASRL2', forward = '0.5 W'",
                                           fmt::format("{0}', level = '{0}'", limit));
    EXPECT_EQ(setup.generator.level_dbm, highest_dbm) << limit;
  }
}

TEST(BenchSetup, TheReceiversDefaultsKeepClearOfZeroHertz) {
  const ReceiverSetup receiver = changed_setup("200 MHz", "14 kHz").receiver;
  EXPECT_EQ(receiver.bandwidth_hz, 1e3);
  EXPECT_EQ(receiver.span_hz, 7e3);
}

TEST(BenchSetup, EachFaultNamesItsPlaceAndTheFix) {
  for (const auto& [from, to, message] : {
           std::tuple(", max_level = '-10 dBm'", "", "s:2: generator: max_level is missing"),
           {"'-10 dBm'", "10", "s:2: max_level: it needs its unit"},
           {"'-10 dBm'", "'-10 dB'", "it needs its unit"},
           {"'-10 dBm'", "['-10 dBm', '0 dBm']", "max_level: "},
           {"'-10 dBm'", "'-10 dBm;OUTP ON'", "is not a power"},
           {"'-10 dBm'", "'-10 dBm', level = '0 dBm'", "level: it is above the max_level of -10 dBm"},
           {"'-10 dBm'", "'-10 dBm', start_level = '1 mW'", "start_level: it is above"},
           {"'-10 dBm'", "'-40 dBm', profile = 'rs-smy'", "gives -30 dBm for a moment"},
           {", forward = '0.5 W'", "", "nothing levels it"},
           {"'0.5 W'", "'0.5 W', tolerance = 0.04", "s:3: tolerance: write it in dB or W"},
           {"'0.5 W'", "'0.5 W', tolerance = '1 W'", "as large as the forward power"},
           {"'0.5 W'", "'0.5 W', tolerance = '0.001 dB'", "steps of 0.01 dB"},
           {"'ASRL3'", "'ASRL/dev/ttyS0::INSTR'", "s:4: address: it is that of the generator too"},
           {"'ASRL3'", "'GPIB::18'", "add adapter ="},
           {"'ASRL3'", "'GPIB::18', adapter = 'GPIB::1'", "the adapter's own socket"},
           {"'ASRL3'", "'ASRL3', adapter = 'ASRL4'", "only for an address such as GPIB"},
           {"'ASRL3'", "'ASRL3', baud = 9601", "no rate of a serial port"},
           {"'ASRL3'", "'TCPIP::127.0.0.1::1::SOCKET', baud = 9600", "only for a serial port"},
           {"'ASRL3'", "'ASRL3', profile = 'rs-smy'", "no profile of a receiver; use hp8591e,"},
           {"'ASRL3'", "'ASRL3', bandwith = 1", "did you mean bandwidth?"},
           {"'ASRL3'", "'ASRL3', bandwidth = 1, span = 1e6", "would take an hour"},
           {"address = 'ASRL3'", "", "address is missing"},
           {", to = '1 GHz'", "", "give both from and to"},
           {"'1 GHz'", "'1 GHz', points = 100001", "100000 frequencies at most"},
           {"from = '200 MHz', to = '1 GHz'", "at = [1e9, '1 GHz']", "has 1 GHz twice"},
           {"sweep", "layer.thickness = '1 m'\nsweep", "--simulate CASE"},
       })
    EXPECT_THAT(refusal([from = from, to = to] { return changed_setup(from, to); }), HasSubstr(message)) << to;
}

TEST(BenchSetup, SoDoesEachFaultOfAProfile) {
  for (const auto& [profile, message] :
       {std::pair("based_on = 'scpi'\nlevel = 'POW 10'", "own.toml:2: level: it has no place for its number"),
        {"based_on = 'scpi'\nlevel = 'POW {Hz}'", "its number must be {dBm}"},
        {"based_on = 'scpi'\noutput_off = ''", "cannot be done without"},
        {"based_on = 'scpi'\nsetup = \"*RST\\nOUTP ON\"", "not one short line"},
        {"based_on = 'scpi'\nwait = ['A?', 'B?']", "give one query"},
        {"based_on = 'scpi'\nread = 'READ?'", "does not take this key"},
        {"based_on = 'hp8591e'", "no profile of a generator"},
        {"role = 'receiver'", "give that of a generator"},
        {"format_version = 2", "newer Shieldline"},
        {"", "identify is missing"}}) {
    const auto read = [profile = profile] {
      return changed_setup("'ASRL1'", "'ASRL1', profile = 'own.toml'", profile);
    };
    EXPECT_THAT(refusal(read), HasSubstr(message)) << profile;
  }
}

}  // namespace
}  // namespace shieldline::test
