"""Multigrid on curvilinear grids: iteration counts, and time against hypre's PFMG and PyAMG.

python run.py BUILD_DIR [iterations] [hypre] [pyamg] [ranks]
"""

import os
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import pyamg
import scipy.sparse

from common import json_output, output, print_table

SIZE = 1025
TOLERANCE = 1e-10
SCHEMES = (1, 2, 3)

# Krylov method or not, sweeps, skip relaxation, Jacobi's weight (0 leaves it to hypre).
PFMG_SETTINGS = ((0, 1, 1, 0.0), (1, 1, 1, 0.0), (1, 1, 0, 0.0), (1, 2, 0, 0.0))
# hypre's own weight diverges for scheme 3.
PFMG_SETTINGS_FOR_3 = ((1, 1, 0, 0.475),)


def ours(program: Path, grid: str, size: int, scheme: int, rounds: int, threads: int = 1) -> Any:
    return json_output(program, grid, size, scheme, "multigrid", rounds, threads=threads)


def iterations(program: Path) -> None:
    sizes = (65, 257, 1025, 2049)
    print("Iterations to 1e-10 for schemes 1 / 2 / 3; those of scheme 2 take two cycles each\n")
    rows = []
    for grid in ("square", "paper", "stretched", "shallow", "skewed45", "skewed72"):
        counts = [[ours(program, grid, n, s, 1, 2)["iterations"] for s in SCHEMES] for n in sizes]
        rows.append([grid, *(" / ".join(map(str, cell)) for cell in counts)])
    print_table(["grid", *(f"{n}²" for n in sizes)], rows)


def compared(seconds: float, converged: bool, own: float) -> list[str]:
    bound = "" if converged else "> "
    return [f"{bound}{seconds:.2f}", f"{bound}{seconds / own:.1f}"]


def hypre(program: Path) -> None:
    print(f"Set-up and solve at {SIZE}² on one core, against the best of PFMG's settings\n")
    rows = []
    for grid in ("square", "paper"):
        for scheme in SCHEMES:
            own = ours(program, grid, SIZE, scheme, 2)
            runs = [
                json_output(program, grid, SIZE, scheme, "pfmg", *settings, 60, threads=1)
                for settings in (PFMG_SETTINGS_FOR_3 if scheme == 3 else PFMG_SETTINGS)
            ]
            if None in runs:
                print("hypre was not found\n")
                return
            best = min(runs, key=lambda run: (not run["residual"] <= TOLERANCE, run["seconds"]))
            times = compared(best["seconds"], best["residual"] <= TOLERANCE, own["seconds"])
            rows.append([grid, scheme, own["doubles_per_node"], own["seconds"], *times])
    print_table(["grid", "scheme", "doubles a node", "farfield, s", "PFMG, s", "ratio"], rows)


def saved_system(program: Path, grid: str, scheme: int) -> tuple[Any, Any]:
    with tempfile.TemporaryDirectory() as folder:
        output(program, grid, SIZE, scheme, "save", folder)
        weights, load = (np.load(Path(folder, name)) for name in ("weights.npy", "load.npy"))
    weights[:, 2, :, -1] = 0  # towards the surface, whose values are in the load
    offsets = [di * load.shape[1] + dj for di in (-1, 0, 1) for dj in (-1, 0, 1)]
    bands = [np.roll(band, k) for band, k in zip(-weights.reshape(9, -1), offsets, strict=True)]
    matrix = scipy.sparse.dia_matrix((bands, offsets), shape=(load.size, load.size)).tocsr()
    matrix.eliminate_zeros()
    return matrix, -load.ravel()


def amg_seconds(build: Any, matrix: Any, load: Any, krylov: str) -> tuple[bool, float]:
    """Whether it fell short of the tolerance, and its time."""
    start = time.perf_counter()
    x = build(matrix).solve(load, tol=TOLERANCE, accel=krylov, maxiter=40)
    seconds = time.perf_counter() - start
    return not np.linalg.norm(load - matrix @ x) <= 2 * TOLERANCE * np.linalg.norm(load), seconds


def amg(program: Path) -> None:
    print("The same on the paper's grid, against the better of PyAMG's two main solvers\n")
    rows = []
    for scheme in SCHEMES:
        own = ours(program, "paper", SIZE, scheme, 2)["seconds"]
        matrix, load = saved_system(program, "paper", scheme)
        short, seconds = min(
            amg_seconds(build, matrix, load, "bicgstab" if scheme == 2 else "cg")
            for build in (pyamg.ruge_stuben_solver, pyamg.smoothed_aggregation_solver)
        )
        rows.append([scheme, own, *compared(seconds, not short, own)])
    print_table(["scheme", "farfield, s", "PyAMG, s", "ratio"], rows)


def ranks(program: Path) -> None:
    print("Two threads of multigrid and two ranks of DistributedSolver on the paper's grid\n")
    os.environ.update(OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1")
    rows = []
    for scheme in SCHEMES:
        command = [program, "paper", SIZE, scheme, "distributed"]
        if json_output(program, "paper", 9, scheme, "distributed") is None:
            print("hypre was not found\n")
            return
        split = json_output("mpirun", "--oversubscribe", "-n", 2, *command, threads=1)
        own = ours(program, "paper", SIZE, scheme, 2, threads=2)
        rows.append([scheme, own["seconds"], split["seconds"], split["iterations"]])
    print_table(["scheme", "threads, s", "ranks, s", "iterations of hypre"], rows)


if __name__ == "__main__":
    PARTS = {"iterations": iterations, "hypre": hypre, "pyamg": amg, "ranks": ranks}
    for part in sys.argv[2:] or PARTS:
        PARTS[part](Path(sys.argv[1], "bench", "bench_curvilinear"))
