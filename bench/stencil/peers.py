"""The contestants of the stencil benchmark. Each runs u+ = 2u - u- + k lap(u) from rest."""

import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

import devito
import numpy as np
import pystencils
import sympy
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass(frozen=True)
class Case:
    rank: int
    size: int
    order: int
    precision: str

    @property
    def shape(self) -> tuple[int, ...]:
        return (self.size,) * self.rank

    @property
    def points(self) -> int:
        return int(self.size**self.rank)

    @property
    def dtype(self) -> type:
        return np.float32 if self.precision == "float" else np.float64


class Contestant(Protocol):
    def run(self, steps: int) -> float:
        """Restarts, takes the steps and returns their seconds."""

    def field(self) -> Array:
        """The newest level."""


class Server:
    """A bench_stencil process, which keeps its arrays between runs."""

    def __init__(self, program: Path, case: Case, folder: Path, environment: dict[str, str]):
        self.folder = folder
        words = [program, case.rank, case.size, case.order, case.precision, folder]
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(
            map(str, words),
            stdin=pipe,
            stdout=pipe,
            text=True,
            env=environment,  # type: ignore[call-overload]
        )

    def ask(self, line: str) -> str:
        print(line, file=self.process.stdin, flush=True)
        return str(self.process.stdout.readline())

    def close(self) -> None:
        self.process.communicate()


@dataclass
class Farfield:
    server: Server
    way: str

    def run(self, steps: int) -> float:
        return float(self.server.ask(f"{self.way} {steps}"))

    def field(self) -> Array:
        self.server.ask("save")
        return np.asarray(np.load(self.server.folder / "field.npy"))


class Devito:
    """One way to set Devito up: two or three time buffers, with or without blocking the rows."""

    def __init__(
        self, case: Case, start: Array, speed: Array, threads: int, buffers: int, inner: bool
    ):
        devito.configuration["log-level"] = "ERROR"
        devito.configuration["language"] = "openmp"
        grid = devito.Grid(case.shape, extent=[n - 1.0 for n in case.shape], dtype=case.dtype)
        u = devito.TimeFunction(
            name="u", grid=grid, time_order=2, space_order=case.order, save=devito.Buffer(buffers)
        )
        k = devito.Function(name="k", grid=grid, space_order=0)
        k.data[:] = speed
        update = devito.Eq(u.forward, 2 * u - u.backward + k * u.laplace)
        self.operator = devito.Operator(
            update, subs=grid.spacing_map, opt=("advanced", {"blockinner": inner})
        )
        self.u, self.start, self.newest = u, start, 0
        self.arguments: dict[str, int] = {"nthreads": threads}

    def tuned_blocks(self) -> dict[str, int]:
        """The block sizes that Devito's own aggressive autotuner picks."""
        self.u.data[:] = self.start
        tuned = self.operator.arguments(
            time_m=1, time_M=100, autotune=("aggressive", "destructive"), **self.arguments
        )
        return {name: int(tuned[name]) for name in tuned if name.endswith("blk0_size")}

    def run(self, steps: int) -> float:
        self.u.data[:] = self.start
        self.newest = (steps + 1) % self.u.data.shape[0]
        summary = self.operator.apply(time_m=1, time_M=steps, **self.arguments)
        return float(sum(section.time for section in summary.values()))  # its C loops alone

    def field(self) -> Array:
        return np.array(self.u.data[self.newest])


class Pystencils:
    """In place, with OpenMP, fixed shapes and the compiler's vectoriser."""

    def __init__(self, case: Case, start: Array, speed: Array, threads: int):
        reach = case.order // 2
        self.start, self.inner = start, (slice(reach, -reach),) * case.rank
        self.k = np.pad(speed, reach)
        self.levels = [np.zeros_like(self.k), np.zeros_like(self.k)]
        old, now, k = (
            pystencils.Field.create_from_numpy_array(n, self.k) for n in ("old", "now", "k")
        )
        offsets = range(-reach, reach + 1)
        weights = sympy.finite_diff_weights(2, offsets, 0)[2][-1]
        laplacian = sum(
            weight * now.neighbor(axis, offset)
            for axis in range(case.rank)
            for offset, weight in zip(offsets, weights, strict=True)
        )
        config = pystencils.CreateKernelConfig(default_dtype=case.dtype, allow_double_writes=True)
        config.cpu.openmp.enable = True
        config.cpu.openmp.num_threads = threads
        update = pystencils.Assignment(
            old.center, 2 * now.center - old.center + k.center * laplacian
        )
        self.kernel = pystencils.create_kernel([update], config).compile()

    def run(self, steps: int) -> float:
        for level in self.levels:
            level[self.inner] = self.start
        began = time.perf_counter()
        for _ in range(steps):
            self.kernel(old=self.levels[0], now=self.levels[1], k=self.k)
            self.levels.reverse()
        return time.perf_counter() - began

    def field(self) -> Array:
        return self.levels[1][self.inner]
