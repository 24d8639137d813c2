#include "formats/pending_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <utility>

#include <shieldline/core/error.hpp>

#include "core/system/leftovers.hpp"
#include "core/text.hpp"

namespace shieldline {

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0) return false;
    bytes.remove_prefix(written);
  }
  return true;
}

void refuse_to_write(const std::filesystem::path& path) {
  if (errno == ENOSPC || errno == EINTR) fail_to_write(path);
  throw InputError(fmt::format("{}: cannot be written ({}); check the name and the folder",
                               one_line(path.string(), 1000), std::generic_category().message(errno)));
}

void fail_to_write(const std::filesystem::path& path) {
  if (errno == EINTR) throw Interrupted();
  throw EngineError(
      fmt::format("{}: writing failed ({})", one_line(path.string(), 1000), std::generic_category().message(errno)));
}

PendingFile::PendingFile(const std::filesystem::path& path) : path_(path) {
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    // A link keeps pointing where it did, and it is the file behind it that is replaced.
    if (exists) path_ = std::filesystem::canonical(path);
    draft_ = make_leftover([&] {
      for (int attempt = 0; attempt == 0 || errno == EEXIST; ++attempt) {
        std::filesystem::path draft = path_.parent_path() / fmt::format(".shieldline-{}-{}.part", getpid(), attempt);
        descriptor_ = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor_ >= 0) return draft;
      }
      return std::filesystem::path();
    });
    if (exists && descriptor_ >= 0) fchmod(descriptor_, old.st_mode);
  }
  if (descriptor_ < 0) refuse_to_write(path);
}

PendingFile::~PendingFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (draft_.empty()) return;
  unlink(draft_.c_str());
  forget_leftover(draft_);
}

void PendingFile::sync() const { fsync(descriptor_); }

void PendingFile::write(std::string_view bytes) {
  if (!write_all(descriptor_, bytes)) fail_to_write(path_);
}

void PendingFile::close() {
  if (descriptor_ >= 0 && ::close(std::exchange(descriptor_, -1)) != 0) fail_to_write(path_);
}

void PendingFile::commit() {
  close();
  if (!draft_.empty() && rename(draft_.c_str(), path_.c_str()) != 0) fail_to_write(path_);
  forget_leftover(draft_);
  draft_.clear();
}

}  // namespace shieldline
