#include <shieldline/formats/case_file.hpp>
#include <shieldline/formats/detail/input/read_case.hpp>
#include <shieldline/formats/detail/input/toml.hpp>

namespace shieldline {

Case load_case(const std::filesystem::path& path) { return detail::read_case(detail::load_toml(path)); }

Case parse_case(std::string_view toml) {
  return detail::read_case(detail::parse_toml(toml, detail::place_named("case")));
}

Material library_material(std::string_view name) {
  return detail::library_entry({}, detail::text_node("", detail::place_named("library_material"), name)).material;
}

}  // namespace shieldline
