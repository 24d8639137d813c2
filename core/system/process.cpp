#include "core/system/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <clocale>
#include <csignal>
#include <cstring>
#include <fstream>
#include <sstream>
#include <thread>

#include <shieldline/core/error.hpp>

#include "core/system/leftovers.hpp"
#include "core/system/platform.hpp"
#include "core/system/stop.hpp"
#include "core/text.hpp"

namespace shieldline {
namespace {

constexpr const char* log_name = "errors.log";

std::string system_complaint() { return std::generic_category().message(errno); }

void limit_memory(std::size_t more_mb) {
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  const rlim_t bytes = pages * sysconf(_SC_PAGESIZE) + (more_mb << 20U);
  const rlimit limit{bytes, bytes};
  if (pages > 0) setrlimit(RLIMIT_AS, &limit);
}

[[noreturn]] void become_child(const ChildJob& job, const ScratchFolder& folder, pid_t parent) {
  // A group of its own, so that whatever it starts is ended with it.
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (const int number : {SIGINT, SIGTERM, SIGPIPE, SIGSEGV, SIGABRT, SIGFPE}) std::signal(number, SIG_DFL);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  if (getppid() != parent || chdir(folder.path().c_str()) != 0) _exit(1);

  const int nothing = open("/dev/null", O_RDWR);
  dup2(nothing, STDIN_FILENO);
  dup2(nothing, STDOUT_FILENO);
  dup2(open(log_name, O_WRONLY | O_CREAT | O_TRUNC, 0600), STDERR_FILENO);
  closefrom(STDERR_FILENO + 1);
  std::setlocale(LC_ALL, "C");
  setenv("LC_ALL", "C", 1);
  // So that its own scratch files go with this folder, even if it is killed.
  setenv("TMPDIR", folder.path().c_str(), 1);
  if (job.memory_limit_mb > 0) limit_memory(job.memory_limit_mb);
  try {
    _exit(job.body());
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    _exit(1);
  }
}

}  // namespace

ScratchFolder::ScratchFolder() {
  std::error_code ignored;
  const std::filesystem::path parent = std::filesystem::temp_directory_path(ignored);
  std::string name = std::filesystem::absolute(parent.empty() ? "/tmp" : parent) / "shieldline-XXXXXX";
  path_ = make_leftover([&] { return mkdtemp(name.data()) == nullptr ? std::string() : name; });
  if (path_.empty()) {
    throw EngineError(fmt::format("cannot make a temporary folder: {}; set TMPDIR to one that can be written to",
                                  system_complaint()));
  }
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
  forget_leftover(path_);
}

void ScratchFolder::write(const std::string& name, std::string_view bytes) const {
  std::ofstream file(path_ / name, std::ios::binary);
  file << bytes;
  file.close();
  if (!file) throw EngineError(fmt::format("cannot write in {}: {}", path_.string(), system_complaint()));
}

std::string ScratchFolder::read(const std::string& name) const {
  std::ostringstream bytes;
  bytes << std::ifstream(path_ / name, std::ios::binary).rdbuf();
  return bytes.str();
}

std::string child_complaint(const ScratchFolder& folder) { return one_line(trim(folder.read(log_name)), 600); }

void run_child(const ChildJob& job, const ScratchFolder& folder, const Control& control) {
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child < 0) throw EngineError(fmt::format("cannot start {}: {}", job.name, system_complaint()));
  if (child == 0) become_child(job, folder, parent);

  const auto start = std::chrono::steady_clock::now();
  int status = 0;
  while (waitpid(child, &status, WNOHANG) == 0) {
    const std::chrono::duration<double> waited = std::chrono::steady_clock::now() - start;
    const bool stopped = is_stopped(control) || stop_is_due();
    if (stopped || waited.count() > job.time_limit_s) {
      kill(-child, SIGKILL);
      kill(child, SIGKILL);
      waitpid(child, &status, 0);
      if (stopped) throw Interrupted();
      throw EngineError(overdue_message(job.name, job.time_limit_s));
    }
    std::this_thread::sleep_for(std::chrono::duration<double>(std::min(0.02, 0.0005 + waited.count() / 50)));
  }
  if (WIFSIGNALED(status)) throw EngineError(fmt::format("{} crashed ({})", job.name, strsignal(WTERMSIG(status))));
  if (WEXITSTATUS(status) != 0) throw EngineError(fmt::format("{} failed: {}", job.name, child_complaint(folder)));
}

}  // namespace shieldline
