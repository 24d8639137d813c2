// A circuit board as a network: its SE, its ABCD matrix, what a lumped part does to it, and its deck for SPICE.

#include <iostream>

#include <shieldline/formats/case_file.hpp>
#include <shieldline/solver/parameters.hpp>
#include <shieldline/spice/deck.hpp>
#include <shieldline/studies/shielding.hpp>

int main() try {
  using namespace shieldline;
  const Stack board{{slab(library_material("copper"), 35e-6), slab(Material({.eps_r = 4.3}), 1.6e-3)}};
  const std::vector<double> frequencies_hz{1e6, 1e8, 1e9};

  // A study gives the columns of its command.
  const Results results = se(Case(board, plane_wave(), frequencies_hz)).collect();
  for (std::size_t i = 0; i < frequencies_hz.size(); ++i)
    std::cout << "* " << frequencies_hz[i] << " Hz: " << results["se_db"][i] << " dB\n";

  // The same wall as a two-port. Its transfer impedance is 1 / C.
  const Network wall = network_of(board);
  const Abcd matrix = abcd(wall, {1e6})[0];
  std::cout << "* transfer impedance at 1 MHz: " << std::abs(1.0 / matrix.c.value()) << " ohm\n";

  // Behind it come 5 cm of air as a line, and a coating of 10 ohm per square.
  const Network air = transmission_line({.l_h_per_m = 1.25664e-6, .c_f_per_m = 8.85419e-12}, 0.05);
  const Network coated = cascade({wall, air, shunt({.r_ohm = 10})});
  std::cout << "* S21 with the coating at 1 GHz: " << s_parameters(coated, {1e9})[0].s21.db << " dB\n";

  // As R, L and C, within 0.01 dB in this band. The output runs in `ngspice -b`.
  const Circuit circuit = circuit_of(coated, 1e6, 1e9, {.name = "board"});
  std::cout << deck_text(circuit, frequencies_hz);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
