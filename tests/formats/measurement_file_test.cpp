#include "tests/support/measurements.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

TEST(Measurements, TracesOnOtherGridsAndInOtherUnitsGiveSeAndItsBounds) {
  const Results results =
      measure(measurement_in("Unit,dBuV\n57,1000000\n21,2000000\n30,9000000\n"),
              {measurement_in("f (MHz),Level (dBm)\n0.5,0\n2.5,-4\n"),
               measurement_in("1,10,7\n3,10,7", {.columns = {"frequency_mhz", "level_uV", "skip"}})})
          .collect();
  EXPECT_THAT(results["se_db"], near({48.9897, 82.9897}, 1e-4));
  EXPECT_THAT(results["dynamic_range_db"], near({85.9897, 83.9897}, 1e-4));
  EXPECT_THAT(results["lower_bound"], ElementsAre(0, 1));
  EXPECT_THAT(results.remarks.warnings, Contains(HasSubstr("1 points lie beyond")));
}

TEST(Measurements, AUnitOrACellThatIsNotUnderstoodIsNeverGuessed) {
  for (const auto& [text, message] :
       {std::pair("f (MHz),Level (dBm)\n1.5,20.25-\n2.5,21.5-", "'20.25-' is not"),
        {"f (MHz),Level (dBm)\nabout 1.5,-20\n2.5,-21\n3.5,-22", "'about 1.5' is not"},
        {"f (GHz),1-|S11|^2\n1,0.01\n2,0.01", "no plain size"},
        {"f (GHz),dB10(S(2:1,1:1))\n1,-20\n2,-20", "no plain size"},
        {"f (GHz),SE (ratio)\n1,100\n2,100", "not plainly in dB"},
        {"f (GHz),Shielding factor\n1,100\n2,100", "not plainly in dB"},
        {"f (GHz),SE_dB_mm\n1,100\n2,100", "not plainly in dB"},
        {"f (GHz),Attenuation (Np)\n1,4\n2,4", "not plainly in dB"},
        {"f (GHz),Transmission (%)\n1,4\n2,4", "not plainly in dB"},
        {"f (GHz),Level (dBm/Hz)\n1,-90\n2,-90", "is not known"},
        {"f (GHz),Level (dBm)\n1,-90\n2,9.91e37", "m:3: 'Level (dBm)': no level is this high"},
        {"f (GHz),S11 (dB),S21 (dB),S22 (dB)\n1,(3),-9,-3\n2,(3),-9,-3", "m:2: 'S11 (dB)'"},
        {"f (GHz),S21 (dB),Phase\n1,-9,1\n2,-9,2\n1,-8,3\n2,-8,4", "has this frequency too"},
        {"f (GHz),Level linear\n1,4\n2,4", "is not known"},
        {"f (GHz),eps_loss,mu_loss\n1,4,1\n2,4,1", "no column gives"},
        {"Values;3;\n1000;-50;\n2000;-51;\n", "m:3: the file ends after 2 of its 3 points"},
        {"1e6,-50,-60\n2e6,-51,-61\n", "--columns"},
        {"f (MHz),Level (counts)\n1,5\n2,6", "is not known"},
        {"f (kc),SE (dB)\n1500,20\n2500,21", "'kc' is no unit"}}) {
    EXPECT_THAT(file_refusal(text), HasSubstr(message));
  }
  EXPECT_THAT(measure(measurement_in("f\uff08kHz\uff09,SE\n1500,20\n2500,21")).collect()["frequency_hz"],
              ElementsAre(1.5e6, 2.5e6));
}

