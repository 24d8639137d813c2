// `shieldline lab` in the npm package, which has the lab as one file and no server.

#include <shieldline/core/error.hpp>

#include "app/lab/server/server.hpp"

extern "C" void host_show_lab(bool in_browser);

namespace shieldline::lab {

Answer serve(const Request& invocation) {
  const Arguments arguments(invocation);
  arguments.forbid("port", "the npm package has the lab as one file, and no server");
  if (arguments.has("case"))
    throw InputError("the npm package's lab opens no file by itself; leave the case out, and drop it on the page");
  host_show_lab(!arguments.has("no-browser"));
  return {};
}

}  // namespace shieldline::lab
