#include "models/kinds.hpp"

namespace shieldline {

// Declares and calls register_NAME, so that a new kind takes one line here and no header.
#define SHIELDLINE_REGISTER(name) \
  void register_##name(Kinds&);   \
  register_##name(all)

const Kinds& kinds() {
  static const Kinds registered = [] {
    Kinds all;
    SHIELDLINE_REGISTER(constant_laws);
    SHIELDLINE_REGISTER(wideband_law);
    SHIELDLINE_REGISTER(pole_laws);
    SHIELDLINE_REGISTER(power_laws);
    SHIELDLINE_REGISTER(table_law);
    SHIELDLINE_REGISTER(band_law);

    SHIELDLINE_REGISTER(slab_layer);
    SHIELDLINE_REGISTER(sheet_layer);
    SHIELDLINE_REGISTER(mesh_layer);
    SHIELDLINE_REGISTER(perforated_layer);
    SHIELDLINE_REGISTER(graded_layer);
    SHIELDLINE_REGISTER(pyramid_layer);

    SHIELDLINE_REGISTER(plane_source);
    SHIELDLINE_REGISTER(near_field_sources);
    SHIELDLINE_REGISTER(coax_source);
    SHIELDLINE_REGISTER(waveguide_source);
    SHIELDLINE_REGISTER(diffuse_source);
    SHIELDLINE_REGISTER(loop_source);
    return all;
  }();
  return registered;
}

#undef SHIELDLINE_REGISTER

}  // namespace shieldline
