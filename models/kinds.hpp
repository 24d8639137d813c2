#pragma once

// What a material law, a layer kind or a source needs in order to join the program. Each is one file that defines
// `void register_NAME(Kinds&)`, and one line in kinds.cpp.

#include "core/documents/keys.hpp"
#include "models/model.hpp"

namespace shieldline {

/// A material while its laws are being applied, in the order of their registration.
struct MaterialDraft {
  MaterialConstants constants;
  /// All else goes into `model.medium`; the constants are added to it last.
  MaterialModel model;
};
using MaterialStep = std::function<void(Values, MaterialDraft&)>;

/// What a law adds its terms to.
enum class Property { eps, mu };

[[nodiscard]] inline Immittance& arm(Medium& medium, Property of) {
  return of == Property::eps ? medium.shunt : medium.series;
}
[[nodiscard]] constexpr double free_space(Property of) { return of == Property::eps ? eps0_f_per_m : mu0_h_per_m; }

struct MaterialLaw {
  /// The law applies if any of these is given.
  Names keys;
  MaterialStep (*read)(const Keys& keys);
  /// Whether the keys are one statement, so that giving one overrides all those that a named material has.
  bool overridden_together = false;
  /// The constant, if any, that the law's real part adds to.
  std::string_view adds_to;
};

struct LayerKind {
  std::string_view name;
  Names keys;
  Recipe<LayerModel> (*read)(const Keys& keys);
  /// Whether the keys of a material may stand beside its own.
  bool takes_material = false;
  /// A key that implies the kind when `kind` is not given.
  std::string_view implied_by;
};

struct SourceKind {
  std::string_view name;
  Names keys;
  Recipe<Source> (*read)(const Keys& keys);
};

/// The first layer kind and the first source are the defaults.
struct Kinds {
  std::vector<MaterialLaw> laws;
  std::vector<LayerKind> layers;
  std::vector<SourceKind> sources;
};

[[nodiscard]] const Kinds& kinds();

/// `material`, and the keys of every law.
[[nodiscard]] const Names& material_keys();

/// Reads the material that `keys` name or describe, and leaves their other entries alone.
[[nodiscard]] Recipe<Material> read_material(const Keys& keys);

/// Reads the entry `name`, which holds a material's name or a table of nothing but a material's keys.
[[nodiscard]] Recipe<Material> read_material_at(const Keys& keys, std::string_view name);

/// Reads one [material.NAME].
[[nodiscard]] Recipe<Material> read_definition(const Node& definition, Reading& reading);

/// The [material.NAME] that `name` holds the name or an alias of.
[[nodiscard]] const Node& find_definition(const Node& name, const Reading& reading);

/// The kind that a [source] table asks for.
[[nodiscard]] const SourceKind& source_kind(const Node& table);

/// `prefix` starts the names of their variables.
[[nodiscard]] std::vector<Recipe<Layer>> read_layers(const Node& list, Reading& reading, const std::string& prefix);

/// Reads the [source], [[layer]] and [backing] of a case.
[[nodiscard]] Recipe<Scene> read_scene(const Node& root, Reading& reading);

inline constexpr std::size_t max_layers = 10000;

}  // namespace shieldline
