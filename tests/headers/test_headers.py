"""Every header compiles alone against libc++, and includes only what its layer may.

Compiling each from nothing would parse Eigen and Boost hundreds of times. Instead a few sets of
headers are precompiled, and each header starts from a set that it includes anyway, so it still sees
nothing that it did not ask for.
"""

import functools
import itertools
import json
import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest
from conftest import CLANG, ROOT, has_libcxx

HEADERS = {
    path.relative_to(root).as_posix(): path
    for root in (ROOT / "dsl" / "include", ROOT / "include")
    for path in sorted(root.rglob("*.hpp"))
}
FAMILIES = {"wave", "exterior", "curvilinear", "poisson", "stokes"}
OPTIONAL = ("cairo/", "segyio/", "fftw3.h", "mpi.h", "HYPRE")


@functools.cache
def includes(name, conditional=False):
    """What a header of ours includes: always, or also under #if."""
    if "Eigen/" in name and name != "Eigen/Core":
        return ["Eigen/Core"]
    found, depth = [], 0
    for line in HEADERS[name].read_text().splitlines() if name in HEADERS else []:
        depth += line.startswith("#if") - line.startswith("#endif")
        if (match := re.match(r"#include <(.*?)>", line)) and (conditional or depth == 0):
            found.append(match[1])
    return found


@functools.cache
def closure(name):
    return frozenset({name}.union(*map(closure, includes(name))))


def weight(names):
    """Roughly the time to parse these headers."""
    heavy = ("Eigen/Core", "boost/multiprecision", "boost/math")
    return sum(40 if name.startswith(heavy) else 1 if name in HEADERS else 2 for name in names)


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


def plan():
    """Pairs of a set to precompile and the headers that start from it, chosen greedily."""
    beneath = {name: closure(name) - {name} for name in HEADERS}
    shared = {a & b for a, b in itertools.combinations(set(beneath.values()), 2)}
    options = [
        (weight(names), sorted(names), [h for h in HEADERS if names <= beneath[h]])
        for names in sorted(shared, key=sorted)
    ]
    saved, start = dict.fromkeys(HEADERS, 0), dict.fromkeys(HEADERS, ())

    def gain(option):
        size, _, users = option
        return sum(max(size - saved[user], 0) for user in users) - 2 * size

    while gain(best := max(options, key=gain)) > 0:
        size, names, users = best
        for user in users:
            if size > saved[user]:
                saved[user], start[user] = size, tuple(names)
    return [(s, [h for h in HEADERS if start[h] == s]) for s in sorted(set(start.values()))]


def chains(headers):
    """Lists in which each header includes the one before it, and so can share its compilation."""
    found = []
    for name in sorted(headers, key=lambda name: (len(closure(name)), name)):
        below = [chain for chain in found if chain[-1] in closure(name)]
        if below:
            max(below, key=lambda chain: weight(closure(chain[-1]))).append(name)
        else:
            found.append([name])
    return found


@pytest.mark.skipif(not CLANG, reason="needs clang, whose precompiled headers load lazily")
def test_every_header_compiles_alone(tmp_path):
    flags = ["-std=c++20", "-Wall", "-Wextra", "-Wpedantic", "-Werror", *search_paths()]
    flags += ["-stdlib=libc++"] if has_libcxx() else []
    errors, passed = [], 0

    def compiles(file, names, *options):
        (tmp_path / file).write_text("".join(f"#include <{name}>\n" for name in names))
        command = [CLANG, *flags, *options, file]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        lacks_library = any(re.search(f"'{o}.*' file not found", done.stderr) for o in OPTIONAL)
        if done.returncode != 0 and not lacks_library:
            errors.append(done.stderr[:2000])
        return done.returncode == 0

    for start, headers in plan():
        if compiles("start.hpp", start, "-fpch-instantiate-templates", "-o", "start.pch"):
            options = ["-fsyntax-only", "-include-pch", "start.pch"]
            passed += sum(len(c) for c in chains(headers) if compiles("alone.cpp", c, *options))
    assert not errors, "\n".join(errors)
    assert passed > 0.9 * len(HEADERS)
