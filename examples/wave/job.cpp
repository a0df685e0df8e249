#include "job.hpp"

#include "checkpoint.hpp"
#include "problem.hpp"

#include <farfield/io/segy/write.hpp>

#include <atomic>
#include <csignal>
#include <iostream>

#if defined(_OPENMP)
#include <omp.h>
#endif

namespace wave_program {

namespace {
namespace fs = std::filesystem;
namespace io = farfield::io;
namespace mpi = farfield::mpi;
using Clock = std::chrono::steady_clock;

std::atomic<int>& stop_signal() {
  static constinit std::atomic<int> number = 0;
  return number;
}

void catch_stop_signals() {
  struct sigaction action{};
  action.sa_handler = [](int number) { stop_signal() = number; };
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM, SIGUSR1}) sigaction(number, &action, nullptr);
}

std::unique_ptr<Problem> read_on_all_ranks(const Settings& settings, mpi::Communicator& ranks) {
  settings.check();
  std::unique_ptr<Problem> problem;
  mpi::together(ranks, [&] { problem = std::make_unique<Problem>(read_problem(settings)); });
  return problem;
}

} // namespace

Job::Job(cli::Program& program, const Settings& settings, mpi::Communicator& ranks)
    : program_(&program), settings_(&settings), ranks_(&ranks),
      problem_(read_on_all_ranks(settings, ranks)), engine_(make_engine(*problem_, ranks)),
      facts_(engine_->facts()), steps_(planned_steps(settings, *problem_, facts_)),
      identity_(identity_of(*problem_, facts_, settings.snapshot_every.value_or(0), ranks)) {
  if (settings.segy) io::check_segy(steps_, facts_.dt);
  mpi::together(ranks, [&] {
    // The samples as they grow, as they are gathered, and as they are written.
    const double traces = 4.0 * sizeof(double) * static_cast<double>(steps_) *
                          static_cast<double>(problem_->receivers.size());
    io::require_memory((static_cast<double>(facts_.bytes) + traces) * ranks.on_this_host(),
                       farfield::detail::concatenate("a run with ", problem_->receivers.size(),
                                                     " traces of ", steps_, " steps"));
  });
  std::uint32_t frames_checksum = 0;
  if (settings.resume) {
    frames_checksum = read_checkpoint(checkpoint_path(), identity_, *engine_, ranks);
    first_step_ = engine_->steps();
    if (first_step_ > steps_)
      throw InputError("the checkpoint is at step ", first_step_, ", beyond the ", steps_,
                       " steps of this run");
  }
  if (const auto every = settings.snapshot_every) {
    snapshots_ = std::make_unique<Snapshots>(program.out() / "snapshots.npy", *problem_,
                                             facts_.owned, steps_ / *every, fits_float(), ranks);
    snapshots_->find_earlier(first_step_ / *every, frames_checksum);
  }
  if (!settings.no_pictures)
    mpi::together(ranks, [&] { pictures_ = std::make_unique<Pictures>(*problem_, *engine_); });
  warn_of_doubts(program, settings, *problem_, facts_, steps_);
}

int Job::run() {
  catch_stop_signals();
  prepare_output();
  if (const int signal = step_to_the_end(); signal != 0) {
    if (ranks_->rank() == 0)
      std::cerr << "wave: stopped after step " << engine_->steps() << " of " << steps_
                << "; repeat the command with --resume to continue\n";
    return signal;
  }
  write_results();
  return 0;
}

/// In some units a float run has results that a float cannot hold. They are then written as double.
bool Job::fits_float() const {
  return problem_->single_precision && facts_.unit > 1e-25 && facts_.unit < 1e25;
}

void Job::prepare_output() {
  mpi::on_first(*ranks_, [&] {
    if (!fs::exists(program_->output("checkpoint")) || settings_->resume) return;
    // A forgotten --resume must not cost the run that was to be resumed.
    const fs::path aside = program_->out() / "previous";
    fs::create_directories(aside);
    for (const char* file : {"snapshots.npy.partial", "checkpoint"})
      if (fs::exists(program_->out() / file)) fs::rename(program_->out() / file, aside / file);
    program_->warn("there was a checkpoint but no --resume; it is now in " + aside.string());
  });
  if (snapshots_) snapshots_->open();
}

