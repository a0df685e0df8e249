#include "settings.hpp"

namespace wave_program {

void Settings::declare(cli::Program& program) {
  program.option("--velocity", velocity,
                 "Speeds with the axes (x, z) or (x, y, z), as .npy, SEG-Y, text or raw values; "
                 "by default a layered model");
  program.option("--shape", shape, "NX,NZ or NX,NY,NZ: needed for raw values and for 3D SEG-Y");
  program.option("--raw-type", raw_type, "The type of raw values, as NumPy spells it");
  program.option("--spacing", spacing, "The distance between nodes; node 0 is at the origin");
  program.option("--dt", dt, "The time step; by default 4/5 of the largest stable one");
  program.option("--steps", steps, "The number of steps; by default enough to cross the model");
  program.option("--duration", duration, "The time to simulate, in place of --steps");
  program.option("--source", sources,
                 "X,Z or X,Y,Z, which may lie between nodes; repeat it for more sources");
  program.option("--frequency", frequency,
                 "The peak frequency of the Ricker wavelet; by default one that the grid resolves");
  program.option(
      "--wavelet", wavelet,
      "One sample per step, in place of the Ricker wavelet; give its --dt and --frequency");
  program.option("--amplitude", amplitude, "A factor on every source");
  program.option(
      "--receivers", receivers,
      "One position per row; gives traces.npy [receiver, step], sampled after each step");
  program.option("--boundary", boundary,
                 "best, adaptive1 to adaptive4, higdon1 to higdon3, mur, engquist-majda2, cpmlN "
                 "(N cells), dirichlet, neumann or free; an unknown name lists all");
  for (std::size_t s = 0; s < sides.size(); ++s)
    program.option(std::string("--") + side_names[s], sides[s],
                   farfield::detail::concatenate("Another boundary at the ",
                                                 s % 2 == 0 ? "least " : "greatest ", "xyz"[s / 2],
                                                 s == 4 ? ", such as free" : ""));
  program.choice("--space-order", space_order, {2, 4, 8}, "The order of accuracy in space");
  program.choice("--precision", precision, {"float", "double"}, "The arithmetic");
  program.option("--snapshot-every", snapshot_every,
                 "Gives snapshots.npy [frame, x, z] after K, 2K, ... steps");
  program.flag("--segy", segy, "Also write the traces as traces.sgy");
  program.flag("--no-pictures", no_pictures, "Write no PNG files");
  program.option("--checkpoint-every", checkpoint_every,
                 "Write a checkpoint every K steps and keep one at the end; by default every ten "
                 "minutes. SIGINT, SIGTERM and SIGUSR1 always write one, and stop the run");
  program.flag("--resume", resume,
               "Continue from the checkpoint in --out; repeat the other options, or raise --steps");
  program.option("--block-steps", block_steps,
                 "The steps that a tile takes at once, 1 to 64. It changes the speed only; by "
                 "default it suits the grid and the caches");
  program.add_out();
}

void Settings::check() const {
  using farfield::InputError;
  const auto positive = [](const char* flag, const auto& value) {
    if (value && *value <= 0) throw InputError(flag, " must be positive, not ", *value);
  };
  positive("--spacing", std::optional(spacing));
  positive("--dt", dt);
  positive("--frequency", frequency);
  positive("--duration", duration);
  positive("--steps", steps);
  positive("--snapshot-every", snapshot_every);
  positive("--checkpoint-every", checkpoint_every);
  if (block_steps && (*block_steps < 1 || *block_steps > 64))
    throw InputError("--block-steps must lie between 1 and 64, not ", *block_steps);
  for (const long extent : shape) positive("--shape", std::optional(extent));
  if (!shape.empty() && shape.size() != 2 && shape.size() != 3)
    throw InputError("--shape needs 2 or 3 numbers, not ", shape.size());
  if (steps && duration) throw InputError("give --steps or --duration, not both");
  if (wavelet && !(dt && frequency))
    throw InputError("--wavelet needs --dt, the step between its samples, and its --frequency");
  if (segy && velocity && !receivers) throw InputError("--segy needs --receivers");
}

} // namespace wave_program
