"""The installation, the Debian package and the library, used away from the checkout."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from program import MPIRUN, ROOT, SLOWSYNC, environment, findings, run

BUILD = Path(SLOWSYNC).parent
WITHOUT_MPI_AND_HDF5 = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ["MPI", "HDF5", "Boost"]]


def call(*words, env=None):
    done = subprocess.run(list(map(str, words)), env=environment(env), capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def assert_runs_its_job(prefix):
    job = ["--trials", "100", "-o"]
    call(MPIRUN, "-n", 2, prefix / "bin/slowsync", "sweep", prefix / "share/slowsync/jobs/quick.toml", *job, "a.h5")
    run("sweep", ROOT / "jobs/quick.toml", *job, "b.h5")
    assert findings("a.h5") == findings("b.h5")
    assert (prefix / "share/slowsync/jobs/sweep.sbatch").is_file()


def assert_a_user_can_build(*settings):
    shutil.copytree(Path(__file__).parent / "user", "user")
    call("cmake", "-S", "user", "-B", "build", *WITHOUT_MPI_AND_HDF5, *settings)
    call("cmake", "--build", "build", "--parallel", 2)
    # The square graph of Černý's automaton has diameter n(n - 1)/2. The first two are (n - 1)² and one more.
    assert call("build/user").split() == "9 5 6  2 4  1 1  2 1  3 2  0 3".split()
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


def help_names(*command):
    """The commands or flags that the help lists."""
    pattern = r"^ +(?:-\w, *)?(--[\w-]+)" if command else r"^  (\w+)  "
    return set(re.findall(pattern, run(*command, "--help").stdout, re.M))


def test_bash_completes_what_the_help_lists(installed):
    def completions(*words):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _slowsync; echo "${COMPREPLY[*]}"'
        return set(call("bash", "-c", script, installed / "share/bash-completion/completions/slowsync", "slowsync",
                        *words).split())

    assert completions("") == help_names() | {"--help", "--version"}
    assert completions("s") == {"sweep", "status", "sample"}
    for command in help_names():
        assert completions(command, "--") == help_names(command)
    assert completions("status", "a") == set()


@pytest.mark.skipif(not shutil.which("groff"), reason="groff is not installed")
def test_the_man_page_has_what_the_help_lists(installed):
    done = subprocess.run(["groff", "-man", "-ww", "-Tascii", "-P-cbou", installed / "share/man/man1/slowsync.1"],
                          capture_output=True, text=True, check=True)
    assert done.stderr == "" and "50n^2" in done.stdout
    sections = dict(re.findall(r"^   slowsync (\w+)(.*?)(?=^ {0,3}\S)", done.stdout, re.M | re.S))
    assert set(sections) == help_names()
    for command, text in sections.items():
        assert set(re.findall(r"^ {7}(?:-\w, )?(--[\w-]+)", text, re.M)) == help_names(command) - {"--help"}


def test_a_library_from_library_path_is_found_at_run_time():
    """As a module gives it, with a second library behind it."""
    Path("my module").mkdir()
    Path("inner.cpp").write_text("int inner() { return 0; }")
    Path("outer.cpp").write_text("int inner(); int outer() { return inner(); }")
    Path("main.cpp").write_text("int outer(); int main() { return outer(); }")
    module = {"LIBRARY_PATH": str(Path("my module").resolve())}
    call("c++", "-shared", "-fPIC", "inner.cpp", "-o", "my module/libinner.so")
    call("c++", "-shared", "-fPIC", "outer.cpp", "-o", "my module/libouter.so", "-linner", env=module)
    Path("CMakeLists.txt").write_text(f"""cmake_minimum_required(VERSION 3.22)
        project(user CXX)
        include("{ROOT}/cmake/run_path.cmake")
        find_library(outer outer REQUIRED)
        add_executable(main main.cpp)
        target_link_libraries(main ${{outer}})
        install(TARGETS main)""")
    call("cmake", "-S", ".", "-B", "build", env=module)
    call("cmake", "--build", "build", env=module)
    call("cmake", "--install", "build", "--prefix", "prefix")
    call("prefix/bin/main")


def test_the_debian_package_runs():
    if not shutil.which("dpkg-shlibdeps"):
        pytest.skip("dpkg-dev is not installed")
    if not re.search(r"=> (/usr)?/lib/\S*libboost_mpi", call("ldd", SLOWSYNC)):
        pytest.skip("the Debian package is made of Debian's libraries, and this build is not")
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", Path.cwd())
    (package,) = Path().glob("slowsync_*.deb")
    depends = call("dpkg-deb", "--field", package, "Depends")
    assert all(name in depends for name in ["openmpi-bin", "libhdf5", "libboost-mpi", "python3-h5py"])
    call("dpkg-deb", "--extract", package, "unpacked")
    site = "/usr/lib/python3/dist-packages"
    assert site in call("/usr/bin/python3", "-c", "import sys; print(sys.path)")
    assert "/unpacked/" in call("/usr/bin/python3", "-c", "import slowsync; print(slowsync.__file__)",
                                env={"PYTHONPATH": f"unpacked{site}"})
    assert_runs_its_job(Path("unpacked/usr").resolve())


def test_fetch_content_gives_the_library():
    # A repository of the files as they are now, and of only those that the library may need.
    shutil.copytree(ROOT / "core", "repository/core")
    shutil.copytree(ROOT / "cmake", "repository/cmake")
    shutil.copy(ROOT / "CMakeLists.txt", "repository")
    Path("repository/analysis/slowsync").mkdir(parents=True)
    shutil.copy(ROOT / "analysis/slowsync/_version.py", "repository/analysis/slowsync")
    git = ["git", "-C", "repository", "-c", "user.name=test", "-c", "user.email=test@localhost"]
    call(*git, "init", "--initial-branch=main")
    call(*git, "add", ".")
    call(*git, "commit", "--no-gpg-sign", "--message=All of it")
    assert_a_user_can_build(f"-DREPOSITORY={Path('repository').resolve().as_uri()}")
