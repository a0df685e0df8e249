#pragma once
/// A simulation of any precision and rank behind one interface, so that the rest of the program is
/// compiled once. Boxes and positions have three axes; a plane model has one node along y.

#include <farfield/grid/field.hpp>
#include <farfield/io/array_file.hpp>
#include <farfield/kernel/mpi/communicator.hpp>

#include <memory>
#include <optional>

namespace wave_program {

using farfield::Box;
using farfield::Index;
using farfield::InputError;
using farfield::View;
using Position = std::array<double, 3>;
using Transfer = std::function<void(void* bytes, std::size_t count)>;

/// Continues the CRC-32 of zlib.
std::uint32_t checksum(std::uint32_t so_far, const void* bytes, std::size_t count);

struct Problem {
  farfield::io::ArrayFile model;
  bool single_precision = false;
  int space_order = 2;
  double spacing = 0, amplitude = 1;
  std::optional<double> dt{}, frequency{};
  std::vector<Position> sources{}, receivers{};
  std::vector<double> wavelet{};
  std::array<std::string, 6> sides{};
  std::optional<Index> block_steps{};

  [[nodiscard]] bool is_plane() const { return model.rank() == 2; }
  [[nodiscard]] bool has_side(std::size_t side) const { return !is_plane() || side / 2 != 1; }
  [[nodiscard]] Box<3> box() const {
    const auto& shape = model.shape();
    return Box<3>::of_shape({shape[0], is_plane() ? 1 : shape[1], shape.back()});
  }
};

/// What is known once the speeds have been read.
struct Facts {
  double dt, largest_stable_dt, frequency, highest_frequency, slowest, fastest, unit;
  Box<3> owned, grid;
  std::size_t bytes;
  std::uint32_t speeds_checksum; ///< Of this rank's part.
  Index block_steps;
};

enum class Quantity { field, speed };

/// The members are those of farfield::wave::Simulation.
class Engine {
public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  [[nodiscard]] virtual Facts facts() const = 0;
  [[nodiscard]] virtual Index steps() const = 0;
  virtual void advance(Index steps) = 0;
  virtual void check() = 0;
  virtual void copy(Quantity quantity, View<double, 3> to) const = 0;
  [[nodiscard]] virtual farfield::Field<double, 2> traces() const = 0;
  virtual void save(const Transfer& write) = 0;
  virtual void restore(const Transfer& read) = 0;
};

std::unique_ptr<Engine> make_engine(const Problem& problem, farfield::mpi::Communicator& ranks);

} // namespace wave_program
