#pragma once

#include <filesystem>

#include <shieldline/studies/detail/case_model.hpp>

namespace shieldline::detail {

/// A document as TOML.
[[nodiscard]] std::string toml_text(const Node& document);

/// The case as a file in `folder` that needs no library: its settled values are written in, and the names of other
/// files are made relative to there. Throws InputError for a case that was not read from text.
[[nodiscard]] Node settled_document(const Case& question, const std::filesystem::path& folder);

}  // namespace shieldline::detail
