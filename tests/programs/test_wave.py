"""The wave program, against a NumPy scheme and exact solutions."""

import numpy as np
import pytest
import segyio

WEIGHTS = {2: [1], 4: [4 / 3, -1 / 12], 8: [8 / 5, -1 / 5, 8 / 315, -1 / 560]}


def ricker(cycles):
    a = (np.pi * (cycles - 1.5)) ** 2
    return (1 - 2 * a) * np.exp(-a)


def leapfrog(speeds, h, dt, steps, node, frequency, order, mirror):
    """Every time level after the first, between odd or even mirrors."""
    radius = order // 2
    before, now, frames = np.zeros_like(speeds), np.zeros_like(speeds), []
    for n in range(steps):
        padded = np.pad(now, radius, "reflect", reflect_type=mirror)
        laplacian = sum(
            weight * (np.roll(padded, m, axis) - 2 * padded + np.roll(padded, -m, axis))
            for m, weight in enumerate(WEIGHTS[order], 1)
            for axis in range(now.ndim)
        )[(slice(radius, -radius),) * now.ndim]
        before, now = now, 2 * now - before + (speeds * dt / h) ** 2 * laplacian
        now[node] += dt**2 * ricker(frequency * n * dt) / h**now.ndim
        frames.append(now)
    return np.array(frames)


def misfit(values, expected):
    return np.abs(values - expected).max() / np.abs(expected).max()


@pytest.fixture
def wave(run, tmp_path):
    """wave(speeds, options, receivers) runs without pictures."""

    def call(speeds, options, receivers=None, **settings):
        np.save(tmp_path / "model.npy", speeds)
        if receivers is not None:
            np.savetxt(tmp_path / "receivers.txt", receivers)
            options += " --receivers receivers.txt"
        return run("wave", "--velocity", "model.npy", "--no-pictures", *options.split(), **settings)

    return call


def rough(*shape):
    return np.random.default_rng(5).uniform(1500, 2500, shape)


def test_no_arguments_give_pictures_and_a_report(run):
    result = run("wave")
    for name in ("velocity", "wavefield", "wavefield_50", "traces"):
        assert (result.out / f"{name}.png").read_bytes().startswith(b"\x89PNG")
    assert result.load("traces.npy").shape == (201, result.report["steps"])
    assert result.report["added_cells"] == 10
    assert result.stderr == ""


@pytest.mark.parametrize("order", [2, 4, 8])
@pytest.mark.parametrize(("boundary", "mirror"), [("dirichlet", "odd"), ("neumann", "even")])
@pytest.mark.parametrize("shape", [(23, 18), (11, 10, 13)])
def test_the_scheme_is_the_documented_one(wave, shape, order, boundary, mirror):
    speeds, node, rank = rough(*shape), (4, 6, 5)[: len(shape)], len(shape)
    source = ",".join(str(10 * i) for i in node)
    result = wave(
        speeds,
        f"--spacing 10 --dt 0.0015 --steps 90 --frequency 20 --source {source} "
        f"--space-order {order} --boundary {boundary} --snapshot-every 20",
        [[20] * rank],
    )
    expected = leapfrog(speeds, 10, 0.0015, 90, node, 20, order, mirror)
    assert misfit(result.load("snapshots.npy"), expected[19::20]) < 1e-12
    assert misfit(result.load("traces.npy")[0], expected[(slice(None),) + (2,) * rank]) < 1e-12


@pytest.mark.parametrize(("top", "image"), [("best", 0), ("free", -1), ("neumann", 1)])
def test_points_between_nodes_give_the_exact_wave_and_its_image(wave, top, image):
    source = np.array([10.3, 11.6, 1.4])
    receivers = np.array([[17.5, 14.25, 9.7], [0.4, 20.5, 2.2], [22.9, 3.3, 0.6]])
    result = wave(
        np.ones((24, 24, 16)),
        f"--spacing 1 --dt 0.15 --steps 420 --frequency 0.07 --source 10.3,11.6,1.4 --top {top} "
        "--space-order 8 --precision float",
        receivers,
    )
    times = 0.15 * np.arange(1, 421)
    for trace, receiver in zip(result.load("traces.npy"), receivers, strict=True):
        distances = np.linalg.norm([receiver - source, receiver - source * [1, 1, -1]], axis=1)
        direct, mirrored = (ricker(0.07 * (times - r)) / (4 * np.pi * r) for r in distances)
        assert np.abs(trace - direct - image * mirrored).max() < 0.01 * direct.max()


