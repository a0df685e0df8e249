"""Exported files compile without a warning, and do what the `wave` program does."""

import ctypes
import subprocess

import numpy as np
import pytest
from conftest import ROOT

STRICT = ["-Wall", "-Wextra", "-Wconversion", "-pedantic", "-Werror"]
COMPILERS = {"c": ["gcc", "-std=c99", *STRICT], "fortran": ["gfortran", "-std=f2008", *STRICT]}
SUFFIXES = {"c": ".c", "fortran": ".f90"}


@pytest.fixture
def export(run, tmp_path):
    def call(condition, language, name, *options):
        arguments = ["--condition", condition, "--language", language, "--name", name, *options]
        path = tmp_path / (name + SUFFIXES[language])
        path.write_text(run("export_kernel", *arguments).stdout)
        return path

    return call


def difference(found, expected):
    return np.abs(found - expected).max() / np.abs(expected).max()


@pytest.mark.parametrize("language", COMPILERS)
def test_a_small_host_matches_the_solver_on_case_b(run, export, tmp_path, language):
    kernel = export("adaptive2", language, "adaptive2")
    host = ROOT / "examples" / "export_kernel" / "hosts" / ("host" + SUFFIXES[language])
    sources = ["-I.", host] if language == "c" else [kernel, host]
    command = [*COMPILERS[language], "-O2", "-fopenmp-simd", *sources, "-lm", "-o", "host"]
    subprocess.run(command, cwd=tmp_path, check=True)
    subprocess.run([tmp_path / "host"], cwd=tmp_path, check=True)

    np.save(tmp_path / "speeds.npy", np.ones((201, 201)))
    options = """--velocity speeds.npy --spacing 0.005 --dt 0.0025 --steps 800 --source 0.5,0.1
        --frequency 10 --boundary adaptive2 --space-order 2 --precision double
        --snapshot-every 100"""
    expected = run("wave", *options.split()).load("snapshots.npy")
    found = np.fromfile(tmp_path / "snapshots.bin").reshape(expected.shape)
    assert difference(found, expected) < 2e-13


class Library:
    """Calls the routines of a compiled file, with lists for its arrays of integers."""

    def __init__(self, source, language):
        self.name, self.fortran = source.stem, language == "fortran"
        binary = source.with_suffix(".so")
        command = [*COMPILERS[language], "-fopenmp", "-shared", "-fPIC", source, "-o", binary]
        subprocess.run(command, cwd=source.parent, check=True)
        self.library = ctypes.CDLL(str(binary))

    def routine(self, suffix):
        prefix = f"__{self.name}_module_MOD_" if self.fortran else ""
        return getattr(self.library, prefix + self.name + suffix, None)

    def passed(self, value):
        integer = ctypes.c_int if self.fortran else ctypes.c_ssize_t
        if isinstance(value, np.ndarray):
            return ctypes.c_void_p(value.ctypes.data)
        if isinstance(value, list):
            return (integer * len(value))(*value)
        number = ctypes.c_double(value) if isinstance(value, float) else integer(value)
        return ctypes.byref(number) if self.fortran else number

    def __call__(self, suffix, *arguments):
        return self.routine(suffix)(*map(self.passed, arguments))


