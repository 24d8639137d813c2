#include "formats/data/measurement/meaning.hpp"

#include <algorithm>

#include "formats/data/measurement/parameter_name.hpp"
#include "formats/data/settings.hpp"

namespace shieldline {
namespace {

using Part = TraceMeaning::Part;
using Subject = TraceMeaning::Subject;

bool is_absolute_level(const Heading& heading) {
  return level_unit_in(heading).value_or(LevelUnit()).kind > LevelKind::ratio;
}

std::string_view name_without_db(const Heading& heading) {
  std::string_view name = heading.name;
  if (name.starts_with("emi")) name.remove_prefix(3);
  if (name.ends_with("db")) name.remove_suffix(2);
  return name;
}

/// Columns of how a measurement was made, or of what it is judged by.
bool is_a_setting(const Heading& heading) {
  return has_word(heading, {"tx", "delta", "diff", "spec", "mask"}) ||
         has_stem(heading, {"limit", "requir", "generator", "forward", "differenc", "temperature", "humidity"});
}

/// Columns that stand beside a measurement, and are about it.
bool is_an_aside(const Heading& heading) {
  return mentions(" " + heading.body, {" u("}) || has_word(heading, {"sd", "spec", "snr", "vp"}) ||
         (has_word(heading, {"loss"}) && has_stem(heading, {"eps", "mu", "tan"}) && !mentions(heading.name, {"db"})) ||
         has_stem(heading, {"uncert", "std", "stdev", "deviation", "error", "margin", "dynamic", "delay", "imped",
                            "correction", "mismatch", "dissipation", "transducer"}) ||
         mentions(heading.name, {"cableloss", "antennafactor", "antennagain", "lowerbound", "refimp"});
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
  return is_in_db(trace) && !mentions(trace.heading.body, {"SE/t ", "SE/d "}) &&
         (level_unit_in(trace.heading) || !has_stem(trace.heading, {"db"}));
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
    return has_stem(rest, {"loss", "attenuation"}) || has_word(rest, {"se"}) ? Part::loss_db : Part::db;
  }
  if (has_word(rest, {"mdeg", "mrad"}) || apparent_unit(rest) == "m") return Part::unclear;
  if (mentions(name, {"swr"})) return Part::vswr;
  if (is_squared(rest)) return Part::power;
  if (name == "ph" || mentions(name, {"ang", "pha", "deg", "arg", "rad"}) || has_word(rest, {"\u00b0"}))
    return Part::angle;
  if (name == "i" || name.starts_with("im") || name.ends_with("im") || mentions(name, {"imag"}) ||
      has_word(rest, {"im"}))
    return Part::imaginary;
  if (name == "r" || name == "re" || name.starts_with("retrc") || mentions(name, {"real"}) || has_word(rest, {"re"}))
    return Part::real;
  // COMSOL's unit of a plain number.
  if (rest.body == "(1)" && !has_negatives(trace)) return Part::size;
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
std::pair<Subject, bool> subject_in_words(const Heading& heading, const TableContext& context) {
  const std::string_view name = name_without_db(heading);
  const bool is_share = is_among({"ser", "sea", "sem", "seabs", "seref"}, name) &&
                        (context.splits_se || !mentions(heading.body, {"SE "}));
  if (is_share || mentions(name, {"absor", "rerefl"})) return {Subject::other, false};
  if (has_word(heading, {"se"}) || name.starts_with("setot") || is_among({"se", "set"}, name) ||
      mentions(name, {"shielding", "schirmd", "screeningatt"}) || mentions(heading.body, {"\u5c4f\u853d"})) {
    return {mentions(name, {"refl", "multi", "estimate"}) ? Subject::other : Subject::shielding, true};
  }
  // In English, German, the Romance languages and Chinese.
  const bool is_loss = has_word(heading, {"att", "loss"}) || has_stem(heading, {"atten", "atenua", "isolation"}) ||
                       mentions(name, {"insertionloss", "returnloss", "reflectionloss", "transmissionloss", "pathloss",
                                       "dampfung", "daempfung"}) ||
                       mentions(heading.body, {"\u8870\u51cf", "\u635f\u8017"});
  const bool comes_back = name == "rl" || has_word(heading, {"rl"}) || mentions(name, {"refl", "swr"}) ||
                          mentions(heading.body, {"\u53cd\u5c04", "\u56de\u6ce2", "\u0393"}) ||
                          (is_loss && (has_stem(heading, {"ret", "echo"}) || mentions(name, {"ckfluss"})));
  if (comes_back && !mentions(name, {"reflevel"}))
    return {Subject::reflection, is_loss || name == "rl" || has_word(heading, {"rl"})};
  if (name == "il" || has_word(heading, {"il"}) || (is_loss && has_stem(heading, {"ins", "transmission"})))
    return {Subject::shielding, true};
  if (mentions(name, {"transmission", "transmittance"})) return {Subject::transmission, false};
  return {is_loss ? Subject::attenuation : Subject::level, is_loss};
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
  if ((has_stem(heading, {"mag", "abs", "coeff"}) || heading.body.starts_with('|')) && !is_squared(heading) &&
      !has_stem(heading, {"pow", "%"}) && std::ranges::max(numbers(trace, dimension::fraction)) < 2)
    return Part::size;
  return Part::unclear;
}

TraceMeaning level_meaning(const Trace& trace, const LevelUnit& stated) {
  const Heading& heading = trace.heading;
  TraceMeaning meaning{.subject = Subject::level, .part = Part::db, .setup = setup_of(heading)};
  std::optional<LevelUnit> own = find_level_unit(unit_in_cells(trace));
  if (!own) own = level_unit_in(heading);
  meaning.unit = own.value_or(stated);
  if (has_word(heading, {"phase"}) && (!own || has_word(heading, {"deg", "rad"}))) {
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

TraceMeaning::Setup setup_of(const Heading& heading) {
  if (has_stem(heading, {"noise", "ambient", "background"})) return TraceMeaning::Setup::noise;
  const bool bare =
      has_word(heading, {"ref", "open", "without", "empty", "cal", "thru", "direct"}) ||
      has_stem(heading, {"referen", "baseline", "calibration", "unshielded", "ohne"}) ||
      mentions(heading.name, {"noshield", "nosample", "nowall", "freespace"}) ||
      (has_word(heading, {"air"}) && !has_stem(heading, {"vent", "gap", "duct", "inlet", "intake", "filter"}));
  return bare ? TraceMeaning::Setup::reference : TraceMeaning::Setup::sample;
}

TableContext context_of(const DataTable& table) {
  TableContext context{stated_level_unit(table.preamble)};
  for (const Trace& trace : table.traces) {
    const Heading& heading = trace.heading;
    context.has_reference |= setup_of(heading) == TraceMeaning::Setup::reference;
    context.has_reference_level |= is_absolute_level(heading) && setup_of(heading) == TraceMeaning::Setup::reference;
    context.splits_se |=
        is_among({"se", "ser", "set", "seref"}, name_without_db(heading)) || heading.name.starts_with("setot");
  }
  return context;
}

TraceMeaning meaning_of(const Trace& trace, const TableContext& context) {
  const LevelUnit& stated = context.stated_unit;
  if (is_a_setting(trace.heading) && (context.has_reference || has_stem(trace.heading, {"limit", "requir"}))) return {};
  if (context.has_reference_level && is_absolute_level(trace.heading)) return level_meaning(trace, stated);
  if (is_an_aside(trace.heading)) return {};
  if (const std::optional<ParameterName> name = find_parameter(trace.heading.body))
    return parameter_meaning(trace, *name);
  const auto [subject, is_loss] = subject_in_words(trace.heading, context);
  if (subject == Subject::other) return {};
  // "Transmission (dBm)" is what a receiver reads.
  if (subject == Subject::level || (!is_loss && is_absolute_level(trace.heading))) return level_meaning(trace, stated);
  // An SE has been set against its reference already, so "SE reference" is that of another sample.
  const bool is_se =
      subject == Subject::shielding && (has_word(trace.heading, {"se"}) || mentions(trace.heading.name, {"shielding"}));
  if (is_se && setup_of(trace.heading) == TraceMeaning::Setup::noise) return {};
  return {.subject = subject,
          .part = part_in_words(trace, subject, is_loss),
          .setup = is_se ? TraceMeaning::Setup::sample : setup_of(trace.heading),
          .doubt = name_of(trace) + " is not plainly in dB, and as a ratio it could be of fields or of powers"};
}

}  // namespace shieldline
