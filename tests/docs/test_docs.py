"""The manual's C++ is compiled code, and its links lead somewhere."""

import re

import pytest
from conftest import ROOT

PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")])
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def flatten(text):
    """Whole lines without their indentation, so that a block can be sought as a substring."""
    return "\n" + "".join(line.strip() + "\n" for line in text.strip("\n").splitlines())


SOURCES = [
    flatten(path.read_text())
    for folder in ("examples", "tests")
    for path in (ROOT / folder).rglob("*.cpp")
]


def uncompiled_blocks(markdown):
    blocks = re.findall(r"^ *``` *(?:cpp|c\+\+)\n(.*?)^ *```", markdown, re.M | re.S)
    return [block for block in blocks if not any(flatten(block) in code for code in SOURCES)]


def test_the_check_tells_quotations_from_inventions():
    assert not uncompiled_blocks("```cpp\n  #include <doctest/doctest.h>\n```")
    assert uncompiled_blocks("```cpp\n#include <doctest/doctest\n```")


@each_page
def test_cpp_blocks_are_lines_of_a_compiled_file(page):
    blocks = uncompiled_blocks(page.read_text())
    assert not blocks, "not in any .cpp file under examples/ or tests/:\n\n" + "\n".join(blocks)


@each_page
def test_links_lead_to_files(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
    targets = re.findall(r"\]\((?!\w+:)([\w./-]*[./][\w./-]*)(?:#[^)]*)?\)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