TEST(Measurements, UnitsAreFoundWhereInstrumentsPutThem) {
  const Measurement milliwatt = measurement_in("f (MHz),Level (dBm)\n1000,0\n2000,0");
  for (const char* text :
       {"f (MHz),Level dB(uV)\n1000,46.9897\n2000,46.9897", "f (MHz),Level [dB(mW)]\n1000,-60\n2000,-60",
        "f (MHz),Level (dB u V)\n1000,46.9897\n2000,46.9897", "f (MHz),Level (D Bu V)\n1000,46.9897\n2000,46.9897",
        "x-Unit;MHz;\ny-Unit;dBm;\nValues;2;\n1000;-60\n2000;-60",
        "Ref Level,-10 dBm\nf (GHz),Amplitude (Vrms)\n1,2.23607e-4\n2,2.23607e-4",
        "Y Axis Units,dBuV\nMarker Unit,dBm\nf (GHz),Trace\n1,46.9897\n2,46.9897"}) {
    EXPECT_THAT(measure(measurement_in(text), {milliwatt}).collect()["se_db"], near({60, 60}, 1e-4)) << text;
  }
  for (const char* text :
       {"Freq (GHz),S21 Mag,S21 Pha\n1,0.01,-30\n2,0.01,-60", "f (GHz),Transmission loss (dB)\n1,40\n2,40",
        "f (GHz),EMI SE (dB)\n1,40\n2,40", "f (GHz),S11 (dB),SE_R,SE_A,SE_T (dB)\n1,-1,10,30,40\n2,-1,10,30,40",
        "f (GHz),Trc1_S21_re(U),Trc1_S21_im(U)\n1,0.01,0\n2,0,0.01", "f (GHz),|S21|^2\n1,1e-4\n2,1e-4",
        "f (GHz),S21 (1)\n1,0.01\n2,0.01", "f (GHz),Transmittance (%)\n1,0.01\n2,0.01", "f (GHz),-S21 (dB)\n1,40\n2,40",
        "f (GHz),Attenuation (dB)\n1,40\n2,40", "f (GHz),SE Cu(dB),SE limit (dB)\n1,40,30\n2,40,30",
        "f (GHz),Reflection loss (dB),SE (dB)\n1,15,40\n2,15,40", "f (GHz),Insertion loss (dB)\n1,-40\n2,-40",
        "f (GHz),Shielding reflection,Shielding total\n1,5,40\n2,5,40",
        "f (GHz),S11 (dB),Transmission (dB)\n1,-1,-40\n2,-1,-40"}) {
    EXPECT_THAT(measure(measurement_in(text)).collect()["se_db"], near({40, 40}, 1e-9)) << text;
  }
}

TEST(Measurements, AUnitThatIsOnlyImpliedIsNotMistaken) {
  const auto read = [](const char* text) { return measure(measurement_in(text)).collect(); };
  EXPECT_THAT(read("Start,30,MHz\nStop,1500,MHz\nFrequency,S21 (dB)\n30,-40\n1500,-60")["frequency_hz"],
              ElementsAre(30e6, 1500e6));
  EXPECT_THAT(read("Start,30,MHz\nFrequency,S21 (dB)\n30e6,-40\n1500e6,-60")["frequency_hz"],
              ElementsAre(30e6, 1500e6));
  for (const char* text :
       {"f (GHz),S21 (dB),S21PhaseRad\n1,-40,1\n2,-40,1", "f (GHz),S21 (dB),S21 (rad)\n1,-40,1\n2,-40,1"})
    EXPECT_THAT(read(text)["s21_deg"], Each(DoubleNear(180 / pi, 1e-9)));
  for (const std::string heading : {"Insertion loss (dB)", "se_db"})
    EXPECT_THAT(measure_text("f (GHz)," + heading + "\n1,-40\n2,-50").remarks.warnings,
                Contains(HasSubstr("gain of up to 50 dB")));
  EXPECT_THAT(refusal([] { return measurement_in("Ref Level,0,dBm\nf (MHz),Voltage\n1,0.007\n3,0.007"); }),
              HasSubstr("the unit of 'Voltage' is not known"));
}

