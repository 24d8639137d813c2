// gnuplot takes this function from cairo or libgd. Without it, each pixel of a map is an element of the SVG.

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include <array>
#include <cmath>
#include <cstdio>

#include "formats/plots/png.hpp"

extern "C" {

void rgb255maxcolors_from_gray(double gray, unsigned char* red_green_blue);

/// Our pictures have only images of the palette, in which NaN is clear. Returns 0 if all went well.
int write_png_base64_image(unsigned width, unsigned height, const double* grays, int /*mode*/, std::FILE* out) {
  std::string pixels;
  for (std::size_t i = 0; i < std::size_t{width} * height; ++i) {
    std::array<unsigned char, 4> pixel{};
    if (!std::isnan(grays[i])) {
      rgb255maxcolors_from_gray(grays[i], pixel.data());
      pixel[3] = 255;
    }
    pixels.append(pixel.begin(), pixel.end());
  }
  const std::string png = shieldline::png_of(pixels, width, height);
  namespace iterators = boost::archive::iterators;
  using Base64 = iterators::base64_from_binary<iterators::transform_width<std::string::const_iterator, 6, 8>>;
  const std::string text = std::string(Base64(png.begin()), Base64(png.end())).append((3 - png.size() % 3) % 3, '=');
  return std::fputs(text.c_str(), out) < 0 ? 1 : 0;
}
}
