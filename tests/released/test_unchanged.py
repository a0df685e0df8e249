"""The programs here stand for users of release 0.1, who do not edit theirs when we change."""

import hashlib
from pathlib import Path

import pytest

CHECKSUMS = {
    "assembly.cpp": "b3a3ee69053d3c3a",
    "boundary.cpp": "cc216dc0941bd1ab",
    "curvilinear.cpp": "b23f44ec7932fe77",
    "export.cpp": "fe0f1719d3ede77d",
    "exterior.cpp": "59b5a3e38f77b2c9",
    "io.cpp": "b2196055086393d8",
    "kernel.cpp": "204089c16f8d130f",
    "mpi.cpp": "64a40362318c0f89",
    "poisson.cpp": "bf6110714b443349",
    "stokes.cpp": "714530cbf2e02302",
    "verify.cpp": "9ce8291c0c2f2153",
}


@pytest.mark.parametrize("name", CHECKSUMS)
def test_a_released_program_is_never_edited(name):
    text = Path(__file__).with_name(name).read_text(encoding="utf-8")
    assert hashlib.sha256(text.encode()).hexdigest().startswith(CHECKSUMS[name])
