"""The exterior program, as a user runs it."""

import meshio
import numpy as np
import pytest
from conftest import About, documented


def naca0012(count=40):
    """The upper surface from nose to tail, with its open trailing edge."""
    x = (1 - np.cos(np.linspace(0, np.pi, count))) / 2
    y = 0.6 * (0.2969 * x**0.5 - 0.126 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1015 * x**4)
    return np.column_stack([x, y])


def rows(points):
    return "".join(f" {x:.7f} {y:.7f}\n" for x, y in points)


def test_default_run_writes_every_file(run):
    result = run("exterior")
    x, y, potential, pressure = result.load("body.npy").T
    assert np.allclose(x**2 + 4 * y**2, 1)
    assert np.allclose(potential, 1.5 * x, atol=1e-5)
    assert np.allclose(pressure, 1 - 9 * y**2 / (4 * y**2 + x**2 / 4), atol=2e-3)
    assert np.allclose(result.report["added_mass"], np.diag([np.pi / 4, np.pi]), atol=1e-4)
    field = meshio.read(result.out / "field.vtu")
    assert len(field.cells_dict["quad8"]) == result.report["elements"]
    assert set(field.point_data) == {"potential", "velocity", "pressure_coefficient"}
    for name in ("potential", "pressure", "surface", "mesh"):
        assert (result.out / f"{name}.png").read_bytes().startswith(b"\x89PNG")


def test_refinement_4_leaves_only_the_truncation_error(run):
    body = run("exterior", "--radius", 1.5, "--order", 3, "--refine", 4).load("body.npy")
    assert 1 - body[:, 2].max() / 1.5 == pytest.approx(-4.9455e-5, abs=1e-8)


@pytest.mark.parametrize("refine", range(4))
def test_the_elements_have_the_documented_errors(run, refine):
    def solve(arguments):
        return run("exterior", "--order", 8, "--refine", refine, *arguments.split())

    nose = solve("--body ellipse:1,0.5 --radius 1.5").load("body.npy")[0, 2] / 1.5
    lift = solve("--body joukowski:0.1,0.1 --angle 5 --radius 4").report["lift"]
    lift /= 4 * np.pi * np.hypot(1.1, 0.1) * np.sin(np.radians(5) + np.arctan2(0.1, 1.1))
    sphere = solve("--problem capacitance --body circle:1 --centre 0.5,0 --radius 2")
    errors = [nose - 1, lift - 1, sphere.report["capacitance"] / (4 * np.pi) - 1]
    assert errors == documented("exterior.md", refine, "| `--refine` | Ellipse's nose")


def test_the_highest_order_at_refinement_4(run):
    body = run("exterior", "--radius", 1.5, "--order", 8, "--refine", 4).load("body.npy")
    assert 1 - body[:, 2].max() / 1.5 == About(9e-10)


def test_the_conditions_have_the_documented_errors(run):
    table = {
        row[0]: row[1:6] for row in run("exterior", "--study", "--refine", 3).load("figure2.npy")
    }
    for radius in (1.5, 2, 4, 8):
        assert list(table[radius]) == documented("exterior.md", radius, "| R | Dirichlet")


def test_every_spelling_of_an_airfoil_gives_the_same_lift(run, tmp_path):
    upper = naca0012()
    lower = upper * [1, -1]
    selig = np.vstack([upper[::-1], lower[1:]])
    files = {
        "selig.dat": "NACA 0012\n" + rows(selig),
        "clockwise.dat": "0012\n" + rows(selig[::-1]),
        "closed.dat": "NACA 0012 64\n" + rows([*selig, selig[0]]),
        "lednicer.dat": f"NACA 0012 AIRFOIL\n  40.  40.\n\n{rows(upper)}\n{rows(lower)}",
    }
    lifts = []
    for name, text in files.items():
        (tmp_path / name).write_text(text)
        report = run("exterior", "--body", name, "--angle", 5, "--refine", 0).report
        assert report["closed_gap"] == pytest.approx(0.00252)
        lifts.append(report["lift_coefficient"])
    assert lifts == pytest.approx([lifts[0]] * 4, rel=1e-9)
    assert lifts[0] == pytest.approx(0.603, rel=0.01)


def test_probes_round_a_moved_circle(run, tmp_path):
    (tmp_path / "probes.csv").write_text("x,y\n0.5,2.25\n1.5,0.25\n")
    arguments = ["--body", "circle:1", "--centre", "0.5,0.25", "--probes", "probes.csv"]
    probes = run("exterior", *arguments).load("probes.npy")
    assert np.allclose(probes, [[0.5, 1.25, 0], [2.5, 0, 0]], atol=2e-3)


def test_capacitance_and_scattering(run):
    sphere = ["--body", "circle:1", "--refine", 1, "--dimension", 3]
    report = run("exterior", *sphere, "--problem", "capacitance", "--centre", "0.5,0").report
    assert report["capacitance"] == pytest.approx(4 * np.pi, rel=1e-5)
    soft = run("exterior", *sphere, "--wavenumber", 3, "--surface", "soft")
    assert np.abs(soft.load("body.npy")[:, 2:]).max() < 1e-12
    # A long wave sees a hard sphere as a stream does: exp(ikx) becomes 1 + 1.5 ikx.
    x, _, _, imaginary = run("exterior", *sphere, "--wavenumber", 0.01).load("body.npy").T
    assert np.allclose(imaginary, 0.015 * x, atol=1e-5)


def test_study_refutes_the_paper_and_shows_the_orders(run):
    result = run("exterior", "--study")
    circle, ellipse = result.load("figure1.npy"), result.load("figure2.npy")
    assert np.allclose(circle[:, 1], 1 / (circle[:, 0] ** 2 + 1), rtol=1e-4)
    assert np.abs(circle[:, 2:]).max() < 1e-6
    assert ellipse[1, 2] / ellipse[1, 3] == pytest.approx(-4.82, rel=0.01)
    assert result.report["orders_on_body"] == pytest.approx([2, 4, 6, 8, 10], rel=0.06)
    assert result.report["orders_on_outer_circle"] == pytest.approx([1, 2, 3, 4, 5], abs=0.45)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--body circle:3 --centre 4,0 --radius 5", "the outer circle of radius 5 at (4, 3)"),
        ("--body bow.dat", "bow.dat: the outline crosses itself at (1, 1)"),
        ("--body short.dat", "promises 40 and 40 points, but 70 follow"),
        ("--body square:1", "is neither a file nor"),
        ("--body ellipse:1", "takes two numbers"),
        ("--body circle:-1", "must be positive"),
        ("--probes bow.dat", "bow.dat:1: the point (0, 0) is not in the meshed ring"),
        ("--centre 1", "two numbers"),
        ("--order 9", "--order must be from 0 to 8"),
        ("--refine 9", "the limit is"),
        ("--study --refine 6", "the limit is"),
        ("--dimension 3 --centre 0,0.1", "symmetric about the x axis"),
        ("--wavenumber 2 --flux 1", "--flux has no meaning"),
    ],
)
def test_bad_input(refused, tmp_path, arguments, message):
    (tmp_path / "bow.dat").write_text("0 0\n2 2\n2 0\n0 2\n")
    (tmp_path / "short.dat").write_text("40. 40.\n" + rows(naca0012()) + rows(naca0012(30)))
    refused("exterior", *arguments.split(), saying=message)
