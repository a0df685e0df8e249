"""The stokes program, run on files as a user would."""

import numpy as np
import pytest


def circle(centre=0, radius=1, count=64):
    return centre + radius * np.exp(2j * np.pi * np.arange(count) / count)


@pytest.fixture
def table(tmp_path):
    """table(name, z, ...) writes complex columns as pairs of real ones."""

    def write(name, *columns):
        parts = [part for z in np.broadcast_arrays(*columns) for part in (z.real, z.imag)]
        np.savetxt(tmp_path / name, np.column_stack(parts), delimiter=",")
        return name

    return write


@pytest.fixture
def couette(table):
    inner = circle(radius=0.5, count=40)[::-1] * np.exp(1j)
    outer = table("outer.csv", circle(), 0)
    return ["--curve", outer, "--curve", table("inner.csv", inner, 1j * inner)]


def test_no_arguments_solve_wanniers_bearing_and_draw_it(run):
    result = run("stokes")
    assert result.report["walls"][1]["torque"] == pytest.approx(-5.00597996575581, abs=1e-10)
    assert result.report["walls"][1]["force"] == pytest.approx([6.91683212080548, 0], abs=1e-10)
    assert result.load("probes.npy")[0, :2] == pytest.approx([-0.111031302359047, 0], abs=1e-10)
    assert np.isnan(result.load("field.npy")[..., 0]).mean() == pytest.approx(0.46, abs=0.02)
    for name in ("streamlines.png", "pressure.png"):
        assert (result.out / name).read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("rule, tolerance", [("kress", 1e-12), ("sidi-israeli", 1e-9)])
def test_couette_flow_up_to_the_walls(run, table, couette, rule, tolerance):
    z = np.array([0.5, 0.5 + 1e-6, 0.7, 1 - 1e-6, 1]) * np.exp(0.3j)
    result = run("stokes", *couette, "--probes", table("p.csv", z), "--quadrature", rule)
    u, v, _ = result.load("probes.npy").T
    assert abs(u + 1j * v - 1j * z * (1 / abs(z) ** 2 - 1) / 3).max() < tolerance


def test_inertia_raises_the_pressure_outward(run, table, couette):
    probes = table("p.csv", np.array([0.5, 1j]))
    result = run("stokes", *couette, "--probes", probes, "--navier-stokes", "--picture-size", 32)
    inner, outer = result.load("probes.npy")[:, 2]
    assert outer - inner == pytest.approx((15 / 8 - np.log(4)) / 9, abs=1e-6)


def test_kovasznay_flow_in_a_starfish_with_the_defaults(run, table):
    decay = 5 - np.hypot(5, 2 * np.pi)

    def velocity(z):
        e, phase = np.exp(decay * z.real), 2 * np.pi * z.imag
        return 1 - e * np.cos(phase) + 1j * decay / (2 * np.pi) * e * np.sin(phase)

    turn = circle(count=256)
    wall = 0.5 + (0.5 + 0.15 * (turn**5).real) * turn
    z = (0.5 + np.outer([0.1, 0.5, 0.9, 1], wall[::7] - 0.5)).ravel()
    files = ["--curve", table("wall.csv", wall, velocity(wall)), "--probes", table("p.csv", z)]
    result = run("stokes", *files, "--viscosity", 0.1, "--navier-stokes", "--picture-size", 0)
    u, v, p = result.load("probes.npy").T
    assert abs(u + 1j * v - velocity(z)).max() < 1e-6
    assert np.ptp(p + np.exp(2 * decay * z.real) / 2) < 1e-5


def test_a_dragged_cylinder_and_a_buoyed_one(run, table, couette):
    body = table("body.csv", circle(), 0)
    report = run("stokes", "--curve", body, "--outside", "--total-force", "2,0").report
    assert report["far_velocity"] == pytest.approx([1 / (4 * np.pi), 0], abs=1e-12)
    report = run("stokes", *couette, "--body-force", "0,-4", "--picture-size", 0).report
    assert report["walls"][1]["force"] == pytest.approx([0, np.pi], abs=1e-9)


def test_bad_input_is_refused_by_name(refused, table, couette):
    outer = couette[:2]
    crossing = table("crossing.csv", circle(0.8, 0.5), 0)
    refused("stokes", *outer, "--curve", crossing, saying="(wall 1 is crossing.csv)")
    square = circle() / np.maximum(abs(circle().real), abs(circle().imag))
    refused("stokes", "--curve", table("square.csv", square, 0), saying="corner too sharp")
    refused("stokes", "--curve", table("leak.csv", circle(), -circle()), saying="net flux of 6.28")
    probes = table("p.csv", np.array([0.7, 0.1j]))
    refused("stokes", *couette, "--probes", probes, saying="p.csv:2: the probe (0, 0.1) is outside")
    refused("stokes", "--curve", table("few.csv", circle(count=3), 0), saying="few.csv: a wall")
    refused("stokes", *outer, "--outside", "--navier-stokes", saying="not an unbounded fluid")
    refused("stokes", "--viscosity", 0, saying="viscosity")
    refused("stokes", "--iteration", "picard", saying="--iteration needs --navier-stokes")
    refused("stokes", "--nodes", 10**8, saying="memory")


def test_divergence_is_a_failure_with_a_remedy(run):
    result = run(
        "stokes", "--navier-stokes", "--viscosity", 1e-3, "--iteration", "picard", status=1
    )
    assert "use Newton's method" in result.stderr
    assert not result.out.exists()
