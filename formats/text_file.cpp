#include "formats/text_file.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <optional>

#include <shieldline/core/error.hpp>

#include "core/documents/variable.hpp"
#include "core/text.hpp"
#include "formats/data/workbook.hpp"
#include "formats/read_guard.hpp"

namespace shieldline {
namespace {

using namespace std::string_view_literals;

/// Nothing if the bytes are not of that encoding.
std::optional<std::string> converted(std::string& bytes, const char* from, const char* to = "UTF-8") {
  iconv_t converter = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw EngineError(fmt::format("this system cannot read {}", from));
  std::string text;
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  bool valid = true;
  while (in_left > 0 && valid) {
    std::array<char, 1U << 14U> buffer{};
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    valid = iconv(converter, &in, &in_left, &out, &out_left) != static_cast<std::size_t>(-1) || errno == E2BIG;
    text.append(buffer.data(), out);
  }
  iconv_close(converter);
  return valid ? std::optional(std::move(text)) : std::nullopt;
}

bool is_utf8(std::string& bytes) {
  // UTF-16 has no room for what lies beyond Unicode, so this refuses that too.
  return std::ranges::all_of(bytes, [](char c) { return static_cast<unsigned char>(c) < 0x80; }) ||
         converted(bytes, "UTF-8", "UTF-16LE");
}

/// The encoding that a mark names, or that the zero bytes of mostly ASCII text betray. Null for one of single bytes.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view start = bytes.substr(0, 256);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros.at(i % 2) += start[i] == '\0' ? 1 : 0;
  if (4 * std::max(zeros[0], zeros[1]) <= start.size()) return nullptr;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    // CR CR LF, from text that was converted twice, is one line end too.
    if (text[i] == '\r' && (text.compare(i, 2, "\r\n") == 0 || text.compare(i, 3, "\r\r\n") == 0)) continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

void require_within(std::uintmax_t bytes, const SizeLimit& limit, std::string_view name) {
  if (bytes <= limit.megabytes << 20U) return;
  throw InputError(
      fmt::format("{}: too large; the limit for {} is {} MB", one_line(name, 1000), limit.what, limit.megabytes));
}

std::string decode_text(std::string bytes, std::string_view name) {
  if (is_zip_archive(bytes)) bytes = workbook_text(bytes, data_limit, name);
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  std::optional<std::string> text;
  if (const char* encoding = wide_encoding(bytes)) {
    text = converted(bytes, encoding);
  } else if (is_utf8(bytes)) {
    text = std::move(bytes);
  } else {
    if (bytes.starts_with(mark)) bytes.erase(0, mark.size());
    text = converted(bytes, "WINDOWS-1252");
    // Another code page garbles a comment or a title, but never a number.
    if (!text) text = converted(bytes, "ISO-8859-1");
  }
  // Old instruments end a file with Ctrl-Z, or pad it with zero bytes.
  while (text && !text->empty() && (text->back() == '\x1A' || text->back() == '\0')) text->pop_back();
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError(
        fmt::format("{}: this is not a text file, or it is damaged; save it as UTF-8 text (a spreadsheet as .xlsx with "
                    "no password, or as CSV)",
                    one_line(name, 1000)));
  }
  while (text->starts_with(mark)) text->erase(0, mark.size());
  unify_line_ends(*text);
  return std::move(*text);
}

TextFile file_at(const Node& node, const SizeLimit& limit) {
  if (holds_its_file(node.text)) {
    require_within(node.text.size(), limit, describe(node.place));
    // In quotes, so that its ending is not taken for a format.
    Place place = place_named(in_quotes(file_name_in(node.text)));
    place.attachments = node.place.attachments;
    return {decode_text(node.text.substr(node.text.find('\n')), describe(node.place)), place};
  }
  const auto& attachments = node.place.attachments;
  if (!attachments) {
    const std::filesystem::path path = path_at(node);
    return {read_text_file(path, limit), place_in_file(path.string())};
  }
  // A browser gives a file without its folder.
  const std::string& name = read_text(node);
  auto found = attachments->find(name);
  if (found == attachments->end()) found = attachments->find(name.substr(name.find_last_of("/\\") + 1));
  if (found == attachments->end())
    refuse(node, fmt::format("the file {} did not come with the case; open it too", in_quotes(name)));
  require_within(found->second.size(), limit, found->first);
  Place place = place_in_file(found->first);
  place.attachments = attachments;
  return {decode_text(found->second, found->first), place};
}

bool has_file(const Node& node) {
  try {
    return node.place.attachments ? !file_at(node, data_limit).text.empty() : !path_at(node).empty();
  } catch (const InputError&) {
    return false;
  }
}

std::filesystem::path path_at(const Node& node) {
  const std::filesystem::path folder =
      node.place.in_file ? std::filesystem::path(*node.place.origin).parent_path() : "";
  // A case that was written on Windows has backslashes.
  for (const std::string& name : {read_text(node), replace_all(read_text(node), "\\", "/")}) {
    std::error_code ignored;
    if (!name.empty() && std::filesystem::exists(folder / name, ignored)) return folder / name;
  }
  refuse(node, fmt::format("there is no file {}{}", in_quotes(node.text),
                           node.place.in_file ? "; a name is relative to the file that gives it" : ""));
}

std::string read_file_bytes(const std::filesystem::path& path, const SizeLimit& limit) {
  const auto unreadable = [&](int code) {
    return InputError(fmt::format("{}: cannot be read ({}); check the name and the folder",
                                  one_line(path.string(), 1000), std::generic_category().message(code)));
  };
  ReadGuard::check(path);
  std::error_code no_size;
  if (std::filesystem::is_directory(path, no_size)) throw unreadable(EISDIR);
  std::string bytes;
  if (const std::uintmax_t size = std::filesystem::file_size(path, no_size); !no_size) {
    require_within(size, limit, path.string());
    bytes.reserve(static_cast<std::size_t>(size));
  }
  std::ifstream file(path, std::ios::binary);
  if (!file) throw unreadable(errno);
  std::array<char, 1U << 16U> buffer{};
  while (file.read(buffer.data(), buffer.size()) || file.gcount() > 0) {
    require_within(bytes.size() + file.gcount(), limit, path.string());
    bytes.append(buffer.data(), file.gcount());
  }
  if (file.bad()) throw unreadable(errno);
  return bytes;
}

std::string read_text_file(const std::filesystem::path& path, const SizeLimit& limit) {
  return decode_text(read_file_bytes(path, limit), path.string());
}

}  // namespace shieldline
