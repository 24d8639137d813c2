#pragma once

// Short ways for tests to ask a question and to judge the answer.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <shieldline/core/error.hpp>
#include <shieldline/formats/case_file.hpp>
#include <shieldline/studies/shielding.hpp>

#include "models/constants.hpp"
#include "studies/case_model.hpp"

namespace shieldline::test {

using testing::Contains;
using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

using Numbers = std::vector<double>;

inline constexpr std::string_view copper_mesh =
    "{kind = 'mesh', material = 'copper', pitch = '1 mm', wire_diameter = '0.1 mm'}";

/// A case from inline tables: wall("{material = 'copper', thickness = '1 mm'}", "1e6, 1e9", "angle = 30").
inline std::string wall(std::string_view layers, std::string_view frequencies, std::string_view source = "",
                        std::string_view rest = "") {
  return fmt::format("layer = [{}]\nsweep = {{at = [{}]}}\nsource = {{{}}}\n{}", layers, frequencies, source, rest);
}

inline Results se_of(std::string_view toml, Engine engine = Engine::abcd) {
  return se(parse_case(toml), {.engine = engine}).collect();
}

inline Numbers theory_db(std::string_view toml) { return se_of(toml, Engine::analytic)["se_db"]; }

inline Scene scene_of(std::string_view toml) { return parse_case(toml).model().scene({}); }

inline auto near(const Numbers& expected, double tolerance) {
  return testing::Pointwise(DoubleNear(tolerance), expected);
}

/// The message of the InputError that `action` throws.
template <class Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(it was not refused)";
}

inline std::string refusal_of(std::string_view toml) {
  return refusal([&] { se_of(toml); });
}

inline constexpr std::string_view copper_foil = "{material = 'copper', thickness = '35 um'}";
inline constexpr std::string_view copper_plate = "{material = 'copper', thickness = '1 mm'}";

/// Of that foil at 1 MHz, in 60-digit arithmetic.
inline constexpr double foil_at_1_mhz_db = 111.6651185639;

}  // namespace shieldline::test
