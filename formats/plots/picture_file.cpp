// Runs gnuplot, and gives the file that it drew its size on paper.

#include <boost/crc.hpp>
#include <fmt/format.h>
#include <unistd.h>

#include <shieldline/core/error.hpp>

#include "core/system/process.hpp"
#include "formats/plots/gnuplot.hpp"
#include "formats/plots/picture.hpp"
#include "formats/tables/writer.hpp"

namespace shieldline {
namespace {

std::string big_endian(std::uint32_t number) {
  std::string bytes;
  for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(number >> shift & 0xFFU);
  return bytes;
}

/// The chunk pHYs, from which a journal's checks and a word processor take the dots per inch.
void state_resolution(std::string& png, double dpi) {
  constexpr std::size_t after_header = 33;
  const std::string per_metre = big_endian(static_cast<std::uint32_t>(std::lround(dpi / 0.0254)));
  const std::string chunk = "pHYs" + per_metre + per_metre + '\1';
  boost::crc_32_type check;
  check.process_bytes(chunk.data(), chunk.size());
  if (png.size() > after_header) png.insert(after_header, big_endian(9) + chunk + big_endian(check.checksum()));
}

/// Without it, an SVG fills whatever holds it.
void state_size(std::string& svg, const PageLayout& page) {
  const double mm = 25.4 / page.units_per_inch;
  if (const std::size_t at = svg.find("<svg"); at != std::string::npos)
    svg.insert(at + 4, fmt::format(R"( width="{:.5g}mm" height="{:.5g}mm")", page.width * mm, page.height * mm));
}

}  // namespace

std::string render(const Figure& figure, Format format, const Control& control) {
  const PageLayout page = lay_out(figure);
  const ScratchFolder folder;
  folder.write("script", gnuplot_script(figure, page, format));
  const auto run = []() -> int {
    // -d keeps it from reading the user's start-up file.
    execlp("gnuplot", "gnuplot", "-d", "script", nullptr);
    throw EngineError("it could not be started; install the package gnuplot-nox");
  };
  run_child({"gnuplot", run}, folder, control);
  std::string bytes = folder.read("figure");
  if (bytes.empty()) throw EngineError("gnuplot drew nothing: " + child_complaint(folder));
  if (format == Format::png) state_resolution(bytes, page.dpi);
  if (format == Format::svg && figure.page.width_m) state_size(bytes, page);
  return bytes;
}

Writer picture_writer(const TableModel& table, const Destination& destination, const Control& control) {
  const Drawing drawing = drawing_of(table, destination.plot);
  return {drawing.add, [=, out = destination.out, format = destination.format](const Remarks&) {
            out(render(drawing.finish(), format, control));
          }};
}

}  // namespace shieldline
