#include "snapshots.hpp"

#include <farfield/io/npy.hpp>

namespace wave_program {

namespace {
namespace fs = std::filesystem;
namespace io = farfield::io;
namespace mpi = farfield::mpi;

std::uint32_t checksum_with(std::uint32_t so_far, View<double, 3> piece) {
  return checksum(so_far, piece.data(), static_cast<std::size_t>(piece.size()) * sizeof(double));
}

/// The array with one more axis in front, on which it has the index `frame`.
template <std::size_t Rank>
View<double, Rank + 1> in_frame(Index frame, View<double, Rank> array) {
  Box<Rank + 1> box{{frame}, {frame + 1}};
  farfield::Indices<Rank + 1> strides{};
  for (std::size_t a = 0; a < Rank; ++a) {
    box = box.with(a + 1, array.box().lower[a], array.box().upper[a]);
    strides[a + 1] = array.strides()[a];
  }
  return {array.data(), box, strides};
}
} // namespace

Snapshots::Snapshots(fs::path path, const Problem& problem, const Box<3>& owned, Index frames,
                     bool as_float, mpi::Communicator& ranks)
    : path_(std::move(path)), shape_(problem.model.shape()), owned_(owned), as_float_(as_float),
      ranks_(&ranks) {
  shape_.insert(shape_.begin(), frames);
  io::detail::element_count(shape_, path_.string());
}

/// Pieces of whole x planes, so small that a frame costs no memory to speak of.
void Snapshots::for_each_piece(const std::function<void(Piece)>& visit) const {
  constexpr Index nodes = 1 << 14;
  const Index plane = owned_.size() / owned_.extent(0), planes = std::max<Index>(nodes / plane, 1);
  std::vector<double> values(static_cast<std::size_t>(plane * planes));
  for (Index x = owned_.lower[0]; x < owned_.upper[0]; x += planes) {
    const Box<3> box = owned_.with(0, x, std::min(x + planes, owned_.upper[0]));
    visit(farfield::view(values.data(), box.shape()).starting_at(box.lower));
  }
}

void Snapshots::read(const io::ArrayFile& file, Index frame, Piece piece) const {
  if (shape_.size() == 3)
    file.read_into(in_frame(frame, piece.slice(1, 0)));
  else
    file.read_into(in_frame(frame, piece));
}

void Snapshots::write(Index frame, Piece piece) {
  std::visit(
      [&](const auto& writer) {
        if (shape_.size() == 3)
          writer->write(frame, piece.slice(1, 0));
        else
          writer->write(frame, piece);
      },
      writer_);
}

void Snapshots::attach(io::Partial how) {
  if (as_float_)
    writer_ = std::make_unique<io::NpyWriter<float>>(path_, shape_, how);
  else
    writer_ = std::make_unique<io::NpyWriter<double>>(path_, shape_, how);
}

bool Snapshots::holds_earlier(const fs::path& candidate) const {
  try {
    const io::ArrayFile file = io::open_npy(candidate);
    std::uint32_t found = 0;
    for (Index frame = 0; frame < written_; ++frame)
      for_each_piece([&](Piece piece) {
        read(file, frame, piece);
        found = checksum_with(found, piece);
      });
    return found == checksum_;
  } catch (const InputError&) {
    return false; // missing, broken or of another shape
  }
}

void Snapshots::find_earlier(Index frames, std::uint32_t expected) {
  written_ = frames;
  checksum_ = expected;
  if (frames == 0) return;
  for (const char* suffix : {".partial", ".earlier", ""}) {
    earlier_ = with_suffix(suffix);
    if (mpi::greatest(*ranks_, holds_earlier(earlier_) ? 0 : 1) == 0) return;
  }
  throw InputError("--resume: the ", frames, " snapshots before the checkpoint are missing from ",
                   with_suffix(".partial").string(), ", or are damaged");
}

void Snapshots::open() {
  const bool unfinished = earlier_ == with_suffix(".partial");
  bool fits = false;
  mpi::together(*ranks_, [&] { fits = unfinished && io::open_npy(earlier_).shape() == shape_; });
  if (unfinished && !fits) earlier_ = with_suffix(".earlier");
  mpi::on_first(*ranks_, [&] {
    if (unfinished && !fits) fs::rename(with_suffix(".partial"), earlier_);
    attach(fits ? io::Partial::join : io::Partial::create);
  });
  mpi::together(*ranks_, [&] {
    if (ranks_->rank() != 0) attach(io::Partial::join);
    if (fits || written_ == 0) return;
    // The number of steps has changed, and with it the shape of the file.
    const io::ArrayFile file = io::open_npy(earlier_);
    for (Index frame = 0; frame < written_; ++frame)
      for_each_piece([&](Piece piece) {
        read(file, frame, piece);
        write(frame, piece);
      });
  });
  if (written_ > 0) keep();
  mpi::on_first(*ranks_, [&] { fs::remove(with_suffix(".earlier")); });
}

void Snapshots::add_frame(const Engine& engine) {
  mpi::together(*ranks_, [&] {
    for_each_piece([&](Piece piece) {
      engine.copy(Quantity::field, piece);
      if (as_float_) // so that the checksum is that of what the file holds
        for (double& value : std::span(piece.data(), static_cast<std::size_t>(piece.size())))
          value = static_cast<float>(value);
      checksum_ = checksum_with(checksum_, piece);
      write(written_, piece);
    });
  });
  ++written_;
}

void Snapshots::keep() {
  mpi::together(*ranks_,
                [&] { std::visit([](const auto& writer) { writer->suspend(); }, writer_); });
}

void Snapshots::commit() {
  keep();
  mpi::on_first(*ranks_,
                [&] { std::visit([](const auto& writer) { writer->commit(); }, writer_); });
}

} // namespace wave_program
