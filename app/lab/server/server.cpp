#include "app/lab/server/server.hpp"

#include <fmt/format.h>
#include <httplib.h>
#include <spawn.h>

#include <shieldline/core/error.hpp>

#include "app/lab/api.hpp"
#include "app/lab/assets.hpp"
#include "app/lab/server/hang_up.hpp"
#include "app/lab/server/processes.hpp"
#include "core/system/process.hpp"
#include "core/system/stop.hpp"
#include "formats/pending_file.hpp"

namespace shieldline::lab {
namespace {

/// Fixed, so that a link which a teacher hands out works on every student's machine.
constexpr int usual_port = 8377;
constexpr const char* loopback = "127.0.0.1";
/// A browser keeps up to six connections.
constexpr std::size_t requests_at_once = 8;
constexpr std::size_t most_request_mb = 16;
constexpr std::size_t most_memory_mb = 1024;
constexpr double most_seconds = 30;

class Server : public httplib::Server {
 public:
  /// Ends the wait for a connection in every process that shares the socket.
  void shut_socket() { shutdown(svr_sock_, SHUT_RDWR); }
};

class OneAtATime : public httplib::TaskQueue {
 public:
  explicit OneAtATime(const std::atomic<bool>& stop) : stop_(&stop) {}
  /// It is void before version 0.15 of the library, and bool since.
  using Accepted = decltype(std::declval<TaskQueue>().enqueue({}));
  Accepted enqueue(std::function<void()> serve_connection) override {
    serve_connection();
    if (*stop_) throw Interrupted();
    return static_cast<Accepted>(true);
  }
  void shutdown() override {}

