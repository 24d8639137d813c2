#include "core/units/range.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/units/quantity.hpp"

namespace shieldline {

std::string range_complaint(double value, const Range& range, std::string_view unit) {
  if (!std::isfinite(value)) return "must be a finite number";
  const bool too_high = value > range.high;
  const char* relation = range.excludes_low ? "above" : "at least";
  return fmt::format("must be {} {}, not {}", too_high ? "at most" : relation,
                     with_unit(too_high ? range.high : range.low, unit, 12), with_unit(value, unit, 12));
}

void require_in(std::string_view name, double value, const Range& range) {
  if (!contains(range, value)) throw InputError(fmt::format("{}: {}", name, range_complaint(value, range)));
}

}  // namespace shieldline
