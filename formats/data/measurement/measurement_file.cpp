#include <shieldline/formats/measurement_file.hpp>

#include "formats/data/measurement/read_measurement.hpp"
#include "studies/measurements/measure.hpp"

namespace shieldline {

Measurement load_measurement(const std::filesystem::path& path, const std::vector<std::string>& columns,
                             const TraceChoice& choice) {
  const Selection selection{columns, choice.trace, choice.ports};
  TextFile file{read_text_file(path, data_limit), place_in_file(path.string())};
  return Measurement({read_measurement(read_data_file(std::move(file), selection), selection)});
}

}  // namespace shieldline
