"""Installed or fetched, farfield builds and runs the README's simulation in a user's project."""

import json
import os
import re
import shlex
import shutil
import subprocess

import pytest
from conftest import CLANG, ROOT, has_libcxx

SIMULATION = ROOT / "examples" / "tutorials" / "first_simulation.cpp"


def call(*command, cwd=None, succeeds=True):
    settings = {k: v for k, v in os.environ.items() if k != "CXXFLAGS" and k[:4] != "GIT_"}
    done = subprocess.run(command, cwd=cwd, env=settings, capture_output=True, text=True)
    assert (done.returncode == 0) == succeeds, f"{command}\n{done.stdout}\n{done.stderr}"
    return done.stdout + done.stderr


@pytest.fixture
def source(tmp_path):
    """A copy of the tree, which a test can delete to prove that nothing refers back to it."""
    unwanted = shutil.ignore_patterns(".*", "build*", "out")
    return shutil.copytree(ROOT, tmp_path / "source", ignore=unwanted)


@pytest.fixture
def configured(source):
    call("cmake", "-S", source, "-B", source / "build", "-DFARFIELD_DEVELOP=OFF")
    return source / "build"


def configure_consumer(tmp_path, *options, succeeds=True):
    project = tmp_path / "consumer"
    shutil.copytree(ROOT / "tests" / "install" / "consumer", project, dirs_exist_ok=True)
    shutil.copy(SIMULATION, project)
    options += ("-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",)
    return call("cmake", "-S", project, "-B", tmp_path / "build", *options, succeeds=succeeds)


def check_consumer(tmp_path, *options):
    build = tmp_path / "build"
    configure_consumer(tmp_path, *options)
    commands = json.loads((build / "compile_commands.json").read_text())
    flags = {
        os.path.basename(entry["file"]): {
            word
            for word in shlex.split(entry["command"])
            if re.match(r"-(?!I|isystem$|o$|c$|std=|stdlib=|DBOOST_ALL_NO_LIB)", word)
        }
        for entry in commands
    }
    assert set(flags) == {"first_simulation.cpp", "language.cpp", "picture.cpp"}
    assert flags["language.cpp"] == set()
    assert {flag.split("=")[0] for flag in flags["first_simulation.cpp"]} == {"-fopenmp"}
    call("cmake", "--build", build)
    assert "order" in call(build / "simulation", cwd=tmp_path)


def test_install_then_find_package(tmp_path, source, configured):
    call("cmake", "--install", configured, "--prefix", tmp_path / "first")
    shutil.rmtree(source)
    prefix = f"-DCMAKE_PREFIX_PATH={(tmp_path / 'first').rename(tmp_path / 'moved prefix')}"
    message = configure_consumer(tmp_path, prefix, "-DCOMPONENTS=teapot", succeeds=False)
    assert "The component teapot is not available" in message
    check_consumer(tmp_path, prefix, "-DCOMPONENTS=io")
    call("cmake", "--build", tmp_path / "build", "--target", "picture")
    call(tmp_path / "build" / "picture", cwd=tmp_path)
    assert (tmp_path / "line.png").read_bytes().startswith(b"\x89PNG")


def test_fetch_content(tmp_path, source):
    """With clang and libc++ where they are installed."""
    options = [f"-DCMAKE_CXX_COMPILER={CLANG};-stdlib=libc++"] if has_libcxx() else []
    identity = ["-c", "user.name=test", "-c", "user.email=test@invalid", "-c", "commit.gpgsign=no"]
    call("git", "init", "--initial-branch=main", cwd=source)
    call("git", "add", ".", cwd=source)
    call("git", *identity, "commit", "--message=snapshot", cwd=source)
    check_consumer(tmp_path, f"-DREPOSITORY={source.as_uri()}", *options)


def test_cpack(tmp_path, source, configured):
    call("cpack", cwd=configured)
    call("cmake", "-E", "tar", "xf", *configured.glob("farfield-*.tar.gz"), cwd=tmp_path)
    (prefix,) = tmp_path.glob("farfield-*")
    if shutil.which("dpkg-deb"):
        call("cpack", "-G", "DEB", cwd=configured)
        call(
            "dpkg-deb", "--extract", *configured.glob("libfarfield-dev_*_all.deb"), tmp_path / "deb"
        )
        call("diff", "--recursive", prefix, tmp_path / "deb" / "usr")
    call("cmake", "--install", configured, "--prefix", tmp_path / "installed")
    call("diff", "--recursive", prefix, tmp_path / "installed")


@pytest.mark.parametrize(("version", "accepted"), [("5.0.0", True), ("3.3.9", False)])
def test_versions_of_eigen(tmp_path, version, accepted):
    """A stand-in for Eigen's package, which like Eigen 5's suits no other major version."""
    (tmp_path / "Eigen3Config.cmake").write_text(
        "if(NOT TARGET Eigen3::Eigen)\n  add_library(Eigen3::Eigen INTERFACE IMPORTED)\nendif()\n"
    )
    (tmp_path / "Eigen3ConfigVersion.cmake").write_text(
        f"set(PACKAGE_VERSION {version})\n"
        f"if(PACKAGE_FIND_VERSION_MAJOR EQUAL {version[0]})\n"
        "  set(PACKAGE_VERSION_COMPATIBLE TRUE)\n"
        "endif()\n"
    )
    build, eigen = tmp_path / "library", f"-DEigen3_DIR={tmp_path}"
    said = call(
        "cmake", "-S", ROOT, "-B", build, "-DFARFIELD_DEVELOP=OFF", eigen, succeeds=accepted
    )
    if not accepted:
        assert f"not {version}" in " ".join(said.split())
        return
    call("cmake", "--install", build, "--prefix", tmp_path / "prefix")
    configure_consumer(tmp_path, f"-DCMAKE_PREFIX_PATH={tmp_path / 'prefix'}", eigen)
    assert f"={tmp_path}\n" in (tmp_path / "build" / "CMakeCache.txt").read_text()
