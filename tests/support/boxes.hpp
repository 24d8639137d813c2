#pragma once

#include <shieldline/studies/volumes.hpp>

#include "tests/support/cases.hpp"

namespace shieldline::test {

inline constexpr std::string_view usual_box = "shape = 'box', size = ['300 mm', '300 mm', '120 mm']";
/// So thin that its openings have no depth, and yet it passes nothing.
inline constexpr std::string_view perfect_foil = "{sigma = 1e15, thickness = '2 um'}";

/// A case from the keys of its [enclosure], after those of its shape.
inline std::string enclosed(std::string_view keys, std::string_view frequencies, std::string_view layers = perfect_foil,
                            std::string_view shape = usual_box, std::string_view rest = "") {
  return wall(layers, frequencies, "",
              fmt::format("enclosure = {{{}{}{}}}\n{}", shape, keys.empty() ? "" : ", ", keys, rest));
}

inline Results enclosure_of(std::string_view toml) { return enclosure(parse_case(toml)).collect(); }

/// The SE of E at each frequency, and then that of H.
inline Numbers fields_db(std::string_view toml) {
  const Results results = enclosure_of(toml);
  Numbers both = results["se_e_db"];
  both.insert(both.end(), results["se_h_db"].begin(), results["se_h_db"].end());
  return both;
}

}  // namespace shieldline::test
