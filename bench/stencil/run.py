"""The wave update beside a hand loop, Devito and pystencils, in interleaved runs."""

import argparse
import os
import statistics
import sys
import tempfile
import time
from itertools import product
from pathlib import Path

import numpy as np

from common import print_table
from peers import Array, Case, Contestant, Devito, Farfield, Pystencils, Server

GRIDS = [(2, 512, 2), (2, 512, 8), (2, 4096, 2), (2, 4096, 8), (3, 384, 4), (3, 384, 8)]
HEADER = ["grid", "order", "type", "threads", "march", "sweep", "hand loop", "Devito", "pystencils"]
HEADER += ["march / Devito", "sweep / Devito", "sweep / hand", "sweep / roofline"]


def best_devito(case: Case, start: Array, speed: Array, threads: int, steps: int) -> Devito:
    """The fastest set-up after autotuning. Blocking the rows is an option in two dimensions."""
    best: tuple[float, Devito] | None = None
    for inner in (False, True) if case.rank == 2 else (False,):
        blocks = None
        for buffers in (2, 3):
            candidate = Devito(case, start, speed, threads, buffers, inner)
            blocks = candidate.tuned_blocks() if blocks is None else blocks
            candidate.arguments |= blocks
            seconds = min(candidate.run(max(steps // 4, 2)) for _ in range(2))
            if best is None or seconds < best[0]:
                best = seconds, candidate
    assert best is not None
    return best[1]


def run_alone(rival: Contestant, steps: int) -> float:
    """Waits first, since the idle OpenMP threads of the rival before spin on a core for a while."""
    time.sleep(0.1)
    return rival.run(steps)


def measure(program: Path, case: Case, threads: int, rounds: int) -> dict[str, float]:
    """Median gigapoints per second, after checking that all compute the same field."""
    generator = np.random.default_rng(1)
    start: Array = generator.random(case.shape, dtype=np.float32).astype(case.dtype)
    speed: Array = (0.05 + 0.1 * generator.random(case.shape, dtype=np.float32)).astype(case.dtype)
    steps = max(2 * 10**8 // case.points, 64 if case.rank == 2 else 16)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        np.save(folder / "start.npy", start)
        np.save(folder / "speed.npy", speed)
        server = Server(program, case, folder, os.environ | {"OMP_NUM_THREADS": str(threads)})
        rivals: dict[str, Contestant] = {
            way: Farfield(server, way) for way in ("march", "sweep", "hand")
        }
        rivals["devito"] = best_devito(case, start, speed, threads, steps)
        rivals["pystencils"] = Pystencils(case, start, speed, threads)

        # Devito rounds its weights to nine digits.
        tolerance = 1e-4 if case.precision == "float" else 1e-6
        reference = None
        for label, rival in rivals.items():
            rival.run(5)
            field = rival.field()
            reference = field if reference is None else reference
            if not (gap := np.abs(field - reference).max()) < tolerance:
                raise SystemExit(f"{label} differs from march by {gap} on {case}")

        times = [
            {label: run_alone(rival, steps) for label, rival in rivals.items()}
            for _ in range(rounds)
        ]
        speeds = {
            label: case.points * steps / 1e9 / statistics.median(t[label] for t in times)
            for label in rivals
        }
        speeds["bandwidth"] = float(server.ask("bandwidth")) / 1e9
        server.close()
    return speeds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--sizes", type=int, nargs="+", default=[512, 4096, 384])
    parser.add_argument("--threads", type=int, nargs="+", default=[1, 2])
    parser.add_argument("--precisions", nargs="+", default=["float", "double"])
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()

    rows, results = [], []
    for grid, precision, threads in product(GRIDS, options.precisions, options.threads):
        case = Case(*grid, precision)
        if case.size not in options.sizes:
            continue
        s = measure(options.build / "bench" / "bench_stencil", case, threads, options.rounds)
        roofline = s["bandwidth"] / (4 * np.dtype(case.dtype).itemsize)
        results.append((threads, s))
        print(f"measured {case} on {threads} thread(s)", file=sys.stderr)
        rows.append(
            [f"{case.size}{'²³'[case.rank - 2]}", case.order, precision, threads]
            + [f"{s[label]:.2f}" for label in ("march", "sweep", "hand", "devito", "pystencils")]
            + [
                f"{s[a] / s[b]:.2f}"
                for a, b in (("march", "devito"), ("sweep", "devito"), ("sweep", "hand"))
            ]
            + [f"{s['sweep'] / roofline:.2f}"]
        )
    print("The wave update, in 10⁹ points per second:\n")
    print_table(HEADER, rows)
    for way in ("march", "sweep"):
        ratios = [s[way] / s["devito"] for _, s in results]
        mean = statistics.geometric_mean(ratios)
        print(f"{way} / Devito: least {min(ratios):.2f}, geometric mean {mean:.2f}")
    for count in options.threads:
        bandwidth = statistics.median(s["bandwidth"] for threads, s in results if threads == count)
        print(f"memory bandwidth on {count} thread(s): {bandwidth:.1f} GB/s")


if __name__ == "__main__":
    main()
