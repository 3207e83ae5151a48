#include "core/io/atomic_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <utility>

#include "core/error.hpp"

namespace certipack {
namespace {

namespace fs = std::filesystem;

/// Where the path leads, even if nothing is there yet: a link stays a link.
fs::path followed(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0; links < most_links && fs::is_symlink(path, error); ++links)
    path = path.parent_path() / fs::read_symlink(path, error);
  return path;
}

fs::path folder_of(const fs::path& file) { return file.has_parent_path() ? file.parent_path() : "."; }

/// Tries hidden names beside the target until `create` finds one free. Empty if it fails otherwise.
template <class Create>
std::string new_draft(const fs::path& target, const Create& create) {
  static std::atomic<unsigned> serial = 0;
  while (true) {
    std::string name =
        folder_of(target) / (".certipack-draft-" + std::to_string(getpid()) + "-" + std::to_string(serial++));
    if (create(name.c_str())) return name;
    if (errno != EEXIST) return {};
  }
}

/// Makes a rename survive a loss of power, on the file systems that can.
void sync_folder(const fs::path& folder) {
  const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
}

}  // namespace

AtomicFile::AtomicFile(std::string path) : path_(std::move(path)) {
  struct stat status {};
  const bool exists = stat(path_.c_str(), &status) == 0;
  if (!exists && errno != ENOENT) fail();
  if (exists && !S_ISREG(status.st_mode)) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail();
    return;
  }
  target_ = followed(path_);
  const mode_t mode = exists ? status.st_mode & 0777 : 0666;
  // A file without a name leaves nothing behind after a kill. It takes /proc to give it one.
  if (access("/proc/self/fd", F_OK) == 0)
    descriptor_ = open(folder_of(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
  if (descriptor_ < 0) {
    draft_ = new_draft(target_, [&](const char* name) {
      return (descriptor_ = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode)) >= 0;
    });
  }
  if (descriptor_ < 0) fail();
  if (exists) fchmod(descriptor_, mode);
}

AtomicFile::~AtomicFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!draft_.empty()) unlink(draft_.c_str());
}

void AtomicFile::fail() const {
  throw InputError(path_, 0, "cannot be written: " + std::generic_category().message(errno));
}

void AtomicFile::write(std::string_view text) {
  buffer_ += text;
  if (buffer_.size() >= std::size_t{1} << 18) flush();
}

void AtomicFile::flush() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) rest.remove_prefix(written);
  }
  buffer_.clear();
}

void AtomicFile::commit() {
  flush();
  const bool is_direct = target_.empty();
  if (!is_direct && fsync(descriptor_) != 0) fail();
  if (!is_direct && draft_.empty()) {
    const std::string unnamed = "/proc/self/fd/" + std::to_string(descriptor_);
    draft_ = new_draft(target_, [&](const char* name) {
      return linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
    });
    if (draft_.empty()) fail();
  }
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (is_direct) return;
  if (std::rename(draft_.c_str(), target_.c_str()) != 0) fail();
  draft_.clear();
  sync_folder(folder_of(target_));
}

void write_file(const std::string& path, std::string_view content) {
  AtomicFile file(path);
  file.write(content);
  file.commit();
}

}  // namespace certipack
