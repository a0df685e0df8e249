"""Long runs of the wave program lose nothing."""

import os
import shutil
import signal
import struct
import subprocess
import time
import zlib
from pathlib import Path

import numpy as np
import pytest
from conftest import MPI_SETTINGS

SMALL = "--shape 45,38 --frequency 12 --snapshot-every 25 --no-pictures"
LONG = "--shape 120,90 --boundary adaptive2 --steps 4000 --snapshot-every 40 --no-pictures"
STORED = Path(__file__).parents[1] / "wave" / "version1"


def same_results(one, other):
    names = ("traces.npy", "snapshots.npy")
    return all((one.out / name).read_bytes() == (other.out / name).read_bytes() for name in names)


@pytest.fixture
def wave(run):
    return lambda options, **settings: run("wave", *options.split(), **settings)


@pytest.fixture
def interrupt(program, tmp_path):
    """interrupt(options, when, how) signals a run in the folder `run` once `when()` holds."""

    def call(options, when, how, launcher=()):
        command = [*launcher, program("wave"), *options.split(), "--out", "run"]
        settings = os.environ | MPI_SETTINGS
        with subprocess.Popen(command, cwd=tmp_path, env=settings) as process:
            while process.poll() is None:
                if when():
                    # Look again while it stands still, so that the moment cannot pass.
                    process.send_signal(signal.SIGSTOP)
                    os.waitid(os.P_PID, process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
                    caught = when()
                    if caught:
                        process.send_signal(how)
                    process.send_signal(signal.SIGCONT)
                    if caught:
                        break
                time.sleep(1e-4)
            return process.wait()

    return call


@pytest.mark.parametrize(
    ("options", "ranks"),
    [
        ("--boundary best --top free --left hybrid6 --space-order 8", None),
        ("--boundary adaptive3 --precision float --left neumann", None),
        ("--boundary cpml8 --top engquist-majda2 --right zou2", None),
        ("--boundary adaptive2 --shape 15,14,13 --top cpml5", None),
        ("--boundary adaptive2 --bottom best --space-order 4", 4),
    ],
)
def test_a_finished_run_continues_bit_for_bit(wave, options, ranks):
    whole = wave(f"{SMALL} {options} --steps 260", ranks=ranks)
    wave(f"{SMALL} {options} --steps 137 --checkpoint-every 60 --out run", ranks=ranks)
    resumed = wave(f"{SMALL} {options} --steps 260 --resume --out run", ranks=ranks)
    assert resumed.report["resumed_at_step"] == 137
    assert same_results(resumed, whole)
    assert sorted(os.listdir(resumed.out)) == ["report.json", "snapshots.npy", "traces.npy"]


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_the_run_at_a_checkpoint(wave, interrupt, tmp_path, how):
    out = tmp_path / "run"
    assert interrupt(LONG, (out / "snapshots.npy.partial").exists, how) == 128 + how
    assert sorted(os.listdir(out)) == ["checkpoint", "snapshots.npy.partial"]
    assert same_results(wave(f"{LONG} --resume --out run"), wave(LONG))


def test_ranks_stop_together_at_a_signal(wave, interrupt, tmp_path):
    options = f"{LONG} --steps 1500"
    whole = wave(options, ranks=2)
    launcher = [os.environ.get("FARFIELD_MPIEXEC", "mpirun"), "-n", "2"]
    started = (tmp_path / "run" / "snapshots.npy.partial").exists
    assert interrupt(options, started, signal.SIGUSR1, launcher) == 128 + signal.SIGUSR1
    assert same_results(wave(f"{options} --resume --out run", ranks=2), whole)


def test_a_kill_during_a_write_leaves_the_checkpoint_before(wave, interrupt, tmp_path):
    def writing():
        return all((tmp_path / "run" / f"checkpoint{end}").exists() for end in ("", ".partial"))

    assert interrupt(f"{LONG} --checkpoint-every 90", writing, signal.SIGKILL) == -signal.SIGKILL
    assert writing()
    whole = wave(LONG)
    shutil.copytree(tmp_path / "run", tmp_path / "forgotten")
    assert same_results(wave(f"{LONG} --resume --out run"), whole)

    assert "no --resume" in wave(f"{SMALL} --steps 30 --out forgotten").stderr
    assert same_results(wave(f"{LONG} --resume --out forgotten/previous"), whole)


def test_foreign_and_damaged_checkpoints_are_refused_and_kept(wave, tmp_path):
    common = f"{SMALL} --dt 0.001 --steps 60 --out run"
    out = wave(f"{common} --checkpoint-every 60").out
    good = (out / "checkpoint").read_bytes()

    def refuses(options, saying, **settings):
        before = {file: file.read_bytes() for file in out.iterdir()}
        assert saying in wave(f"{common} --resume {options}", status=2, **settings).stderr
        assert before == {file: file.read_bytes() for file in out.iterdir()}

    np.save(tmp_path / "other.npy", np.full((45, 38), 2000.0))
    refuses("--dt 0.0011", '"dt: 0.001" where this run has "dt: 0.0011"')
    refuses("--velocity other.npy", "checksum of the speeds")
    refuses("--source 50,50", "checksum of the sources")
    refuses("--top free", "top: best")
    refuses("--precision float", "precision: double")
    refuses("--steps 59", "beyond the 59 steps")

    for at in [*range(0, 24, 3), 100, 330, len(good) // 2, len(good) - 1]:
        (out / "checkpoint").write_bytes(good[:at] + bytes([good[at] ^ 64]) + good[at + 1 :])
        refuses("", "has version" if 8 <= at < 12 else "damaged")
    for damaged in (b"", good[:20], good[:200], good[:-1], good + b"\0"):
        (out / "checkpoint").write_bytes(damaged)
        refuses("", "damaged")

    (out / "checkpoint").write_bytes(good)
    np.save(out / "snapshots.npy", np.zeros((2, 45, 38)))
    refuses("", "snapshots before the checkpoint")
    refuses("", "on the 1 ranks that wrote it", ranks=2)


def test_the_file_is_as_documented(wave):
    result = wave(f"{SMALL} --boundary neumann --steps 50 --checkpoint-every 50")
    data = (result.out / "checkpoint").read_bytes()
    magic, version, ranks, length = struct.unpack_from("=8sIIQ", data)
    assert (magic, version, ranks) == (b"FFWAVECP", 1, 1)
    assert data[24 : 24 + length].startswith(b"shape: 45 x 38\n")
    offset, size, checksum, _, header = struct.unpack_from("=QQIII", data, 24 + length)
    assert header == zlib.crc32(data[: offset - 4])
    assert checksum == zlib.crc32(data[offset : offset + size])
    step, unit = struct.unpack_from("=qd", data, offset)
    levels = np.frombuffer(data, float, 2 * 45 * 38, offset + 16).reshape(2, 45, 38)
    assert step == 50
    assert np.array_equal(unit * levels[1], result.load("snapshots.npy")[-1])


def test_the_stored_checkpoint_of_version_1_still_resumes(wave, tmp_path):
    """Never write this file anew: users have checkpoints like it."""
    np.save(tmp_path / "model.npy", 1500.0 + 40 * np.indices((10, 9)).sum(0))
    (tmp_path / "receivers.txt").write_text("20 30\n75 44\n")
    options = (
        "--velocity model.npy --receivers receivers.txt --spacing 10 --dt 0.002 --frequency 25 "
        "--source 42,35 --left adaptive2 --right cpml5 --top free --bottom best --no-pictures"
    )
    shutil.copytree(STORED, tmp_path / "run")
    resumed = wave(f"{options} --steps 120 --resume --out run")
    assert resumed.report["resumed_at_step"] == 45
    whole = wave(f"{options} --steps 120").load("traces.npy")
    # The margin is for boundaries whose tuning has changed since; their state must still fit.
    assert np.abs(resumed.load("traces.npy") - whole).max() < 1e-3 * np.abs(whole).max()


@pytest.mark.parametrize(("precision", "tolerance"), [("double", 1e-11), ("float", 2e-5)])
@pytest.mark.parametrize(
    ("kind", "sides"),
    [
        ("layer", "--boundary best --space-order 4"),
        ("cpml", "--boundary cpml5 --top free"),
        ("adaptive", "--boundary adaptive3 --left neumann"),
        (
            "space",
            "--boundary dirichlet --left adaptive1 --top free --bottom cpml3 "
            "--front reflectionless3",
        ),
    ],
)
def test_every_kind_of_state_resumes_from_version_1(
    wave, tmp_path, kind, sides, precision, tolerance
):
    """Release 0.1 wrote each checkpoint, and the traces of a whole run. Never write them anew."""
    rank = 3 if kind == "space" else 2
    np.save(tmp_path / "model.npy", 1500.0 + 40 * np.indices((10, 9, 8)[:rank]).sum(0))
    np.savetxt(tmp_path / "receivers.txt", np.array([[20, 30, 10], [75, 44, 52]])[:, :rank])
    stored = STORED.with_name("version1_kinds") / f"{kind}_{precision}"
    shutil.copytree(stored, tmp_path / "run")
    resumed = wave(
        "--velocity model.npy --receivers receivers.txt --spacing 10 --dt 0.0015 --frequency 25 "
        f"--source {'42,35,31' if rank == 3 else '42,35'} {sides} --precision {precision} "
        "--no-pictures --steps 130 --resume --out run"
    )
    assert resumed.report["resumed_at_step"] == 50
    expected = np.load(stored / "expected.npy")
    assert np.abs(resumed.load("traces.npy") - expected).max() < tolerance * np.abs(expected).max()
