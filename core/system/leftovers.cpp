#include "core/system/leftovers.hpp"

#include <unistd.h>

#include <mutex>
#include <vector>

namespace shieldline {
namespace {

struct Leftovers {
  std::mutex guard;
  std::vector<std::filesystem::path> paths;
};

Leftovers& leftovers() {
  static Leftovers all;
  return all;
}

}  // namespace

std::filesystem::path make_leftover(const std::function<std::filesystem::path()>& make) {
  const std::lock_guard lock(leftovers().guard);
  std::filesystem::path path = make();
  if (!path.empty()) leftovers().paths.push_back(path);
  return path;
}

void forget_leftover(const std::filesystem::path& path) {
  const std::lock_guard lock(leftovers().guard);
  std::erase(leftovers().paths, path);
}

void exit_without_leftovers(int status) {
  const std::lock_guard lock(leftovers().guard);
  std::error_code ignored;
  for (const std::filesystem::path& path : leftovers().paths) std::filesystem::remove_all(path, ignored);
  _exit(status);
}

}  // namespace shieldline
