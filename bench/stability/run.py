"""Long runs of every absorbing boundary. Arguments after BUILD_DIR go to bench_stability."""

import subprocess
import sys
from pathlib import Path

# A step in three dimensions costs fifty times as much.
STANDARD = [
    ["--precision", "double", "--space-order", "2"],
    ["--precision", "float"],
    ["--dimensions", "3", "--steps", "10000", "--space-order", "2", "--precision", "float"],
]


def main(build: Path, arguments: list[str]) -> int:
    program = build / "bench/bench_stability"
    runs = [arguments] if arguments else STANDARD
    return max(subprocess.run([program, *run], check=False).returncode for run in runs)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
