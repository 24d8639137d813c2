// Runs gnuplot, and gives the file that it drew its size on paper.

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "formats/plots/gnuplot.hpp"
#include "formats/plots/picture.hpp"
#include "formats/plots/png.hpp"
#include "formats/tables/writer.hpp"

namespace shieldline {
namespace {

/// Without it, an SVG fills whatever holds it.
void state_size(std::string& svg, const PageLayout& page) {
  const double mm = 25.4 / page.units_per_inch;
  if (const std::size_t at = svg.find("<svg"); at != std::string::npos)
    svg.insert(at + 4, fmt::format(R"( width="{:.5g}mm" height="{:.5g}mm")", page.width * mm, page.height * mm));
}

}  // namespace

std::string render(const Figure& figure, Format format, const Control& control) {
  const PageLayout page = lay_out(figure);
  auto [bytes, complaint] = run_gnuplot(gnuplot_script(figure, page, format), control);
  if (bytes.empty()) throw EngineError("gnuplot drew nothing: " + complaint);
  if (format == Format::png) state_resolution(bytes, page.dpi);
  if (format == Format::svg && figure.page.width_m) state_size(bytes, page);
  return std::move(bytes);
}

Writer picture_writer(const TableModel& table, const Destination& destination, const Control& control) {
  const Drawing drawing = drawing_of(table, destination.plot);
  return {drawing.add, [=, out = destination.out, format = destination.format](const Remarks&) {
            out(render(drawing.finish(), format, control));
          }};
}

}  // namespace shieldline