 private:
  const std::atomic<bool>* stop_;
};

void send(httplib::Response& response, const Reply& reply) {
  response.status = reply.status;
  response.set_content(reply.body, reply.type + "; charset=utf-8");
}

/// Each request has a process of its own, so that none can hang the server, crash it or exhaust its memory.
/// It is ended with the lab, or when nobody waits for it any more.
Reply answer_apart(const httplib::Request& request, const Control& control) {
  try {
    const StopScope until_the_lab_ends(control);
    const Control until_hung_up{.stop = &watch_for_hang_up(request.remote_port)};
    const ScratchFolder folder;
    const auto work = [&] {
      const Reply reply = answer(std::string_view(request.path).substr(5), request.body, most_result_rows);
      folder.write("head", fmt::format("{} {}", reply.status, reply.type));
      folder.write("body", reply.body);
      return 0;
    };
    run_child({"the calculation", work, most_seconds, most_memory_mb}, folder, until_hung_up);
    const std::string head = folder.read("head");
    return {std::stoi(head), head.substr(head.find(' ') + 1), folder.read("body")};
  } catch (const std::exception& error) {
    return error_reply(500, error.what());
  }
}

/// Another site's page can reach this port, by a name of its own or by ours, but the browser then says so.
bool is_our_own(const httplib::Request& request, int port) {
  const auto is_ours = [&](const std::string& header, std::string_view scheme) {
    const std::string given = lower(request.get_header_value(header));
    return request.get_header_value_count(header) == 1 &&
           std::ranges::any_of(std::array{loopback, "localhost"}, [&](const char* host) {
             return given == fmt::format("{}{}:{}", scheme, host, port) ||
                    (port == 80 && given == fmt::format("{}{}", scheme, host));
           });
  };
  return is_ours("Host", "") && (!request.has_header("Origin") || is_ours("Origin", "http://"));
}

/// Runs before the body is read.
httplib::Server::HandlerResponse screen(const httplib::Request& given, httplib::Response& response) {
  // The library would compress slowly, cut ranges and parse forms, and has no switch for those.
  auto& request = const_cast<httplib::Request&>(given);  // NOLINT(cppcoreguidelines-pro-type-const-cast)
  request.headers.erase("Accept-Encoding");
  request.headers.erase("Content-Type");
  request.ranges.clear();
  const bool post = request.method == "POST";
  if (!post && request.method != "GET" && request.method != "HEAD") {
    send(response, error_reply(405, "use GET or POST"));
  } else if (post && (!request.has_header("Content-Length") || request.has_header("Transfer-Encoding") ||
                      request.has_header("Content-Encoding"))) {
    // Such a body would slip past the limit on size.
    send(response, error_reply(411, "send the body plain, with its Content-Length"));
  } else {
    return httplib::Server::HandlerResponse::Unhandled;
  }
  return httplib::Server::HandlerResponse::Handled;
}

Reply page_file(std::string_view path) {
  const auto found = std::ranges::find(page_files(), path == "/" ? "index.html" : path.substr(1), &Asset::name);
  if (found == page_files().end()) return error_reply(404, "there is no such page; the lab is at /");
  return {200, media_type(found->name), std::string(found->text)};
}

void configure(httplib::Server& server) {
  // The library's own options would let two labs share a port.
  server.set_socket_options([](int socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  server.set_tcp_nodelay(true);
  // So that the unread body of a refused request is never taken for the next request.
  server.set_keep_alive_max_count(1);
  server.set_keep_alive_timeout(1);
  server.set_payload_max_length(most_request_mb << 20U);
  server.set_pre_routing_handler(screen);
  server.set_default_headers(
      {{"Content-Security-Policy",
        "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"},
       {"X-Content-Type-Options", "nosniff"},
       {"Cache-Control", "no-store"}});
  server.set_error_handler([](const httplib::Request& /*request*/, httplib::Response& response) {
    if (!response.body.empty()) return;
    send(response, error_reply(response.status,
                               response.status == 413
                                   ? fmt::format("the lab takes {} MB at most; use the command line", most_request_mb)
                                   : "the request is not one that the lab knows"));
  });
}

int bind_port(httplib::Server& server, std::optional<std::size_t> asked) {
  const int wanted = asked ? static_cast<int>(*asked) : usual_port;
  if (wanted != 0 && server.bind_to_port(loopback, wanted)) return wanted;
  const int any = wanted == 0 || !asked ? server.bind_to_any_port(loopback) : -1;
  if (any < 0)
    throw EngineError(fmt::format("--port: {} is in use, or may not be used; choose another, or 0 for any", wanted));
  return any;
}

void open_browser(std::string address) {
  std::string opener = "xdg-open";
  const std::array<char*, 3> words{opener.data(), address.data(), nullptr};
  pid_t child = 0;
  // If there is no desktop, the address has been printed all the same.
  posix_spawnp(&child, opener.c_str(), nullptr, nullptr, words.data(), environ);
}

}  // namespace

Answer serve(const Request& invocation) {
  const Arguments arguments(invocation);
  const std::optional<std::size_t> asked_port = arguments.count("port", {0, 65535});
  const Reply start = opening(arguments.has("case") ? std::optional(arguments.node("case")->text) : std::nullopt);
  const Control control{.stop = invocation.control.stop};

  Server server;
  configure(server);
  const int port = bind_port(server, asked_port);
  const auto handle = [&](const httplib::Request& request, httplib::Response& response) {
    if (!is_our_own(request, port)) return send(response, error_reply(403, "the lab answers only its own page"));
    if (request.method == "POST") return send(response, answer_apart(request, control));
    send(response, request.path == "/api/start" ? start : page_file(request.path));
  };
  server.Get("/.{0,100}", handle).Post("/api/.{0,100}", handle);

  const std::string address = fmt::format("http://{}:{}/", loopback, port);
  static_cast<void>(write_all(STDOUT_FILENO, fmt::format("The lab is at {}\nCtrl-C ends it.\n", address)));
  if (!arguments.has("no-browser")) open_browser(address);
  // Processes and not threads, since each request forks, and a lock that another thread held would never be freed.
  server.new_task_queue = [&] { return new OneAtATime(*control.stop); };
  keep_running(
      requests_at_once, [&] { server.listen_after_bind(); }, *control.stop, [&] { server.shut_socket(); });
  return {};
}

}  // namespace shieldline::lab
