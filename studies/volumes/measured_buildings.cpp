#include "studies/volumes/measured_buildings.hpp"

#include <array>

#include "models/constants.hpp"
#include "studies/table_model.hpp"

namespace shieldline {

Table measured_buildings() {
  struct Entry {
    const char* building;
    /// The means for H and then for E, each at 20 kHz, 1 MHz and 500 MHz.
    std::array<double, 6> db;
  };
  constexpr auto entries =
      std::to_array<Entry>({{"house, wood and brick siding", {0, 0, 0, 32, 30, 0}},
                            {"house, aluminium siding", {3, 0, 10, 22, 9, 12}},
                            {"one storey, concrete block, shop window", {-1, 3, 8, no_value, 18, 8}},
                            {"one storey, concrete block, steel frame", {-3, 12, 8, no_value, 28, 10}},
                            {"four-storey office, concrete panels", {2, 3, 6, no_value, 22, 3}},
                            {"four-storey office, brick", {3, 8, 10, 32, 28, 10}},
                            {"twenty-storey office, marble panels", {20, 20, 10, 40, 35, 10}}});
  constexpr std::array<double, 3> frequencies_hz{20e3, 1e6, 500e6};
  Results results{{{"frequency_hz"}, {"h_attenuation_db"}, {"e_attenuation_db"}}};
  std::vector<std::string> names;
  for (const Entry& entry : entries) {
    for (std::size_t i = 0; i < frequencies_hz.size(); ++i) {
      append_row(results.values, {frequencies_hz.at(i), entry.db.at(i), entry.db.at(i + 3)});
      names.emplace_back(entry.building);
    }
  }
  add_column(results, "building", names);
  results.remarks.notes = {
      "these are the means of Table 3.1 in Karacagil (1997), which quotes them. Single readings lie well over 10 dB "
      "from some of them. The offices were measured 1 m "
      "inside the outer wall; 15 m inside, they reach 35 dB for H and 50 dB for E",
      "at UHF its Table 3.2 gives a house 6.3 dB. Add 1.16 dB at 2569 MHz, 0.39 at 1550 MHz, and -0.169 or 0.14 at 860 "
      "MHz by polarization; -0.58 for wood siding "
      "or 0.58 for brick; -0.8 for insulation in the ceiling or 0.8 with the walls too; and 0.3 for the room's "
      "position, whose sign our copy has lost"};
  TableModel table = held_table("Measured attenuation of buildings", std::move(results));
  table.is_list = true;
  return Table(std::move(table));
}

}  // namespace shieldline
