#include "core/units/complex_text.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/text.hpp"
#include "core/units/quantity.hpp"

namespace shieldline {
namespace {

/// Without the spaces and the signs of a product. One between two digits stays, so that "12 3j" is not 123j.
std::string closed_up(std::string_view written) {
  std::string text = lower(written);
  for (const std::string_view minus : {"\u2212", "\u2013"}) text = replace_all(std::move(text), minus, "-");
  for (const std::string_view gap : {"\u00a0", "\u202f", "\u2009", "\u00b7", "*"})
    text = replace_all(std::move(text), gap, " ");
  std::string closed;
  for (const std::string_view word : split(text, ' ')) {
    if (!closed.empty() && !word.empty() && is_digit(closed.back()) && is_digit(word.front())) closed += '?';
    closed += word;
  }
  return replace_all(closed, "+-", "-");
}

}  // namespace

std::optional<ComplexTerms> complex_terms(std::string_view text) {
  std::string sum = closed_up(text);
  const std::size_t letter = sum.find_first_of("ij");
  if (letter == std::string::npos) return std::nullopt;
  // The imaginary part starts at the last sign before the letter that is no exponent's.
  std::size_t sign = sum.find_last_of("+-", letter);
  if (sign != std::string::npos && sign > 0 && sum[sign - 1] == 'e') sign = sum.find_last_of("+-", sign - 1);
  const std::size_t first = sign == std::string::npos ? 0 : sign + 1;
  if (letter != first && letter + 1 != sum.size()) return std::nullopt;
  sum.erase(letter, 1);
  const std::size_t start = sign == std::string::npos ? 0 : sign;
  return ComplexTerms{start == 0 ? "0" : sum.substr(0, start), sum.substr(start)};
}

std::optional<Complex> parse_complex_number(std::string_view text) {
  if (text.find_first_of("ijIJ") == std::string_view::npos) return std::nullopt;
  std::string_view sum = trim(text);
  // As in "4.4(1 - j0.02)".
  std::string factor = "1";
  if (const std::size_t open = sum.find('('); open != std::string_view::npos && sum.ends_with(')')) {
    if (open > 0) factor = closed_up(sum.substr(0, open));
    sum = sum.substr(open + 1, sum.size() - open - 2);
  }
  std::optional<ComplexTerms> terms = complex_terms(sum);
  if (terms && (terms->imaginary == "-" || terms->imaginary == "+")) terms->imaginary += '1';
  const auto is_number = [](const std::string& term) {
    return term.find_first_not_of("0123456789.,e+-") == std::string::npos && !term.empty() &&
           (is_digit(term.back()) || term.back() == '.');
  };
  if (!terms || !is_number(factor) || !is_number(terms->real) || !is_number(terms->imaginary))
    throw InputError(fmt::format("{} is not a number; write a plain one, or a complex one as 12-3j", in_quotes(text)));
  const auto value_of = [&](const std::string& term) {
    const double value = parse_quantity(factor, dimension::number) * parse_quantity(term, dimension::number);
    if (std::isinf(value)) throw InputError(fmt::format("{} is beyond the range of numbers", in_quotes(text)));
    return value;
  };
  return Complex(value_of(terms->real), value_of(terms->imaginary));
}

std::string complex_text(Complex value) {
  return fmt::format("{}{}{}j", value.real(), value.imag() > 0 ? '+' : '-', std::abs(value.imag()));
}

}  // namespace shieldline
