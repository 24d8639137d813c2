#pragma once

#include "studies/case_model.hpp"
#include "studies/walls/catalogue.hpp"

namespace shieldline {

/// The version of the case and library format that this program writes, and the newest that it reads.
inline constexpr int format_version = 1;

[[nodiscard]] const Schema& case_schema();

/// Gives a document its meaning as a case.
[[nodiscard]] Case read_case(Node root);

/// The frequencies of a [sweep] table. `usual` supplies what it leaves out.
[[nodiscard]] Grid read_sweep(const Node& table, const Grid& usual);

/// The sweep of a case that gives none, unless its source has its own.
[[nodiscard]] Grid default_sweep();

/// Every material within reach of `root`: its own, those of the libraries that it names, and the built-in ones.
[[nodiscard]] std::vector<LibraryEntry> library_entries(Node root);

/// The one of them that `name` holds the name of.
[[nodiscard]] LibraryEntry library_entry(Node root, const Node& name);

}  // namespace shieldline