TEST(Measurements, AReflectionHasOneSignWhicheverTheFileHas) {
  for (const char* text : {"Reflection loss (dB)\n1,-20\n2,-20", "Reflection loss (dB)\n1,20\n2,20", "RL\n1,20\n2,20",
                           "Refl. loss (dB)\n1,20\n2,20", "Rückflussdämpfung\n1,20\n2,20", "|Γ|\n1,0.1\n2,0.1",
                           "Return Loss (dB)\n1,-20\n2,-20", "S11 return loss (dB)\n1,20\n2,20",
                           "Reflectivity_dB\n1,-20\n2,-20", "Reflectance\n1,0.01\n2,0.01",
                           "Reflection coefficient\n1,0.1\n2,0.1", "VSWR\n1,1.22222222222\n2,1.22222222222"}) {
    const Results results = measure_text(std::string("f (GHz),") + text);
    EXPECT_THAT(results["s11_db"], near({-20, -20}, 1e-9)) << text;
    EXPECT_FALSE(results.has("se_db")) << text;
  }
  // Beside an SE it is the share of that which is due to reflection.
  EXPECT_FALSE(measure_text("f (GHz),SE (dB),Reflection loss (dB)\n1,40,15\n2,40,15").has("s11_db"));
}

TEST(Measurements, AnAttenuationIsALossInEitherSignAndSwappedFilesAreNoticed) {
  const auto of = [](const char* heading, int sample_db, int reference_db) {
    const auto file = [&](int db) { return measurement_in(fmt::format("f (MHz),{0}\n1,{1}\n2,{1}", heading, db)); };
    return measure(file(sample_db), {file(reference_db)}).collect();
  };
  EXPECT_THAT(of("Attenuation (dB)", 70, 10)["se_db"], Each(60));
  EXPECT_THAT(of("Attenuation (dB)", 40, -20)["se_db"], Each(60));
  EXPECT_THAT(of("Loss (dB)", -61, -1)["se_db"], Each(60));
  EXPECT_THAT(of("Level (dBm)", -70, -10).remarks.warnings, IsEmpty());
  EXPECT_THAT(of("Level (dBm)", -10, -70).remarks.warnings, ElementsAre(HasSubstr("swapped")));
}

TEST(Measurements, AReferenceAndPositionsSideBySideGiveTheLeastSeAndEach) {
  const std::string sheet =
      "f (MHz),Reference (dBm),Door (dBm),Air vent (dBm),Pos 21 (dBm),Noise "
      "(dBm)\n1,0,-60,-70,-80,-90\n2,-5,-85,-55,-75,-58";
  const Results results = measure_text(sheet);
  EXPECT_THAT(results["se_db"], near({60, 50}, 1e-9));
  EXPECT_THAT(results["se_air_vent_db"], near({70, 50}, 1e-9));
  EXPECT_THAT(results["se_pos_21_db"], near({80, 70}, 1e-9));
  EXPECT_THAT(results["lower_bound"], ElementsAre(0, 1));
  EXPECT_THAT(results.remarks.notes, ElementsAre(HasSubstr("--trace")));
  EXPECT_THAT(measure_text(sheet, {.trace = "door"})["se_db"], near({60, 80}, 1e-9));
  EXPECT_THAT(file_refusal("f (MHz),Ref H (dBm),Ref V (dBm),Door (dBm)\n1,0,0,-60\n2,0,0,-60"),
              HasSubstr("'Ref H (dBm)' or 'Ref V (dBm)'"));
}

TEST(Measurements, BesideAReferenceAPositionMayHaveAnyNameAndASettingIsNone) {
  for (const std::string last :
       {"SE corner (dBuV)", "Three-phase filter (dBuV)", "Hinge margin (dBuV)", "Open seam (dBuV)"})
    EXPECT_THAT(measure_text("f (GHz),Reference (dBuV),Door (dBuV)," + last + "\n1,100,40,70")["se_db"],
                near({30}, 1e-9))
        << last;
  for (const std::string last : {"Azimuth", "Difference (dB)", "Generator (dBm)", "Limit (dBuV)"})
    EXPECT_THAT(measure_text("f (GHz),Reference (dBuV),Door (dBuV)," + last + "\n1,100,40,70")["se_db"],
                near({60}, 1e-9))
        << last;
}

