#include <shieldline/formats/detail/input/read_measurement.hpp>
#include <shieldline/formats/detail/input/text_file.hpp>
#include <shieldline/formats/measurement_file.hpp>

namespace shieldline {

Measurement load_measurement(const std::filesystem::path& path, const std::vector<std::string>& columns) {
  return Measurement(detail::read_measurement(detail::read_text_file(path, detail::data_limit),
                                              detail::place_in_file(path.string()), columns));
}

}  // namespace shieldline
