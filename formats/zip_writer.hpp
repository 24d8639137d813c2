#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace shieldline {

/// Makes a ZIP file in memory. It packs each part as it comes, which libzip cannot, so a long one takes little room.
class ZipWriter {
 public:
  ZipWriter();

  /// Ends the part before it.
  void start_part(std::string name);
  /// Throws InputError if the part or the file passes 4 GB.
  void write(std::string_view bytes);
  [[nodiscard]] std::string finish();

 private:
  void pack(std::string_view bytes, int flush);
  void end_part();

  std::unique_ptr<z_stream_s, void (*)(z_stream_s*)> stream_;
  std::string file_;
  std::string directory_;
  std::size_t parts_ = 0;
  /// Of the present part.
  std::string name_;
  std::size_t start_ = 0;
  std::uint64_t size_ = 0;
  std::uint64_t check_ = 0;
};

}  // namespace shieldline
