"""Runs distributed/ranks.cpp on several numbers of local ranks."""

import os
import shutil

import pytest


@pytest.mark.parametrize("ranks", [1, 3])
def test_hypre_agrees_with_multigrid(run, ranks):
    if not shutil.which("curvilinear_ranks", path=os.environ.get("FARFIELD_PROGRAMS", "")):
        pytest.skip("built without hypre")
    assert run("curvilinear_ranks", ranks=ranks).stdout.count("SUCCESS!") == ranks