def simulate(interior, boundary, speeds, source, radius, dt, frequency, steps):
    """The last field of a run with a spacing of 1, by exported routines alone."""
    mirror = boundary.routine("_cells") is None
    added = {"dirichlet": -1, "neumann": 0}[boundary.name] if mirror else boundary("_cells")
    margin = added + radius
    courant_squared = np.pad((speeds.astype(float) * dt) ** 2, margin, "edge").astype(speeds.dtype)
    now, new = np.zeros_like(courant_squared), np.zeros_like(courant_squared)
    strides = [stride // now.itemsize for stride in now.strides]
    layout = [margin * sum(strides), *strides]
    box = [-added] * speeds.ndim, [n - 1 + added for n in speeds.shape]
    sides = range(2 * speeds.ndim)

    states = [] if mirror else [np.full(boundary("_size", side, *box), np.nan) for side in sides]
    for side, state in enumerate(states):
        boundary("_start", side, *box, courant_squared, layout, frequency * dt, state)
    for step in range(steps):
        interior("", *box, courant_squared, layout, now, new, layout)
        a = (np.pi * (frequency * dt * step - 1.5)) ** 2
        new[tuple(margin + i for i in source)] += dt**2 * (1 - 2 * a) * np.exp(-a)
        for suffix, fields in (("_correct", [new, now]), ("_impose", [new]), ("", [new])):
            for side in sides if boundary.routine(suffix) else []:
                boundary(suffix, side, *box, *fields, layout, *states[side : side + 1])
        now, new = new, now
    return now[tuple(slice(margin, margin + n) for n in speeds.shape)]


@pytest.mark.parametrize(
    ("condition", "language", "dimensions", "order", "precision"),
    [
        ("adaptive1", "fortran", 2, 8, "float"),
        ("adaptive2", "fortran", 3, 2, "double"),
        ("adaptive3", "c", 2, 4, "double"),
        ("adaptive3", "c", 3, 2, "double"),
        ("adaptive4", "fortran", 2, 2, "double"),
        ("zou2", "c", 2, 2, "double"),
        ("higdon1", "c", 2, 4, "float"),
        ("higdon2", "c", 3, 4, "double"),
        ("higdon3", "fortran", 2, 8, "double"),
        ("mur", "fortran", 2, 2, "double"),
        ("engquist-majda2", "c", 2, 2, "double"),
        ("cpml10", "c", 2, 8, "double"),
        ("cpml4", "fortran", 3, 2, "float"),
        ("best", "c", 2, 2, "double"),
        ("best", "fortran", 2, 8, "double"),
        ("reflectionless4", "c", 3, 4, "double"),
        ("hybrid8", "c", 2, 4, "double"),
        ("dirichlet", "c", 2, 8, "double"),
        ("neumann", "fortran", 3, 4, "double"),
    ],
)
def test_every_condition_matches_the_solver(
    run, export, tmp_path, condition, language, dimensions, order, precision
):
    options = ["--dimensions", dimensions, "--space-order", order, "--precision", precision]
    interior = Library(export("interior", language, "interior", *options), language)
    name = condition.replace("-", "_")
    boundary = Library(export(condition, language, name, *options), language)

    shape, source = ((120, 23), (9, 6)) if dimensions == 2 else ((13, 11, 15), (5, 4, 6))
    ramp = np.tensordot([0.1, 0.2, 0.3][:dimensions], np.indices(shape), 1)
    speeds = (1.2 + 0.2 * np.sin(ramp)).astype({"float": np.float32, "double": float}[precision])
    np.save(tmp_path / "speeds.npy", speeds)
    dt, frequency, steps = 0.3, 0.08, 110
    settings = f"""--velocity speeds.npy --spacing 1 --dt {dt} --frequency {frequency}
        --source {",".join(map(str, source))} --steps {steps} --snapshot-every {steps}
        --boundary {condition} --space-order {order} --precision {precision}"""
    expected = run("wave", *settings.split()).load("snapshots.npy")[0]
    found = simulate(interior, boundary, speeds, source, order // 2, dt, frequency, steps)
    assert difference(found, expected) < (1e-10 if precision == "double" else 1e-4)


def test_with_no_arguments_it_prints_a_file_that_explains_itself(run):
    text = " ".join(run("export_kernel").stdout.replace("//", "").split())
    assert "Operator: (T + c*(kn*N + kt*Gamma))^2" in text
    assert "Order: 4," in text
    assert "adaptive2_impose(side, first, last, u_new, layout, state);" in text


@pytest.mark.parametrize(
    ("arguments", "saying"),
    [
        (["--condition", "adaptive9"], "adaptive9"),
        (["--condition", "cpml0"], "not 0"),
        (["--condition", "zou2", "--dimensions", 3], "zou2"),
        (["--language", "cobol"], "cobol"),
        (["--name", "my kernel"], '"my kernel" is no identifier'),
        (["--name", "while"], '"while" is reserved in C99'),
        (["--name", "End", "--language", "fortran"], '"End" is reserved in Fortran'),
    ],
)
def test_bad_input_is_refused_by_name(refused, arguments, saying):
    assert refused("export_kernel", *arguments, saying=saying).stdout == ""


@pytest.mark.parametrize("language", COMPILERS)
def test_a_name_may_have_48_letters(export, refused, tmp_path, language):
    kernel = export("adaptive1", language, "n" * 48)
    subprocess.run([*COMPILERS[language], "-fopenmp-simd", "-c", kernel], cwd=tmp_path, check=True)
    arguments = ["--condition", "mur", "--language", language, "--name", "n" * 49]
    refused("export_kernel", *arguments, saying="48")
