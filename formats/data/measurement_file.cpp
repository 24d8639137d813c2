#include <shieldline/formats/measurement_file.hpp>

#include "formats/data/read_measurement.hpp"
#include "formats/text_file.hpp"
#include "studies/measurements/measure.hpp"

namespace shieldline {

Measurement load_measurement(const std::filesystem::path& path, const std::vector<std::string>& columns) {
  return Measurement({read_measurement(read_text_file(path, data_limit), place_in_file(path.string()), columns)});
}

}  // namespace shieldline
