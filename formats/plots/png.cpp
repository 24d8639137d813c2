#include "formats/plots/png.hpp"

#include <zlib.h>

#include <cmath>
#include <cstdint>

namespace shieldline {
namespace {

std::string big_endian(std::uint64_t number) {
  std::string bytes;
  for (const unsigned shift : {24U, 16U, 8U, 0U}) bytes += static_cast<char>(number >> shift & 0xFFU);
  return bytes;
}

/// `chunk` starts with its four letters.
std::string framed_chunk(const std::string& chunk) {
  const uLong check = crc32_z(0, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size());
  return big_endian(chunk.size() - 4) + chunk + big_endian(check);
}

}  // namespace

std::string png_of(std::string_view pixels, unsigned width, unsigned height) {
  const std::size_t row_bytes = std::size_t{4} * width;
  std::string rows;
  // The byte before each row says that it has no filter.
  for (std::size_t row = 0; row < height; ++row) rows.append(1, '\0').append(pixels.substr(row * row_bytes, row_bytes));
  uLongf size = compressBound(rows.size());
  std::string packed(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(rows.data()),
               rows.size()) != Z_OK)
    throw std::bad_alloc();
  packed.resize(size);
  const std::string eight_bit_rgba{8, 6, 0, 0, 0};
  return "\x89PNG\r\n\x1A\n" + framed_chunk("IHDR" + big_endian(width) + big_endian(height) + eight_bit_rgba) +
         framed_chunk("IDAT" + packed) + framed_chunk("IEND");
}

void state_resolution(std::string& png, double dpi) {
  constexpr std::size_t after_header = 33;
  const std::string per_metre = big_endian(std::lround(dpi / 0.0254));
  if (png.size() > after_header) png.insert(after_header, framed_chunk("pHYs" + per_metre + per_metre + '\1'));
}

}  // namespace shieldline
