#pragma once

#include <shieldline/formats/detail/output/figure.hpp>
#include <shieldline/formats/output.hpp>
#include <shieldline/models/control.hpp>

namespace shieldline::detail {

/// The script, data included, that draws `figure` into the file "figure".
[[nodiscard]] std::string gnuplot_script(const Figure& figure, Format format);

/// The bytes of the picture. Throws EngineError if gnuplot is missing or fails.
[[nodiscard]] std::string render(const Figure& figure, Format format, const Control& control);

}  // namespace shieldline::detail
