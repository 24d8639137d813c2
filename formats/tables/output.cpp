#include <ostream>

#include <shieldline/formats/detail/output/pending_file.hpp>
#include <shieldline/formats/detail/output/writer.hpp>

namespace shieldline {

Remarks write(const Table& table, Format format, std::ostream& out) {
  const auto send = [&](std::string_view bytes) {
    if (!(out << bytes).flush()) throw EngineError("the stream could not be written");
  };
  return detail::deliver(table, {{format, send}}, {});
}

Remarks save(const Table& table, const std::filesystem::path& path) {
  const Format format = detail::format_of(path);
  detail::PendingFile file(path);
  Remarks remarks = detail::deliver(table, {{format, [&](std::string_view bytes) { file.write(bytes); }}}, {});
  file.commit();
  return remarks;
}

}  // namespace shieldline
