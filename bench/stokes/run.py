"""The figures of docs/stokes.md: run.py BUILD_DIR [sums] [solves] [orders] [limits]."""

import math
import sys
from pathlib import Path

from common import json_output, print_table

WANNIER_TORQUE = -5.00597996575581


def sums(program: Path) -> None:
    rows = []
    for points, threads in [(4096, 1), (4096, 2), (40960, 2)]:
        r = json_output(program, "sum", points, threads=threads)
        assert r["difference"] < 1e-13
        per_pair = 1e9 / points**2
        times = [r["peer"] * per_pair, r["seconds"] * per_pair, r["peer"] / r["seconds"]]
        rows.append([points, threads, *times, r["megabytes"]])
    print_table(["points", "threads", "plain ns/pair", "farfield ns/pair", "ratio", "MB"], rows)


def solves(program: Path) -> None:
    rows = []
    for nodes, threads in [(128, 1), (128, 2), (1280, 1), (1280, 2)]:
        ours = json_output(program, "solve", nodes, threads=threads)
        peer_path = Path(__file__).with_name("peer.py")
        peer = json_output(sys.executable, peer_path, nodes, threads=threads)
        for result in (ours, peer):
            assert abs(result["torque"] - WANNIER_TORQUE) < 1e-10
        assert abs(ours["u"] - peer["u"]) < 1e-10
        times = [peer["seconds"], ours["seconds"], peer["seconds"] / ours["seconds"]]
        rows.append(
            [2 * nodes, threads, *times, round(peer["megabytes"]), round(ours["megabytes"])]
        )
    print_table(["nodes", "threads", "SciPy s", "farfield s", "ratio", "SciPy MB", "MB"], rows)


def orders(program: Path) -> None:
    rows = []
    for shape in ["disk", "ellipse", "starfish"]:
        coarse, fine, default = (
            json_output(program, "kovasznay", shape, 10, n) for n in (16, 48, 0)
        )
        order = [math.log(coarse[key] / fine[key], 3) for key in ("velocity", "pressure")]
        keys = ["nodes", "velocity", "estimate", "pressure", "seconds"]
        rows.append([shape, *(default[key] for key in keys), *order])
    print_table(["Re = 10", "nodes", "u", "estimate", "p", "s", "order u", "order p"], rows)


def limits(program: Path) -> None:
    rows = []
    keys = ["nodes", "velocity", "pressure", "solves", "seconds", "megabytes"]
    for reynolds, resolution in [(10, 32), (10, 101), (100, 0), (200, 32)]:
        result = json_output(program, "kovasznay", "disk", reynolds, resolution)
        rows.append([reynolds, resolution or "default", *(result[key] for key in keys)])
    print_table(["Re", "resolution", "nodes", "u", "p", "solves", "s", "MB"], rows)


def main() -> None:
    program = Path(sys.argv[1]) / "bench" / "bench_stokes"
    for table in (sums, solves, orders, limits):
        if table.__name__ in sys.argv[2:] or len(sys.argv) == 2:
            table(program)


if __name__ == "__main__":
    main()
