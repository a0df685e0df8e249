"""Assembly and solve beside scikit-fem on the same mesh, then the accuracy of the program."""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

import peer
from common import best_seconds, json_output, output, print_table


def race(build: Path, scratch: Path, refine: int) -> list[object]:
    ours = json_output(build / "bench" / "bench_exterior_solve", refine, scratch)
    nodes, elements = np.load(scratch / "nodes.npy"), np.load(scratch / "elements.npy")
    mesh = peer.curved_mesh(nodes, elements)
    matrix, load = peer.assemble(mesh)
    difference = abs(peer.nose_potential(mesh, matrix, load) - ours["nose"])
    assert difference < 1e-9, f"the two solutions differ by {difference}"
    # A new mesh each round, since scikit-fem keeps the Jacobians with it.
    meshes = [peer.curved_mesh(nodes, elements) for _ in range(2)]
    assembly = best_seconds(len(meshes), lambda: peer.assemble(meshes.pop()))
    solve = best_seconds(2, lambda: peer.nose_potential(mesh, matrix, load))
    ratio = (assembly + solve) / ours["seconds"]
    return [refine, len(nodes), ours["seconds"], assembly, solve, ratio, difference]


def exterior(build: Path, scratch: Path, arguments: str) -> Any:
    output(build / "examples" / "exterior", "--out", scratch, *arguments.split())
    return json.loads((scratch / "report.json").read_text())


def accuracy(build: Path, scratch: Path, refine: int) -> list[object]:
    """Relative errors. The condition of order 8 leaves little but that of the elements."""

    def report(arguments: str) -> Any:
        return exterior(build, scratch, f"{arguments} --order 8 --refine {refine}")

    report("--body ellipse:1,0.5 --radius 1.5")
    nose = np.load(scratch / "body.npy")[0, 2] / 1.5
    lift = report("--body joukowski:0.1,0.1 --angle 5 --radius 4")["lift"]
    lift /= 4 * np.pi * np.hypot(1.1, 0.1) * np.sin(np.radians(5) + np.arctan2(0.1, 1.1))
    sphere = report("--problem capacitance --body circle:1 --centre 0.5,0 --radius 2")
    ratios = (nose, lift, sphere["capacitance"] / (4 * np.pi))
    return [refine, *(float(abs(ratio - 1)) for ratio in ratios)]


def main(build: Path, scratch: Path) -> None:
    times = ["farfield, s", "scikit-fem assembly, s", "scikit-fem solve, s"]
    print_table(
        ["refine", "nodes", *times, "ratio", "difference"],
        [race(build, scratch, refine) for refine in (2, 3, 4)],
    )
    print_table(
        ["refine", "ellipse's nose", "Joukowski lift", "sphere's capacitance"],
        [accuracy(build, scratch, refine) for refine in range(4)],
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        main(Path(sys.argv[1]), Path(directory))
