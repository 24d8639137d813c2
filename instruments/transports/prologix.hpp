#pragma once

// What is said to a GPIB adapter of the Prologix kind. It takes a line that starts with ++ for itself, and passes any
// other to the instrument that it has addressed. From Prologix's manual of the GPIB-USB controller.

#include <array>

#include "instruments/transports/address.hpp"
#include "instruments/transports/framing.hpp"

namespace shieldline::prologix {

inline constexpr std::string_view version_query = "++ver";

/// The first keeps the others out of its EEPROM. With "auto 0" it reads only when it is asked to, and "eot" gives a
/// line end to a reply that ends in EOI alone. "ifc" takes the bus back from a transfer that has hung.
inline constexpr auto opening =
    std::to_array<std::string_view>({"++savecfg 0", "++mode 1", "++auto 0", "++eoi 1", "++eot_enable 1",
                                     "++eot_char 10", "++read_tmo_ms 3000", "++ifc"});

inline constexpr std::string_view read_request = "++read eoi";
/// It gives up on a reply in silence after 3 s, which is its longest wait, and must then be asked again.
inline constexpr double patience_s = 3.2;

/// The lines that turn it to an instrument.
[[nodiscard]] std::array<std::string, 2> addressing(const GpibAddress& address, LineEnd end);

/// So that it passes the command on whole, and never takes it for one of its own.
[[nodiscard]] std::string escaped(std::string_view command);

}  // namespace shieldline::prologix
