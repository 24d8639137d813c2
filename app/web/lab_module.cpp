// The lab's JSON interface, for the page's worker.

#include "app/lab/api.hpp"
#include "app/web/host.hpp"
#include "core/system/platform.hpp"

namespace shieldline::web {
namespace {

lab::Reply reply_to(const std::string& route, const std::string& body) {
  try {
    return route == "start" ? lab::opening(std::nullopt) : lab::answer(route, body, lab::most_result_rows);
  } catch (const std::exception& error) {
    return lab::error_reply(500, error.what());
  }
}

}  // namespace

/// Takes a route and a body. Leaves the reply's type and body, and returns its status.
extern "C" int answer_request() {
  const std::string route = take_over();
  const lab::Reply reply = reply_to(route, take_over());
  hand_over(reply.type);
  hand_over(reply.body);
  return reply.status;
}

}  // namespace shieldline::web

// The page stops a job by ending its worker.
void shieldline::look_for_stop() {}
