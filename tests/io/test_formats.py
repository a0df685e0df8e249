"""Our readers and writers against NumPy, segyio, meshio and Pillow."""

import base64
import struct
from xml.etree import ElementTree

import meshio
import numpy as np
import pytest
import segyio
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

MODEL = np.arange(-12.0, 12.0).reshape(4, 6)


@pytest.fixture
def convert(run, tmp_path):
    def call(source, *arguments):
        if isinstance(source, np.ndarray):
            np.save(tmp_path / "in.npy", source)
            source = "in.npy"
        return run("convert_array", "--in", source, *arguments)

    return call


@pytest.mark.parametrize("kind", "f2 f4 f8 g i1 i2 i4 i8 u1 u2 u4 u8 b1".split())
def test_numpy_types_in_every_version_and_order(convert, tmp_path, kind):
    values = np.random.default_rng(1).uniform(0 if kind[0] == "u" else -127, 127, (2, 3, 4))
    for version, byte_order, layout in [(1, "<", "C"), (2, ">", "C"), (3, "<", "F"), (1, ">", "F")]:
        array = values.astype(byte_order + kind, order=layout)
        with open(tmp_path / "a.npy", "wb") as file:
            np.lib.format.write_array(file, array, version=(version, 0))
        assert_array_equal(convert("a.npy").load("array.npy"), array.astype(float), strict=True)


def test_every_half_precision_number(convert):
    halves = np.arange(2**16, dtype="u2").view("f2")
    assert_array_equal(convert(halves).load("array.npy"), halves)


def test_an_array_without_axes(convert):
    assert_array_equal(convert(np.array(2.5)).load("array.npy"), np.array(2.5), strict=True)


def test_numpy_reads_every_scalar_that_we_write(convert):
    result = convert(MODEL, "--to", "scalars")
    for kind in ["float32", "int16", "complex128"]:
        assert_array_equal(result.load(f"{kind}.npy"), MODEL.astype(kind), strict=True)
    assert_array_equal(result.load("transposed.npy"), MODEL.T)


def make_segy(path, array, sample_format=5, endian="big", extra_texts=0):
    spec = segyio.spec()
    spec.format, spec.endian, spec.ext_headers = sample_format, endian, extra_texts
    spec.tracecount, spec.samples = len(array), range(array.shape[1])
    with segyio.create(str(path), spec) as file:
        for t, trace in enumerate(array):
            file.header[t] = {segyio.su.ns: array.shape[1] % 65536, segyio.su.tracl: t + 1}
            file.trace[t] = trace.astype(file.dtype)
    return path


def patch(path, offset, data):
    with open(path, "r+b") as file:
        file.seek(offset)
        file.write(data)


@pytest.mark.parametrize("endian", ["big", "little"])
@pytest.mark.parametrize("sample_format", [1, 2, 3, 5, 8])
def test_segy_formats(convert, tmp_path, sample_format, endian):
    path = make_segy(tmp_path / "a.SGY", MODEL, sample_format, endian, extra_texts=1)
    assert_array_equal(convert(path).load("array.npy"), MODEL)
    assert_array_equal(convert(path, "--shape", "2,2,6").load("array.npy"), MODEL.reshape(2, 2, 6))


@pytest.mark.parametrize("samples", [40_000, 65_536, 70_000])
def test_long_segy_traces_in_and_out(convert, tmp_path, samples):
    array = np.arange(2.0 * samples).reshape(2, samples)
    assert_array_equal(convert(make_segy(tmp_path / "a.sgy", array)).load("array.npy"), array)
    written = convert(array, "--to", "segy").out / "array.sgy"
    with segyio.open(written, ignore_geometry=True) as file:
        assert_array_equal(file.trace.raw[:], array)


@pytest.mark.parametrize(
    "offset, data",
    [
        (3600 + 114, struct.pack(">H", 462)),  # one trace header's count
        (3600 + 114, struct.pack(">H", 72)),  # a count that happens to divide the file
        (3220, struct.pack(">H", 0)),  # the file header's count
        (3220, struct.pack(">H", 462)),
        (3220, struct.pack(">H", 72)),
        (3268, b"junk"),  # bytes that revision 0 leaves unassigned
        (3504, b"!!"),
    ],
)
def test_segy_headers_that_disagree_with_the_file(convert, tmp_path, offset, data):
    path = make_segy(tmp_path / "a.sgy", MODEL)
    patch(path, offset, data)
    assert_array_equal(convert(path).load("array.npy"), MODEL)