@pytest.mark.parametrize("boundary", ["best", "adaptive2", "cpml10"])
@pytest.mark.parametrize(("precision", "tolerance"), [("double", 1e-10), ("float", 1e-4)])
def test_units_and_amplitude_only_scale_the_result(wave, boundary, precision, tolerance):
    def traces(metre, second, amplitude):
        result = wave(
            rough(40, 30) * metre / second,
            f"--spacing {10 * metre} --frequency {12 / second} --steps 250 --boundary {boundary} "
            f"--source {123 * metre},{70 * metre} --amplitude {amplitude} --precision {precision}",
            np.array([[300, 5], [0, 290]]) * metre,
        )
        return result.load("traces.npy").astype(float) * (metre / second) ** 2 / amplitude

    plain = traces(1, 1, 1)
    for units in [(1e-3, 1, 1), (1e-9, 1e-15, -3e-20), (3.28, 1000, 1e30)]:
        assert misfit(traces(*units), plain) < tolerance


def test_sources_add_and_a_wavelet_file_replaces_the_ricker(wave, tmp_path):
    common = "--spacing 10 --dt 0.002 --steps 150 --frequency 12 --boundary cpml10"
    first, second, both = (
        wave(rough(40, 30), f"{common} {sources}", [[300, 50]]).load("traces.npy")
        for sources in ("--source 55,70", "--source 200,211", "--source 55,70 --source 200,211")
    )
    assert misfit(first + second, both) < 1e-12
    np.savetxt(tmp_path / "w.txt", 5 * ricker(12 * 0.002 * np.arange(150)))
    given = wave(rough(40, 30), f"{common} --source 55,70 --wavelet w.txt", [[300, 50]])
    assert misfit(given.load("traces.npy"), 5 * first) < 1e-12


def test_every_model_format_gives_the_same_gather(run, tmp_path):
    speeds = rough(30, 20).round().astype("f4")
    np.save(tmp_path / "c.npy", speeds)
    np.save(tmp_path / "f.npy", np.asfortranarray(speeds.astype(">i2")))
    speeds.tofile(tmp_path / "raw.bin")
    segyio.tools.from_array2D(str(tmp_path / "ibm.sgy"), speeds.copy())
    (tmp_path / "r.csv").write_text("x,z\n100,20\n155.5,20\n")
    common = "--spacing 10 --dt 0.002 --steps 80 --receivers r.csv --segy --velocity"
    plain, *others = (
        run("wave", *f"{common} {model}".split())
        for model in ("c.npy", "f.npy", "raw.bin --shape 30,20", "ibm.sgy")
    )
    for other in others:
        assert np.array_equal(other.load("traces.npy"), plain.load("traces.npy"))
    with segyio.open(plain.out / "traces.sgy", ignore_geometry=True) as gather:
        assert np.array_equal(gather.trace.raw[:], plain.load("traces.npy").astype("f4"))
        assert segyio.tools.dt(gather) == 2000


@pytest.mark.parametrize("boundary", ["adaptive2", "best"])
@pytest.mark.parametrize("shape", ["1200,1100", "60,50,70"])
@pytest.mark.parametrize("block", [1, 8])
def test_threads_change_no_bit(run, shape, boundary, block):
    source = ",".join(["35"] * (shape.count(",") + 1))
    options = f"--shape {shape} --boundary {boundary} --source {source} --steps 40 --no-pictures"
    options += f" --block-steps {block}"
    one, two = (
        run("wave", *options.split(), "--snapshot-every", 40, env={"OMP_NUM_THREADS": threads})
        for threads in (1, 2)
    )
    assert one.load("snapshots.npy").any()
    assert np.array_equal(one.load("snapshots.npy"), two.load("snapshots.npy"))


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ("--frequency 30", "too few points per wavelength: 5 at the peak"),
        ("--top free --source 100,0", "a source lies on the free surface"),
        ("--snapshot-every 9", "no snapshot"),
    ],
)
def test_doubtful_runs_are_warned_of(wave, options, warning):
    result = wave(np.full((20, 20), 1500), f"--spacing 10 --steps 5 {options}")
    assert warning in result.stderr
    assert len(result.report["warnings"]) == 1


