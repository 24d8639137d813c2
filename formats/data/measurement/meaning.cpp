#include "formats/data/measurement/meaning.hpp"

#include <algorithm>

#include "formats/data/measurement/parameter_name.hpp"

namespace shieldline {
namespace {

using Part = TraceMeaning::Part;
using Subject = TraceMeaning::Subject;

/// Columns that stand beside a measurement, and are about it.
bool is_an_aside(const Heading& heading) {
  return mentions(" " + heading.body, {" u("}) || has_word(heading, {"sd", "spec", "mask", "snr", "vp", "mu", "tan"}) ||
         heading.name.starts_with("eps") ||
         has_stem(heading, {"uncert", "std", "stdev", "deviation", "error", "limit", "margin", "requir", "dynamic",
                            "delay", "imped", "correction", "mismatch", "dissipation", "transducer"}) ||
         mentions(heading.name, {"cableloss", "antennafactor", "antennagain", "lowerbound", "refimp"});
}

TraceMeaning::Setup setup_of(const Heading& heading) {
  if (has_stem(heading, {"noise", "ambient", "background"})) return TraceMeaning::Setup::noise;
  const bool bare =
      has_word(heading, {"ref", "open", "without", "empty", "cal", "thru", "direct"}) ||
      has_stem(heading, {"referen", "baseline", "calibration", "unshielded", "ohne"}) ||
      mentions(heading.name, {"noshield", "nosample", "nowall", "freespace"}) ||
      (has_word(heading, {"air"}) && !has_stem(heading, {"vent", "gap", "duct", "inlet", "intake", "filter"}));
  return bare ? TraceMeaning::Setup::reference : TraceMeaning::Setup::sample;
}

bool has_negatives(const Trace& trace) {
  return std::ranges::min(
             numbers(trace, unit_of(trace, dimension::fraction) ? dimension::fraction : dimension::level)) < 0;
}

bool is_in_db(const Trace& trace) {
  return mentions(trace.heading.name, {"db", "log"}) || lower(unit_in_cells(trace)) == "db";
}

/// Decibels of one quantity, and not dB/mm or dB cm2/g.
bool is_in_plain_db(const Trace& trace) {
  return is_in_db(trace) && (level_unit_in(trace.heading) || !has_stem(trace.heading, {"db"}));
}

bool is_squared(const Heading& heading) { return mentions(heading.body, {"^2", "**2", "\u00b2", "pow"}); }

/// Whether something has been done to the parameter that its part does not say: "1-|S11|", "S21/S11".
bool is_a_formula(const Heading& rest) {
  const std::string text = lower(replace_all(rest.body, " ", ""));
  const bool half_db = text.starts_with("db10") ||
                       (mentions(text, {"10*log", "10log"}) != is_squared(rest) && mentions(text, {"0*log", "0log"}));
  return find_parameter(rest.body) || half_db || text.starts_with("1-") || text.starts_with("1/") ||
         mentions(text, {"(1-", "(1/", "(mu)", "sqrt"});
}

/// `rest` is the heading without the name of what it measures.
Part part_in(const Trace& trace, const Heading& rest) {
  std::string_view name = rest.name;
  // Some analysers write U for no unit.
  if (rest.body.ends_with("(U)") || rest.body.ends_with("[U]")) name.remove_suffix(1);
  if (is_in_db(trace) && !mentions(name, {"phase"})) {
    if (rest.body.starts_with('-')) return Part::negated_db;
    return has_stem(rest, {"loss", "attenuation"}) ? Part::loss_db : Part::db;
  }
  if (mentions(name, {"swr"})) return Part::vswr;
  if (is_squared(rest)) return Part::power;
  if (name == "ph" || mentions(name, {"ang", "pha", "deg", "arg", "rad"}) || has_word(rest, {"\u00b0"}))
    return Part::angle;
  if (name == "i" || name.starts_with("im") || name.ends_with("im") || mentions(name, {"imag"}) ||
      has_word(rest, {"im"}))
    return Part::imaginary;
  if (name == "r" || name == "re" || name.starts_with("retrc") || mentions(name, {"real"}) || has_word(rest, {"re"}))
    return Part::real;
  // No size is negative, so such a column is in dB whatever it is called.
  const bool of_size = name.empty() || mentions(name, {"mag", "abs", "amp", "level", "tr", "mem", "sample", "ref"});
  if (of_size && !mentions(name, {"lin"}) && has_negatives(trace)) return Part::db;
  return mentions(name, {"mag", "abs", "lin"}) || rest.body.starts_with('|') ? Part::size : Part::unclear;
}

TraceMeaning parameter_meaning(const Trace& trace, const ParameterName& name) {
  const Heading rest = parse_heading(name.rest);
  TraceMeaning meaning{Subject::parameter, Part::unclear, setup_of(rest), name.to, name.from};
  if (is_a_formula(rest) || has_word(rest, {"%"}) || (is_in_db(trace) && !is_in_plain_db(trace))) {
    meaning.doubt = name_of(trace) + " is no plain size, and not plainly in dB";
    return meaning;
  }
  meaning.part = part_in(trace, rest);
  meaning.doubt = "it is not clear whether " + name_of(trace) + " is in dB";
  return meaning;
}

/// What a heading in words is of, and whether it names a loss.
std::pair<Subject, bool> subject_in_words(const Heading& heading) {
  std::string_view name = heading.name;
  if (name.starts_with("emi")) name.remove_prefix(3);
  if (name.ends_with("db")) name.remove_suffix(2);
  if (has_word(heading, {"se"}) || name.starts_with("setot") || name == "set" || name == "se" ||
      mentions(name, {"shielding", "schirmd", "screeningatt"})) {
    const bool of_a_share = mentions(name, {"refl", "absor", "multi"}) ||
                            is_among({"ser", "sea", "sem", "seabs", "seref"}, name) || has_word(heading, {"estimate"});
    return {of_a_share ? Subject::other : Subject::shielding, true};
  }
  if (mentions(name, {"insertionloss", "transmissionloss"}) || has_word(heading, {"il"}))
    return {Subject::shielding, true};
  if (mentions(name, {"returnloss", "reflectionloss"}) || has_word(heading, {"rl"})) return {Subject::reflection, true};
  if (mentions(name, {"absor", "rerefl"}) || is_among({"ser", "sea", "sem"}, name)) return {Subject::other, false};
  if (mentions(name, {"reflect", "swr"})) return {Subject::reflection, false};
  if (mentions(name, {"transmission", "transmittance"})) return {Subject::transmission, false};
  if (has_word(heading, {"att", "loss"}) ||
      has_stem(heading, {"atten", "isolation", "pathloss", "dampfung", "daempfung"}))
    return {Subject::attenuation, true};
  return {Subject::level, false};
}

Part part_in_words(const Trace& trace, Subject subject, bool is_loss) {
  const Heading& heading = trace.heading;
  if (has_stem(heading, {"phase", "deg"})) return Part::angle;
  // As we write it, its sign is certain.
  const bool is_our_own = heading.text == "se_db" || heading.text == "se (dB)";
  // An absorber's reflection is printed with either sign.
  const Part of_db = is_loss || subject == Subject::reflection ? Part::loss_db : Part::db;
  if (is_in_db(trace)) return !is_in_plain_db(trace) ? Part::unclear : is_our_own ? Part::negated_db : of_db;
  if (mentions(heading.name, {"swr"})) return Part::vswr;
  if (has_stem(heading, {"reflectance", "transmittance"})) return has_negatives(trace) ? Part::unclear : Part::power;
  if (has_word(heading, {"re", "real"})) return Part::real;
  if (has_word(heading, {"im", "imag", "imaginary"})) return Part::imaginary;
  const bool is_linear = has_word(heading, {"%", "lin", "x", "times"}) ||
                         has_stem(heading, {"linear", "ratio", "factor", "coeff"}) || is_unit(apparent_unit(heading));
  if (is_loss) return is_linear ? Part::unclear : Part::loss_db;
  if (has_negatives(trace) && !has_word(heading, {"%"})) return of_db;
  if (has_stem(heading, {"mag", "abs", "coeff"}) && !has_stem(heading, {"pow", "%"}) &&
      std::ranges::max(numbers(trace, dimension::fraction)) < 2)
    return Part::size;
  return Part::unclear;
}

TraceMeaning level_meaning(const Trace& trace, const LevelUnit& stated) {
  const Heading& heading = trace.heading;
  TraceMeaning meaning{.subject = Subject::level, .part = Part::db, .setup = setup_of(heading)};
  std::optional<LevelUnit> own = find_level_unit(unit_in_cells(trace));
  if (!own) own = level_unit_in(heading);
  meaning.unit = own.value_or(stated);
  if (has_word(heading, {"phase"})) {
    meaning.part = Part::angle;
  } else if (has_word(heading, {"re", "real"})) {
    meaning.part = Part::real;
  } else if (has_word(heading, {"im", "imag", "imaginary"})) {
    meaning.part = Part::imaginary;
  } else if (!own && (mentions(heading.name, {"db"}) || !apparent_unit(heading).empty() ||
                      // A reference level in dBm says nothing of a column of volts.
                      (stated.decade_db == 0 && has_stem(heading, {"volt", "lin", "ratio"})))) {
    meaning.part = Part::unclear;
    meaning.doubt = "the unit of " + name_of(trace) + " is not known";
  }
  return meaning;
}

}  // namespace

TraceMeaning meaning_of(const Trace& trace, const LevelUnit& stated) {
  if (is_an_aside(trace.heading)) return {};
  if (const std::optional<ParameterName> name = find_parameter(trace.heading.body))
    return parameter_meaning(trace, *name);
  const auto [subject, is_loss] = subject_in_words(trace.heading);
  if (subject == Subject::other) return {};
  // "Transmission (dBm)" is what a receiver reads.
  const std::optional<LevelUnit> unit = level_unit_in(trace.heading);
  if (subject == Subject::level || (!is_loss && unit && unit->kind != LevelKind::ratio))
    return level_meaning(trace, stated);
  // An SE has been set against its reference already, so "SE reference" is that of another sample.
  const bool is_se = subject == Subject::shielding && !mentions(trace.heading.name, {"loss"});
  if (is_se && setup_of(trace.heading) == TraceMeaning::Setup::noise) return {};
  return {.subject = subject,
          .part = part_in_words(trace, subject, is_loss),
          .setup = is_se ? TraceMeaning::Setup::sample : setup_of(trace.heading),
          .doubt = name_of(trace) + " is not plainly in dB, and as a ratio it could be of fields or of powers"};
}

}  // namespace shieldline