int Job::step_to_the_end() {
  constexpr auto checkpoint_period = std::chrono::minutes(10);
  constexpr Index never = std::numeric_limits<Index>::max();
  const Index snapshot_every = settings_->snapshot_every.value_or(never);
  const Index checkpoint_every = settings_->checkpoint_every.value_or(never);
  const Index picture_every = pictures_ ? (steps_ + 3) / 4 : never;
  // Ranks compare their signals and clocks after every few hundredths of a second of work, or
  // after one block of steps if that takes longer.
  const Index stint =
      facts_.block_steps *
      std::clamp<Index>(Index{1 << 25} * ranks_->size() / facts_.grid.size() / facts_.block_steps,
                        1, 64 / facts_.block_steps);

  cli::Progress progress("steps", ranks_->rank() == 0 ? steps_ : 0);
  auto saved_at = Clock::now();
  for (Index step = first_step_; step < steps_;) {
    Index count = steps_ - step;
    for (const Index every : {stint, snapshot_every, checkpoint_every, picture_every})
      count = std::min(count, every - step % every);
    const auto start = Clock::now();
    engine_->advance(count);
    seconds_ += std::chrono::duration<double>(Clock::now() - start).count();
    progress.update(step += count);

    if (step % snapshot_every == 0) snapshots_->add_frame(*engine_);
    if (step == steps_) break;
    if (step % picture_every == 0)
      pictures_->take_field(*engine_,
                            "wavefield_" + std::to_string(25 * (step / picture_every)) + ".png");
    const bool due = settings_->checkpoint_every ? step % checkpoint_every == 0
                                                 : Clock::now() > saved_at + checkpoint_period;
    const auto [signal, save] =
        mpi::greatest(*ranks_, std::array{stop_signal().load(), due ? 1 : 0});
    if (signal == 0 && save == 0) continue;
    checkpoint();
    if (signal != 0) return signal;
    saved_at = Clock::now();
  }
  return 0;
}

void Job::checkpoint() {
  engine_->check(); // a good checkpoint is never replaced by one that has blown up
  if (snapshots_) snapshots_->keep();
  write_checkpoint(checkpoint_path(), identity_, *engine_,
                   snapshots_ ? snapshots_->frames_checksum() : 0, *ranks_);
}

void Job::write_results() {
  if (settings_->checkpoint_every)
    checkpoint();
  else
    engine_->check();
  if (snapshots_) snapshots_->commit();
  if (pictures_) pictures_->take_field(*engine_, "wavefield.png");
  const farfield::Field<double, 2> traces = engine_->traces();
  engine_.reset(); // so that drawing adds nothing to the peak of the memory
  if (!problem_->receivers.empty()) mpi::on_first(*ranks_, [&] { write_traces(traces); });
  if (pictures_) pictures_->draw(*program_, traces, *ranks_);
  if (ranks_->rank() != 0) return;
  program_->write_report(report());
  fs::remove(program_->out() / "checkpoint.partial");
  if (!settings_->checkpoint_every) fs::remove(checkpoint_path());
  std::cout << std::setprecision(3) << io::describe(problem_->model.shape()) << " nodes, " << steps_
            << " steps of " << facts_.dt << ", order " << problem_->space_order << ", boundary "
            << settings_->boundary << ": " << seconds_ << " s\nResults are in "
            << program_->out().string() << '\n';
}

void Job::write_traces(View<const double, 2> traces) const {
  if (fits_float())
    io::write_npy(program_->output("traces.npy"), io::Array<float>(traces));
  else
    io::write_npy(program_->output("traces.npy"), traces);
  if (settings_->segy)
    io::write_segy(program_->output("traces.sgy"), traces,
                   {facts_.dt, problem_->sources[0], problem_->receivers});
}

cli::Json Job::report() const {
  cli::Json report;
  report["shape"] = problem_->model.shape();
  report["spacing"] = problem_->spacing;
  report["dt"] = facts_.dt;
  report["largest_stable_dt"] = facts_.largest_stable_dt;
  report["steps"] = steps_;
  report["resumed_at_step"] = first_step_;
  report["frequency"] = facts_.frequency;
  report["points_per_wavelength"] = facts_.slowest / (facts_.frequency * problem_->spacing);
  report["slowest_speed"] = facts_.slowest;
  report["fastest_speed"] = facts_.fastest;
  report["space_order"] = problem_->space_order;
  report["precision"] = settings_->precision;
  report["boundary"] = settings_->boundary;
  Index thickest = 0;
  for (std::size_t s = 0; s < side_names.size(); ++s) {
    if (!problem_->has_side(s)) continue;
    const Index added = s % 2 == 0 ? -facts_.grid.lower[s / 2]
                                   : facts_.grid.upper[s / 2] - problem_->box().upper[s / 2];
    report["sides"][side_names[s]]["boundary"] = problem_->sides[s];
    report["sides"][side_names[s]]["added_cells"] = added;
    thickest = std::max(thickest, added);
  }
  report["added_cells"] = thickest;
  report["sources"] = problem_->sources.size();
  report["receivers"] = problem_->receivers.size();
  report["ranks"] = ranks_->size();
#if defined(_OPENMP)
  report["threads"] = omp_get_max_threads();
#endif
  report["block_steps"] = facts_.block_steps;
  report["bytes_on_first_rank"] = facts_.bytes;
  report["stepping_seconds"] = seconds_;
  report["updates_per_second"] = static_cast<double>(facts_.grid.size()) *
                                 static_cast<double>(steps_ - first_step_) / seconds_;
  return report;
}

} // namespace wave_program
