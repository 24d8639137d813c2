// Each family's sample files are also what its fuzzer starts from. All hold the same wall, or the same pulse.

#include "formats/data/waveform_traces.hpp"
#include "tests/support/measurements.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

std::string sample_text(const std::string& name) {
  return read_text_file(in_project("tests/fuzz/inputs/" + name), data_limit);
}

/// As a spreadsheet saves it where the comma is the decimal mark, with its rows filled up.
std::string resaved(const std::string& text) {
  return replace_all(replace_all(replace_all(text, ",", ";"), ".", ","), "\n", ";;\n");
}

const Numbers sample_se_db{40.25, 41.5, 43};

TEST(Families, EachAnalysersAndSolversFileGivesTheWall) {
  for (const char* name : {"keysight/fieldfox", "keysight/pna", "keysight/prn", "siglent/network", "cst/curves",
                           "cst/spaced", "ansys/report", "comsol/long-headings", "comsol/complex", "citifile/segments",
                           "citifile/swept", "table/positions", "table/complex", "table/runs"}) {
    const Results results = measure_text(sample_text(name));
    EXPECT_THAT(results["frequency_hz"], ElementsAre(1e9, 2e9, 3e9)) << name;
    EXPECT_THAT(results["se_db"], near(sample_se_db, 1e-7)) << name;
    EXPECT_THAT(results.remarks.warnings, IsEmpty()) << name;
  }
  for (const char* name : {"keysight/fieldfox", "cst/curves", "comsol/long-headings"})
    EXPECT_THAT(measure_text(sample_text(name))["s11_db"], ElementsAre(-1, -1.5, -2)) << name;
  for (const char* name : {"keysight/pna", "siglent/network", "cst/spaced", "citifile/swept"})
    EXPECT_THAT(measure_text(sample_text(name))["s21_deg"], near({-30, -60, -90}, 1e-9)) << name;
  for (const char* name : {"cst/curves", "ansys/report", "citifile/swept"})
    EXPECT_THAT(measure_text(sample_text(name), {.trace = "2"})["se_db"], ElementsAre(50.5, 52, 53)) << name;
  EXPECT_EQ(measurement_in(sample_text("citifile/swept")).model().port_ohm, 377);
}

TEST(Families, EachReceiversTraceHasItsOwnUnit) {
  const auto against = [](const std::string& text, const std::string& unit) {
    return measure(measurement_in(text), {measurement_in("f (GHz),Level" + unit + "\n1,0\n3,0")}).collect()["se_db"];
  };
  for (const char* name :
       {"keysight/fieldfox-spectrum", "rohde-schwarz/receiver", "rohde-schwarz/auto-peak", "siglent/spectrum",
        "tektronix-spectrum/level-first", "tektronix-spectrum/scan", "table/unit-columns"}) {
    const std::string text = sample_text(name);
    EXPECT_THAT(against(text, " (dBm)"), near(sample_se_db, 1e-4)) << name;
    if (mentions(text, {";"})) continue;
    EXPECT_THAT(against(resaved(text), " (dBm)"), near(sample_se_db, 1e-4)) << name;
  }
  for (const std::string name : {"ltspice-steps", "ltspice-cartesian", "ngspice-wrdata", "ngspice-print"})
    EXPECT_THAT(against(sample_text("spice-export/" + name), " (dB)"), near(sample_se_db, 1e-7)) << name;
  EXPECT_THAT(against(sample_text("keysight/ena"), ""), near(sample_se_db, 1e-9));
  // A setting is no heading, in a file of no known family either.
  EXPECT_THAT(against("Y Units,dBm\nXUnits,Hz\n1e9,-40.25\n2e9,-41.5\n3e9,-43", " (dBm)"), near(sample_se_db, 1e-9));
}

TEST(Families, CurvesArePairedByTheirRunAndTracesByTheirDetector) {
  std::string curves;
  for (const auto& [run, name, db] : {std::tuple(1, "S2,1", -40), {2, "S1,1", -9}, {2, "S2,1", -50}, {1, "S1,1", -1}})
    curves += fmt::format("#Parameters = {{w=5; t={}}}\n#\"Frequency / GHz\"\t\"{} [Magnitude / dB]\"\n#-----\n1\t{}\n",
                          run, name, db);
  EXPECT_THAT(measure_text(curves)["s11_db"], ElementsAre(-1));
  EXPECT_THAT(measure_text(curves, {.trace = "t=2"})["s11_db"], ElementsAre(-9));
  const Sandbox sandbox;
  sandbox.write("open.dat", sample_text("rohde-schwarz/receiver"));
  sandbox.write("shut.dat", "x-Unit;Hz;\ny-Unit;dBuV;\nTRACE 1:\nDetector;AVERAGE;\nValues;2;\n1e9;20;\n2e9;9;\n");
  EXPECT_THAT(csv_column(sandbox.shell("shieldline measure shut.dat --reference open.dat --format csv").out, "se_db"),
              near({40, 50}, 1e-9));
}

