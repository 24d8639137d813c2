#include "core/documents/keys.hpp"

#include "app/commands/commands.hpp"
#include "formats/cases/toml.hpp"
#include "tests/support/cases.hpp"

namespace shieldline::test {
namespace {

const Schema& vessel_schema() {
  static const Schema schema{
      "vessel",
      "a vessel",
      {{"lid", takes::word({"flat", "domed"}, {{"round", "domed"}}), {.text = "domed"}, "Its top"}},
      {"kind", {.text = "can"}, "Its form"},
      {{"can", "A can", {{"height", takes::number(dimension::length, {0, 2}), {0.5}, "Inside"}}},
       {"jar", "A jar", {{"neck", takes::size(), no_default, "Across"}}, "neck"}}};
  return schema;
}

struct Vessel {
  explicit Vessel(std::string_view toml) : table(parse_toml(toml, place_named("case"))) {}

  Node table;
  Reading reading;
  Keys keys{table, vessel_schema(), reading, "vessel_"};
};

TEST(Keys, ADefaultADimensionAndARangeComeFromTheDeclaration) {
  EXPECT_TRUE(Vessel("").keys.number("height").is(0.5));
  EXPECT_TRUE(Vessel("Height = '3 cm'").keys.number("height").is(0.03));
  EXPECT_THAT(refusal([] { return Vessel("height = '3 m'").keys.number("height"); }), HasSubstr("at most 2 m"));
  EXPECT_THAT(refusal([] { return Vessel("kind = 'jar'").keys.number("neck"); }), HasSubstr("neck is missing"));
  EXPECT_THAT((std::vector{Vessel("").keys.word("lid"), Vessel("lid = 'Flat'").keys.word("lid"),
                           Vessel("lid = 'round'").keys.word("lid")}),
              ElementsAre(1, 0, 1));
}

TEST(Keys, AKindIsNamedImpliedOrTheDefaultAndTakesOnlyItsOwn) {
  EXPECT_EQ(Vessel("").keys.kind(), 0);
  EXPECT_EQ(Vessel("neck = '1 cm'").keys.kind(), 1);
  EXPECT_EQ(refusal([] { return Vessel("kind = 'jar'\nheight = '1 m'").keys.kind(); }),
            "case:2: height: a vessel of kind jar does not take this key; remove it, or make its kind can");
  EXPECT_THROW(static_cast<void>(Vessel("").keys.number("neck")), std::logic_error);
}

void expect_sound(const Key& key) {
  SCOPED_TRACE(key.name);
  const ValueType* number = number_in(key.type);
  if (key.fallback.number) {
    EXPECT_TRUE(number != nullptr && contains(number->range, *key.fallback.number));
  }
  if (key.form.slider) {
    EXPECT_TRUE(number != nullptr && contains(number->range, key.form.slider->low) &&
                contains(number->range, key.form.slider->high));
  }
}

TEST(Keys, EveryDefaultAndSliderLiesInItsKeysRange) {
  for (const Schema* schema : documented_schemas()) {
    SCOPED_TRACE(schema->name);
    std::ranges::for_each(schema->keys, expect_sound);
    for (const Kind& kind : schema->kinds) std::ranges::for_each(kind.keys, expect_sound);
  }
}

}  // namespace
}  // namespace shieldline::test
