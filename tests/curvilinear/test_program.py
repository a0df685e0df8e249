"""The program `curvilinear`, as a user runs it."""

import numpy as np
import pytest
from conftest import About, documented


@pytest.fixture
def skewed(tmp_path):
    """x and y of a skewed grid, saved as grid.npy."""
    a, b = np.meshgrid(np.linspace(0, 1, 33), np.linspace(0, 1, 22), indexing="ij")
    grid = np.array([a + 0.4 * b + 0.05 * np.sin(3 * b), b + 0.1 * np.sin(4 * a)])
    np.save(tmp_path / "grid.npy", grid)
    return grid


@pytest.mark.parametrize("solver", ["sor", "direct", "multigrid"])
@pytest.mark.parametrize(("scheme", "error"), [(1, 2.0878e-1), (2, 5.0226e-1), (3, 2.0407e-1)])
def test_the_papers_problem_from_files(run, tmp_path, solver, scheme, error):
    x, q = np.meshgrid(np.linspace(0, 1, 21), np.linspace(0, 1, 21), indexing="ij")
    y = -1 + q * (1 - np.cos(2 * np.pi * x) / 2)
    exact = np.cosh(2 * np.pi * (y + 1)) * np.cos(2 * np.pi * x) / np.cosh(2 * np.pi)
    np.save(tmp_path / "grid.npy", np.asfortranarray([x, y]))
    np.save(tmp_path / "surface.npy", exact[:, -1])
    files = ["--grid", "grid.npy", "--surface", "surface.npy"]
    result = run("curvilinear", "--scheme", scheme, "--solver", solver, *files)
    assert abs(result.load("potential.npy") - exact).max() == pytest.approx(error, rel=5e-5)


def test_no_arguments(run):
    result = run("curvilinear")
    assert result.report["max_error"] == pytest.approx(1.2648e-2, rel=5e-5)
    assert (result.out / "potential.png").read_bytes().startswith(b"\x89PNG")
    assert b"StructuredGrid" in (result.out / "potential.vts").read_bytes()


def test_sides_source_and_guess(run, tmp_path, skewed):
    x, y = skewed
    exact = x * x + y * y
    arguments = ["--grid", "grid.npy", "--source", 4]
    sides = {"left": exact[0], "right": exact[-1], "bottom": exact[:, 0], "top": exact[:, -1]}
    for side, values in sides.items():
        np.savetxt(tmp_path / f"{side}.txt", values)
        arguments += [f"--{side}", f"dirichlet:{side}.txt"]
    cold = run("curvilinear", *arguments)
    assert abs(cold.load("potential.npy") - exact).max() < 5e-4
    warm = run("curvilinear", *arguments, "--guess", cold.out / "potential.npy")
    assert warm.report["iterations"] == 0


def test_the_study_matches_the_papers_tables(run):
    report = run("curvilinear", "--study").report
    assert [float(f"{row['error']:.1e}") for row in report["table4"]] == [
        *(3.2e-2, 3.2e-2, 1.3e-2, 9.0e-3, 4.5e-3, 3.6e-3),
        *(2.6e-3, 1.2e-3, 9.6e-4, 6.6e-4, 2.4e-4, 1.7e-4),
    ]
    first, *others = np.array([row["residuals"] for row in report["table5"]]).T
    assert first == pytest.approx([3.1260e-2, 2.2478e-3, 1.4733e-4], rel=5e-5)
    assert np.max(others) < 2e-14


def test_a_small_wave_in_the_tank(run, tmp_path):
    np.save(tmp_path / "depths.npy", [0.5, 0.5])
    wave = ["--mode", 2, "--amplitude", 1e-4, "--periods", 2]
    result = run("curvilinear", "--tank", "--depths", "depths.npy", *wave)
    expected = np.sqrt(9.81 * np.pi * np.tanh(np.pi / 2))
    assert result.report["frequency"] == pytest.approx(expected, rel=2e-3)
    x, t = np.linspace(0, 2, 65), result.load("times.npy")[:, None]
    exact = 1e-4 * np.cos(np.pi * x) * np.cos(expected * t)
    assert abs(result.load("surface.npy") - exact).max() < 2e-6
    assert (result.out / "surface.png").exists()


@pytest.mark.parametrize("options", ["", "--amplitude 0.15", "--scheme 2"])
def test_the_tank_drifts_as_documented(run, options):
    row = f"`{options}`" if options else "None: scheme 3, amplitude 0.08"
    volume, energy = documented("curvilinear.md", row)
    report = run("curvilinear", "--tank", *options.split()).report
    assert report["energy_drift"] == energy
    assert report["volume_drift"] == volume


def test_a_flat_tank_has_the_frequency_of_linear_theory(run):
    report = run(*"curvilinear --tank --bump 0 --amplitude 1e-4 --periods 2".split()).report
    k = np.pi / 2
    assert 1 - report["frequency"] / np.sqrt(9.81 * k * np.tanh(k)) == About(8e-5)


def test_bad_files_are_refused(refused, tmp_path, skewed):
    np.save(tmp_path / "short.npy", np.zeros(32))
    refused("curvilinear", "--grid", "grid.npy", "--surface", "short.npy", saying="needs [33]")
    refused("curvilinear", "--grid", "short.npy", saying="a grid is [2, N1, N2]")
    refused("curvilinear", "--grid", "grid.npy", saying="needs data")
    refused("curvilinear", "--grid", "grid.npy", "--left", "neumann:1", saying="incompatible")
    skewed[0, 5, 7] += 0.05
    np.save(tmp_path / "grid.npy", skewed)
    refused("curvilinear", "--grid", "grid.npy", "--top", "dirichlet", saying="cell (5, 6)")


@pytest.mark.parametrize(
    ("arguments", "saying"),
    [
        ("--left robin:1", "robin:1"),
        ("--nodes 2,9", "2,9"),
        ("--nodes 3000000,3000000", "memory"),
        ("--relaxation 1.5", "needs --solver sor"),
        ("--amplitude 1", "needs --tank"),
        ("--tank --amplitude 2", "deep"),
        ("--tank --periods 0", "--periods"),
        ("--tank --length 0", "length"),
    ],
)
def test_bad_options_are_refused(refused, arguments, saying):
    refused("curvilinear", *arguments.split(), saying=saying)


def test_failure_to_converge_gives_the_residual(run):
    result = run("curvilinear", "--max-iterations", 2, status=1)
    assert "the relative residual is" in result.stderr
    assert not result.out.exists()
