// A waveform from a table.

#include "models/kinds.hpp"
#include "models/resources.hpp"

namespace shieldline {
namespace {

Recipe<Pulse> read_recorded(const Keys& keys, const Keys& root) {
  return [incident = keys.reading().resources->waveform(keys, root.has("cable"))](Values) {
    return Pulse{.incident = incident};
  };
}

}  // namespace

void register_recorded_waveform(Kinds& all) {
  all.waveforms.add({.name = "file",
                     .help = "A recorded waveform, piecewise linear (PWL)",
                     .keys = {amplitude_key("the file's"),
                              {"file", takes::data_file(), no_default,
                               "A scope's or a simulator's export, or a table of time and E in V/m"},
                              {"columns",
                               takes::one_or_more(takes::text()),
                               {},
                               "Names for all its columns, as in time_ns, skip, e_kv_per_m"},
                              {"trace",
                               takes::either(takes::text(), takes::count({1, 1e6})),
                               {.text = "the first"},
                               "Which of its channels: a number, or part of a name"}},
                     .implied_by = "file"},
                    read_recorded);
}

}  // namespace shieldline