TEST(Measurements, TheAxisIsThePlainestFrequencyAndItsUnitMayBeInARemark) {
  for (const char* text :
       {"$fc [GHz],Freq [GHz],dB20(S(2,1)) []\n5,1,-30\n5,2,-35",
        "IF BW (Hz),h,Frequency <GHz>,SE A (dB),SE B (dB)\n5,1,1,30,9\n5,1,2,35,9",
        "fc (GHz),Freq (GHz),SE (dB)\n5,1,30\n5,2,35\n6,1,9\n6,2,9",
        "# All frequencies in MHz\nFreq,SE (dB)\n1000,30\n2000,35", ",S21,\nFreq (GHz),dB,deg\n1,-30,5\n2,-35,6",
        "Частота (ГГц),Mu-metal SE (dB)\n1,30\n2,35", "f (GHz),Ref,Door,Delta\n1,0,-30,30\n2,0,-35,35",
        "f (GHz),Ret. Loss (dB),Ins. Loss (dB)\n1,9,30\n2,9,35"}) {
    const Results results = measure_text(text);
    EXPECT_THAT(results["frequency_hz"], ElementsAre(1e9, 2e9)) << text;
    EXPECT_THAT(results["se_db"], ElementsAre(30, 35)) << text;
  }
  EXPECT_THAT(measure_text("Freq,SE (dB)\n8200,30\n12400,35").remarks.warnings, ElementsAre(HasSubstr("taken as Hz")));
}

TEST(Measurements, APortAndAModeAreToldApart) {
  for (const char* heading :
       {"dB(S(2:1,1:1)) []", "dB(S(FloquetPort2:1,FloquetPort1:1)) []", "dB(St(Out,In))", "S2(1),1(1) [Magnitude / dB]",
        "SZmin(1),Zmax(1)/abs,dB", "S-parameter, dB, 21 component (dB)", "emw.S21dB (1)", "S[2,1] dB", "S_2_1 (dB)"}) {
    const Results results = measure_text(fmt::format("f (GHz)\t{}\n1\t-40\n2\t-41", heading));
    EXPECT_THAT(results["se_db"], ElementsAre(40, 41)) << heading;
    EXPECT_THAT(results.remarks.warnings, IsEmpty()) << heading;
  }
  const std::string modes =
      "f (GHz)\tS1(2),1(1) dB\tS2(2),1(1) dB\tS2(1),1(1) dB\tS1(1),1(1) dB\tS2(2),1(2) dB\n1\t-90\t-80\t-40\t-1\t-30";
  const Results plain = measure_text(modes);
  EXPECT_THAT((Numbers{plain["se_db"][0], plain["s11_db"][0]}), ElementsAre(40, -1));
  EXPECT_THAT(plain.remarks.notes, ElementsAre(HasSubstr("--ports")));
  EXPECT_THAT(measure_text(modes, {.ports = {"1:2", "2:2"}})["se_db"], ElementsAre(30));
  EXPECT_THAT(file_refusal(modes, {.ports = {"1", "3"}}), HasSubstr("it has no port '3'"));
  EXPECT_THAT(measure_text("f (GHz),S22 (dB)\n1,-3")["s22_db"], ElementsAre(-3));
}

