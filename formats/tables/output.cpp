#include <ostream>

#include "formats/pending_file.hpp"
#include "formats/tables/writer.hpp"

namespace shieldline {

Remarks write(const Table& table, Format format, std::ostream& out) {
  const auto send = [&](std::string_view bytes) {
    if (!(out << bytes).flush()) throw EngineError("the stream could not be written");
  };
  return deliver(table, {{format, send}}, {});
}

Remarks save(const Table& table, const std::filesystem::path& path) {
  const Format format = format_of(path);
  PendingFile file(path);
  Remarks remarks = deliver(table, {{format, [&](std::string_view bytes) { file.write(bytes); }}}, {});
  file.commit();
  return remarks;
}

}  // namespace shieldline
