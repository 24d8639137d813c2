// What we write reads back as the same numbers, and never replaces what was read.

#include <rapidcheck.h>

#include <shieldline/formats/measurement_file.hpp>
#include <shieldline/formats/output.hpp>

#include "tests/support/programs.hpp"
#include "tests/support/random_walls.hpp"

namespace shieldline::test {
namespace {

void require_same_numbers(const Results& read, const Results& written, const Names& names) {
  for (const std::string_view name : names) {
    for (std::size_t i = 0; i < written[name].size(); ++i) {
      // Touchstone has one level for nothing at all, 180 degrees are -180, and a workbook holds 16 digits.
      const double lowest = name == "s11_db" || name == "s22_db" ? -999999 : -infinity;
      const double highest = name == "se_db" ? 999999 : infinity;
      const double expected = std::clamp(written[name][i], lowest, highest);
      const double error = std::clamp(read[name].at(i), lowest, highest) - expected;
      RC_ASSERT(std::abs(name.ends_with("_deg") ? std::remainder(error, 360) : error) <=
                1e-12 * std::max(1.0, std::abs(expected)));
    }
  }
}

TEST(RoundTrip, EveryFileOfAWallReadsBackAsTheSameNumbers) {
  const Sandbox sandbox;
  for_all(40, [&] {
    const Table table =
        se(parse_case(wall(joined(random_layers()), "1e5, 3e7, 2.5e9", random_plane_wave())), {.both_sides = true});
    const Results written = table.collect();
    for (const std::string ending : {".csv", ".xlsx", ".s2p", ".s1p"}) {
      save(table, sandbox.file("a" + ending));
      const Table measured = measure(load_measurement(sandbox.file("a" + ending)));
      save(measured, sandbox.file("b" + ending));
      Names names{"frequency_hz", "s11_db", "s11_deg"};
      if (ending != ".s1p") names.insert(names.end(), {"se_db", "s21_deg", "s22_db", "s22_deg"});
      require_same_numbers(measured.collect(), written, names);
      require_same_numbers(measure(load_measurement(sandbox.file("b" + ending))).collect(), written, names);
    }
  });
}

TEST(RoundTrip, ASweptTableAPulseAndAMaterialReadBack) {
  const Sandbox sandbox;
  for (const std::string ending : {".csv", ".xlsx"}) {
    const auto column = [&](const std::string& line, const char* name) {
      return csv_column(sandbox.shell("shieldline " + replace_all(line, "FILE", "a" + ending) + " --format csv").out,
                        name);
    };
    const Numbers swept = column("se --layer copper:1um --freq 1MHz,1GHz --angle 0,60 --pol TM -o FILE", "se_db");
    EXPECT_THAT(column("measure FILE --trace 2", "se_db"), near({swept[2], swept[3]}, 1e-12));
    ASSERT_FALSE(
        column("pulse --layer air:0mm --shape gaussian --fwhm 2ns --amplitude 3kV/m -o FILE", "time_s").empty());
    EXPECT_THAT(column("pulse --layer air:0mm --waveform FILE --summary", "peak_v_per_m"), near({3000}, 3));
    ASSERT_FALSE(column("materials concrete --freq 1GHz:9GHz:9 -o FILE", "frequency_hz").empty());
    EXPECT_THAT(column("se --layer table=FILE:20cm --freq 1GHz,9GHz", "se_db"),
                near(column("se --layer concrete:20cm --freq 1GHz,9GHz", "se_db"), 1e-9));
  }
}

TEST(RoundTrip, NoFileThatARunReadsIsOverwritten) {
  const Sandbox sandbox;
  const std::map<std::string, std::string> files{
      {"t.csv", "f (GHz),eps',eps''\n1,4,1\n2,4,1\n"},
      {"w.csv", "time_ns,E (V/m)\n0,0\n1,1\n3,0\n"},
      {"r.csv", "f (MHz),Reflectivity (dB)\n10,-20\n2000,-20\n"},
      {"lib.toml", "[material.mine]\ntable = 't.csv'\n"},
      {"wall.toml",
       "library = 'lib.toml'\nlayer = [{material = 'mine', thickness = {min = '1 mm', max = '2 mm'}}]\ngoal = "
       "{maximize = 'se'}\n"},
      {"deck.cir", "* mine\n.include outer.lib\n.end\n"},
      {"outer.lib", ".inc 'inner.lib'\n"},
      {"inner.lib", "R1 a b 1\n"},
      {"pulse.toml", "layer = [{thickness = '1 mm'}]\npulse = {file = 'w.csv'}\n"},
      {"room.toml",
       "[room]\nsize = ['5 m', '4 m', '3 m']\ntransmitter = ['1 m', '2 m', '1 m']\nreceiver = ['4 m', '2 m', '1 "
       "m']\nreflectivity = 'r.csv'\n"}};
  for (const auto& [name, text] : files) sandbox.write(name, text);
  ASSERT_EQ(sandbox.shell("ln -s t.csv soft.csv && ln t.csv hard.csv && mkdir sub").status, 0);
  for (const std::string line :
       {"se --layer table=t.csv:1mm -o sub/../t.csv", "se --layer table=soft.csv:1mm -o t.csv",
        "se --layer table=t.csv:1mm -o soft.csv", "se --layer air:1mm --backing table=t.csv -o hard.csv",
        "design wall.toml -o t.csv", "design wall.toml --save lib.toml", "design wall.toml --save wall.toml",
        "pulse pulse.toml -o w.csv", "check --layer air:1mm --deck deck.cir -o inner.lib", "room room.toml -o r.csv",
        "measure /dev/stdin -o r.csv <r.csv"}) {
    const Outcome outcome = sandbox.shell("shieldline " + line);
    EXPECT_EQ(outcome.status, 2) << line;
    EXPECT_THAT(outcome.err, HasSubstr("is also an input")) << line;
  }
  for (const auto& [name, text] : files) EXPECT_EQ(sandbox.read(name), text);
}

}  // namespace
}  // namespace shieldline::test
