// The ngspice worker as a module of its own, which answers one request.

#include <fstream>
#include <iterator>

#include "spice/ngspice_session.hpp"

int main() {
  // Without one here, it would look for a home folder.
  std::ofstream(".spiceinit").close();
  std::ifstream file("request", std::ios::binary);
  const std::string request(std::istreambuf_iterator<char>(file), {});
  std::ofstream("reply", std::ios::binary)
      << shieldline::ngspice_reply({ngSpice_Init, ngSpice_Circ, ngSpice_Command, ngGet_Vec_Info}, request);
}
