"""farfield_export() in a user's project."""

import shutil
import subprocess

from conftest import ROOT


def configure(source, build):
    command = ["cmake", "-S", source, "-B", build, f"-DFARFIELD_SOURCE={ROOT}"]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_c_and_fortran_programs_get_their_kernel_at_build_time(tmp_path):
    source, build = tmp_path / "my project", tmp_path / "my build"
    shutil.copytree(ROOT / "tests" / "export" / "project", source)
    configured = configure(source, build)
    assert configured.returncode == 0, configured.stderr
    subprocess.run(["cmake", "--build", build, "--parallel", "2"], check=True)
    for name in ("in_c", "in_fortran"):
        words = subprocess.check_output([build / name], text=True).split()
        assert [float(word) for word in words] == [1, 2, 1]

    written = (build / "diffuse.c").stat().st_mtime_ns
    subprocess.run(["cmake", "--build", build], check=True)
    assert (build / "diffuse.c").stat().st_mtime_ns == written

    with (source / "CMakeLists.txt").open("a") as lists:
        lists.write("farfield_export(OUTPUT a.rs HEADER diffuse.hpp KERNEL diffuse)\n")
    assert "a.rs" in configure(source, build).stderr


def test_a_project_in_fortran_alone(tmp_path):
    source, build = tmp_path / "project", tmp_path / "build"
    shutil.copytree(ROOT / "tests" / "export" / "project", source)
    lists = (source / "CMakeLists.txt").read_text().replace("C CXX Fortran", "Fortran")
    lists = lists.replace("OUTPUT diffuse.c", "OUTPUT").replace("add_executable(in_c", "#")
    (source / "CMakeLists.txt").write_text(lists)
    configured = configure(source, build)
    assert configured.returncode == 0, configured.stderr
    subprocess.run(["cmake", "--build", build], check=True)
    words = subprocess.check_output([build / "in_fortran"], text=True).split()
    assert [float(word) for word in words] == [1, 2, 1]
