#include "app/commands/case_options.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "formats/cases/read_case.hpp"
#include "models/kinds.hpp"

namespace shieldline {

Options with_case_options(const Options& own) {
  using enum Option::Kind;
  const auto words_of = [](std::string_view key) { return choices_of(words_in(find_key(source_schema(), key)->type)); };
  static const std::string sources = choices_of(selector_key(source_schema()).type.words);
  static const std::string polarizations = words_of("polarization");
  static const std::string impedances = words_of("impedance");
  static const std::string arrangements = words_of("arrangement");
  Options options{
      {"layer", "MATERIAL:THICKNESS", "A layer, lit side first: copper:35um or eps_r=4.3,tan_delta=0.02:1.6mm",
       repeated_flag},
      {"backing", "MATERIAL", "What lies behind the wall: air (default), metal, or a material as in --layer"},
      {"freq", "FROM:TO[:POINTS]",
       "A logarithmic sweep, or a list F1,F2,... (default 1kHz:10GHz:201, or that of a fixture, an enclosure or a "
       "cable)"},
      {"source", sources, "What lights the wall (default plane)"},
      {"angle", "DEGREES", "Of a plane wave, from the normal: 45, a list 0,30,60 or a range 0:80:9"},
      {"pol", polarizations, "Of an oblique plane wave (default both)"},
      {"distance", "LENGTH", "From a near-field source, or a loop's nearest wire, to the wall"},
      {"receiver-distance", "LENGTH", "From the wall to the receiving loop's nearest wire (default: --distance)"},
      {"impedance", impedances, "The wave impedance of a near-field source (default dipole)"},
      {"guide", "NAME", "A standard waveguide, such as WR-90; alone, it implies --source waveguide"},
      {"width", "LENGTH", "The broad side of any other waveguide"},
      {"arrangement", arrangements, "Of the two loops (default coaxial)"},
      {"diameter", "LENGTH", "Of each loop"},
      library_option,
      title_option,
  };
  for (Option& option : options) option.group = "The case (these override the file)";
  options.insert(options.begin(), own.begin(), own.end());
  if (std::ranges::none_of(own, [](const Option& option) { return option.name == "case"; })) {
    options.insert(options.begin(), {"case", "FILE", "A case file (TOML); quick questions need none", positional});
  }
  return options;
}

Options with_pulse_options(Options own) {
  static const std::string shapes = [] {
    Names names = selector_key(pulse_schema()).type.words;
    // That one is --waveform.
    std::erase(names, "file");
    return choices_of(names);
  }();
  for (Option option : Options{
           {"shape", shapes, "Of the pulse: the incident field, or on a cable its source"},
           {"waveform", "FILE", "The pulse against time, from a scope, a simulator or a table"},
           {"columns", "NAMES", "All of its columns, where it does not make them clear: time_ns,skip,e_kv_per_m"},
           {"trace", "N|NAME", "Which of its channels (default: the first)"},
           {"duration", "TIME", "Default: until the response has settled"},
           {"amplitude", "FIELD", "The peak of the incident field; on a cable, a voltage"},
           {"rise", "TIME", "Of a step, or the fast time constant of a double exponential"},
           {"decay", "TIME", "Its slow time constant"},
           {"fwhm", "TIME", "The width of a Gaussian at half its peak"},
       }) {
    option.group = "The pulse";
    own.push_back(option);
  }
  return with_case_options(own);
}

Options without_sweep(Options options) {
  std::erase_if(options, [](const Option& option) { return option.name == "freq"; });
  return options;
}

void require_few_enough_rows(double rows, const Request& request) {
  if (!request.most_rows || rows <= static_cast<double>(*request.most_rows)) return;
  throw InputError(fmt::format(
      "the result would have {:.0f} rows, and the lab gives {} at most; use fewer points, or the command line", rows,
      *request.most_rows));
}

Case case_of(const Request& request) {
  Case question = read_case(document_of(request));
  auto rows = static_cast<double>(question.model().sweep.size());
  for (const Variable& variable : question.model().variables) {
    if (variable.kind == Variable::Kind::swept) rows *= static_cast<double>(variable.grid.size());
  }
  require_few_enough_rows(rows, request);
  return question;
}

}  // namespace shieldline
