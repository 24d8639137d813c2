#pragma once

// Cases, remarks and figures as JSON, for the lab and for Python.

#include <nlohmann/json.hpp>

#include "core/documents/document.hpp"
#include "formats/plots/figure.hpp"

namespace shieldline {

using Json = nlohmann::ordered_json;

/// Throws InputError for text that is not JSON, or is nested too deeply.
[[nodiscard]] Json parse_json(std::string_view text);

/// Bytes that are not UTF-8 are replaced.
[[nodiscard]] std::string json_text(const Json& value);

/// A case with the structure that it has in TOML. Each value's place is its path, as in "layer 1 thickness".
[[nodiscard]] Node document_from_json(const Json& value, const std::shared_ptr<const Attachments>& attachments);

[[nodiscard]] Json json_of(const Node& node);
[[nodiscard]] Json json_of(const Remarks& remarks);

/// Its curves. A heat map is left out.
[[nodiscard]] Json json_of(const Figure& figure);

}  // namespace shieldline
