#pragma once

#include <deque>

#include "core/documents/keys.hpp"

namespace shieldline {

/// A document, the libraries that it names, and a Reading that has all their materials within reach.
struct LoadedDocuments {
  /// The document itself comes first.
  std::shared_ptr<std::deque<Node>> documents;
  Reading reading;
};

// Keys that a case shares with a library or a test sheet.
[[nodiscard]] Key title_key();
[[nodiscard]] Key format_version_key();
[[nodiscard]] Key definitions_key();

/// Throws InputError for a file of a newer format.
void require_known_version(const Node& document);

/// Loads the libraries and checks each material that the user defined, whether it is used or not.
[[nodiscard]] LoadedDocuments load_with_libraries(Node root);

/// Of a [material.NAME]: its key, and then its aliases.
[[nodiscard]] std::vector<std::string> names_given_to(const Node& definition);

}  // namespace shieldline
