#include "formats/reports/report.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"
#include "formats/cases/case_text.hpp"
#include "formats/markup.hpp"
#include "formats/plots/box_drawing.hpp"
#include "formats/plots/cable_drawing.hpp"
#include "formats/plots/gnuplot.hpp"
#include "formats/plots/picture.hpp"
#include "formats/plots/stack_drawing.hpp"
#include "formats/tables/excerpt.hpp"
#include "formats/tables/writer.hpp"
#include "studies/sweeps.hpp"

namespace shieldline {
namespace {

constexpr std::string_view report_style =
#include "report.css.inc"
    ;

std::string html_section(std::string_view heading, const std::string& body) {
  return body.empty() ? "" : fmt::format("<h2>{}</h2>\n{}\n", heading, body);
}

std::string preformatted(std::string_view text) {
  return text.empty() ? "" : "<pre>" + escaped(trim(text)) + "</pre>\n";
}

std::string remarks_html(const Remarks& remarks) {
  std::string items;
  const auto add = [&](std::string_view kind, const std::vector<std::string>& messages) {
    for (const std::string& message : messages)
      items += fmt::format("<li><b class=\"{0}\">{0}:</b> {1}</li>\n", kind, escaped(message));
  };
  add("Missed", remarks.misses);
  add("Warning", remarks.warnings);
  add("Found", remarks.findings);
  add("Note", remarks.notes);
  return "<ul>\n" + items + (remarks.warnings.empty() ? "<li>There are no warnings.</li>\n" : "") + "</ul>";
}

std::string rows_html(const TableExcerpt& excerpt, std::size_t rows) {
  const std::vector<TableExcerpt::Heading>& headings = excerpt.headings();
  const auto cell = [&](std::string_view tag, std::size_t column, const std::string& html) {
    return fmt::format("<{0}{1}>{2}</{0}>", tag, headings[column].is_text ? " class=\"text\"" : "", html);
  };
  std::string html = excerpt.rows().size() == rows ? ""
                                                   : fmt::format("<p>{} of {} rows; a .csv file has them all.</p>\n",
                                                                 excerpt.rows().size(), rows);
  html += "<div class=\"rows\"><table>\n<tr>";
  for (std::size_t i = 0; i < headings.size(); ++i)
    html += cell("th", i, escaped(headings[i].label) + "<br>" + escaped(headings[i].unit));
  for (const std::vector<std::string>& cells : excerpt.rows()) {
    html += "</tr>\n<tr>";
    for (std::size_t i = 0; i < cells.size(); ++i) html += cell("td", i, escaped(cells[i]));
  }
  return html + "</tr>\n</table></div>";
}

std::string plot_html(const Figure& figure, const Control& control) {
  const std::string svg = render(figure, Format::svg, control);
  return svg.substr(std::min(svg.size(), svg.find("<svg")));
}

std::string layers_section(const Report& report) {
  if (!report.question) return "";
  return report.question->model().cable ? html_section("The cable, not to scale", cable_drawing(*report.question))
                                        : html_section("The wall, not to scale", stack_drawing(*report.question));
}

/// A study of the flat wall does not mind an enclosure that cannot be built.
std::string box_of(const Report& report) {
  try {
    return report.question ? box_drawing(*report.question) : "";
  } catch (const InputError&) {
    return "";
  }
}

std::string report_page(std::string_view title, const Report& report, const Remarks& remarks,
                        const std::string& answer) {
  std::string inputs = preformatted(report.command) + preformatted(report.sheet);
  if (report.question && report.question->model().documents)
    inputs += preformatted(toml_text(report.question->model().documents->front()));
  return fmt::format(R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<h1>{0}</h1>
{2}{3}{4}{5}<footer>Made by Shieldline {6}</footer>
</body>
</html>
)",
                     escaped(one_line(title)), report_style, html_section("Inputs", inputs),
                     layers_section(report) + html_section("The box", box_of(report)),
                     html_section("Findings and warnings", remarks_html(remarks)), answer, version());
}

}  // namespace

Writer report_writer(const TableModel& table, const Destination& destination, const Control& control) {
  const auto excerpt = std::make_shared<TableExcerpt>(table, 250, true);
  const bool drawn = !destination.report.picture && table.rows > 1 && has_picture(table);
  const Drawing drawing = drawn ? drawing_of(table, destination.plot) : Drawing();
  const auto add = [=](const Chunk& chunk) {
    excerpt->add(chunk);
    if (drawn) drawing.add(chunk);
  };
  return {add, [=, title = table.title, rows = table.rows](const Remarks& remarks) {
            const Report& report = destination.report;
            std::string plot;
            if (drawn) plot = plot_html(drawing.finish(), control);
            if (report.picture) plot = plot_html(figure_of(*report.picture, destination.plot).figure, control);
            destination.out(report_page(title, report, remarks,
                                        html_section("Plot", plot) + html_section("Table", rows_html(*excerpt, rows))));
          }};
}

std::string deck_report(const Netlist& deck, const Report& report) {
  const CaseModel& question = report.question.value().model();
  return report_page(title_of(question, question.scene(usual_values(question))), report, deck.remarks,
                     html_section("Netlist", preformatted(deck.text)));
}

}  // namespace shieldline
