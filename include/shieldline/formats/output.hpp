#pragma once

#include <filesystem>
#include <iosfwd>

#include <shieldline/studies/table.hpp>

namespace shieldline {

/// `table` is a short one for a person, and `html` a report with a plot. That and the pictures need gnuplot.
/// `touchstone` needs the table of `se` with `both_sides`; `s1p` is Touchstone of S11 alone.
enum class Format { table, csv, json, touchstone, svg, png, pdf, html, s1p, xlsx };

/// Computes the table and writes it. Throws InputError if it has no such form, and EngineError if `out` fails.
Remarks write(const Table& table, Format format, std::ostream& out);

/// The same into a file, whose ending gives the format. The file is written whole or not at all.
Remarks save(const Table& table, const std::filesystem::path& path);

}  // namespace shieldline
