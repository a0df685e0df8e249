#pragma once
/// snapshots.npy, which every rank writes piece by piece. All ranks call every member.

#include "engine.hpp"

#include <farfield/io/npy_writer.hpp>

#include <variant>

namespace wave_program {

class Snapshots {
public:
  Snapshots(std::filesystem::path path, const Problem& problem, const Box<3>& owned, Index frames,
            bool as_float, farfield::mpi::Communicator& ranks);

  /// Looks for the frames that an earlier run wrote, and changes nothing. Throws InputError unless
  /// some file holds `frames` of them with this checksum.
  void find_earlier(Index frames, std::uint32_t expected);

  /// Claims the disk space, and takes over the earlier frames.
  void open();

  void add_frame(const Engine& engine);

  /// Puts the frames so far on the disk, where they stay if the run ends before `commit`.
  void keep();

  void commit();

  /// Of this rank's part of the frames so far.
  [[nodiscard]] std::uint32_t frames_checksum() const { return checksum_; }

private:
  using Piece = View<double, 3>;

  void for_each_piece(const std::function<void(Piece)>& visit) const;
  void read(const farfield::io::ArrayFile& file, Index frame, Piece piece) const;
  void write(Index frame, Piece piece);
  void attach(farfield::io::Partial how);
  [[nodiscard]] bool holds_earlier(const std::filesystem::path& candidate) const;
  [[nodiscard]] std::filesystem::path with_suffix(const char* suffix) const {
    return path_.string() + suffix;
  }

  std::filesystem::path path_, earlier_;
  farfield::io::Shape shape_;
  Box<3> owned_;
  bool as_float_;
  farfield::mpi::Communicator* ranks_;
  Index written_ = 0;
  std::uint32_t checksum_ = 0;
  std::variant<std::unique_ptr<farfield::io::NpyWriter<float>>,
               std::unique_ptr<farfield::io::NpyWriter<double>>>
      writer_;
};

} // namespace wave_program
