"""The CPU time of building this tree from nothing, beside that of release 0.1."""

import argparse
import os
import resource
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from common import output, print_table

ROOT = Path(__file__).resolve().parents[2]
RELEASE = "8ab255e"
README = (
    f"{os.environ.get('CXX', 'g++')} -std=c++20 -O3 -march=native -fopenmp -Idsl/include -Iinclude "
    "-I/usr/include/eigen3 examples/tutorials/first_simulation.cpp -o first_simulation"
)
# The title, the command, the rounds of which the best counts, and the target ratio.
PARTS = {
    "readme": ("The README's example", README, 3, 0.6),
    "demo": ("./run demo", "./run demo", 1, 0.25),
    "build": ("./run build", "./run build", 1, 0.5),
    "ci": (".ci/run", ".ci/run", 1, 0.5),
}


def cpu_seconds(command: str, tree: Path) -> float:
    """User and system time of a command and all that it starts, with no build to start from."""
    shutil.rmtree(tree / "build", ignore_errors=True)
    settings = os.environ | {"CCACHE_DISABLE": "1"}
    settings.pop("PYTHONPATH", None)
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(
        command.split(), cwd=tree, env=settings, capture_output=True, text=True, check=False
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode != 0:
        sys.exit(f"{command} failed in {tree.name}:\n{done.stdout[-4000:]}\n{done.stderr[-4000:]}")
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def copy_release(tree: Path) -> None:
    archive = tree.with_suffix(".tar")
    if subprocess.run(
        ["git", "-C", ROOT, "archive", "-o", archive, RELEASE], check=False
    ).returncode:
        sys.exit(f"This benchmark needs a clone that holds commit {RELEASE}.")
    shutil.unpack_archive(archive, tree)


def copy_working_tree(tree: Path) -> None:
    listing = output("git", "-C", ROOT, "ls-files", "-z", "-co", "--exclude-standard")
    for name in listing.split("\0"):
        if (ROOT / name).is_file():
            (tree / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, tree / name)


def compare(part: str, trees: Sequence[Path]) -> list[object]:
    title, command, rounds, target = PARTS[part]
    print(f"Timing {title}", file=sys.stderr, flush=True)
    times = [[cpu_seconds(command, tree) for tree in trees] for _ in range(rounds)]
    then, now = map(min, zip(*times, strict=True))
    return [title, f"{then:.1f}", f"{now:.1f}", f"{now / then:.2f}", target]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", help="not used: each tree is built anew")
    parser.add_argument("--parts", nargs="+", choices=list(PARTS), default=list(PARTS))
    parts = parser.parse_args().parts
    with tempfile.TemporaryDirectory() as folder:
        trees = [Path(folder, "release"), Path(folder, "current")]
        copy_release(trees[0])
        copy_working_tree(trees[1])
        rows = [compare(part, trees) for part in parts]
    print_table(["CPU seconds", RELEASE, "This tree", "Ratio", "Target"], rows)


if __name__ == "__main__":
    main()
