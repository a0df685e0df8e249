"""Fixtures for tests that run the programs as a user would.

FARFIELD_PROGRAMS lists the directories that hold them, as PATH does; CTest sets it.
"""

import itertools
import json
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[1]
CLANG = shutil.which("clang++-19") or shutil.which("clang++")
WITHOUT_OUT = {"verify_order", "export_kernel"}

# Containers run tests as root, and often on fewer cores than ranks.
MPI_SETTINGS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_mpi_yield_when_idle": "1",
    "OMP_NUM_THREADS": "1",
}


def has_libcxx():
    if not CLANG:
        return False
    command = [CLANG, "-stdlib=libc++", "-fsyntax-only", "-xc++", "-"]
    return not subprocess.run(command, input=b"#include <version>", capture_output=True).returncode


@dataclass
class About:
    """Equals the errors within a factor of 2 of a documented figure, and so never NaN."""

    figure: float

    def __eq__(self, error):
        return self.figure / 2 <= abs(error) <= 2 * self.figure


def documented(page, start, heading=""):
    """The figures after `start` in a row of a table in docs/`page`, the first below `heading`."""
    text = (ROOT / "docs" / page).read_text()
    row = text[text.index(heading) :].split(f"\n| {start} |")[1].split("|\n")[0]
    cells = row.replace("−", "").replace("%", "e-2").split("|")
    return [About(float(cell)) for cell in cells]


@dataclass
class Result:
    out: Path
    stdout: str
    stderr: str

    @property
    def report(self):
        return json.loads((self.out / "report.json").read_text())

    def load(self, name):
        return np.load(self.out / name)


@pytest.fixture(scope="session")
def program():
    """program(name) is the path of a built program."""
    folders = os.environ.get("FARFIELD_PROGRAMS", str(ROOT / "build" / "examples"))

    def find(name):
        path = shutil.which(name, path=folders)
        assert path, f"{name} is not built in {folders}"
        return os.path.abspath(path)

    return find


@pytest.fixture
def run(program, tmp_path):
    """run(name, *arguments) runs a program in tmp_path, with a new --out unless one is given."""
    counter = itertools.count()

    def call(name, *arguments, status=0, ranks=None, env=None, timeout=300):
        command = [program(name), *map(str, arguments)]
        out = tmp_path / f"out{next(counter)}"
        if "--out" in command:
            out = tmp_path / command[command.index("--out") + 1]
        elif name not in WITHOUT_OUT:
            command[1:1] = ["--out", str(out)]
        settings = dict(os.environ)
        if ranks is not None:
            launcher = os.environ.get("FARFIELD_MPIEXEC", "mpirun")
            if not shutil.which(launcher):
                pytest.skip("built without MPI")
            command = [launcher, "-n", str(ranks), *command]
            settings |= MPI_SETTINGS
        settings |= {key: str(value) for key, value in (env or {}).items()}
        done = subprocess.run(
            command,
            cwd=tmp_path,
            env=settings,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=timeout,
            check=False,
        )
        assert done.returncode == status, f"{command} exited {done.returncode}:\n{done.stderr}"
        return Result(out, done.stdout, done.stderr)

    return call


@pytest.fixture
def refused(run):
    """refused(name, *arguments, saying=text) expects exit 2, one message and no output."""

    def call(name, *arguments, saying, **options):
        result = run(name, *arguments, status=2, **options)
        assert saying in result.stderr
        assert len(result.stderr.splitlines()) == 1, result.stderr
        assert not result.out.is_dir()
        return result

    return call