@pytest.mark.parametrize(
    ("options", "saying"),
    [
        ("--dt 0.002", "must not exceed 0.00176777"),
        ("--steps -1", "--steps must be positive"),
        ("--block-steps 65", "between 1 and 64, not 65"),
        ("--source 100,-1", "outside the model"),
        ("--source 1,2,3", "needs 2 coordinates"),
        ("--boundary adaptive9", "adaptive9"),
        ("--front free", "3 dimensions"),
        ("--shape 8,50 --space-order 8", "too small for the stencil"),
        ("--shape 1000000,1000000", "of memory"),
        ("--steps 1e12", "of memory"),
        ("--velocity missing.npy", "missing.npy"),
        ("--velocity nan.npy", "speed at node (2, 3) is nan"),
        ("--velocity line.npy", "has the shape 9"),
        ("--receivers far.txt", "far.txt:2: the receiver at z = 4000"),
        ("--resume", "there is no checkpoint"),
    ],
)
def test_bad_input_is_refused(refused, tmp_path, options, saying):
    speeds = np.ones((9, 9))
    speeds[2, 3] = np.nan
    np.save(tmp_path / "nan.npy", speeds)
    np.save(tmp_path / "line.npy", np.ones(9))
    (tmp_path / "far.txt").write_text("0 0\n10 4000\n")
    refused("wave", *options.split(), saying=saying)


@pytest.mark.parametrize(
    ("shape", "options", "counts"),
    [
        ((53, 47), "--boundary adaptive2 --top free", (1, 2, 3, 4)),
        ((53, 47), "--boundary adaptive3 --space-order 8 --left neumann", (4,)),
        ((31, 83), "--boundary cpml10 --space-order 4 --right higdon2", (3, 4)),
        ((53, 47), "--boundary best --space-order 8", (4,)),
        ((11, 9), "--boundary adaptive2 --space-order 8", (5,)),
        ((19, 17, 15), "--boundary adaptive2 --bottom cpml6 --space-order 4", (4,)),
    ],
)
def test_ranks_agree_with_a_serial_run(wave, shape, options, counts):
    middle = 5.0 * np.array(shape) - 3
    receivers = [middle + 4, middle * 0.1, middle * 1.7, *np.diag(middle)]
    options += " --spacing 10 --frequency 15 --steps 200 --snapshot-every 50"
    options += "".join(f" --source {','.join(map(str, x))}" for x in (middle, middle / 3))
    serial = wave(rough(*shape), options, receivers)
    for ranks in counts:
        split = wave(rough(*shape), options, receivers, ranks=ranks)
        assert split.report["ranks"] == ranks
        for name in ("snapshots.npy", "traces.npy"):
            assert misfit(split.load(name), serial.load(name)) < 1e-10


@pytest.mark.parametrize(
    ("shape", "options", "ranks"),
    [
        ((211, 190), "--boundary adaptive2 --precision float", 1),
        ((211, 190), "--boundary adaptive3 --top free --space-order 8", 1),
        ((211, 190), "--boundary best --left neumann --space-order 8 --precision float", 1),
        ((150, 131), "--boundary hybrid8 --right cpml5 --top dirichlet --space-order 4", 1),
        ((211, 190), "--boundary adaptive2 --bottom best --space-order 4", 4),
        ((41, 37, 66), "--boundary adaptive1 --top free --back cpml4 --precision float", 1),
        ((61, 37, 50), "--boundary neumann --space-order 4", 2),
    ],
)
def test_blocks_of_steps_change_no_bit(wave, shape, options, ranks):
    # Points all along a diagonal lie in the core, in the rim, and across the edge between them.
    points = np.outer(np.linspace(0.01, 0.99, 23), 10.0 * (np.array(shape) - 1))
    options += " --spacing 10 --frequency 15 --steps 150 --snapshot-every 75"
    options += "".join(f" --source {','.join(map(str, x))}" for x in points[::3])
    plain, *blocked = (
        wave(rough(*shape), f"{options} --block-steps {steps}", points[::-1], ranks=ranks)
        for steps in (1, 6, 64)
    )
    assert plain.load("traces.npy").any(axis=1).all()
    for steps, result in zip((6, 64), blocked, strict=True):
        assert result.report["block_steps"] == steps
        for name in ("snapshots.npy", "traces.npy"):
            assert np.array_equal(result.load(name), plain.load(name))


def test_ranks_draw_the_same_pictures(run):
    options = ["--shape", "901,50", "--steps", 40]
    serial, split = run("wave", *options), run("wave", *options, ranks=3)
    for name in ("velocity.png", "wavefield.png"):
        assert (serial.out / name).read_bytes() == (split.out / name).read_bytes()


def test_an_error_on_one_rank_ends_all_with_one_message(wave):
    speeds = rough(40, 30)
    speeds[38, 28] = -1
    result = wave(speeds, "--spacing 10", ranks=3, status=2, timeout=60)
    assert result.stderr.count("speed at node (38, 28) is -1") == 1
    assert not result.out.exists()
    thin = wave(rough(9, 9), "--spacing 10 --space-order 8", ranks=3, status=2, timeout=60)
    assert "too small for 3 ranks" in thin.stderr
