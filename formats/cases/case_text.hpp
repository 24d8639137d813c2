#pragma once

#include <filesystem>

#include "studies/case_model.hpp"

namespace shieldline {

/// A document as TOML.
[[nodiscard]] std::string toml_text(const Node& document);

/// The case as a file in `folder` that needs no library: its settled values are written in, and the names of other
/// files are made relative to there, or absolute if there is no folder. Throws InputError for a case that was not read
/// from text.
[[nodiscard]] Node settled_document(const Case& question, const std::optional<std::filesystem::path>& folder);

}  // namespace shieldline
