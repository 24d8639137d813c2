#include "instruments/drivers/replies.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "core/numerics/numbers.hpp"
#include "formats/data/cells.hpp"

namespace shieldline {
namespace {

std::string_view without_header(std::string_view reply, const std::vector<std::string>& headers) {
  const std::size_t start = std::min(reply.find_first_of("+-.0123456789"), reply.size());
  const std::string words = lower(trim(reply.substr(0, start)));
  const auto ends_them = [&](const std::string& header) { return !header.empty() && words.ends_with(lower(header)); };
  return std::ranges::any_of(headers, ends_them) ? reply.substr(start) : reply;
}

/// SCPI writes 9.91e37 for "not a number" and 9.9e37 for infinity. Others write 9e40, -999 or -200.
double as_level(double number) {
  if (std::abs(std::abs(number) / 9.91e37 - 1) < 1e-4) return no_value;
  return number >= 100 ? infinity : number <= -200 ? -infinity : number;
}

std::vector<std::optional<double>> floats_in(std::string_view bytes, bool is_swapped) {
  if (bytes.size() % 4 != 0) return {};
  std::vector<std::optional<double>> numbers;
  for (; !bytes.empty(); bytes.remove_prefix(4)) {
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < 4; ++i) bits = bits << 8U | static_cast<unsigned char>(bytes[is_swapped ? 3 - i : i]);
    numbers.emplace_back(std::bit_cast<float>(bits));
  }
  return numbers;
}

std::vector<std::optional<double>> numbers_in_reply(std::string_view reply, const Profile& profile) {
  if (profile.reply >= ReplyForm::real32) return floats_in(reply, profile.reply == ReplyForm::real32_swapped);
  std::vector<std::optional<double>> numbers;
  for (const std::string_view cell : profile.reply == ReplyForm::trace ? split(reply, ',') : Names{reply})
    numbers.push_back(number_in_reply(cell, profile.reply_headers));
  return numbers;
}

std::optional<double> whole_number_in(std::string_view reply, const Profile& profile) {
  const std::optional<double> number = number_in_reply(reply, profile.reply_headers);
  return number && std::abs(*number) < 1e10 && *number == std::round(*number) ? number : std::nullopt;
}

}  // namespace

std::optional<double> number_in_reply(std::string_view reply, const std::vector<std::string>& headers) {
  std::string text = lower(trim(without_header(trim(reply), headers)));
  // A block may have the line's end within it.
  text.erase(text.find_last_not_of("\r\n ") + 1);
  if (text.ends_with("dbm")) text = trim(std::string_view(text).substr(0, text.size() - 3));
  if (text == "nan" || text == "-nan") return no_value;
  if (text == "inf" || text == "+inf") return infinity;
  if (text == "-inf" || text == "ninf") return -infinity;
  if (text.find_first_not_of("0123456789+-.e") != std::string::npos) return std::nullopt;
  const std::optional<CellValue> cell = parse_cell(text, DecimalMark::point);
  return cell && cell->unit.empty() && std::ranges::count(text, '.') < 2 ? std::optional(cell->number) : std::nullopt;
}

std::optional<double> level_in_reply(std::string_view reply, const Profile& profile) {
  std::optional<double> peak_dbm;
  for (const std::optional<double>& number : numbers_in_reply(reply, profile)) {
    if (!number) return std::nullopt;
    const double level_dbm = as_level(*number);
    // The point that is no number may have been the peak.
    if (!peak_dbm || std::isnan(level_dbm) || level_dbm > *peak_dbm) peak_dbm = level_dbm;
  }
  return peak_dbm;
}

std::optional<double> error_code_in(std::string_view reply, const Profile& profile) {
  if (profile.error_bits != 0) {
    const std::optional<bool> any = has_bits(reply, profile, profile.error_bits);
    return any && !*any ? 0 : whole_number_in(reply, profile);
  }
  const std::string_view first = reply.substr(0, reply.find_first_of(",\""));
  return same_name(first, "no error") ? 0 : whole_number_in(first, profile);
}

std::optional<bool> has_bits(std::string_view reply, const Profile& profile, std::size_t bits) {
  const std::optional<double> number = whole_number_in(reply, profile);
  if (!number || *number < 0) return std::nullopt;
  return (static_cast<std::uint64_t>(*number) & bits) != 0;
}

std::optional<bool> says_on(std::string_view reply, const Profile& profile) {
  const std::optional<double> number = number_in_reply(reply, profile.reply_headers);
  const bool is_off = std::ranges::any_of(profile.says_off, [&](const std::string& off) {
    return lower(trim(reply)) == lower(off) || (number && number == number_in_reply(off));
  });
  if (is_off) return false;
  return number || lower(trim(reply)).ends_with("on") ? std::optional(true) : std::nullopt;
}

}  // namespace shieldline
