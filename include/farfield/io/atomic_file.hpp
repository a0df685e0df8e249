#pragma once
/// Output that appears whole or not at all.

#include <farfield/io/descriptor.hpp>

#include <cstdint>
#include <string_view>

#include <sys/file.h>

FARFIELD_BEGIN_SETUP

namespace farfield::io {

/// Whether to start PATH.partial afresh, or to add to one that another process or run started.
enum class Partial { create, join };

/// Writes PATH.partial, and on commit() syncs it and renames it to PATH. Until then an older PATH
/// is untouched. Every failure, a full disk among them, throws std::system_error.
class AtomicFile {
public:
  explicit AtomicFile(std::filesystem::path path, Partial partial = Partial::create)
      : path_(std::move(path)), discard_(partial == Partial::create),
        file_(partial_path(), O_RDWR | O_NOFOLLOW | (discard_ ? O_CREAT : 0)) {
    check(file_.is_open());
    if (partial == Partial::join) return;
    // Some network file systems have no locks; only a lock that is held is an error.
    if (flock(file_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      fail(EBUSY, "another run is writing ");
    check(ftruncate(file_.number(), 0) == 0);
  }

  AtomicFile(AtomicFile&&) = default;

  /// A file that this object created and neither committed nor suspended is removed.
  ~AtomicFile() {
    if (file_.is_open() && discard_) unlink(partial_path().c_str());
  }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::filesystem::path partial_path() const {
    return farfield::detail::concatenate(path_.native(), ".partial");
  }

  /// Claims the disk space now, so that a long run fails at its start rather than at its end.
  /// Where the system cannot, as on macOS and on ZFS, this only sets the size.
  void reserve(std::uint64_t bytes) {
#if defined(_POSIX_ADVISORY_INFO) && _POSIX_ADVISORY_INFO > 0
    errno = posix_fallocate(file_.number(), 0, static_cast<off_t>(bytes));
    if (errno != EOPNOTSUPP && errno != EINVAL) return check(errno == 0);
#endif
    check(ftruncate(file_.number(), static_cast<off_t>(bytes)) == 0);
  }

  void write_at(std::uint64_t offset, const void* data, std::size_t bytes) {
    for (std::size_t done = 0; done < bytes;) {
      const auto put = pwrite(file_.number(), static_cast<const char*>(data) + done, bytes - done,
                              static_cast<off_t>(offset + done));
      if (put > 0)
        done += static_cast<std::size_t>(put);
      else
        check(put < 0 && errno == EINTR);
    }
    end_ = offset + bytes;
  }

  /// Continues after the previous write.
  void write(const void* data, std::size_t bytes) { write_at(end_, data, bytes); }
  void write(std::string_view text) { write(text.data(), text.size()); }

  /// Returns once everything written is on the disk.
  void sync() { check(fsync(file_.number()) == 0); }

  /// Syncs, and leaves PATH.partial in place for a later run to join.
  void suspend() {
    sync();
    discard_ = false;
  }

  void commit() {
    sync();
    check(std::rename(partial_path().c_str(), path_.c_str()) == 0);
    file_.close();
    // The new name survives a power cut once its directory is synced, where that is possible.
    const detail::Descriptor directory(std::filesystem::absolute(path_).parent_path(), O_RDONLY);
    if (directory.is_open()) fsync(directory.number());
  }

private:
  void check(bool success) const {
    if (!success) fail(errno, "cannot write ");
  }

  [[noreturn]] void fail(int cause, const char* what) const {
    throw std::system_error(cause, std::generic_category(),
                            farfield::detail::concatenate(what, path_.native()));
  }

  std::filesystem::path path_;
  bool discard_;
  detail::Descriptor file_;
  std::uint64_t end_ = 0;
};

/// Replaces a file's content atomically.
inline void write_file(const std::filesystem::path& path, std::string_view content) {
  AtomicFile file(path);
  file.write(content);
  file.commit();
}

} // namespace farfield::io

FARFIELD_END_SETUP
