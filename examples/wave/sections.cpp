#include "sections.hpp"

#include <system_error>

namespace wave_program {

namespace {
void check_temporary_file(bool success) {
  if (success) return;
  const int cause = errno;
  throw std::system_error(
      cause, std::generic_category(),
      "cannot keep the pictures in a temporary file (--no-pictures needs none)");
}
} // namespace

Sections::Sections(const Problem& problem, const Box<3>& owned)
    : spacing_(problem.spacing), y_(std::lround(problem.sources[0][1] / problem.spacing)),
      nodes_(owned.intersected(problem.box().with(1, y_, y_ + 1))),
      file_(std::tmpfile(), std::fclose) {
  check_temporary_file(file_ != nullptr);
  constexpr Index most_samples = 1000;
  for (std::size_t a = 0; a < 2; ++a) {
    const Index stride = strides_[a] = stride_for(problem.box().extent(2 * a), most_samples);
    const auto sample_from = [&](Index node) { return (node + stride - 1) / stride; };
    shape_[a] = sample_from(problem.box().extent(2 * a));
    if (!nodes_.empty())
      samples_ =
          samples_.with(a, sample_from(nodes_.lower[2 * a]), sample_from(nodes_.upper[2 * a]));
  }
}

void Sections::take(const Engine& engine, Quantity quantity) {
  for (Index i = samples_.lower[0]; i < samples_.upper[0]; ++i) {
    const Index x = i * strides_[0];
    farfield::Field<double, 3> row(nodes_.with(0, x, x + 1));
    engine.copy(quantity, row.view());
    for (Index j = samples_.lower[1]; j < samples_.upper[1]; ++j)
      check_temporary_file(
          std::fwrite(&row(x, y_, j * strides_[1]), sizeof(double), 1, file_.get()) == 1);
  }
}

farfield::io::Array<> Sections::fetch(long number, farfield::mpi::Communicator& ranks) const {
  std::vector<double> mine(static_cast<std::size_t>(samples_.size()));
  const long start = number * samples_.size() * long{sizeof(double)};
  check_temporary_file(mine.empty() || (std::fseek(file_.get(), start, SEEK_SET) == 0 &&
                                        std::fread(mine.data(), sizeof(double), mine.size(),
                                                   file_.get()) == mine.size()));
  const auto boxes = farfield::mpi::gather_one(ranks, samples_);
  const auto parts = farfield::mpi::gather(ranks, std::move(mine));
  farfield::io::Array<> whole({shape_[0], shape_[1]}, std::vector<double>(shape_[0] * shape_[1]));
  const auto samples = whole.view<2>();
  for (std::size_t r = 0; r < parts.size(); ++r)
    for_each_point(boxes[r],
                   [&, next = parts[r].begin()](const auto& p) mutable { samples[p] = *next++; });
  return whole;
}

} // namespace wave_program
