#pragma once

// A whole run of a bench: the levelled, synchronous sweep of Karacagil's thesis (1997), sections 5.2.1 and 6.4.

#include <exception>

#include <shieldline/studies/shielding.hpp>

#include "instruments/run_file.hpp"
#include "instruments/simulation/simulated_bench.hpp"

namespace shieldline {

struct AcquireOptions {
  /// Then the generator's output is never switched on, and the run is of the noise floor.
  bool source_off = false;
  /// If set, the instruments are simulated, with this wall between them.
  std::optional<WallLosses> simulated_wall;
  /// Gets each row as soon as it is read.
  std::optional<std::filesystem::path> file;
  IfItExists if_it_exists = IfItExists::refuse;
  /// Of the exchange. It is added to.
  std::optional<std::filesystem::path> log;
  /// Told how far the run is, after each point.
  std::function<void(const std::string&)> status;
};

inline constexpr std::string_view switch_off_by_hand =
    "THE GENERATOR'S OUTPUT MAY STILL BE ON. SWITCH IT OFF BY HAND NOW";

struct Acquired {
  /// All the rows that there are, those of a run that was resumed too.
  Table table;
  /// What ended the run early, with a word on the output and on the rows: an EngineError, or Interrupted.
  std::exception_ptr fault;
  bool output_may_be_on = false;
};

/// It throws InputError before anything is sent, and after that nothing: the output is switched off, and any fault is
/// in the result.
[[nodiscard]] Acquired acquire(const BenchSetup& setup, const AcquireOptions& options, const Control& control);

/// Every command that such a run would send, one on a line, under its remarks. It makes the same checks, connects to
/// nothing and changes no file.
[[nodiscard]] std::string dry_run(const BenchSetup& setup, const AcquireOptions& options);

}  // namespace shieldline
