#include "spice/dialect.hpp"

#include <algorithm>

#include <shieldline/core/error.hpp>

namespace shieldline {

// Declares and calls NAME_syntax, so that a new dialect takes one line here and no header.
#define SHIELDLINE_DIALECT(name)        \
  extern DialectSyntax name##_syntax(); \
  all.push_back(name##_syntax())

const std::vector<DialectSyntax>& dialects() {
  static const std::vector<DialectSyntax> registered = [] {
    std::vector<DialectSyntax> all;
    SHIELDLINE_DIALECT(ngspice);
    SHIELDLINE_DIALECT(ltspice);
    SHIELDLINE_DIALECT(pspice);
    SHIELDLINE_DIALECT(xyce);
    SHIELDLINE_DIALECT(generic);
    return all;
  }();
  return registered;
}

#undef SHIELDLINE_DIALECT

const DialectSyntax& syntax_of(Dialect dialect) {
  const auto found = std::ranges::find(dialects(), dialect, &DialectSyntax::dialect);
  if (found == dialects().end()) throw InputError("dialect: this is none of the values of Dialect");
  return *found;
}

}  // namespace shieldline
