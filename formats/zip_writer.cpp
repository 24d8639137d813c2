// The records are those of PKWARE's APPNOTE, section 4.3.

#include "formats/zip_writer.hpp"

#include <zlib.h>

#include <array>
#include <limits>

#include <shieldline/core/error.hpp>

namespace shieldline {
namespace {

constexpr std::size_t local_header_bytes = 30;

std::string little_endian(std::uint64_t number, unsigned size) {
  std::string bytes;
  for (unsigned i = 0; i < size; ++i) bytes += static_cast<char>(number >> (8 * i) & 0xFFU);
  return bytes;
}

void end_stream(z_stream* stream) {
  deflateEnd(stream);
  delete stream;
}

}  // namespace

ZipWriter::ZipWriter() : stream_(new z_stream{}, end_stream) {
  // A negative window leaves out zlib's own header.
  if (deflateInit2(stream_.get(), Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
}

void ZipWriter::start_part(std::string name) {
  end_part();
  name_ = std::move(name);
  start_ = file_.size();
  size_ = check_ = 0;
  file_ += std::string(local_header_bytes, '\0') + name_;
}

void ZipWriter::write(std::string_view bytes) {
  if (bytes.empty()) return;
  size_ += bytes.size();
  if (std::max<std::uint64_t>(size_, file_.size()) >= std::numeric_limits<std::uint32_t>::max())
    throw InputError("a workbook holds 4 GB at most; use fewer points, or write a .csv file");
  check_ = crc32_z(static_cast<uLong>(check_), reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
  pack(bytes, Z_NO_FLUSH);
}

std::string ZipWriter::finish() {
  end_part();
  const std::string end = "PK\5\6" + little_endian(0, 4) + little_endian(parts_, 2) + little_endian(parts_, 2) +
                          little_endian(directory_.size(), 4) + little_endian(file_.size(), 4) + little_endian(0, 2);
  return std::move(file_) + directory_ + end;
}

void ZipWriter::pack(std::string_view bytes, int flush) {
  stream_->next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream_->avail_in = static_cast<uInt>(bytes.size());
  do {
    std::array<char, 1U << 14U> buffer{};
    stream_->next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream_->avail_out = buffer.size();
    deflate(stream_.get(), flush);
    file_.append(buffer.data(), buffer.size() - stream_->avail_out);
  } while (stream_->avail_out == 0);
}

void ZipWriter::end_part() {
  if (name_.empty()) return;
  pack("", Z_FINISH);
  deflateReset(stream_.get());
  const std::string version = little_endian(20, 2);
  // The first day that the format has, so that the same table gives the same bytes.
  const std::string date = little_endian(0, 2) + little_endian(0x21, 2);
  const std::string fields = version + little_endian(0, 2) + little_endian(Z_DEFLATED, 2) + date +
                             little_endian(check_, 4) +
                             little_endian(file_.size() - start_ - local_header_bytes - name_.size(), 4) +
                             little_endian(size_, 4) + little_endian(name_.size(), 2) + little_endian(0, 2);
  file_.replace(start_, local_header_bytes, "PK\3\4" + fields);
  directory_ += "PK\1\2" + version + fields + std::string(10, '\0') + little_endian(start_, 4) + name_;
  ++parts_;
  name_.clear();
}

}  // namespace shieldline
