#include "formats/tables/number_text.hpp"

#include <random>

#include "tests/support/cases.hpp"

namespace shieldline::test {
namespace {

std::string number_string(const NumberText& text) { return {text.characters.data(), text.size}; }

void expect_as_to_chars(const Numbers& values) {
  const std::vector<NumberText> texts = number_texts(values);
  for (std::size_t i = 0; i < values.size(); ++i) {
    std::string expected;
    append_number(expected, values[i]);
    ASSERT_EQ(number_string(texts[i]), expected);
  }
}

TEST(NumberText, IsAsShortAsItCanBeButWholeNumbersStayWhole) {
  std::vector<std::string> texts;
  for (const NumberText& text :
       number_texts(Numbers{1e6, -0.0, 0.1, -2.5, 1e-4, 1.5e-4, 1e-3, 1.25e-20, 1e15, 5e-324, -infinity, no_value}))
    texts.push_back(number_string(text));
  EXPECT_THAT(texts, ElementsAre("1000000", "0", "0.1", "-2.5", "1e-04", "0.00015", "0.001", "1.25e-20", "1e+15",
                                 "5e-324", "-inf", ""));
}

TEST(NumberText, ManyTogetherAreSpeltAsTheStandardLibrarySpellsEach) {
  std::mt19937_64 random(1);
  Numbers values;
  const auto add_with_neighbours = [&](double value) {
    values.insert(values.end(), {value, std::nextafter(value, 0), -std::nextafter(value, infinity)});
  };
  for (int twos = -140; twos < 60; ++twos) {
    add_with_neighbours(std::ldexp(1, twos));
    // With few bits, a number may lie halfway between two texts.
    for (int i = 0; i < 500; ++i) {
      const auto kept = static_cast<int>(1 + random() % 53);
      add_with_neighbours(std::ldexp(static_cast<double>(random() >> (64 - kept)), twos - kept));
    }
  }
  for (int tens = -45; tens < 17; ++tens) {
    for (int digits = 1; digits < 1200; ++digits) add_with_neighbours(std::stod(fmt::format("{}e{}", digits, tens)));
  }
  expect_as_to_chars(values);
}

}  // namespace
}  // namespace shieldline::test
