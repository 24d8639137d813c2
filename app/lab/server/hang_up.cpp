#include "app/lab/server/hang_up.hpp"

#include <fcntl.h>
#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

namespace shieldline::lab {
namespace {

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): a signal's handler has no parameter for them.
std::atomic<int> watched_socket = -1;
std::atomic<bool> has_hung_up = false;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

/// The HTTP library does not tell a handler its socket. -1 if there is none.
int socket_to(int remote_port) {
  constexpr int most_descriptors = 1024;
  for (int descriptor = 0; descriptor < most_descriptors; ++descriptor) {
    sockaddr_in peer{};
    socklen_t size = sizeof peer;
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-reinterpret-cast): the socket interface asks for it.
    const bool is_connected = getpeername(descriptor, reinterpret_cast<sockaddr*>(&peer), &size) == 0;
    if (is_connected && peer.sin_family == AF_INET && ntohs(peer.sin_port) == remote_port) return descriptor;
  }
  return -1;
}

void look_for_hang_up(int /*signal*/) {
  const int earlier = errno;
  pollfd connection{.fd = watched_socket, .events = POLLRDHUP, .revents = 0};
  if (poll(&connection, 1, 0) > 0) has_hung_up = true;
  errno = earlier;
}

}  // namespace

// By a signal, since a process that forks may have no thread to watch with.
const std::atomic<bool>& watch_for_hang_up(int remote_port) {
  watched_socket = socket_to(remote_port);
  has_hung_up = false;
  if (watched_socket < 0) return has_hung_up;
  std::signal(SIGIO, look_for_hang_up);
  fcntl(watched_socket, F_SETOWN, getpid());
  fcntl(watched_socket, F_SETFL, fcntl(watched_socket, F_GETFL) | O_ASYNC);
  look_for_hang_up(SIGIO);
  return has_hung_up;
}

}  // namespace shieldline::lab
