#pragma once
/// Random access to a file, with every read checked against its size.

#include <farfield/dsl/error.hpp>
#include <farfield/io/descriptor.hpp>

#include <algorithm>
#include <cstdint>
#include <string>

#include <sys/stat.h>

FARFIELD_BEGIN_SETUP

namespace farfield::io {

class InputFile {
public:
  /// O_NONBLOCK lets a named pipe be refused at once instead of waited for.
  explicit InputFile(const std::filesystem::path& path)
      : name_(path.string()), file_(path, O_RDONLY | O_NONBLOCK) {
    struct stat status{};
    if (!file_.is_open() || fstat(file_.number(), &status) != 0)
      throw InputError("cannot read ", name_, ": ", detail::last_error());
    if (!S_ISREG(status.st_mode))
      throw InputError("cannot read ", name_, ": it is ",
                       S_ISDIR(status.st_mode) ? "a directory" : "not a regular file");
    size_ = static_cast<std::uint64_t>(status.st_size);
  }

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::uint64_t size() const { return size_; }

  void read(std::uint64_t offset, void* data, std::size_t bytes) const {
    if (offset > size_ || bytes > size_ - offset)
      throw InputError(name_, " is truncated: it ends after ", size_, " bytes, before byte ",
                       offset + bytes);
    for (std::size_t done = 0; done < bytes;) {
      const auto got = pread(file_.number(), static_cast<char*>(data) + done, bytes - done,
                             static_cast<off_t>(offset + done));
      if (got > 0)
        done += static_cast<std::size_t>(got);
      else if (got == 0)
        throw InputError(name_, " shrank while it was being read");
      else if (errno != EINTR)
        throw InputError("cannot read ", name_, ": ", detail::last_error());
    }
  }

  /// The first `bytes` bytes, or the whole file if it is shorter.
  [[nodiscard]] std::string head(std::size_t bytes) const {
    std::string text(std::min<std::uint64_t>(bytes, size_), '\0');
    read(0, text.data(), text.size());
    return text;
  }

private:
  std::string name_;
  detail::Descriptor file_;
  std::uint64_t size_ = 0;
};

} // namespace farfield::io

FARFIELD_END_SETUP