def test_broken_segy_is_refused(refused, tmp_path):
    path = make_segy(tmp_path / "a.sgy", MODEL)
    refused("convert_array", "--in", path, "--shape", "6,4", saying="4 traces of 6 samples")
    path.write_bytes(path.read_bytes()[:-1])
    refused("convert_array", "--in", path, saying="truncated")
    patch(path, 3224, struct.pack(">H", 4))
    refused("convert_array", "--in", path, saying="sample format 4")


def test_segyio_reads_our_gather_and_its_positions(convert):
    receivers = ["--receiver", "-50.125,3,7.5", "--receiver", "654321.5,0,0"]
    path = convert(MODEL[:2], "--to", "segy", "--dt", 0.0012345, *receivers).out / "array.sgy"
    su = segyio.su
    with segyio.open(path, ignore_geometry=True) as file:
        assert_array_equal(file.trace.raw[:], MODEL[:2])
        assert abs(segyio.tools.dt(file) - 1234.5) <= 0.5
        assert b"SAMPLE INTERVAL 0.0012345 S" in bytes(file.text[0])
        first, second = file.header[0], file.header[1]
        assert first[su.scalco] == first[su.scalel] == -1000
        fields = [su.sx, su.sdepth, su.gx, su.gy, su.gelev, su.offset]
        assert [first[f] for f in fields] == [100250, 12500, -50125, 3000, -7500, -150]
        assert second[su.gx] == 654321500
    assert struct.unpack_from(">d", path.read_bytes(), 3272)[0] == pytest.approx(1234.5)


def test_vtk_files(convert):
    name = "p <\"&'> φ]]>"
    i, j = np.meshgrid(range(4), range(3), indexing="ij")
    x, y, value = i + 0.1 * j, j + 0.0, np.where(i == j, np.nan, i * 10.0 + j)
    out = convert(np.stack([x, y, value]), "--to", "vtk", "--name", name).out
    points = np.stack([x, y, 0 * x], axis=-1)

    mesh = meshio.read(out / "quad.vtu")
    assert_array_equal(mesh.points, points.reshape(-1, 3))
    assert_array_equal(mesh.point_data[name], value.ravel())
    assert_array_equal(mesh.point_data["position"], mesh.points)
    a, b, c, d = mesh.points[mesh.cells_dict["quad"].T]
    assert_allclose(np.cross(c - a, d - b)[:, 2] / 2, np.ones(6))
    assert meshio.read(out / "quad9.vtu").cells_dict["quad9"].shape == (1, 9)

    # meshio reads no structured XML. VTK stores the first axis fastest, after a byte count.
    for file in ["grid.vti", "grid.vts"]:
        tree = ElementTree.parse(out / file)
        assert tree.find(".//Piece").get("Extent") == "0 3 0 2 0 0"
        arrays = {e.get("Name"): base64.b64decode(e.text)[8:] for e in tree.iter("DataArray")}
        assert_array_equal(np.frombuffer(arrays[name]), value.T.ravel())
        assert_array_equal(np.frombuffer(arrays["position"]), points.transpose(1, 0, 2).ravel())
    assert arrays["points"] == arrays["position"]


def test_a_picture_puts_each_value_in_its_place(convert):
    array = np.zeros((40, 40))
    array[20:, :20] = 1  # right, and with y downwards at the top
    picture = Image.open(convert(array, "--to", "png").out / "array.png").convert("RGB")
    width, height = picture.size
    corners = [picture.getpixel((width * i // 4, height * j // 4)) for j in (1, 3) for i in (1, 3)]
    low, high = (0x44, 0x01, 0x54), (0xFD, 0xE7, 0x25)  # the ends of viridis
    assert corners == [low, high, low, low]
    assert np.asarray(picture)[-30:].min() < 100, "the x axis has no labels"
