// A waveform from a table.

#include "models/kinds.hpp"
#include "models/resources.hpp"

namespace shieldline {
namespace {

Recipe<Pulse> read_recorded(const Keys& keys, const Keys& /*source*/) {
  Reading& reading = keys.reading();
  return [incident = reading.resources->waveform(keys.required("file"), reading.warnings)](Values) {
    return Pulse{.incident = incident};
  };
}

}  // namespace

void register_recorded_waveform(Kinds& all) {
  all.waveforms.add({.name = "file",
                     .help = "A recorded waveform, piecewise linear (PWL)",
                     .keys = {amplitude_key("the file's"),
                              {"file", takes::data_file(), no_default, "Two columns: the time, and E in V/m"}},
                     .implied_by = "file"},
                    read_recorded);
}

}  // namespace shieldline
