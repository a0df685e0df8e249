"""Repeated Poisson solves against their own FFTs, and against FISHPACK."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PyFishPack import fishpack

from common import best_seconds, json_output, print_table

N = 1024
Values = NDArray[np.float64]


def timed(solve: Callable[[], Any], exact: Values, singular: bool = False) -> tuple[float, float]:
    """The time of a FISHPACK routine, and its largest error."""
    u, _, status = solve()
    if status != 0:
        raise RuntimeError(f"FISHPACK failed with status {status}")
    error = np.ptp(u - exact) / 2 if singular else np.abs(u - exact).max()
    return best_seconds(5, solve), float(error)


def nodes(extent: float, staggered: bool) -> Values:
    return (np.arange(N) + 0.5 if staggered else np.arange(N + 1.0)) * extent / N


def fishpack_disk(staggered: bool) -> tuple[float, float]:
    r, theta = nodes(1, staggered)[:, None], nodes(2 * np.pi, staggered)
    exact = np.exp(r * (np.cos(theta) + np.sin(theta)))
    wall, unused = np.exp(np.cos(theta) + np.sin(theta)), np.zeros(N + 1)
    f = np.asfortranarray(2 * exact)
    if not staggered:
        f[-1] = wall
    routine = fishpack.hstplr if staggered else fishpack.hwsplr
    radial, angular = (0, 1, N, 5, unused, wall), (0, 2 * np.pi, N, 0, unused, unused)
    return timed(lambda: routine(*radial, *angular, 0, f), exact)


def fishpack_sphere(staggered: bool) -> tuple[float, float]:
    phi, theta = nodes(np.pi, staggered)[:, None], nodes(2 * np.pi, staggered)
    t = np.sin(phi) * (np.cos(theta) + np.sin(theta)) + np.cos(phi)
    f, unused = np.asfortranarray((3 - t * t - 2 * t) * np.exp(t)), np.zeros(N + 1)
    routine = fishpack.hstssp if staggered else fishpack.hwsssp
    polar, angular = (0, np.pi, N, 9, unused, unused), (0, 2 * np.pi, N, 0, unused, unused)
    return timed(lambda: routine(*polar, *angular, 0, f), np.exp(t), singular=True)


def main() -> None:
    program = Path(sys.argv[1]) / "bench" / "bench_poisson"
    threads = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    serial, parallel = json_output(program, threads=1), json_output(program, threads=threads)
    print_table(
        [
            "Problem",
            "Nodes",
            "Plan, ms",
            "Solve, ms",
            "Over its FFTs",
            f"{threads} threads, ms",
            "Over its FFTs",
        ],
        [
            [
                one["name"],
                " × ".join(map(str, one["shape"])),
                round(1e3 * one["plan"]),
                1e3 * one["solve"],
                one["solve"] / one["fft"],
                1e3 * many["solve"],
                many["solve"] / many["fft"],
            ]
            for one, many in zip(serial, parallel, strict=True)
        ],
    )
    rows = []
    for name, peer in (("disk", fishpack_disk), ("sphere", fishpack_sphere)):
        ours = next(r["solve"] for r in serial if r["name"] == name and r["shape"][1] == N)
        for grid in ("centred", "staggered"):
            seconds, error = peer(grid == "staggered")
            rows.append([name, grid, 1e3 * seconds, error, seconds / ours])
    print_table(
        ["Domain", "FISHPACK's grid", "Time, ms", "Its error", "Over farfield's, one thread"], rows
    )


if __name__ == "__main__":
    main()
