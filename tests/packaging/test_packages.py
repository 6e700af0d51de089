"""The installation, the Debian package and the library, used away from the checkout."""

import shutil
import subprocess
from pathlib import Path

import pytest

from program import ROOT, SLOWSYNC, environment, findings, run

BUILD = Path(SLOWSYNC).parent
WITHOUT_MPI_AND_HDF5 = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ["MPI", "HDF5", "Boost"]]


def call(*words):
    done = subprocess.run(list(map(str, words)), env=environment(), capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def assert_runs_its_job(prefix):
    job = ["--trials", "100", "-o"]
    call("mpirun", "-n", 2, prefix / "bin/slowsync", "sweep", prefix / "share/slowsync/jobs/quick.toml", *job, "a.h5")
    run("sweep", ROOT / "jobs/quick.toml", *job, "b.h5")
    assert findings("a.h5") == findings("b.h5")
    assert (prefix / "share/slowsync/jobs/sweep.sbatch").is_file()


def assert_a_user_can_build(*settings):
    shutil.copytree(Path(__file__).parent / "user", "user")
    call("cmake", "-S", "user", "-B", "build", *WITHOUT_MPI_AND_HDF5, *settings)
    call("cmake", "--build", "build", "--parallel", 2)
    # The square graph of Černý's automaton has diameter n(n - 1)/2.
    assert call("build/user").split() == "6  2 4  1 1  2 1  3 2  0 3".split()
    libraries = call("ldd", "build/user")
    assert "libmpi" not in libraries and "libhdf5" not in libraries


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    call("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved à côté")


def test_the_installed_program_runs(installed):
    assert_runs_its_job(installed)


def test_find_package_gives_the_library(installed):
    assert not any(str(ROOT) in path.read_text() for path in installed.glob("lib*/cmake/slowsync/*"))
    assert_a_user_can_build(f"-DCMAKE_PREFIX_PATH={installed}")


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="dpkg-dev is not installed")
def test_the_debian_package_runs():
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
    (package,) = Path().glob("slowsync_*.deb")
    depends = call("dpkg-deb", "--field", package, "Depends")
    assert all(name in depends for name in ["openmpi-bin", "libhdf5", "libboost-mpi"])
    assert "python3-h5py, " in call("dpkg-deb", "--field", package, "Recommends")
    call("dpkg-deb", "--extract", package, "unpacked")
    assert_runs_its_job(Path("unpacked/usr").resolve())


def test_fetch_content_gives_the_library():
    # A repository of the files as they are now, and of only those that the library may need.
    shutil.copytree(ROOT / "core", "repository/core")
    shutil.copy(ROOT / "CMakeLists.txt", "repository")
    git = ["git", "-C", "repository", "-c", "user.name=test", "-c", "user.email=test@localhost"]
    call(*git, "init", "--initial-branch=main")
    call(*git, "add", ".")
    call(*git, "commit", "--no-gpg-sign", "--message=All of it")
    assert_a_user_can_build(f"-DREPOSITORY={Path('repository').resolve().as_uri()}")
