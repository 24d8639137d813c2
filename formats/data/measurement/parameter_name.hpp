#pragma once

#include "formats/data/measurement/meaning.hpp"

namespace shieldline {

struct ParameterName {
  Terminal to;
  Terminal from;
  /// The heading without it.
  std::string rest;
};

/// Finds S21, S2,1, S[2,1], S(2:1,1:1), St(In,Out), S2(1),1(1), SZmax(1),Zmin(1) or "S-parameter, 21 component".
[[nodiscard]] std::optional<ParameterName> find_parameter(std::string_view heading);

/// "FloquetPort2:1", or "2".
[[nodiscard]] Terminal parse_terminal(std::string_view text);

}  // namespace shieldline
