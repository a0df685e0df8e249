"""The programs here stand for users of release 0.1, who do not edit theirs when we change."""

import hashlib
from pathlib import Path

import pytest

CHECKSUMS = {
}


@pytest.mark.parametrize("name", CHECKSUMS)
def test_a_released_program_is_never_edited(name):
    text = Path(__file__).with_name(name).read_text(encoding="utf-8")
    assert hashlib.sha256(text.encode()).hexdigest().startswith(CHECKSUMS[name])
