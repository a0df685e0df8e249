"""What examples/common gives every program."""

import os
import subprocess

import numpy as np
import pytest
from conftest import ROOT

PROGRAMS = sorted({p.parent.name for p in ROOT.glob("examples/*/*.cpp")} - {"common", "tutorials"})


@pytest.mark.parametrize("name", ["convert_array", *PROGRAMS])
def test_help_has_an_example_and_unknown_options_are_refused(run, refused, name):
    result = run(name, "--help")
    assert name in result.stdout.split("Example:")[1]
    assert not result.out.exists()
    refused(name, "--no-such-option", saying="--no-such-option")


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["--dt", "1s"], '--dt: "1s" is not a finite number'),
        (["--dt", "nan"], "not a finite number"),
        (["--dt", "1e999"], "not a finite number"),
        (["--dt", "1\n2"], "not a finite number"),
        (["--dt"], "--dt"),
        (["--dt", "--to", "npy"], "--help"),
        (["--shape", "2,1.5"], '"1.5" is not a whole number'),
        (["--shape", "2,"], "not a whole number"),
        (["--shape", "1e30"], "out of range"),
        (["--to", "gif"], "--to must be one of npy|"),
        (["--in", ""], "--in"),
        (["--in", "absent"], "No such file"),
        (["--out", "file/below"], "is not a directory"),
    ],
)
def test_bad_arguments(refused, tmp_path, arguments, message):
    (tmp_path / "file").write_text("1 2")
    refused("convert_array", "--in", "file", *arguments, saying=message)


def test_the_report_keeps_any_text_and_the_warnings(run, tmp_path):
    (tmp_path / "one.txt").write_text("-2.5")
    name = 'a"\\\n' + os.fsdecode(b"\xff")
    result = run("convert_array", "--in", "one.txt", "--name", name, "--out", "new/deep")
    assert result.stderr == "convert_array: warning: only one value\n"
    assert result.report["array"] == {"shape": [1], "first": -2.5}
    assert result.report["name"] == 'a"\\\n\ufffd'
    assert result.report["warnings"] == ["only one value"]
    assert sorted(os.listdir(result.out)) == ["array.npy", "report.json"]


def test_failures_of_the_run_exit_1(run, program, tmp_path):
    np.save(tmp_path / "empty.npy", np.zeros((0, 3)))
    assert "nothing to convert" in run("convert_array", "--in", "empty.npy", status=1).stderr
    np.save(tmp_path / "full.npy", np.ones(3))
    with open("/dev/full", "w") as full:
        command = [program("convert_array"), "--in", "full.npy", "--to", "text"]
        done = subprocess.run(command, cwd=tmp_path, stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, b"standard output" in done.stderr) == (1, True)
