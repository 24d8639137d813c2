#pragma once

// The files that `measure`, `extract` and `fit` read, and the flags that are about them.

#include "app/commands/commands.hpp"
#include "formats/data/data_file.hpp"
#include "studies/measurements/measure.hpp"
#include "studies/measurements/samples.hpp"

namespace shieldline {

inline constexpr Option columns_option{
    "columns", "NAMES", "All of a table's columns, where it does not make them clear: frequency_mhz,level_dbm,skip"};
inline constexpr Option trace_option{"trace", "N|NAME",
                                     "Which of a file's traces, runs or sheets (default: the first)"};
inline constexpr Option ports_option{"ports", "FRONT,BACK",
                                     "The two that matter, in a file of more: 1,3; or with modes, 1:2,2:2"};
inline constexpr Option band_option{"freq", "FROM:TO", "Only the points within this band, such as 8.2GHz:12.4GHz"};
inline constexpr Option label_option{"label", "TEXT", "A sample's name, once for each file (default: the file's)",
                                     Option::Kind::repeated_flag};

/// Throws InputError("EXAMPLE is missing").
[[nodiscard]] Node required_flag(const Arguments& arguments, const std::string& name, const std::string& example);

/// What --columns, --trace and --ports say.
[[nodiscard]] Selection selection_of(const Arguments& arguments);

[[nodiscard]] Measurement measurement_of(const Arguments& arguments, TextFile text);

/// The texts of --reference and --noise. They are read once, since either may be a pipe.
struct FilesBeside {
  std::optional<TextFile> reference;
  std::optional<TextFile> noise;
};
[[nodiscard]] FilesBeside files_beside(const Arguments& arguments);
[[nodiscard]] MeasureOptions traces_of(const Measurement& sample, const FilesBeside& files, const Arguments& arguments);

/// --offsets for each of `count` files: one pair for all, or one for each.
[[nodiscard]] std::vector<std::array<double, 2>> offsets_of(const Arguments& arguments, std::size_t count);

/// A flag's value for each of `count` files: one for all, or one for each. Each needs its unit. None, if it is not
/// given.
[[nodiscard]] std::vector<double> for_each_file(const Arguments& arguments, const Quantity& quantity, std::size_t count,
                                                Remarks& remarks);

/// Calls `take` with the number of each file and its points within --freq, on several threads. It goes on past a file
/// that is at fault, and then throws one InputError that names them all. `first` is the first file's text, if that has
/// been read.
void read_samples(const Request& request, std::optional<TextFile> first,
                  const std::function<void(std::size_t, const Measurement&)>& take);

/// One for each file, with no table yet.
[[nodiscard]] std::vector<SampleTable> named_samples(const Arguments& arguments);

/// The samples' rows as one table; as a list of bars if it is a --summary.
[[nodiscard]] TableModel table_of_samples(const std::vector<SampleTable>& samples, const Arguments& arguments);

}  // namespace shieldline