TEST(Measurements, OfSeveralRunsTheFirstIsTakenAndANoteSaysHowToChoose) {
  for (const char* text : {"h [mm],Freq [GHz],dB(S(2,1)) []\n1,1,-40\n1,2,-41\n2,1,-50\n2,2,-51",
                           "Freq [GHz],h [mm],S21 (dB)\n1,1,-40\n1,2,-50\n2,1,-41\n2,2,-51",
                           "f/GHz,S21 (dB) - h='1mm',S21 (dB) - h='2mm'\n1,-40,-50\n2,-41,-51",
                           "f/GHz,db:Mem2[Trc1]_S21,db:Trc1_S21\n1,-50,-40\n2,-51,-41",
                           "f/GHz,SE 1 (dB),f/GHz,SE 2 (dB)\n1,40,1.5,50\n2,41,2.5,51"}) {
    const Results first = measure_text(text);
    EXPECT_THAT(first["se_db"], ElementsAre(40, 41)) << text;
    EXPECT_THAT(first.remarks.notes, ElementsAre(HasSubstr("--trace"))) << text;
    EXPECT_THAT(measure_text(text, {.trace = "2"})["se_db"], ElementsAre(50, 51)) << text;
    EXPECT_THAT(file_refusal(text, {.trace = "3"}), HasSubstr("none of its traces")) << text;
  }
}

TEST(Measurements, EveryNameThatTheAdviceGivesIsRead) {
  EXPECT_THAT(file_refusal("Frequency (GHz),a,b\n1,0.1,0\n2,0.1,0"), HasSubstr("--columns frequency,NAME,NAME"));
  for (const auto& [name, column, value] :
       std::vector<std::tuple<std::string, std::string, double>>{{"se_db", "se_db", 0.1},
                                                                 {"s21_db", "se_db", -0.1},
                                                                 {"s21_mag", "se_db", 20},
                                                                 {"transmittance", "se_db", 10},
                                                                 {"s11_db", "s11_db", 0.1},
                                                                 {"return_loss_db", "s11_db", -0.1},
                                                                 {"s11_mag", "s11_db", -20},
                                                                 {"reflectance", "s11_db", -10}}) {
    const Results results =
        measure_text("Frequency (GHz),a,b\n1,0.1,0\n2,0.1,0", {.columns = {"frequency", name, "skip"}});
    EXPECT_THAT((Numbers{results["frequency_hz"][0], results[column][0]}), near({1e9, value}, 1e-9)) << name;
  }
  EXPECT_THAT(
      measure_text("1,-50,-10\n2,-50,-10", {.columns = {"frequency_mhz", "level_dbm", "reference_dbm"}})["se_db"],
      near({40, 40}, 1e-9));
}

TEST(Measurements, TheColumnsFlagLeavesAnotherFilesClearHeadings) {
  const Sandbox sandbox;
  sandbox.write("a.csv", "1e8,-60\n2e8,-60");
  sandbox.write("b.csv", "Level (dBuV),f (MHz)\n106.9897,100\n106.9897,200");
  const Outcome outcome =
      sandbox.shell("shieldline measure a.csv --reference b.csv --columns frequency_hz,level_dbm --format csv");
  EXPECT_THAT(csv_column(outcome.out, "se_db"), near({60, 60}, 1e-4));
}

TEST(Measurements, TwoScansGiveTheDifferenceOfTheirMainLobes) {
  const Sandbox sandbox;
  sandbox.write("open.csv", "Angle (deg),Level (dBm)\n-10,-25\n0,-20\n10,-26\n");
  sandbox.write("shut.csv", "Angle (deg),Level (dBm)\n-5,-58\n5,-52\n15,-60\n");
  const Outcome outcome = sandbox.shell(
      "shieldline measure shut.csv --reference open.csv --antenna-size 20cm --distance 1m --frequency 10GHz --format "
      "csv -o a.svg");
  EXPECT_THAT(csv_column(outcome.out, "se_db"), Each(32));
  EXPECT_THAT(outcome.err, HasSubstr("far field begins at 2.669 m"));
  EXPECT_THAT(sandbox.read("a.svg"), HasSubstr("330°"));
}

}  // namespace
}  // namespace shieldline::test
