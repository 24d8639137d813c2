#pragma once

// The short forms in which a command line gives a case. Each is turned into the document that a file would hold, so
// that both have one reader and the same messages.

#include "core/documents/document.hpp"
#include "core/units/quantity.hpp"

namespace shieldline {

/// "copper:35um" or "eps_r=4.3,tan_delta=0.02:1.6mm", as a [[layer]].
[[nodiscard]] Node layer_from_flag(std::string_view text, const Place& place);

/// "metal" or "eps_r=15,sigma=2", as the table `key`.
[[nodiscard]] Node material_from_flag(std::string_view text, const std::string& key, const Place& place);

/// "1kHz:10GHz[:POINTS]" or "1MHz,2MHz", as a [sweep].
[[nodiscard]] Node sweep_from_flag(std::string_view text, const Place& place);

/// "45", "0,30,60" or "0:80:9", as the entry `key`.
[[nodiscard]] Node numbers_from_flag(std::string_view text, const std::string& key, const Dimension& dimension,
                                     const Place& place);

/// Puts `entry` in the [source] of `root`. A new kind drops the keys that it does not take.
void set_in_source(Node& root, Node entry);

}  // namespace shieldline
