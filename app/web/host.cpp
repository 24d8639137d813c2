// Stands in for each source that needs a process or a socket. cmake/folders.cmake names them.

#include "app/web/host.hpp"

#include <fmt/format.h>

#include <shieldline/core/error.hpp>

#include "app/commands/included_files.hpp"
#include "core/text.hpp"
#include "formats/plots/gnuplot.hpp"
#include "instruments/transports/transport.hpp"
#include "spice/ngspice_worker.hpp"

extern "C" {
void host_receive(const char* bytes, std::size_t size);
std::size_t host_next_size();
void host_give(char* bytes);
/// Takes the helper's name, its output's name, and the name and the bytes of each file. Leaves the output and the
/// errors, and returns an Ending.
int host_run_helper(double time_limit_s);
}

namespace shieldline {
namespace {

enum class Ending { done, failed, crashed, timed_out };

HelperOutput run_helper(std::string_view name, const std::map<std::filesystem::path, std::string>& files,
                        std::string_view output_name, double time_limit_s) {
  web::hand_over(name);
  web::hand_over(output_name);
  for (const auto& [path, bytes] : files) {
    web::hand_over(path.string());
    web::hand_over(bytes);
  }
  const auto ending = static_cast<Ending>(host_run_helper(time_limit_s));
  HelperOutput output{web::take_over(), one_line(trim(web::take_over()), 600)};
  if (ending == Ending::timed_out) throw EngineError(overdue_message(name, time_limit_s));
  if (ending == Ending::crashed) throw EngineError(fmt::format("{} crashed ({})", name, output.complaint));
  if (ending == Ending::failed) throw EngineError(fmt::format("{} failed: {}", name, output.complaint));
  return output;
}

}  // namespace

void web::hand_over(std::string_view bytes) { host_receive(bytes.data(), bytes.size()); }

std::string web::take_over() {
  std::string bytes(host_next_size(), '\0');
  host_give(bytes.data());
  return bytes;
}

HelperOutput ask_ngspice(const std::string& request, double time_limit_s, const Control& /*control*/) {
  // It sees no disk.
  auto files = included_files(request, "/");
  files["request"] = request;
  return run_helper("ngspice", files, "reply", time_limit_s);
}

HelperOutput run_gnuplot(const std::string& script, const Control& /*control*/) {
  return run_helper("gnuplot", {{"script", script}}, "figure", 120);
}

std::unique_ptr<Transport> transport_to(const Address& /*address*/, const SerialSettings& /*settings*/) {
  throw EngineError("WebAssembly has no sockets or serial ports; use the Linux build");
}

}  // namespace shieldline