TEST(Families, ADamagedBlockIsRefusedWithItsLine) {
  for (const auto& [name, from, to, message] : std::vector<std::array<std::string, 4>>{
           {"keysight/fieldfox", "1000000000,-40.25", "x,-40.25", "m:17: 'Freq (Hz)': 'x' is not"},
           {"rohde-schwarz/receiver", "2000000000;65", "lost;65", "m:12: the file ends after 1 of its 3 points"},
           {"cst/spaced", "-41.5", "-41.5 7", "m:4: this row has 3 cells"},
           {"citifile/segments", "MAG 3", "MAG 4", "m:4: 3 values are listed"},
           {"citifile/segments", "0 3\n", "0 3e12\n", "m:7: the file has no data for this many"},
           {"citifile/swept", "377, 0\nEND", "", "m:26: this list has no END"},
           {"table/complex", "2,3000000000,(", "2,3000000000,(x", "m:4: 'S21'"}}) {
    EXPECT_THAT(file_refusal(replace_all(sample_text(name), from, to)), HasSubstr(message)) << name;
  }
}

WaveformSamples samples_in(const std::string& text, const Selection& selection = {}) {
  Warnings warnings;
  return waveform_samples(read_data_file({text, place_named("w")}), selection, warnings);
}

TEST(Families, EachScopesAndSimulatorsFileGivesEverySampleOfThePulse) {
  std::vector<std::string> texts{
      "time_ns,E\n-,V/m\n0,0\n2,2\n4,4.5\n6,1\n8,0",
      "sep=,\nｔ（ｎｓ）,E (k V/m)\n0,0\n2,0.002\n4,0.0045\n6,0.001\n8,0",
      "Vertical Units,A,mV\nSample Interval (ns),2\nn,CH1,CH2\n0,1,0\n1,2,2000\n2,3,4500\n3,1,1000\n4,0,0",
      "# E in kV/m\ntr [ns],Time [ns],Ex,E\n7,0,0,0\n7,2,0,0.002\n7,4,0,0.0045\n7,6,0,0.001\n7,8,0,0",
      "dt = 2 ns\n0\n2\n4.5\n1\n0",
      "Horizontal Units,ns\nVertical Units,mV\nTIME,CH1\n-2,\n0,0\n2,2000\n4,4500\n6,1000\n8,0",
      "t [ns],E in V per cm\n0,0,,Gain,10\n2,0.02,,Probe,D-dot\n4,0.045\n6,0.01\n8,0"};
  for (const char* name : {"spice-export/wave-transient", "rigol-scope/wave-sequence", "rigol-scope/wave-step",
                           "tektronix-scope/wave-beside", "tektronix-scope/wave-two-channels", "cst/wave-xy",
                           "table/wave-counted", "table/wave-in-volts"})
    texts.push_back(sample_text(name));
  for (const std::string& text : texts) {
    const WaveformSamples samples = samples_in(text);
    EXPECT_THAT(samples.times_s, near({0, 2e-9, 4e-9, 6e-9, 8e-9}, 1e-20)) << text;
    EXPECT_THAT(samples.values_v_per_m, near({0, 2, 4.5, 1, 0}, 1e-12)) << text;
  }
  for (const char* name : {"rigol-scope/wave-sequence", "tektronix-scope/wave-two-channels", "table/wave-in-volts"}) {
    EXPECT_THAT(samples_in(sample_text(name), {.trace = "2"}).values_v_per_m, Each(0.5)) << name;
    const WaveformSamples second = samples_in(sample_text(name), {.columns = {"time", "skip", "field"}});
    EXPECT_THAT(second.values_v_per_m, Each(0.5)) << name;
    EXPECT_NEAR(second.times_s.back(), 8e-9, 1e-20) << name;
  }
}

TEST(Families, AWaveformOfAnotherQuantityOrWithNoStepIsRefused) {
  const auto refusal_with = [](const std::string& headings) {
    return refusal([&] { return samples_in(headings + "\n0,0\n1,2\n2,0"); });
  };
  for (const std::string heading :
       {"H_A_m", "h_a_per_m", "H (A/m)", "Hx", "Current (kA)", "B_mT", "E (dBuV/m)", "dE/dt"})
    EXPECT_THAT(refusal_with("time_ns," + heading), HasSubstr("a waveform is E in V/m")) << heading;
  for (const std::string heading : {"E_V_m_s", "E (V/ft)", "S_W_m2"})
    EXPECT_THAT(refusal_with("time_ns," + heading), HasSubstr("is no unit of a field strength")) << heading;
  EXPECT_THAT(refusal_with("time_min,E"), HasSubstr("'min' is no unit of a time"));
  for (const std::string heading : {"Sample", "Index", "time", ""})
    EXPECT_THAT(refusal_with(heading + ",E"), HasSubstr("Sample Interval")) << heading;
}

TEST(Families, PulseSaysWhichChannelItTookAndFindsAStepInTheFileBeside) {
  const Sandbox sandbox;
  sandbox.write("a.csv", sample_text("rigol-scope/wave-sequence"));
  sandbox.write("b.csv", "Resolution:2e-9:\nRecordLength:5:\n");
  sandbox.write("b.Wfm.csv", "0\n2\n4.5\n1\n0\n");
  const std::string line = "shieldline pulse --layer air:0mm --summary --format csv --waveform ";
  const Outcome first = sandbox.shell(line + "a.csv");
  EXPECT_THAT(first.err, testing::AllOf(HasSubstr("note: a.csv: the first of its 2"), HasSubstr("--columns")));
  EXPECT_THAT(csv_column(sandbox.shell(line + "a.csv --columns time,skip,field").out, "peak_v_per_m"),
              near({0.5}, 1e-3));
  EXPECT_THAT(csv_column(sandbox.shell(line + "b.Wfm.csv").out, "width_s"),
              near(csv_column(first.out, "width_s"), 1e-15));
}

}  // namespace
}  // namespace shieldline::test
