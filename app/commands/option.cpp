#include "app/commands/option.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace shieldline {

std::string choices_of(const Names& words) { return fmt::format("{}", fmt::join(words, "|")); }

Options with_help(Options options, std::string_view name, std::string_view help) {
  for (Option& option : options) {
    if (option.name == name) option.help = help;
  }
  return options;
}

Names options_meant_by(std::string_view name, const Options& options) {
  constexpr auto synonyms = std::to_array<std::pair<std::string_view, std::string_view>>({{"guide", "fixture"},
                                                                                          {"waveguide", "fixture"},
                                                                                          {"width", "fixture"},
                                                                                          {"fixture", "guide"},
                                                                                          {"fixture", "source"},
                                                                                          {"waveguide", "guide"},
                                                                                          {"polarization", "pol"},
                                                                                          {"polarisation", "pol"},
                                                                                          {"frequency", "freq"},
                                                                                          {"frequencies", "freq"},
                                                                                          {"sweep", "freq"},
                                                                                          {"subcircuit", "subckt"}});
  Names meant;
  for (const auto& [other, own] : synonyms) {
    if (same_name(name, other) && std::ranges::count(options, own, &Option::name) > 0) meant.push_back(own);
  }
  return meant;
}

unsigned threads_of(const Arguments& arguments) {
  return static_cast<unsigned>(arguments.count("threads", {1, 1024}).value_or(0));
}

double time_limit_s(const Arguments& arguments) {
  return arguments.number({"time-limit", dimension::duration, {1e-3, 1e6}}).value_or(CircuitOptions().time_limit_s);
}

}  // namespace shieldline
