#include "solver/lumped_engine.hpp"

#include "netlist/test_bench.hpp"
#include "solver/nodal.hpp"

namespace shieldline {

std::vector<Scattering> nodal_scattering(const RealizedNetwork& realized, std::span<const double> frequencies_hz,
                                         const Control& control) {
  const std::vector<std::vector<Complex>> faces =
      nodal_voltages(on_bench(circuit_of(realized, {}, frequencies_hz)), frequencies_hz, control);
  std::vector<Scattering> points;
  for (std::size_t i = 0; i < frequencies_hz.size(); ++i)
    points.push_back(scattering_of({faces[0][i], faces[1][i]}, realized.network, frequencies_hz[i]));
  return points;
}

}  // namespace shieldline
