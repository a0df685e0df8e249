"""What the benchmark drivers share. `./run bench` puts bench/ on Python's path."""

import json
import os
import subprocess
import time
from collections.abc import Callable, Iterable, Sequence
from typing import Any


def output(*command: object, threads: int | None = None) -> str:
    """What a program prints. It must succeed."""
    settings = dict(os.environ)
    if threads is not None:
        settings["OMP_NUM_THREADS"] = str(threads)
    words = [str(word) for word in command]
    return subprocess.run(words, env=settings, stdout=subprocess.PIPE, text=True, check=True).stdout


def json_output(*command: object, threads: int | None = None) -> Any:
    return json.loads(output(*command, threads=threads))


def best_seconds(rounds: int, work: Callable[[], object]) -> float:
    """The best wall time, since other work on the computer only ever adds to it."""
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A Markdown table with aligned columns; floats get three significant digits."""
    cells = [list(header)]
    cells += [[f"{c:.3g}" if isinstance(c, float) else str(c) for c in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    for line in cells:
        print("|", " | ".join(map(str.ljust, line, widths)), "|")
    print(flush=True)
