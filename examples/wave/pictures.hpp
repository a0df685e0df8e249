#pragma once
/// The pictures of a run. All ranks call every member, and the first draws.

#include "sections.hpp"

#include <common/program.hpp>

namespace wave_program {

class Pictures {
public:
  Pictures(const Problem& problem, const Engine& engine);

  /// Keeps the present field for a picture with this name.
  void take_field(const Engine& engine, std::string file);

  void draw(const cli::Program& program, View<const double, 2> traces,
            farfield::mpi::Communicator& ranks) const;

private:
  struct Frame {
    std::string file;
    double time;
  };

  const Problem* problem_;
  double dt_;
  Sections sections_; ///< The speeds, and then the frames.
  std::vector<Frame> frames_;
};

} // namespace wave_program
