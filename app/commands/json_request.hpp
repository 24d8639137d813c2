#pragma once

#include "app/commands/commands.hpp"
#include "formats/json.hpp"

namespace shieldline {

/// Puts a JSON object of options among the request's arguments: {"engine": "nodal", "summary": true}. A list is a
/// repeated flag, or else one with commas. Throws InputError for a name that is not among `known`, and spells
/// its suggestion with `dash`.
void add_options(Request& request, const Json& options, const Options& known, std::string_view dash = "-");

/// A case that is an object, or the text of a TOML file.
[[nodiscard]] Node document_from(const Json& question, const std::shared_ptr<const Attachments>& attachments);

}  // namespace shieldline
