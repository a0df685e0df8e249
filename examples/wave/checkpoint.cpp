#include "checkpoint.hpp"

#include "settings.hpp"

#include <farfield/io/atomic_file.hpp>
#include <farfield/io/input_file.hpp>
#include <farfield/io/text.hpp>

#include <zlib.h>

namespace wave_program {

std::uint32_t checksum(std::uint32_t so_far, const void* bytes, std::size_t count) {
  if (count == 0) return so_far;
  return static_cast<std::uint32_t>(crc32_z(so_far, static_cast<const Bytef*>(bytes), count));
}

namespace {
namespace io = farfield::io;
namespace mpi = farfield::mpi;

constexpr std::array<char, 8> magic{'F', 'F', 'W', 'A', 'V', 'E', 'C', 'P'};
constexpr std::uint32_t version = 1;
constexpr std::size_t block_bytes = std::size_t{1} << 20;

struct Preamble {
  std::array<char, 8> magic;
  std::uint32_t version, ranks;
  std::uint64_t identity_bytes;
};

/// One rank's part of the file.
struct Part {
  std::uint64_t offset = 0, bytes = 0;
  std::uint32_t checksum = 0, frames_checksum = 0;
};

static_assert(sizeof(Preamble) == 24 && sizeof(Part) == 24);

template <class Value>
std::uint32_t checksum_of(const std::vector<Value>& values) {
  return checksum(0, values.data(), values.size() * sizeof(Value));
}

template <class Value>
void append(std::string& bytes, const Value& value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

std::string header_of(const std::string& identity, const std::vector<Part>& parts) {
  std::string header;
  append(header,
         Preamble{magic, version, static_cast<std::uint32_t>(parts.size()), identity.size()});
  header += identity;
  for (const Part& part : parts) append(header, part);
  append(header, checksum(0, header.data(), header.size()));
  return header;
}

std::uint64_t state_bytes(Engine& engine) {
  std::uint64_t bytes = 0;
  engine.save([&](void*, std::size_t count) { bytes += count; });
  return bytes;
}

void write_part(io::AtomicFile& file, Engine& engine, Part& part) {
  std::string block;
  std::uint64_t offset = part.offset;
  const auto flush = [&] {
    file.write_at(offset, block.data(), block.size());
    part.checksum = checksum(part.checksum, block.data(), block.size());
    offset += block.size();
    block.clear();
  };
  engine.save([&](void* bytes, std::size_t count) {
    block.append(static_cast<const char*>(bytes), count);
    if (block.size() >= block_bytes) flush();
  });
  flush();
  file.sync();
}

[[noreturn]] void refuse_damaged(const io::InputFile& file, const char* cause) {
  throw InputError("the checkpoint ", file.name(), " is damaged: ", cause);
}

void require_same(const io::InputFile& file, const std::string& stored, const std::string& wanted) {
  std::istringstream theirs(stored), ours(wanted);
  for (std::string their_line, our_line; std::getline(ours, our_line);)
    if (!std::getline(theirs, their_line) || their_line != our_line)
      throw InputError("the checkpoint ", file.name(), " belongs to another problem: it has \"",
                       their_line, "\" where this run has \"", our_line, '"');
}

/// Checks the header, and returns one rank's entry.
Part find_part(const io::InputFile& file, const std::string& identity,
               const mpi::Communicator& ranks) {
  Preamble preamble{};
  if (file.size() < sizeof preamble) refuse_damaged(file, "it ends within its header");
  file.read(0, &preamble, sizeof preamble);
  if (preamble.magic != magic)
    throw InputError(file.name(), " is not a checkpoint of wave, or is damaged");
  if (preamble.version != version)
    throw InputError("the checkpoint ", file.name(), " has version ", preamble.version,
                     ", but this program reads version ", version,
                     " in this computer's byte order");
  const std::uint64_t table = sizeof preamble + preamble.identity_bytes;
  if (preamble.identity_bytes > block_bytes || preamble.ranks == 0 || preamble.ranks > 1U << 22 ||
      table + preamble.ranks * sizeof(Part) + sizeof(std::uint32_t) > file.size())
    refuse_damaged(file, "its header does not fit in it");
  std::string stored(preamble.identity_bytes, '\0');
  std::vector<Part> parts(preamble.ranks);
  file.read(sizeof preamble, stored.data(), stored.size());
  file.read(table, parts.data(), parts.size() * sizeof(Part));
  if (const std::string header = header_of(stored, parts); file.head(header.size()) != header)
    refuse_damaged(file, "its header fails its checksum");
  if (parts.back().offset + parts.back().bytes != file.size())
    refuse_damaged(file, "its size is not the one in its header");
  if (std::ssize(parts) != ranks.size())
    throw InputError("the checkpoint ", file.name(), " must be resumed on the ", parts.size(),
                     " ranks that wrote it, not on ", ranks.size());
  require_same(file, stored, identity);
  return parts[static_cast<std::size_t>(ranks.rank())];
}

/// Nothing in a part is believed before all of it has passed its checksum.
void read_part(const io::InputFile& file, const Part& part, Engine& engine) {
  std::vector<char> block(block_bytes);
  std::uint32_t found = 0;
  for (std::uint64_t done = 0; done < part.bytes; done += block.size()) {
    block.resize(std::min<std::uint64_t>(block_bytes, part.bytes - done));
    file.read(part.offset + done, block.data(), block.size());
    found = checksum(found, block.data(), block.size());
  }
  if (found != part.checksum) refuse_damaged(file, "its state fails its checksum");
  std::uint64_t done = 0;
  engine.restore([&](void* bytes, std::size_t count) {
    if (done + count <= part.bytes) file.read(part.offset + done, bytes, count);
    done += count;
  });
  if (done != part.bytes) refuse_damaged(file, "its state has the wrong size for this problem");
}

} // namespace

std::string identity_of(const Problem& problem, const Facts& facts, Index snapshot_every,
                        mpi::Communicator& ranks) {
  std::ostringstream text;
  text << "shape: " << io::describe(problem.model.shape())
       << "\nprecision: " << (problem.single_precision ? "float" : "double")
       << "\nspace order: " << problem.space_order
       << "\nspacing: " << io::format_number(problem.spacing)
       << "\nchecksum of the speeds: " << checksum_of(mpi::gather_one(ranks, facts.speeds_checksum))
       << "\ndt: " << io::format_number(facts.dt)
       << "\nfrequency: " << io::format_number(facts.frequency)
       << "\namplitude: " << io::format_number(problem.amplitude)
       << "\nchecksum of the sources: " << checksum_of(problem.sources)
       << "\nchecksum of the wavelet: " << checksum_of(problem.wavelet)
       << "\nchecksum of the receivers: " << checksum_of(problem.receivers)
       << "\nsnapshot every: " << snapshot_every << '\n';
  for (std::size_t s = 0; s < side_names.size(); ++s)
    if (problem.has_side(s)) text << side_names[s] << ": " << problem.sides[s] << '\n';
  return text.str();
}

void write_checkpoint(const std::filesystem::path& path, const std::string& identity,
                      Engine& engine, std::uint32_t frames_checksum, mpi::Communicator& ranks) {
  std::vector<Part> parts = mpi::gather_one(
      ranks, Part{.bytes = state_bytes(engine), .frames_checksum = frames_checksum});
  std::uint64_t end = header_of(identity, parts).size();
  for (Part& part : parts) part.offset = std::exchange(end, end + part.bytes);
  Part mine = parts[static_cast<std::size_t>(ranks.rank())];

  std::unique_ptr<io::AtomicFile> file;
  mpi::on_first(ranks, [&] { file = std::make_unique<io::AtomicFile>(path); });
  mpi::together(ranks, [&] {
    if (!file) file = std::make_unique<io::AtomicFile>(path, io::Partial::join);
    write_part(*file, engine, mine);
  });
  const std::string header = header_of(identity, mpi::gather_one(ranks, mine));
  mpi::on_first(ranks, [&] {
    file->write_at(0, header.data(), header.size());
    file->commit();
  });
}

std::uint32_t read_checkpoint(const std::filesystem::path& path, const std::string& identity,
                              Engine& engine, mpi::Communicator& ranks) {
  Part part;
  mpi::together(ranks, [&] {
    if (!std::filesystem::exists(path))
      throw InputError("--resume: there is no checkpoint ", path.string());
    const io::InputFile file(path);
    part = find_part(file, identity, ranks);
    read_part(file, part, engine);
  });
  return part.frames_checksum;
}

} // namespace wave_program
