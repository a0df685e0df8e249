#pragma once
/// Coarse copies of the plane of x and z through the first source, for pictures.
///
/// They wait in a temporary file, so that they add nothing to the memory of the run.

#include "engine.hpp"

#include <cstdio>

namespace wave_program {

/// The stride at which so many samples are no more than `most`.
inline Index stride_for(Index samples, Index most) { return (samples + most - 1) / most; }

class Sections {
public:
  Sections(const Problem& problem, const Box<3>& owned);

  /// Keeps this rank's part of one more section.
  void take(const Engine& engine, Quantity quantity);

  /// Puts together the section with this number. All ranks call it.
  [[nodiscard]] farfield::io::Array<> fetch(long number, farfield::mpi::Communicator& ranks) const;

  /// The distance between a section's samples along x (0) or z (1).
  [[nodiscard]] double spacing(std::size_t axis) const {
    return spacing_ * static_cast<double>(strides_[axis]);
  }
  [[nodiscard]] double y() const { return spacing_ * static_cast<double>(y_); }

private:
  double spacing_;
  Index y_;
  farfield::Indices<2> strides_{}, shape_{};
  Box<3> nodes_;   ///< This rank's nodes in the plane.
  Box<2> samples_; ///< Its part of a section.
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

} // namespace wave_program
