"""Whole runs of the wave program: boundaries, threads, ranks and memory."""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from array import array
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import product
from math import prod
from pathlib import Path

from common import output, print_table

ROUNDS = 7
LATENCY, BANDWIDTH = 2e-6, 1e9  # assumed for the model: seconds, and bytes a second for each rank


@dataclass
class Run:
    seconds: float
    stepping: float
    peak_bytes: int
    added_cells: int


class Wave:
    def __init__(self, build: Path, folder: Path) -> None:
        self.program, self.folder = build / "examples" / "wave", folder

    def model(self, shape: tuple[int, ...]) -> Path:
        """Written row by row: a child's peak memory is never reported below its parent's."""
        path = self.folder / f"{'x'.join(map(str, shape))}.bin"
        if not path.exists():
            row = array("f", (1500 + 2500 * z / shape[-1] for z in range(shape[-1])))
            with path.open("wb") as file:
                for _ in range(prod(shape[:-1])):
                    row.tofile(file)
        return path

    def __call__(
        self, shape: tuple[int, ...], options: str, threads: int = 1, ranks: int = 1, copy: int = 0
    ) -> Run:
        out = self.folder / f"out{copy}"
        command = ["mpirun", "-n", str(ranks)] if ranks > 1 else []
        command += [str(self.program), "--velocity", str(self.model(shape)), "--out", str(out)]
        command += ["--shape", ",".join(map(str, shape)), "--spacing", "10", *options.split()]
        settings = os.environ | {
            "OMP_NUM_THREADS": str(threads),
            "OMPI_ALLOW_RUN_AS_ROOT": "1",
            "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
            "OMPI_MCA_rmaps_base_oversubscribe": "1",
        }
        start = time.perf_counter()
        with subprocess.Popen(command, env=settings, stdout=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            raise RuntimeError(f"{command} failed")
        report = json.loads((out / "report.json").read_text())
        return Run(
            seconds, report["stepping_seconds"], 1024 * usage.ru_maxrss, report["added_cells"]
        )

    def side_by_side(self, shape: tuple[int, ...], options: str) -> float:
        """Half the stepping time of the slower of two runs at once: what a perfect split takes."""
        with ThreadPoolExecutor(2) as pool:
            return max(pool.map(lambda k: self(shape, options, copy=k).stepping, (0, 1))) / 2


def ratio(times: Sequence[float], others: Sequence[float]) -> float:
    """The median over the rounds, so that a slow spell of the host cancels."""
    return statistics.median(a / b for a, b in zip(times, others, strict=True))


def boundaries(wave: Wave) -> None:
    print("Whole runs of 2048 x 2048 nodes and 400 steps, over the time with Dirichlet sides\n")
    names = ["dirichlet", "adaptive2", "cpml10", "best"]
    ways = [*names, *(f"{name} --block-steps 1" for name in names[:2])]
    rows = []
    for precision, (order, threads) in product(("double", "float"), ((2, 1), (2, 2), (8, 2))):
        options = f"--steps 400 --no-pictures --precision {precision} --space-order {order}"
        rounds = [
            [wave((2048, 2048), f"{options} --boundary {way}", threads).seconds for way in ways]
            for _ in range(ROUNDS)
        ]
        plain, *others, single, bounded = zip(*rounds, strict=True)
        rows.append(
            [precision, order, threads, statistics.median(plain)]
            + [ratio(times, plain) for times in others]
            + [statistics.median(single), ratio(bounded, single)]
        )
    header = ["Precision", "Order", "Threads", "Dirichlet, s", *names[1:]]
    print_table([*header, "Step by step: Dirichlet, s", "adaptive2"], rows)


def cores(wave: Wave) -> None:
    print("Speed-up of the steps on two cores, with adaptive2\n")
    ways = [(1, 1), (2, 1), *([(1, 2)] if shutil.which("mpirun") else [])]
    rows = []
    for shape, precision, order, steps in [
        ((1024, 1024), "float", 8, 600),
        ((2048, 2048), "float", 2, 300),
        ((2048, 2048), "double", 8, 100),
        ((200, 200, 200), "float", 8, 25),
    ]:
        options = f"--steps {steps} --precision {precision} --space-order {order} --no-pictures"
        options += " --boundary adaptive2"
        rounds = [
            [wave(shape, options, *way).stepping for way in ways]
            + [wave.side_by_side(shape, options)]
            for _ in range(ROUNDS)
        ]
        one, *two = zip(*rounds, strict=True)
        rate = prod(shape) * steps / statistics.median(one) / 1e9
        gains = [ratio(one, times) for times in two]
        rows.append([" x ".join(map(str, shape)), precision, order, rate, *gains])
    pairs = [*["2 threads", "2 ranks"][: len(ways) - 1], "2 separate runs"]
    print_table(["Model", "Precision", "Order", "Gnodes/s on one", *pairs], rows)


def memory(wave: Wave) -> None:
    print("Peak resident memory with snapshots and pictures, in arrays of the grid's size\n")
    names = ["dirichlet", "adaptive2", "best"]
    rows = []
    for shape, precision, order in [
        ((2048, 2048), "double", 2),
        ((4096, 4096), "float", 8),
        ((384, 384, 384), "float", 4),
    ]:
        options = f"--steps 4 --snapshot-every 4 --precision {precision} --space-order {order}"
        size = 4 if precision == "float" else 8
        runs = [wave(shape, f"{options} --boundary {name}") for name in names]
        peaks = [r.peak_bytes / size / prod(n + 2 * r.added_cells for n in shape) for r in runs]
        rows.append([" x ".join(map(str, shape)), precision, order, *peaks])
    print_table(["Model", "Precision", "Order", *names], rows)


def scaling(wave: Wave) -> None:
    n, steps, radius = 200, 20, 4
    options = f"--steps {steps} --precision float --space-order 8 --no-pictures --boundary"
    plain, bounded = (
        min(wave((n, n, n), f"{options} {name}").stepping for _ in range(3)) / steps
        for name in ("dirichlet", "best")
    )
    node, face = plain / n**3, (bounded - plain) / (6 * n**2)

    def step(edge: float, parts: int) -> float:
        """The slowest rank is at a corner, or else in the middle."""

        def rank(open_faces: int) -> float:
            cuts, halo = 6 - open_faces, radius * edge**2
            travel = cuts * (LATENCY + 4 * halo / BANDWIDTH)
            return (
                max(edge**3 * node, travel) + 2 * cuts * halo * node + open_faces * edge**2 * face
            )

        return rank(6) if parts == 1 else max(rank(3), rank(0) if parts > 2 else 0)

    print(
        f"A MODEL, not a measurement, from {node * 1e9:.2f} ns a node and {face * 1e9:.0f} ns a "
        "node of an open face\n"
    )
    rows = [
        [
            p**3,
            1e3 * step(n, p),
            1e3 * step(1000 / p, p),
            step(1000, 1) / step(1000 / p, p) / p**3,
        ]
        for p in (1, 2, 4, 6, 10)
    ]
    print_table(["Ranks", "200^3 each, ms a step", "1000^3 in all, ms", "Its efficiency"], rows)


def main() -> None:
    build = Path(sys.argv[1])
    parts = {part.__name__: part for part in (boundaries, cores, memory, scaling)}
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[2:] or parts:
            parts[name](Wave(build, Path(folder)))
    if not sys.argv[2:]:
        print(output(build / "bench" / "bench_wave_theory", build / "bench" / "reflection.png"))


if __name__ == "__main__":
    main()
