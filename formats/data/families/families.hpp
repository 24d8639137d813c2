#pragma once

// A reader for each family of files. Each gives nothing for a file that is not of its family, and throws InputError for
// one that is, but is damaged. A table that has no rows is left without traces.

#include "formats/data/data_file.hpp"
#include "formats/data/page.hpp"

namespace shieldline {

/// Of many ports it gives only the selected two.
[[nodiscard]] std::optional<DataFile> read_touchstone(const Page& page, const Selection& selection);

[[nodiscard]] std::optional<DataFile> read_acquired(const Page& page);
[[nodiscard]] std::optional<DataFile> read_citifile(const Page& page);
[[nodiscard]] std::optional<DataFile> read_keysight(const Page& page);
[[nodiscard]] std::optional<DataFile> read_rohde_schwarz(const Page& page);
[[nodiscard]] std::optional<DataFile> read_siglent(const Page& page);
[[nodiscard]] std::optional<DataFile> read_tektronix_spectrum(const Page& page);
[[nodiscard]] std::optional<DataFile> read_tektronix_scope(const Page& page);
[[nodiscard]] std::optional<DataFile> read_rigol_scope(const Page& page);
[[nodiscard]] std::optional<DataFile> read_cst(const Page& page);
[[nodiscard]] std::optional<DataFile> read_ansys(const Page& page);
[[nodiscard]] std::optional<DataFile> read_comsol(const Page& page);
[[nodiscard]] std::optional<DataFile> read_spice_export(const Page& page);

/// The one block of numbers among these lines, with the headings above it. Titles, comments and a footer are passed
/// over.
[[nodiscard]] DataTable general_table(const Page& whole, Lines lines);

}  // namespace shieldline
