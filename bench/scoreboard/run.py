"""The scoreboard of absorbing boundaries. Arguments after BUILD_DIR go to bench_scoreboard."""

import subprocess
import sys
from pathlib import Path


def main(build: Path, arguments: list[str]) -> int:
    status = subprocess.run([build / "bench/bench_scoreboard", *arguments], check=False).returncode
    if status != 0 or arguments:
        return status
    return subprocess.run([build / "bench/bench_strip_cost"], check=False).returncode


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
