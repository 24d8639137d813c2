#include "formats/zip_archive.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <array>

#include <shieldline/core/error.hpp>

namespace shieldline {
namespace {

[[noreturn]] void refuse_archive() { throw InputError("it is damaged, or was cut off; save it again"); }

}  // namespace

ZipArchive::ZipArchive(std::string_view bytes, std::size_t megabytes)
    : archive_(nullptr, zip_discard), megabytes_(megabytes), bytes_left_(megabytes << 20U) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!archive_) {
    zip_source_free(source);
    refuse_archive();
  }
  std::size_t left = bytes_left_;
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive_.get(), 0); ++i) {
    zip_stat_t entry{};
    if (zip_stat_index(archive_.get(), i, 0, &entry) == 0) spend(left, entry.size);
  }
}

void ZipArchive::spend(std::size_t& left, std::uint64_t bytes) const {
  if (bytes > left)
    throw InputError(
        fmt::format("too large; the limit is {} MB unpacked, so save only the sheet that is needed", megabytes_));
  left -= static_cast<std::size_t>(bytes);
}

std::string ZipArchive::read(const std::string& part) {
  zip_stat_t entry{};
  if (zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &entry) != 0) return "";
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), entry.index, 0),
                                                               zip_fclose);
  if (!file) refuse_archive();
  spend(bytes_left_, entry.size);
  std::string bytes;
  bytes.reserve(static_cast<std::size_t>(entry.size));
  std::array<char, 1U << 16U> buffer{};
  for (zip_int64_t count = 1; count > 0;) {
    count = zip_fread(file.get(), buffer.data(), buffer.size());
    // A part that is larger than it said is read no further.
    if (count < 0 || bytes.size() + static_cast<zip_uint64_t>(count) > entry.size) refuse_archive();
    bytes.append(buffer.data(), static_cast<std::size_t>(count));
  }
  return bytes;
}

}  // namespace shieldline
