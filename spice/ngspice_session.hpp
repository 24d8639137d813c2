#pragma once

// One run of libngspice, from the side of the worker.

#include <ngspice/sharedspice.h>

#include <string>
#include <string_view>

namespace shieldline {

struct NgspiceLibrary {
  decltype(&ngSpice_Init) init;
  decltype(&ngSpice_Circ) load_circuit;
  decltype(&ngSpice_Command) command;
  decltype(&ngGet_Vec_Info) vector_info;
};

/// A request is a line of the vectors' names, with a tab between them, and then the deck. The reply has for each the
/// count of its values and then those, all as `Complex`. Errors go to standard error, and may end the process.
[[nodiscard]] std::string ngspice_reply(const NgspiceLibrary& library, std::string_view request);

}  // namespace shieldline
