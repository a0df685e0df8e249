#pragma once
/// The pictures of a run. Those of a 3D model show the plane of x and z through the first source.

#include "engine.hpp"

#include <common/program.hpp>

namespace wave_program {

class Pictures {
public:
  Pictures(const Problem& problem, farfield::mpi::Communicator& ranks);

  /// Keeps a coarse copy of the speeds, or of the present field. All ranks call them.
  void take_speeds(const Engine& engine) { speeds_ = section(engine, Quantity::speed); }
  void take_field(const Engine& engine, std::string file);

  /// On the first rank.
  void draw(const cli::Program& program, View<const double, 2> traces, double dt) const;

private:
  using Section = farfield::io::Array<float>;

  struct Frame {
    std::string file;
    Index step;
    double unit;
    Section field; ///< In multiples of the unit.
  };

  [[nodiscard]] Section section(const Engine& engine, Quantity quantity, double unit = 1) const;

  const Problem* problem_;
  farfield::mpi::Communicator* ranks_;
  Index y_;
  std::array<Index, 2> strides_{}, shape_{};
  Section speeds_;
  std::vector<Frame> frames_;
};

} // namespace wave_program
