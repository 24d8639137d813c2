#include <shieldline/formats/case_file.hpp>

#include "formats/cases/read_case.hpp"
#include "formats/cases/toml.hpp"

namespace shieldline {

Case load_case(const std::filesystem::path& path) { return read_case(load_toml(path)); }

Case parse_case(std::string_view toml) { return read_case(parse_toml(toml, place_named("case"))); }

Material library_material(std::string_view name) {
  return library_entry({}, text_node("", place_named("library_material"), name)).material;
}

}  // namespace shieldline
