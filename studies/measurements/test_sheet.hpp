#pragma once

// The readings of a shielded room's acceptance test, after Schulz and Kanellakos (1961).

#include <shieldline/studies/table.hpp>

#include "models/rooms/tested_room.hpp"
#include "studies/requirement.hpp"

namespace shieldline {

enum class TestMethod { large_loop, face_loop, small_loop, dipole, microwave };
inline constexpr std::array<std::string_view, 5> test_method_names{"large-loop", "face-loop", "small-loop", "dipole",
                                                                   "microwave"};

struct TestReading {
  TestMethod method;
  double frequency_hz;
  std::string position;
  std::size_t part;
  double se_db;
  bool lower_bound;
};

enum class TestStandard { of_1961, mil_std_285, ieee_299 };

struct TestSheet {
  std::string title;
  TestStandard standard = TestStandard::of_1961;
  std::optional<TestedRoom> room;
  std::vector<TestReading> readings;
  std::optional<Requirement> requirement;
  Warnings warnings;
};

/// One row for each frequency and method: the average, and the worst point, which is what a requirement judges.
[[nodiscard]] Table test_results(const TestSheet& sheet);

/// What to measure, and with what. The sheet must have a room.
[[nodiscard]] Table test_plan(const TestSheet& sheet);

}  // namespace shieldline
