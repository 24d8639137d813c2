#include "core/units/quantity.hpp"

#include "tests/support/cases.hpp"

namespace shieldline::test {
namespace {

TEST(Quantity, LengthsAreReadAsPeopleWriteThem) {
  for (const char* text :
       {"35 um", "35um", "35 µm", "35\u00a0μm", "0,035 mm", "0.035MM", "35e-6 m", " 35000 nm ", "1 oz"}) {
    EXPECT_DOUBLE_EQ(parse_quantity(text, dimension::length), 35e-6) << text;
  }
  EXPECT_DOUBLE_EQ(parse_quantity("2 mil", dimension::length), 50.8e-6);
  EXPECT_DOUBLE_EQ(parse_quantity("1 ft", dimension::length), parse_quantity("12 in", dimension::length));
}

TEST(Quantity, FrequenciesAreReadInAnyLetterCase) {
  for (const char* text : {"1 MHz", "1MHZ", "1 mhz", "1e6", "1000 kHz", "0,001 GHz"}) {
    EXPECT_EQ(parse_quantity(text, dimension::frequency), 1e6) << text;
  }
}

TEST(Quantity, APowerMayBeInDecibels) {
  for (const char* text : {"100 mW", "20 dBm", "-10 dBW"})
    EXPECT_DOUBLE_EQ(parse_quantity(text, dimension::power), 0.1) << text;
}

TEST(Quantity, AUnitCannotCarryAValueOutOfRange) {
  for (const char* text : {"9999 dBm", "-9999 dBW", "1e308 MW"})
    EXPECT_THAT(refusal([&] { return parse_quantity(text, dimension::power); }), HasSubstr("beyond the range")) << text;
  EXPECT_THAT(refusal([] { return parse_quantity("1e308 rad", dimension::angle); }), HasSubstr("beyond the range"));
  EXPECT_DOUBLE_EQ(parse_quantity("0 dBm", dimension::power), 0.001);
}

TEST(Quantity, WhatCouldMeanTwoThingsIsRefused) {
  EXPECT_THAT(refusal([] { return parse_quantity("1,000 um", dimension::length); }), HasSubstr("ambiguous"));
  EXPECT_THAT(refusal([] { return parse_quantity("1 mHz", dimension::frequency); }), HasSubstr("ambiguous"));
  EXPECT_THAT(refusal([] { return parse_quantity("5 ms/m", dimension::conductivity); }), HasSubstr("ambiguous"));
}

TEST(Quantity, WhatIsNoLengthIsRefused) {
  EXPECT_THAT(refusal([] { return parse_quantity("35", dimension::length); }), HasSubstr("has no unit"));
  for (const char* text : {"1 MHz", "nan mm", "inf m", "", "mm", "1 2 mm"}) {
    EXPECT_THAT(refusal([&] { return parse_quantity(text, dimension::length); }), HasSubstr("is not a length")) << text;
  }
  EXPECT_THAT(refusal([] { return parse_quantity("1e999 m", dimension::length); }), HasSubstr("beyond"));
}

TEST(Quantity, ValuesAreShownWithTheirCustomaryPrefix) {
  EXPECT_EQ(with_unit(35e-6, "m"), "35 um");
  EXPECT_EQ(with_unit(999999.9, "Hz"), "1 MHz");
  EXPECT_EQ(with_unit(-9.9e-27, "V/m"), "-9.9e-27 V/m");
  EXPECT_EQ(with_unit(2e13, "ohm"), "2e13 ohm");
  EXPECT_EQ(with_unit(630e-6, "m", 2), "630 um");
  EXPECT_EQ(with_unit(5.8e7, "S/m"), "5.8e7 S/m");
}

}  // namespace
}  // namespace shieldline::test
