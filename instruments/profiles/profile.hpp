#pragma once

// What to say to one model of instrument, and how it answers. `profile_schema` describes each member.

#include "core/documents/schema.hpp"
#include "instruments/profiles/command_pattern.hpp"
#include "instruments/transports/framing.hpp"

namespace shieldline {

enum class Role { generator, power_meter, receiver };

/// The name of its table in a set-up: "power_meter".
[[nodiscard]] std::string_view key_of(Role role);
/// "power meter".
[[nodiscard]] std::string noun_of(Role role);

using CommandPatterns = std::vector<CommandPattern>;

enum class ReplyForm { number, trace, real32, real32_swapped };

/// A query that the instrument lacks is empty.
struct Profile {
  /// As the set-up gave it.
  std::string name;
  LineEnd line_end = LineEnd::lf;
  std::vector<std::string> reply_headers;
  std::string identify;
  CommandPatterns clear;
  CommandPatterns setup;
  CommandPatterns frequency;
  std::string wait;
  std::string errors;
  std::size_t error_bits = 0;

  // Of a generator.
  CommandPatterns output_on;
  CommandPatterns output_off;
  std::string output_state;
  std::vector<std::string> says_off;
  CommandPatterns level;
  std::string level_query;
  double level_step_db = 0.01;
  std::optional<double> preset_level_dbm;

  // Of a power meter or a receiver.
  std::string read;
  ReplyForm reply = ReplyForm::number;
  std::string overload;
  std::size_t overload_bits = 0;
  std::vector<double> overload_errors;

  // Of a receiver.
  CommandPatterns bandwidth;
  CommandPatterns span;
  CommandPatterns reference_level;
  CommandPatterns sweep;
  CommandPatterns peak;
  std::optional<double> headroom_db;
};

[[nodiscard]] const Schema& profile_schema();

/// The built-in profile or the file that `name` names. Throws InputError.
[[nodiscard]] Profile read_profile(const Node& name, Role role);

/// Those that are built in.
[[nodiscard]] std::vector<std::string> profile_names(Role role);

}  // namespace shieldline
