// Each kind of quantity, with the units that it may be written in.

#include <array>

#include "core/numerics/numbers.hpp"
#include "core/units/quantity.hpp"

namespace shieldline {
namespace {

// clang-format off
constexpr auto fraction_units = std::to_array<Unit>({{"%", -2}});
constexpr auto length_units = std::to_array<Unit>({
    {"nm", -9}, {"um", -6}, {"mm", -3}, {"cm", -2}, {"m"}, {"km", 3}, {"mil", -7, 254}, {"in", -4, 254},
    {"ft", -4, 3048}, {"oz", -6, 35}, {"micron", -6}, {"microns", -6}, {"mils", -7, 254}, {"inch", -4, 254},
    {"inches", -4, 254}, {"feet", -4, 3048}, {"\"", -4, 254}, {"in.", -4, 254}, {"thou", -7, 254}, {"uin", -10, 254},
    {"u\"", -10, 254}, {"uinch", -10, 254}, {"microinch", -10, 254}, {"microinches", -10, 254}, {"\u00c5", -10},
    {"angstrom", -10}});
constexpr auto frequency_units = std::to_array<Unit>({{"Hz"}, {"kHz", 3}, {"MHz", 6}, {"GHz", 9}, {"THz", 12}});
constexpr auto angle_units = std::to_array<Unit>({
    {"deg"}, {"°"}, {"rad", 0, degrees_per_radian}, {"degree"}, {"degrees"}});
constexpr auto conductivity_units = std::to_array<Unit>({
    {"S/m"}, {"uS/m", -6}, {"mS/m", -3}, {"kS/m", 3}, {"MS/m", 6}, {"S/cm", 2}, {"mS/cm", -1}, {"uS/cm", -4},
    {"%IACS", 4, 58}, {"kS/cm", 5}, {"Sm-1"}, {"Scm-1", 2}, {"MSm-1", 6}, {"mho/m"}, {"mho/cm", 2},
    {"m/ohm mm2", 6}});
constexpr auto resistivity_units = std::to_array<Unit>({
    {"ohm m"}, {"uohm m", -6}, {"nohm m", -9}, {"ohm cm", -2}, {"mohm cm", -5}, {"uohm cm", -8}, {"kohm cm", 1},
    {"ohm mm2/m", -6}, {"uohm in", -10, 254}, {"ohm cmil/ft", -9, 1.6624261125}, {"mohm m", -3}, {"kohm m", 3},
    {"Mohm m", 6}, {"Mohm cm", 4}, {"ohm mm", -3}, {"ohm in", -4, 254}});
constexpr auto inductance_units = std::to_array<Unit>({{"H"}, {"mH", -3}, {"uH", -6}, {"nH", -9}, {"pH", -12}, {"fH", -15}});
constexpr auto capacitance_units = std::to_array<Unit>({{"F"}, {"uF", -6}, {"nF", -9}, {"pF", -12}, {"fF", -15}});
constexpr auto volume_units = std::to_array<Unit>({{"%", -2}, {"vol%", -2}, {"vol.%", -2}, {"%vol", -2}});
constexpr auto weight_units = std::to_array<Unit>({{"%", -2}, {"wt%", -2}, {"wt.%", -2}, {"%wt", -2}});
constexpr auto resistance_units = std::to_array<Unit>({{"ohm"}, {"uohm", -6}, {"mohm", -3}, {"kohm", 3}, {"Mohm", 6}});
constexpr auto density_units = std::to_array<Unit>({{"kg/m3"}, {"g/cm3", 3}, {"mg/cm3"}, {"g/cc", 3}, {"g/ml", 3}});
constexpr auto areal_mass_units = std::to_array<Unit>({{"kg/m2"}, {"g/m2", -3}});
constexpr auto area_units = std::to_array<Unit>({{"m2"}, {"cm2", -4}, {"mm2", -6}, {"ft2", -8, 9290304}});
constexpr auto ohm_metre_units = std::to_array<Unit>({
    {"ohm m"}, {"mohm m", -3}, {"uohm m", -6}, {"ohm cm", -2}, {"mohm cm", -5}});
constexpr auto henry_metre_units = std::to_array<Unit>({{"H m"}, {"uH m", -6}, {"nH m", -9}, {"pH m", -12}, {"fH m", -15}});
constexpr auto power_units = std::to_array<Unit>({{"W"}, {"uW", -6}, {"mW", -3}, {"kW", 3}, {"MW", 6}, {"dBm", -3}, {"dBW"}});
constexpr auto level_units = std::to_array<Unit>({{"dB"}});
constexpr auto duration_units = std::to_array<Unit>({{"ps", -12}, {"ns", -9}, {"us", -6}, {"ms", -3}, {"s"}});
constexpr auto field_units = std::to_array<Unit>({{"V/m"}, {"pV/m", -12}, {"nV/m", -9}, {"uV/m", -6}, {"mV/m", -3}, {"kV/m", 3}, {"MV/m", 6},
    {"V/cm", 2}, {"kV/cm", 5}, {"V/mm", 3}, {"kV/mm", 6}});
constexpr auto current_units = std::to_array<Unit>({{"A"}, {"uA", -6}, {"mA", -3}, {"kA", 3}});
constexpr auto voltage_units = std::to_array<Unit>({{"V"}, {"pV", -12}, {"nV", -9}, {"uV", -6}, {"mV", -3}, {"kV", 3}, {"MV", 6}});
constexpr auto ohm_per_metre_units = std::to_array<Unit>({
    {"ohm/m"}, {"mohm/m", -3}, {"uohm/m", -6}, {"nohm/m", -9}, {"ohm/km", -3}, {"mohm/cm", -1}, {"ohm/ft", 0, 1 / 0.3048},
    {"mohm/ft", -3, 1 / 0.3048}});
constexpr auto henry_per_metre_units = std::to_array<Unit>({
    {"H/m"}, {"uH/m", -6}, {"nH/m", -9}, {"pH/m", -12}, {"fH/m", -15}, {"nH/ft", -9, 1 / 0.3048}});
constexpr double oersted = 1000 / (4 * pi);
constexpr auto magnetic_units = std::to_array<Unit>({
    {"A/m"}, {"mA/m", -3}, {"kA/m", 3}, {"MA/m", 6}, {"A/cm", 2}, {"Oe", 0, oersted}, {"kOe", 3, oersted}, {"mOe", -3, oersted},
    {"uA/m", -6}, {"nA/m", -9}, {"pA/m", -12}, {"A/mm", 3}, {"A/in", 0, 1 / 0.0254}, {"oersted", 0, oersted}});
constexpr auto applied_units = std::to_array<Unit>({
    {"A/m"}, {"kA/m", 3}, {"Oe", 0, oersted}, {"T", 4, oersted}, {"mT", 1, oersted}, {"uT", -2, oersted}, {"nT", -5, oersted},
    {"G", 0, oersted}, {"mG", -3, oersted}, {"gauss", 0, oersted}, {"tesla", 4, oersted}, {"mA/m", -3}, {"MA/m", 6}, {"uA/m", -6},
    {"nA/m", -9}, {"pA/m", -12}, {"A/cm", 2}, {"oersted", 0, oersted}});
constexpr auto flux_units = std::to_array<Unit>({
    {"T"}, {"mT", -3}, {"uT", -6}, {"nT", -9}, {"G", -4}, {"kG", -1}, {"gauss", -4}, {"kgauss", -1}, {"tesla"}, {"Wb/m2"}});
// clang-format on

}  // namespace

namespace dimension {
const Dimension number{"a number", "", "", "4.3", false, {}};
const Dimension fraction{"a fraction", "", "", "10 %", false, fraction_units};
const Dimension length{"a length", "m", "_m", "35 um", true, length_units};
const Dimension frequency{"a frequency", "Hz", "_hz", "2.4 GHz", false, frequency_units};
const Dimension angle{"an angle", "deg", "_deg", "45 deg", false, angle_units};
const Dimension conductivity{"a conductivity", "S/m", "_s_per_m", "5.8e7 S/m", false, conductivity_units};
const Dimension resistivity{"a resistivity",
                            "ohm m",
                            "_ohm_m",
                            "2.65 uohm cm",
                            false,
                            resistivity_units,
                            ". Ohms per square are a sheet_resistance"};
const Dimension inductance{"an inductance", "H", "_h", "4 nH", false, inductance_units};
const Dimension capacitance{"a capacitance", "F", "_f", "0.1 pF", false, capacitance_units};
const Dimension volume_fraction{
    "a fraction by volume", "", "", "5 %", false, volume_units, ". One by weight is a mass_fraction"};
const Dimension mass_fraction{"a fraction by weight", "", "", "5 %", false, weight_units};
const Dimension resistance{"a resistance", "ohm", "_ohm", "10 ohm", false, resistance_units};
const Dimension density{"a density", "kg/m3", "_kg_per_m3", "8960 kg/m3", false, density_units};
const Dimension areal_mass{"a mass per area", "kg/m2", "_kg_per_m2", "5 kg/m2", false, areal_mass_units};
const Dimension area{"an area", "m2", "_m2", "1 m2", false, area_units};
const Dimension joint_resistance{"a resistance times a length", "ohm m", "_ohm_m", "1 mohm m", false, ohm_metre_units};
const Dimension joint_inductance{"an inductance times a length", "H m", "_h_m", "1 pH m", false, henry_metre_units};
const Dimension power{"a power", "W", "_w", "0.5 W", false, power_units};
const Dimension level{"a level", "dB", "_db", "60 dB", false, level_units};
const Dimension duration{"a time", "s", "_s", "100 ns", true, duration_units};
const Dimension electric_field{"a field strength", "V/m", "_v_per_m", "50 kV/m", false, field_units};
const Dimension current{"a current", "A", "_a", "200 kA", false, current_units};
const Dimension voltage{"a voltage", "V", "_v", "1 kV", false, voltage_units};
const Dimension resistance_per_length{"an impedance per length", "ohm/m", "_ohm_per_m", "14 mohm/m", false,
                                      ohm_per_metre_units};
const Dimension inductance_per_length{"an inductance per length", "H/m", "_h_per_m", "1 nH/m", false,
                                      henry_per_metre_units};
const Dimension magnetic_field{"a magnetic field", "A/m", "_a_per_m", "150 A/m", false, magnetic_units};
const Dimension applied_field{"a magnetic field", "A/m", "_a_per_m", "50 uT", true, applied_units};
const Dimension flux_density{"a flux density", "T", "_t", "0.75 T", false, flux_units};
}  // namespace dimension

}  // namespace shieldline
