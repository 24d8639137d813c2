// The text is that of std::to_chars. That, or fmt, would take three quarters of the time of a CSV, so many numbers of
// the usual sizes go together by Giulietti's Schubfach method (2020). The tests hold the two to the same text.

#include "formats/tables/number_text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>

namespace shieldline {
namespace {

__extension__ using Uint128 = unsigned __int128;

/// The digits of 10^n, from the top bit down. So many are exact, and they serve numbers from `least_usual` up.
constexpr std::array<Uint128, 56> powers_of_ten = [] {
  std::array<Uint128, 56> powers{};
  Uint128 power_of_five = 1;
  for (Uint128& power : powers) {
    for (power = power_of_five; power >> 127U == 0;) power <<= 1U;
    power_of_five *= 5;
  }
  return powers;
}();
constexpr double least_usual = 1e-38;
constexpr double most_usual = 1e15;

/// The top 64 bits of the product, made odd if any below them is set.
std::uint64_t sticky_product(Uint128 a, std::uint64_t b) {
  const Uint128 low = Uint128{static_cast<std::uint64_t>(a)} * b;
  const Uint128 high = (a >> 64U) * b + (low >> 64U);
  return static_cast<std::uint64_t>(high >> 64U) | (static_cast<std::uint64_t>(high | low) != 0 ? 1U : 0U);
}

/// A number as d.dddd times 10^exponent, in 17 digits of which the last may be zeros.
struct DecimalNumber {
  std::uint64_t digits;
  int exponent;
};

/// Of a positive number of a usual size.
DecimalNumber shortest_decimal(double value) {
  constexpr std::uint64_t hidden_bit = 1ULL << 52U;
  const auto bits = std::bit_cast<std::uint64_t>(value);
  const std::uint64_t significand = hidden_bit | (bits % hidden_bit);
  const int twos = static_cast<int>(bits / hidden_bit) - 1075;
  // Below a power of two the doubles lie twice as close.
  const bool is_power = significand == hidden_bit;
  // These are log10(2), log10(4 / 3) and log2(10) in fixed point.
  const int tens = (twos * 1262611 - (is_power ? 524031 : 0)) >> 22;
  const int shift = twos + ((-tens * 1741647) >> 19) + 1;

  // The number, and the ends of what reads back as it, in quarters of 10^tens.
  const auto scaled = [&](std::uint64_t quarters) { return sticky_product(powers_of_ten[-tens], quarters << shift); };
  const std::uint64_t exact = scaled(4 * significand);
  const std::uint64_t lowest = scaled(4 * significand - (is_power ? 1 : 2)) + significand % 2;
  const std::uint64_t highest = scaled(4 * significand + 2) - significand % 2;

  // At most one multiple of ten lies between them. Failing that, it is the nearest whole number that does.
  const std::uint64_t round = highest / 40 * 10;
  const std::uint64_t nearest = std::max((exact + 1 + exact / 4 % 2) / 4, (lowest + 3) / 4);
  // Which of them it is cannot be foreseen, so the choices are arithmetic.
  const std::uint64_t digits = nearest + static_cast<std::uint64_t>(4 * round >= lowest) * (round - nearest);
  const bool is_short = digits < 10'000'000'000'000'000;
  return {digits * (1 + 9 * static_cast<std::uint64_t>(is_short)), tens + 16 - static_cast<int>(is_short)};
}

/// One in each byte, the first lowest. Each step halves every group of digits at once.
std::uint64_t eight_digits(std::uint64_t number) {
  const std::uint64_t fours = number / 10'000 | number % 10'000 << 32U;
  const std::uint64_t hundreds = (fours * 10486 >> 20U) & 0x7F'0000'007FU;
  const std::uint64_t twos = hundreds | (fours - 100 * hundreds) << 16U;
  const std::uint64_t tens = (twos * 103 >> 10U) & 0x000F'000F'000F'000FU;
  return tens | (twos - 10 * tens) << 8U;
}

char* write_sixteen(char* out, Uint128 characters) {
  std::memcpy(out, &characters, sizeof characters);
  return out;
}

/// The 17 digits of a DecimalNumber as characters.
struct Digits {
  /// Those after the first, and how many of them count.
  Uint128 others;
  int count;
  int exponent;
  char first;
};

Digits digits_of(const DecimalNumber& number) {
  constexpr std::uint64_t eight_places = 100'000'000;
  const std::uint64_t middle = eight_digits(number.digits / eight_places % eight_places);
  const std::uint64_t last = eight_digits(number.digits % eight_places);
  return {(Uint128{last} << 64U | middle) + ~Uint128{0} / 255 * '0',
          last != 0 ? 16 - std::countl_zero(last) / 8 : 8 - std::countl_zero(middle) / 8, number.exponent,
          static_cast<char>('0' + number.digits / eight_places / eight_places)};
}

/// Of a number that is not whole, with or without an exponent, whichever is shorter.
char* write_digits(char* out, const Digits& digits) {
  const auto [others, count, exponent, first] = digits;
  if (exponent < 0 && exponent >= (count > 0 ? -4 : -3)) {
    std::memset(out, '0', 8);
    out[1] = '.';
    out[1 - exponent] = first;
    return write_sixteen(out + 2 - exponent, others) + count;
  }
  const int point = std::max(exponent, 0);
  out[0] = first;
  write_sixteen(out + 1, others)[point] = '.';
  write_sixteen(out + 2 + point, others >> (8 * point));
  out += count > 0 ? count + 2 : 1;
  if (exponent >= 0) return out;
  for (const int character : {int{'e'}, int{'-'}, '0' + -exponent / 10, '0' + -exponent % 10})
    *out++ = static_cast<char>(character);
  return out;
}

bool is_usual(double value) {
  return std::abs(value) >= least_usual && std::abs(value) < most_usual && std::endian::native == std::endian::little;
}

bool is_whole(double value) {
  return std::abs(value) < most_usual && static_cast<double>(static_cast<long long>(value)) == value;
}

char* write_plainly(char* out, double value) {
  if (std::isnan(value)) return out;
  return is_whole(value) ? std::to_chars(out, out + longest_number, static_cast<long long>(value)).ptr
                         : std::to_chars(out, out + longest_number, value).ptr;
}

}  // namespace

void append_number(std::string& text, double value) {
  std::array<char, longest_number> digits{};
  text.append(digits.data(), write_plainly(digits.data(), value));
}

std::vector<NumberText> number_texts(std::span<const double> values) {
  // Each stage is one long chain of operations. With a pass for each, the processor overlaps those of many numbers.
  std::vector<DecimalNumber> decimals(values.size());
  std::ranges::transform(values, decimals.begin(),
                         [](double value) { return shortest_decimal(is_usual(value) ? std::abs(value) : 1); });
  std::vector<Digits> digits(values.size());
  std::ranges::transform(decimals, digits.begin(), digits_of);
  std::vector<NumberText> texts(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    char* out = texts[i].characters.data();
    *out = '-';
    const char* end = is_usual(values[i]) && !is_whole(values[i])
                          ? write_digits(out + (values[i] < 0 ? 1 : 0), digits[i])
                          : write_plainly(out, values[i]);
    texts[i].size = static_cast<std::uint8_t>(end - out);
  }
  return texts;
}

}  // namespace shieldline
