#include "formats/plots/picture.hpp"

#include <set>

#include "app/commands/picture_options.hpp"
#include "formats/plots/gnuplot.hpp"
#include "formats/plots/page_layout.hpp"
#include "formats/plots/stack_drawing.hpp"
#include "tests/support/programs.hpp"

namespace shieldline::test {
namespace {

using Flags = decltype(Request::arguments);

/// The files "s1", "s2" and so on are samples, each with that SE at 1 and 2 GHz.
Figure picture_of(std::string_view command, Flags flags) {
  Attachments files{{"levels", "f (GHz),level (dBm)\n1,-50\n2,-60\n"}};
  for (int i = 1; i <= 200; ++i)
    files[fmt::format("s{}", i)] =
        fmt::format("# GHz S DB R 50\n1 -9 0 -{0} 0 -{0} 0 -9 0\n2 -9 0 -{0} 0 -{0} 0 -9 0\n", i);
  const Request request{.arguments = std::move(flags), .attachments = std::make_shared<const Attachments>(files)};
  Remarks remarks;
  return figure_of(*command_named(command).run(request).table, plot_options_of(request, remarks)).figure;
}

Figure foil_picture(Flags flags) {
  flags.try_emplace("layer", std::vector<std::string>{"copper:35um"});
  return picture_of("se", std::move(flags));
}

Figure samples_picture(int count, Flags flags = {}) {
  for (int i = 1; i <= count; ++i) flags["file"].push_back(fmt::format("s{}", i));
  return picture_of("measure", std::move(flags));
}

std::vector<std::string> key_of(const Figure& figure) {
  return each_of(lay_out(figure).frames[0].key, [](const KeyEntry& entry) { return entry.label; });
}

TEST(Picture, LimitsAreTheEndsOfTheAxesAndTheRestFollowsWhatIsSeen) {
  const PageLayout page = lay_out(foil_picture(
      {{"plot", {"se_db/s11_db"}}, {"xlim", {"1MHz:0,1GHz"}}, {"xscale", {"linear"}}, {"ylim", {"100dB:", "-1:0"}}}));
  EXPECT_EQ(page.x.title(), "Frequency (MHz)");
  EXPECT_THAT((Numbers{page.x.low(), page.x.high()}), near({1, 100}, 1e-12));
  EXPECT_EQ(page.frames[0].y.low(), 100);
  const double top_db = se_of(wall(copper_foil, "1e8"))["se_db"][0];
  EXPECT_NEAR(page.frames[0].y.high(), top_db + 0.04 * (top_db - 100), 0.05);
  EXPECT_EQ(std::pair(page.frames[1].y.low(), page.frames[1].y.high()), std::pair(-1.0, 0.0));
}

TEST(Picture, ANarrowWindowOnALongSweepKeepsAllItsPoints) {
  const Figure figure = foil_picture({{"freq", {"1kHz:10GHz:700001"}}, {"xlim", {"1GHz:1.01GHz"}}});
  const std::vector<Point>& points = figure.plots[0].traces[0].points;
  // There are 100,000 to a decade, and beyond each limit only the two ends are kept.
  EXPECT_NEAR(static_cast<double>(points.size()), 1e5 * std::log10(1.01) + 4, 1);
  EXPECT_NEAR(points[points.size() - 2].x, 1.01e9, 3e4);
}

TEST(Picture, ColumnsOfOneUnitShareAPanel) {
  const Figure figure = foil_picture({{"plot", {"se_db, s21_deg, Mismatch_dB/absorptance"}}, {"yscale", {"log"}}});
  EXPECT_THAT(each_of(figure.plots, [](const Plot& plot) { return plot.columns; }),
              ElementsAre(ElementsAre("se_db", "mismatch_db"), ElementsAre("s21_deg"), ElementsAre("absorptance")));
  EXPECT_THAT(each_of(figure.plots, [](const Plot& plot) { return plot.y.log; }), ElementsAre(true, false, false));
}

TEST(Picture, AMeasurementIsLaidOverTheMatchingPanelOfAnyStudy) {
  for (const char* command : {"se", "check"}) {
    const Figure figure =
        picture_of(command, {{"layer", {"copper:1um"}}, {"freq", {"1GHz,2GHz"}}, {"overlay", {"s70"}}});
    const PlottedTrace& laid = figure.plots[0].traces.back();
    EXPECT_EQ(std::tuple(laid.label, laid.points[1].x), std::tuple("s70", 2e9));
    EXPECT_NEAR(laid.points[1].y, 70, 1e-9);
  }
  EXPECT_NEAR(foil_picture({{"backing", {"metal"}}, {"overlay", {"s70"}}}).plots[0].traces.back().points[0].y, -9,
              1e-9);
}

TEST(Picture, BesideAMeasurementTheComputedCurveIsTheModel) {
  EXPECT_THAT(key_of(foil_picture({{"overlay", {"s70"}}})), testing::AllOf(Contains("model"), Not(Contains("SE"))));
  EXPECT_THAT(key_of(foil_picture({{"overlay", {"s70"}}, {"plot", {"se_db,s11_db"}}})), Contains("SE"));
}

TEST(Picture, LabelsAreInWords) {
  EXPECT_EQ(name_parts("layer12_wires").label, "layer 12 wires");
  EXPECT_EQ(name_parts("seam1_screws").label, "seam 1 screws");
  EXPECT_EQ(name_parts("s11_p05_db").label, "s11 p05");
  EXPECT_EQ(picture_of("extract",
                       {{"file", {"s7"}}, {"fixture", {"coax"}}, {"thickness", {"1mm"}}, {"plot", {"sigma_s_per_m"}}})
                .plots[0]
                .y.label,
            "Conductivity");
}

TEST(Picture, AFreeValueIsNotDrawnAsIfItWereKnown) {
  const std::string drawing =
      stack_drawing(parse_case(wall("{material = 'copper', thickness = {min = '1 um', max = '1 mm'}}, {eps_r = {min = "
                                    "2, max = 9}, thickness = '2 mm'}, "
                                    "{material = {choose = ['copper', 'steel']}, thickness = '3 mm'}",
                                    "1e6")));
  for (const char* caption : {">1: copper, 1 um to 1 mm<", ">2: free eps_r, 2 mm<", ">3: free material, 3 mm<"})
    EXPECT_THAT(drawing, HasSubstr(caption));
}

TEST(Picture, NoTwoLinesOfAPlotDifferOnlyInColour) {
  for (const Figure& figure :
       {foil_picture({}), foil_picture({{"layer", {"copper:1um:8um:8"}}}),
        foil_picture({{"layer", {"copper:1um:8um:8"}}, {"plot", {"se_db,absorption_db,reflection_db"}}}),
        foil_picture({{"overlay", {"s1", "s2"}}}), samples_picture(1), samples_picture(13)}) {
    std::set<std::pair<std::string_view, int>> looks;
    const std::vector<LineStyle> styles = line_styles(figure)[0];
    for (const LineStyle& style : styles) looks.emplace(style.dashes, style.marker);
    EXPECT_GT(styles.size(), 2);
    EXPECT_EQ(looks.size(), styles.size());
  }
}

TEST(Picture, EverySampleIsDrawnAndACrowdIsShadedInOrder) {
  EXPECT_THAT(key_of(samples_picture(3)), ElementsAre("s1", "s2", "s3"));
  const Figure crowd = samples_picture(200, {{"grey", {"true"}}});
  EXPECT_THAT(each_of(crowd.plots, [](const Plot& plot) { return plot.y.label; }), ElementsAre("SE_T", "SE_R", "SE_A"));
  ASSERT_EQ(crowd.plots[0].traces.size(), 200);
  EXPECT_NEAR(crowd.plots[0].traces[199].points[0].y, 200, 1e-9);
  EXPECT_THAT(key_of(crowd), ElementsAre("s1", "s41", "s81", "s121", "s161", "s200"));
  const auto greys = each_of(line_styles(crowd)[0], [](const LineStyle& style) { return style.colour; });
  EXPECT_TRUE(std::ranges::is_sorted(greys) && greys.front() < greys.back());
}

TEST(Picture, ASummaryIsBarsFromZero) {
  const Figure figure = samples_picture(2, {{"summary", {"true"}}, {"plot", {"mean_se_db"}}});
  EXPECT_THAT(figure.x.categories, ElementsAre("s1", "s2"));
  EXPECT_NEAR(figure.plots[0].traces[0].points[1].y, 2, 1e-9);
  EXPECT_EQ(lay_out(figure).frames[0].y.low(), 0);
}

TEST(Picture, AnOptionThatCannotBeMetIsRefusedByName) {
  const std::vector<std::pair<Flags, std::string>> faults{
      {{{"xlim", {"8:12"}}}, "--xlim: the values run from 1 kHz to 10 GHz"},
      {{{"xlim", {"1GHz"}}}, "--xlim: '1GHz' is not FROM:TO"},
      {{{"xlim", {"0:1GHz"}}}, "must be above 0"},
      {{{"xlim", {"1mm:2mm"}}}, "is not a frequency"},
      {{{"ylim", {"5:1"}}}, "--ylim: FROM must be below TO"},
      {{{"ylim", {":", ":"}}}, "the picture has 1 panel"},
      {{{"zlim", {"0:1"}}}, "--zlim: the picture is no map"},
      {{{"plot", {"s11_db"}}, {"yscale", {"log"}}}, "--yscale: the values run"},
      {{{"plot", {"se_bd"}}}, "did you mean se_db?"},
      {{{"plot", {"s21_deg"}}, {"layer", {"copper:1um:9um:9"}}, {"overlay", {"s1"}}}, "only curves over frequency"},
      {{{"overlay", {"levels"}}}, "'levels' holds levels"},
      {{{"plot", {"a_db"}}, {"abcd", {"true"}}, {"overlay", {"s1"}}}, "has none of the columns that are drawn"},
      {{{"plot-size", {"85,60"}}}, "has no unit"},
      {{{"plot-size", {"85mm,25mm"}}}, "needs a height of"},
      {{{"layer", {"copper:1um:9um:9"}}, {"ylim", {"1:5"}}}, "--ylim: '1' has no unit"},
  };
  for (const auto& fault : faults)
    EXPECT_THAT(refusal([&] { return lay_out(foil_picture(fault.first)); }), HasSubstr(fault.second));
}

TEST(Picture, APointBetweenTwoGapsIsDrawn) {
  Figure figure{.plots = {{.traces = {{.points = {{1, 1}, {2, 2}, {3, no_value}, {4, 7}, {5, no_value}}}}}}};
  for (int x = 6; x < 60; ++x) figure.plots[0].traces[0].points.push_back({static_cast<double>(x), 3});
  EXPECT_THAT(gnuplot_script(figure, lay_out(figure), Format::svg),
              testing::AllOf(HasSubstr("with points"), HasSubstr("e\n4 7\ne\n")));
}

TEST(Picture, EachKindOfFileHasItsSizeOnPaper) {
  const Sandbox sandbox;
  const std::string foil = "shieldline se --layer copper:35um --plot-size 3inx2in --no-title --grey";
  ASSERT_EQ(sandbox.shell(foil + " --dpi 254 -o a.png -o a.svg -o a.pdf").status, 0);
  EXPECT_THAT(sandbox.shell("file a.png").out, HasSubstr("762 x 508"));
  // 10,000 dots to the metre.
  EXPECT_THAT(sandbox.read("a.png"), HasSubstr(std::string("pHYs\0\0\x27\x10\0\0\x27\x10\1", 13)));
  EXPECT_THAT(sandbox.shell("pdfinfo a.pdf").out, HasSubstr(" 216 x 144 pts"));
  EXPECT_THAT(sandbox.read("a.svg"), testing::AllOf(HasSubstr(R"(width="76.2mm" height="50.8mm")"),
                                                    Not(HasSubstr("copper")), Not(HasSubstr("rgb(  0, 114, 178)"))));
  EXPECT_THAT(sandbox.shell(foil).err, HasSubstr("applies only with an output that is a picture"));
}

}  // namespace
}  // namespace shieldline::test
