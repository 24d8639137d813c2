// The SE of a circuit board, and its subcircuit for SPICE.

#include <iostream>

#include <shieldline/formats/case_file.hpp>
#include <shieldline/studies/shielding.hpp>

int main() try {
  using namespace shieldline;
  const Material board({.eps_r = 4.3});
  const Stack wall{{slab(library_material("copper"), 35e-6), slab(board, 1.6e-3)}};
  const Case question(wall, plane_wave(), {1e6, 1e8, 1e9});

  const Results results = se(question).collect();
  for (std::size_t i = 0; i < results["se_db"].size(); ++i) {
    std::cout << "* " << results["frequency_hz"][i] << " Hz: " << results["se_db"][i] << " dB\n";
  }
  std::cout << netlist(question, {.subcircuit = true}).text;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
