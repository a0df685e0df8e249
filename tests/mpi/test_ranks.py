"""The public facility for split grids, on local ranks."""

import os
import shutil

import pytest

pytestmark = pytest.mark.skipif(
    not shutil.which(os.environ.get("FARFIELD_MPIEXEC", "mpirun")), reason="built without MPI"
)


@pytest.mark.parametrize(
    ("ranks", "shape"),
    [(2, (37, 45)), (3, (13, 100)), (4, (41, 43)), (4, (5, 1)), (6, (4, 5))],
    ids=["two", "long rows", "diagonal neighbours", "thinner than the halo", "thin both ways"],
)
def test_a_split_kernel_agrees_with_the_whole(run, ranks, shape):
    assert float(run("split_heat", *shape, ranks=ranks).stdout) < 1e-13


def test_more_ranks_than_nodes_are_refused(run):
    assert "too small for 3 ranks" in run("split_heat", 2, 2, ranks=3, status=1).stderr


@pytest.mark.parametrize(("how", "status"), [("throw", 1), ("return", 7)])
def test_a_failure_on_one_rank_ends_those_that_wait_for_it(run, how, status):
    result = run("split_heat", 30, 30, how, ranks=2, status=status, timeout=60)
    assert ("rank 1: this rank alone has failed" in result.stderr) == (how == "throw")


def test_a_group_may_outlive_mpi(run):
    assert run("own_start", ranks=2).stdout == "1\n"
