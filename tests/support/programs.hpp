#pragma once

// Runs the real program and the real simulators, in a folder of their own.

#include "core/system/process.hpp"
#include "tests/support/cases.hpp"

namespace shieldline::test {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

class Sandbox : public ScratchFolder {
 public:
  /// Runs a shell command here, with `shieldline` on the path.
  [[nodiscard]] Outcome shell(const std::string& command) const;
  [[nodiscard]] bool has(const std::string& name) const { return std::filesystem::exists(path() / name); }
  [[nodiscard]] std::string file(const std::string& name) const { return path() / name; }
};

/// A line that starts the lab is made to end it once it has given its address. Any other line stays as it is.
[[nodiscard]] std::string until_it_serves(const std::string& line);

/// One column of CSV text that has no quoted cells before it. An empty cell is NaN.
[[nodiscard]] Numbers csv_column(std::string_view csv, std::string_view name);

/// The values on the lines that start with `name`, when the ngspice program runs `deck`.
[[nodiscard]] Numbers printed_by_ngspice(const std::string& deck, std::string_view name = "se_db");

/// The SE of the subcircuit `shield` between two such ports, by the program "ngspice" or "gnucap".
[[nodiscard]] Numbers on_the_bench(const std::string& simulator, const std::string& subcircuit,
                                   const Numbers& frequencies_hz, double port_ohm = eta0_ohm);

/// One real vector of one analysis, against its time or frequency.
struct SimulatedVector {
  Numbers scale;
  Numbers values;
};

/// Runs `commands` on a circuit in the ngspice program, with no options, as a user would.
[[nodiscard]] SimulatedVector simulated(const std::string& cards, const std::string& commands,
                                        const std::string& vector);

[[nodiscard]] std::filesystem::path in_project(const std::string& path);

}  // namespace shieldline::test
