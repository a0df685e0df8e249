"""The programs poisson, poisson_interface and poisson_flow, as a user runs them."""

import base64
import xml.etree.ElementTree as ET

import numpy as np
import pytest
from conftest import About


def save(folder, **arrays):
    for name, values in arrays.items():
        np.save(folder / f"{name}.npy", values)


def disk(m, angles):
    r = (np.arange(m + 1)[:, None] + 0.5) / (m + 0.5)
    theta = 2 * np.pi * np.arange(angles) / angles
    return r * np.cos(theta), r * np.sin(theta)


def test_robin_data_from_files_give_the_reference_error(run, tmp_path):
    t = sum(disk(32, 64))
    save(tmp_path, f=2 * np.exp(t), g=((1 + t) * np.exp(t))[-1])
    result = run(
        "poisson", "--order", 4, "--rhs", "f.npy", "--boundary", "robin:1,1", "--values", "g.npy"
    )
    error = np.abs(result.load("solution.npy") - np.exp(t)).max()
    assert error == pytest.approx(1.6545e-6, rel=1e-4)
    assert (result.out / "solution.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("angles", [31, 32, 33])
def test_boundary_values_alone_give_a_harmonic_function(run, tmp_path, angles):
    x, y = disk(128, angles)
    exact = ((x + 1j * y) ** 15).real
    np.savetxt(tmp_path / "g.txt", exact[-1])
    result = run(*f"poisson --order 4 --shape 129,{angles} --values g.txt --arrays-only".split())
    assert np.abs(result.load("solution.npy") - exact).max() < 2e-7


def test_an_incompatible_source_is_solved_with_a_warning(run, tmp_path):
    z = np.cos((np.arange(32) + 0.5) * np.pi / 32)[:, None] * np.ones(16)
    save(tmp_path, f=1 + z, fine=z)
    result = run("poisson", "--domain", "sphere", "--rhs", "f.npy")
    assert result.report["defect"] == pytest.approx(1)
    assert "not compatible" in result.stderr
    assert np.abs(result.load("solution.npy") + z / 2).max() < 1e-3
    assert run("poisson", "--domain", "sphere", "--rhs", "fine.npy").stderr == ""


def test_a_variable_coefficient_is_read(run, tmp_path):
    x, y = disk(64, 16)
    save(tmp_path, beta=2 + x, f=8 + 6 * x)
    result = run("poisson", "--rhs", "f.npy", "--coefficient", "beta.npy")
    assert np.abs(result.load("solution.npy") - (x * x + y * y - 1)).max() < 1e-4
    assert 0 < result.report["iterations"] < 40


@pytest.mark.parametrize(
    "arguments",
    [
        "disk --size 3 --boundary neumann",
        "annulus --size 1,4 --inner neumann",
        "ellipse --size 1,2 --boundary robin:2,1 --sigma 1",
        "sphere --size 6.4e6",
        "cylinder --size 1,2 --top neumann --bottom robin:1,1",
        "cylinder --periodic --shape 33,64,16",
        "ball --boundary neumann",
        "prolate --boundary robin:1,1",
        "oblate --size 2,1 --sigma 2",
    ],
)
def test_every_domain_solves_its_known_problem(run, arguments):
    result = run("poisson", "--domain", *arguments.split())
    assert result.report["max_error"] < 2e-2
    assert result.stderr == ""


def test_the_vtk_file_puts_each_value_at_its_point(run):
    result = run("poisson", "--domain", "ball", "--shape", "17,16,15")
    arrays = {
        node.get("Name"): np.frombuffer(base64.b64decode(node.text)[8:])
        for node in ET.parse(result.out / "solution.vts").iter("DataArray")
    }
    exact = np.exp(arrays["points"].reshape(-1, 3).sum(axis=1))
    assert np.abs(arrays["u"] - exact).max() < 0.05


@pytest.mark.parametrize(
    ("arguments", "saying"),
    [
        ("--rhs nan.npy", "right-hand side must be finite, not nan at [2, 3]"),
        ("--rhs g.npy", "must have 2 axes"),
        ("--rhs f.npy --values g.npy", "g.npy has the shape 7, not 8"),
        ("--rhs f.npy --domain sphere --values g.npy", "no wall for --values"),
        ("--rhs f.npy --coefficient f.npy", "coefficient must be positive"),
        ("--values g.npy", "--shape"),
        ("--boundary robin:1", "robin:ALPHA,BETA"),
        ("--boundary robin:0,0", "not both zero"),
        ("--domain ball --order 4", "order 4"),
        ("--domain prolate --size 2,1", "must exceed"),
        ("--size 1,2", "one length"),
        ("--shape 1e9,1e9", "memory"),
        ("--shape 0,8", "at least 3"),
    ],
)
def test_bad_input_is_refused(refused, tmp_path, arguments, saying):
    f = np.zeros((5, 8))
    save(tmp_path, f=f, g=np.zeros(7))
    f[2, 3] = np.nan
    save(tmp_path, nan=f)
    refused("poisson", *arguments.split(), saying=saying)


def fitted_order(sizes, errors):
    return -np.polyfit(np.log(sizes), np.log(errors), 1)[0]


# The second curve passes through the centre of the disk.
@pytest.mark.parametrize("centre", ["0.15,0.1", "0.45,0"])
def test_the_interface_problem_has_order_two(run, centre):
    sizes = [24, 48, 96, 192]
    results = [run("poisson_interface", "--radii", n, "--centre", centre) for n in sizes]
    errors = [result.report["max_error"] for result in results]
    assert fitted_order(sizes, errors) > 1.85
    assert errors[-1] < 1e-4


def test_the_interface_problem_has_the_documented_errors(run):
    errors = [run("poisson_interface", "--radii", n).report["max_error"] for n in (48, 96, 192)]
    assert errors == [About(1.5e-4), About(3.6e-5), About(1.0e-5)]


def test_the_flow_converges_to_the_exact_one_at_order_two(run):
    sizes, errors = [16, 32, 64], []
    for n in sizes:
        grid = f"--radii {n} --angles {2 * n} --steps {4 * n} --frames 1"
        result = run(*f"poisson_flow --flow cells --viscosity 0.02 --time 1 {grid}".split())
        errors.append(result.report["max_error"])
    assert fitted_order(sizes, errors) > 1.85
    assert errors == [About(1.3e-1), About(3.1e-2), About(7.7e-3)]
    assert (result.out / "vorticity1.png").exists()


def test_the_applications_fail_clearly(run, refused):
    refused("poisson_interface", "--centre", "0.8,0", saying="inside the disk")
    refused("poisson_flow", "--angles", 33, saying="even")
    result = run(
        "poisson_flow", "--radii", 64, "--angles", 64, "--steps", 100, "--time", 10, status=1
    )
    assert "blew up" in result.stderr
