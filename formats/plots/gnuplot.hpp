#pragma once

#include <shieldline/core/control.hpp>
#include <shieldline/formats/output.hpp>

#include "core/system/platform.hpp"
#include "formats/plots/page_layout.hpp"

namespace shieldline {

/// The script, data included, that draws `figure` into the file "figure".
[[nodiscard]] std::string gnuplot_script(const Figure& figure, const PageLayout& page, Format format);

/// The file that the script drew. Throws EngineError if gnuplot is missing or fails.
[[nodiscard]] HelperOutput run_gnuplot(const std::string& script, const Control& control);

/// The bytes of the picture.
[[nodiscard]] std::string render(const Figure& figure, Format format, const Control& control);

}  // namespace shieldline
