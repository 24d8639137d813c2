#include "formats/growing_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "formats/pending_file.hpp"

namespace shieldline {

GrowingFile::GrowingFile(std::filesystem::path path)
    : path_(std::move(path)),
      descriptor_(open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC | O_NONBLOCK, 0666)) {
  if (descriptor_ < 0) refuse_to_write(path_);
  flock(descriptor_, LOCK_SH | LOCK_NB);
}

GrowingFile::~GrowingFile() { close(descriptor_); }

void GrowingFile::append(std::string_view bytes) const {
  const off_t size = lseek(descriptor_, 0, SEEK_END);
  if (write_all(descriptor_, bytes)) return;
  // Half a number would read as another number.
  const int reason = errno;
  if (size >= 0 && ftruncate(descriptor_, size) != 0) errno = reason;
  fail_to_write(path_);
}

void GrowingFile::sync() const { fsync(descriptor_); }

bool is_growing(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0) return false;
  const bool is_locked = flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  close(descriptor);
  return is_locked;
}

}  // namespace shieldline
