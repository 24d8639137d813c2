// What the command line needs in the npm package, which has no signals, and the lab as one file in place of a server.

#include <shieldline/core/error.hpp>

#include "app/cli/supervisor.hpp"
#include "app/lab/server/server.hpp"
#include "core/system/platform.hpp"

extern "C" {
/// The signal that Node has seen, or 0.
int host_stop_signal();
void host_show_lab(bool in_browser);
}

namespace shieldline {

void look_for_stop() {
  if (const int number = host_stop_signal(); number != 0) cli::ask_to_stop(number);
}

Answer lab::serve(const Request& invocation) {
  const Arguments arguments(invocation);
  arguments.forbid("port", "the npm package has the lab as one file, and no server");
  if (arguments.has("case"))
    throw InputError("the npm package's lab opens no file by itself; leave the case out, and drop it on the page");
  host_show_lab(!arguments.has("no-browser"));
  return {};
}

}  // namespace shieldline
