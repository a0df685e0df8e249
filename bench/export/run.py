"""Exported C and Fortran against the C++ kernels of the same updates."""

import subprocess
import sys
import tempfile
from pathlib import Path

from common import json_output, output, print_table

FLAGS = ["-O3", "-march=native", "-ffp-contract=fast", "-fopenmp", "-shared", "-fPIC"]


def main() -> None:
    program = Path(sys.argv[1]).resolve() / "bench" / "bench_exported_kernels"
    with tempfile.TemporaryDirectory() as folder:
        output(program, "write", folder)
        sources = sorted(Path(folder).iterdir())
        subprocess.run(["gfortran", *FLAGS, *sources, "-o", "steps.so"], cwd=folder, check=True)
        for threads in (1, 2):
            rows = []
            for row in json_output(program, "time", f"{folder}/steps.so", threads=threads)["rows"]:
                native, c, fortran = row["seconds"]
                rows.append(
                    [row["case"], row["points"] / native / 1e9, native / c, native / fortran]
                )
            print(f"Speed of a leapfrog step on {threads} thread(s):\n")
            print_table(["grid", "C++, Gpoints/s", "C / C++", "Fortran / C++"], rows)


if __name__ == "__main__":
    main()
