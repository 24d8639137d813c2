#include "app/lab/server/processes.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>
#include <vector>

namespace shieldline::lab {
namespace {

constexpr std::chrono::milliseconds watch_interval(20);

pid_t start_process(const std::function<void()>& body) {
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child != 0) return child;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  // The terminal's Ctrl-C would otherwise come on top of the parent's signal.
  setpgid(0, 0);
  try {
    if (getppid() == parent) body();
  } catch (const std::exception&) {
    _exit(1);
  }
  _exit(0);
}

bool has_ended(pid_t process) { return process < 0 || waitpid(process, nullptr, WNOHANG) != 0; }

}  // namespace

void keep_running(std::size_t count, const std::function<void()>& body, const std::atomic<bool>& stop,
                  const std::function<void()>& wake) {
  std::vector<pid_t> processes;
  for (; !stop; std::this_thread::sleep_for(watch_interval)) {
    std::erase_if(processes, has_ended);
    while (processes.size() < count) processes.push_back(start_process(body));
  }
  wake();
  for (const int signal : {SIGTERM, SIGKILL}) {
    std::erase_if(processes, has_ended);
    for (const pid_t process : processes) kill(process, signal);
    for (int look = 0; look < 100 && !processes.empty(); ++look) {
      std::this_thread::sleep_for(watch_interval);
      std::erase_if(processes, has_ended);
    }
  }
}

}  // namespace shieldline::lab
