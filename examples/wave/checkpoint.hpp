#pragma once
/// The checkpoint file, whose format docs/wave.md describes. All ranks call these functions.

#include "engine.hpp"

#include <filesystem>

namespace wave_program {

/// Lines of "name: value" that hold all on which the state of a run depends.
std::string identity_of(const Problem& problem, const Facts& facts, Index snapshot_every,
                        farfield::mpi::Communicator& ranks);

/// Replaces the file in one step, once all ranks' parts are on the disk. `frames_checksum` is that
/// of this rank's part of the snapshots so far.
void write_checkpoint(const std::filesystem::path& path, const std::string& identity,
                      Engine& engine, std::uint32_t frames_checksum,
                      farfield::mpi::Communicator& ranks);

/// Restores the engine and returns `frames_checksum`. Throws InputError if the file is damaged or
/// has another identity.
std::uint32_t read_checkpoint(const std::filesystem::path& path, const std::string& identity,
                              Engine& engine, farfield::mpi::Communicator& ranks);

} // namespace wave_program
