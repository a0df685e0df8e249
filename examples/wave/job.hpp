#pragma once
/// One run of the program, from its settings to its files.

#include "pictures.hpp"
#include "settings.hpp"
#include "snapshots.hpp"

namespace wave_program {

class Job {
public:
  /// Reads and checks all input, a checkpoint included, and touches no output.
  Job(cli::Program& program, const Settings& settings, farfield::mpi::Communicator& ranks);

  /// Returns 0, or the number of the signal that stopped it.
  int run();

private:
  void prepare_output();
  int step_to_the_end();
  void checkpoint();
  void write_results();
  void write_traces(View<const double, 2> traces) const;
  [[nodiscard]] cli::Json report() const;
  [[nodiscard]] bool fits_float() const;
  [[nodiscard]] std::filesystem::path checkpoint_path() const {
    return program_->out() / "checkpoint";
  }

  cli::Program* program_;
  const Settings* settings_;
  farfield::mpi::Communicator* ranks_;
  std::unique_ptr<Problem> problem_;
  std::unique_ptr<Engine> engine_;
  Facts facts_;
  Index steps_, first_step_ = 0;
  std::string identity_;
  std::unique_ptr<Snapshots> snapshots_;
  std::unique_ptr<Pictures> pictures_;
  double seconds_ = 0; ///< Spent on steps.
};

} // namespace wave_program
