"""Every header compiles alone, and includes only what its layer may.

Compiling each from nothing would parse Eigen and Boost hundreds of times. Instead each is
precompiled on top of the heaviest header that it includes itself, and so sees nothing that it did
not ask for.
"""

import functools
import json
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT

HEADERS = {
    path.relative_to(root).as_posix(): path
    for root in (ROOT / "dsl" / "include", ROOT / "include")
    for path in sorted(root.rglob("*.hpp"))
}
FAMILIES = {"wave", "exterior", "curvilinear", "poisson", "stokes"}
OPTIONAL = ("cairo/", "segyio/", "fftw3.h", "mpi.h", "HYPRE")
CLANG = shutil.which("clang++-19") or shutil.which("clang++")


@functools.cache
def includes(name, conditional=False):
    """What a header of ours includes: always, or also under #if."""
    found, depth = [], 0
    for line in HEADERS[name].read_text().splitlines() if name in HEADERS else []:
        depth += line.startswith("#if") - line.startswith("#endif")
        if (match := re.match(r"#include <(.*?)>", line)) and (conditional or depth == 0):
            found.append(match[1])
    return found


@functools.cache
def closure(name):
    return frozenset({name}.union(*map(closure, includes(name))))


def weight(name):
    """Roughly the time to parse a header and all that it includes."""
    heavy = ("Eigen/", "unsupported/", "boost/")
    return sum(20 if part.startswith(heavy) else 1 for part in closure(name))


def layer(name):
    return name.split("/")[1].removesuffix(".hpp")


def may_use(user, used):
    if user in (used, "farfield"):
        return True
    allowed = {"dsl": set(), "grid": {"dsl"}, "io": {"dsl", "grid"}}
    return used in allowed[user] if user in allowed else used not in FAMILIES | {"io", "farfield"}


def test_includes_follow_the_layers():
    wrong = [
        f"{name} includes {other}"
        for name in HEADERS
        for other in includes(name, conditional=True)
        if other in HEADERS and not may_use(layer(name), layer(other))
    ]
    assert wrong == []


def test_the_language_needs_only_hana_and_the_core_only_boost_and_eigen():
    language = set().union(*(closure(name) for name in HEADERS if layer(name) == "dsl"))
    assert [n for n in language if "/" in n and not n.startswith(("farfield/", "boost/hana"))] == []
    umbrellas = [name for name in HEADERS if name.count("/") == 1]
    assert [(u, n) for u in umbrellas for n in closure(u) if n.startswith(OPTIONAL)] == []


def search_paths():
    """Our headers, and those of every library that the build found."""
    build = Path(os.environ.get("FARFIELD_BUILD", ROOT / "build"))
    commands = json.loads((build / "compile_commands.json").read_text())
    words = [word for entry in commands for word in shlex.split(entry["command"])]
    system = {after for word, after in zip(words, words[1:], strict=False) if word == "-isystem"}
    flags = [f"-I{ROOT}/dsl/include", f"-I{ROOT}/include", "-DOMPI_SKIP_MPICXX"]
    return flags + [f"-isystem{folder}" for folder in sorted(system)]


@pytest.mark.skipif(not CLANG, reason="needs clang's chained precompiled headers")
def test_every_header_compiles_alone(tmp_path):
    flags = ["-std=c++20", "-Wall", "-Wextra", "-Wpedantic", "-Werror", *search_paths()]
    errors = []

    @functools.cache
    def precompile(name):
        """The precompiled header, or None if this header or one beneath it failed."""
        stub = tmp_path / name.replace("/", "+")
        stub.write_text(f"#include <{name}>\n")
        command = [CLANG, *flags, "-fpch-instantiate-templates", "-x", "c++-header", stub]
        if includes(name):
            if not (base := precompile(max(includes(name), key=weight))):
                return None
            command += ["-include-pch", base]
        done = subprocess.run([*command, "-o", f"{stub}.pch"], capture_output=True, text=True)
        if done.returncode == 0:
            return f"{stub}.pch"
        if not any(re.search(f"'{o}.*' file not found", done.stderr) for o in OPTIONAL):
            errors.append(f"{name}:\n{done.stderr[:3000]}")
        return None

    compiled = sum(precompile(name) is not None for name in HEADERS)
    shutil.rmtree(tmp_path)  # hundreds of megabytes
    assert not errors, "\n".join(errors)
    assert compiled > 0.9 * len(HEADERS)
