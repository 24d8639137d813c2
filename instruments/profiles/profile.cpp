#include "instruments/profiles/profile.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "core/documents/keys.hpp"
#include "core/each_of.hpp"
#include "formats/cases/libraries.hpp"
#include "formats/cases/toml.hpp"
#include "instruments/power_level.hpp"

namespace shieldline {
namespace {

using Takes = CommandPattern::Takes;

struct BuiltInProfile {
  std::string name;
  Node document;
};

std::vector<BuiltInProfile> built_in_profiles(Role role) {
  const std::vector<std::pair<std::string_view, std::string_view>> files{
#include "profiles.inc"
  };
  std::vector<BuiltInProfile> profiles;
  for (const auto& [file, text] : files) {
    Node document = parse_toml(text, place_named(std::string(file)));
    // Plain SCPI has one name, and a file for each role.
    const std::string_view name = file.starts_with("scpi") ? "scpi" : file.substr(0, file.rfind('.'));
    if (find(document, "role")->text == key_of(role)) profiles.push_back({std::string(name), std::move(document)});
  }
  return profiles;
}

Node built_in_profile(const Node& name, Role role, std::string_view otherwise) {
  for (BuiltInProfile& profile : built_in_profiles(role)) {
    if (same_name(profile.name, read_text(name))) return std::move(profile.document);
  }
  const std::vector<std::string> known = profile_names(role);
  refuse(name, fmt::format("{} is no profile of a {}; use {}{}", in_quotes(name.text), noun_of(role),
                           listing({known.begin(), known.end()}), otherwise));
}

/// With all the keys that it takes from the profile that it is based on.
Node with_its_base(Node document, Role role) {
  const Node* base_name = find(document, "based_on");
  if (base_name == nullptr) return document;
  for (Node& entry : with_its_base(built_in_profile(*base_name, role, ""), role).items) {
    if (find(document, entry.key) == nullptr) document.items.push_back(std::move(entry));
  }
  return document;
}

Node profile_document(const Node& name, Role role) {
  if (!lower(read_text(name)).ends_with(".toml") && !mentions(name.text, {"/", "\\"}))
    return built_in_profile(name, role, ", or a .toml file of your own");
  return toml_at(name);
}

CommandPatterns commands_under(const Keys& keys, std::string_view name, Takes takes = Takes::nothing) {
  const std::string_view number = takes == Takes::level ? "{dBm}" : "{Hz}, {kHz}, {MHz} or {GHz}";
  CommandPatterns commands;
  for (const Node* item : keys.items(name)) {
    CommandPattern command =
        read_parsed(*item, [](std::string_view text) { return parse_command_pattern(trim(text)); });
    if (command.takes != Takes::nothing && command.takes != takes) {
      refuse(*item, takes == Takes::nothing ? "there is no number to put in it; remove the braces"
                                            : fmt::format("its number must be {}", number));
    }
    if (!command.before.empty() || command.takes != Takes::nothing) commands.push_back(std::move(command));
  }
  if (commands.empty() && keys.declared(name).fallback.is_required)
    refuse(keys.required(name), "it cannot be done without; give its command");
  if (!commands.empty() && std::ranges::count(commands, takes, &CommandPattern::takes) == 0)
    refuse(keys.location(name), fmt::format("it has no place for its number; write {} there", number));
  return commands;
}

std::string query_under(const Keys& keys, std::string_view name) {
  const CommandPatterns commands = commands_under(keys, name);
  if (commands.size() > 1) refuse(keys.location(name), "it has one reply; give one query, and no list");
  return commands.empty() ? "" : commands[0].before;
}

std::vector<std::string> texts_under(const Keys& keys, std::string_view name) {
  return each_of(keys.items(name), [](const Node* item) { return std::string(trim(read_text(*item))); });
}

void read_generator_commands(const Keys& keys, Profile& profile) {
  profile.output_on = commands_under(keys, "output_on");
  profile.output_off = commands_under(keys, "output_off");
  profile.output_state = query_under(keys, "output_state");
  profile.says_off = keys.has("says_off") ? texts_under(keys, "says_off") : std::vector<std::string>{"0", "OFF"};
  if (profile.says_off.empty()) refuse(keys.location("says_off"), "the list is empty; give the reply");
  profile.level = commands_under(keys, "level", Takes::level);
  profile.level_query = query_under(keys, "level_query");
  profile.level_step_db = keys.fixed("level_step");
  if (keys.has("preset_level")) profile.preset_level_dbm = read_dbm(keys, "preset_level");
}

void read_detector_commands(const Keys& keys, Profile& profile) {
  profile.read = query_under(keys, "read");
  profile.reply = static_cast<ReplyForm>(keys.word("reply"));
  profile.overload = query_under(keys, "overload");
  if (!profile.overload.empty()) profile.overload_bits = keys.count("overload_bits");
  profile.overload_errors = each_of(keys.items("overload_errors"), [&](const Node* code) {
    return read_number(*code, keys.quantity("overload_errors"));
  });
}

void read_receiver_commands(const Keys& keys, Profile& profile) {
  profile.bandwidth = commands_under(keys, "bandwidth", Takes::frequency);
  profile.span = commands_under(keys, "span", Takes::frequency);
  profile.reference_level = commands_under(keys, "reference_level", Takes::level);
  profile.sweep = commands_under(keys, "sweep");
  profile.peak = commands_under(keys, "peak");
  profile.headroom_db = keys.fixed_if_given("headroom");
  if (profile.headroom_db && profile.reference_level.empty())
    refuse(keys.location("headroom"), "it is counted from the reference level; add the command reference_level");
}

Schema declare_profile() {
  const ValueType query = takes::text();
  const ValueType commands = takes::one_or_more(takes::text());
  const ValueType bits = takes::count({1, 1e9});
  const std::vector<Key> of_a_detector{
      {"read", query, no_default, "The query for a level in dBm. A power meter's must take a fresh reading"},
      {"reply",
       takes::word({"number", "trace", "real32", "real32-swapped"}),
       {.text = "number"},
       "What that gives: one level; or a trace, whose peak is taken, as text or as a block of floats"},
      {"overload", query, {}, "The query for a status register that shows an overload"},
      {"overload_bits", bits, {}, "The sum of its bits that do"},
      {"overload_errors",
       takes::one_or_more(takes::fixed(dimension::number, {-1e6, 1e6})),
       {},
       "The errors that spoil one reading, and do not end the run"}};
  std::vector<Key> of_a_receiver{{"bandwidth", commands, no_default, "Sets the resolution bandwidth"},
                                 {"span", commands, {}, "Sets the span"},
                                 {"reference_level", commands, {}, "Sets the reference level"},
                                 {"headroom",
                                  takes::fixed(dimension::level, {-20, 20}),
                                  {},
                                  "If it clips in silence: how far above that it reads"},
                                 {"sweep", commands, {}, "Starts one sweep"},
                                 {"peak", commands, {}, "Puts the marker on the peak, once the sweep has ended"}};
  std::ranges::copy(of_a_detector, std::back_inserter(of_a_receiver));
  return {
      "profile",
      "a profile",
      {{"title", takes::text(), {}, "The instruments that it is for"},
       {"source", takes::text(), {}, "The manual or the driver that it rests on"},
       {"based_on", takes::text(), {}, "A built-in profile, which gives every key that this one leaves out"},
       format_version_key(),
       {"line_end", takes::word({"crlf", "cr", "lf"}), {.text = "lf"}, "What ends a command"},
       {"reply_headers", commands, {}, "The words that stand before the numbers in its replies"},
       {"identify", query, no_default, "The query for its identity"},
       {"clear", commands, {}, "Empties its error queue and its status"},
       {"setup", commands, {}, "Resets it, and sets all that stays the same through the run"},
       {"frequency", commands, {}, "Tunes it; only a power meter can do without"},
       {"wait", query, {}, "The query that gives 1 once all before it is done"},
       {"errors", query, {}, "The query for its next error, whose reply starts with 0 if there is none"},
       {"error_bits", bits, {}, "If that gives a status byte instead: the sum of the bits that are errors"}},
      {"role", {.text = "that of the instrument"}, "What it is for"},
      {{key_of(Role::generator),
        "A signal generator",
        {{"output_on", commands, no_default, "Switches the output on"},
         {"output_off", commands, no_default, "And off"},
         {"output_state", query, {}, "The query for which it is"},
         {"says_off",
          commands,
          {.text = "0 or OFF"},
          "Its reply for off. That for on is another number, or ends in ON"},
         {"level", commands, no_default, "Sets the level"},
         {"level_query", query, {}, "The query for the level in dBm"},
         {"level_step", takes::fixed(dimension::level, {0.01, 1}), {0.01}, "The resolution of the level"},
         {"preset_level", power_level_type(), {}, "If a reset switches the output on: the level that it then has"}}},
       {key_of(Role::power_meter), "A power meter", of_a_detector},
       {key_of(Role::receiver), "A spectrum analyser, or a receiver", of_a_receiver}}};
}

}  // namespace

std::string_view key_of(Role role) {
  return role == Role::generator ? "generator" : role == Role::power_meter ? "power_meter" : "receiver";
}

std::string noun_of(Role role) { return replace_all(std::string(key_of(role)), "_", " "); }

const Schema& profile_schema() {
  static const Schema schema = declare_profile();
  return schema;
}

std::vector<std::string> profile_names(Role role) {
  return each_of(built_in_profiles(role), [](const BuiltInProfile& profile) { return profile.name; });
}

Profile read_profile(const Node& name, Role role) {
  const Node own = profile_document(name, role);
  require_known_version(own);
  if (const Kind* kind = kind_of(profile_schema(), own, key_of(role)); kind->name != key_of(role))
    refuse(name, fmt::format("this is the profile of a {}; give that of a {}", kind->name, noun_of(role)));
  const Node document = with_its_base(own, role);
  Reading reading;
  const Keys keys(document, profile_schema(), reading, "", key_of(role));
  Profile profile{.name = one_line(file_name_in(name.text)),
                  .line_end = static_cast<LineEnd>(keys.word("line_end")),
                  .reply_headers = texts_under(keys, "reply_headers"),
                  .identify = query_under(keys, "identify"),
                  .clear = commands_under(keys, "clear"),
                  .setup = commands_under(keys, "setup"),
                  .frequency = commands_under(keys, "frequency", Takes::frequency),
                  .wait = query_under(keys, "wait"),
                  .errors = query_under(keys, "errors"),
                  .error_bits = keys.has("error_bits") ? keys.count("error_bits") : 0};
  if (profile.frequency.empty() && role != Role::power_meter)
    refuse(keys.required("frequency"), "it cannot be done without; give its command");
  if (role == Role::generator) read_generator_commands(keys, profile);
  if (role != Role::generator) read_detector_commands(keys, profile);
  if (role == Role::receiver) read_receiver_commands(keys, profile);
  return profile;
}

}  // namespace shieldline
