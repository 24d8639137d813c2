#pragma once

// The frequencies or the times that a table runs through.

#include "core/warnings.hpp"
#include "formats/data/trace.hpp"

namespace shieldline {

/// Whether its heading or its cells say that it holds frequencies.
[[nodiscard]] bool is_frequency(const Trace& trace);
[[nodiscard]] bool is_time(const Trace& trace);

/// Of the traces that are such an axis, the one that is most plainly so: "Freq (GHz)" before "fc (GHz)". Null if none
/// is.
[[nodiscard]] const Trace* main_axis(const std::vector<const Trace*>& traces, bool (*is_axis)(const Trace&));

/// Whether its heading has no word but "frequency" or "time", or the like, and a unit.
[[nodiscard]] bool is_plain_axis(const Trace& trace);

/// The unit that the lines above the table give for an axis of this dimension. It has no symbol if they give none.
[[nodiscard]] Unit stated_axis_unit(const DataTable& table, const Trace& axis, const Dimension& dimension);

/// With no unit they are in hertz, unless that is so unlikely that it is refused.
[[nodiscard]] std::vector<double> frequencies_in(const DataTable& table, const Trace& axis, Warnings& warnings);

/// The times of samples that are only counted: by `counts`, or if that is null by their rows.
[[nodiscard]] Trace sample_times(const DataTable& table, const Trace* counts, double start_s, double step_s);

/// Curves that stand side by side, each after frequencies or times of its own, as a table for each.
[[nodiscard]] std::vector<DataTable> split_at_axes(DataTable table);

/// A table for each combination of the values in the traces at these positions, which it is titled by and lacks.
[[nodiscard]] std::vector<DataTable> split_into_runs(const DataTable& table, const std::vector<std::size_t>& swept);

}  // namespace shieldline
