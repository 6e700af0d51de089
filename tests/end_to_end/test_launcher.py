"""What is no rank, under a launcher: commands that need no MPI, and the children of a rank."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

import h5py
import pytest

from program import MPIRUN, PACKAGE, SLOWSYNC, environment, findings, run, status

SWEEP = ["sweep", "--n", "8", "--method", "1", "--trials", "100", "-o"]


def script(text, ranks):
    done = subprocess.run([MPIRUN, "-n", str(ranks), "sh", "-ec", text, SLOWSYNC], env=environment(),
                          capture_output=True, text=True, timeout=60)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_script_may_run_many_around_its_one_sweep():
    script(f""""$0" sweep --help; "$0" --version; "$0" sweep --nonsense || true
               "$0" {' '.join(SWEEP)} a.h5; "$0" status a.h5; "$0" status a.h5; "$0" merge a.h5 -o b.h5""", ranks=1)
    run(*SWEEP, "c.h5")
    assert findings("b.h5") == findings("c.h5")


def test_each_copy_of_a_script_runs_its_own_pipe():
    script('"$0" family paper 8 | "$0" check --json > "answer-$$"', ranks=3)
    assert [json.loads(path.read_text())["diameter"] for path in Path().glob("answer-*")] == [19] * 3


def test_copies_of_the_program_itself_do_the_work_once():
    done = run("family", "cerny", 4, ranks=3)
    assert done.stdout == run("family", "cerny", 4).stdout
    assert done.stderr.count("the launcher's other copies do nothing") == 1


def test_each_copy_of_a_python_script_runs_sweeps_of_its_own():
    Path("twice.py").write_text(f"""import os, sys
sys.path.insert(0, {str(PACKAGE)!r})
import slowsync
for turn in range(2):
    slowsync.sweep(n=8, method=1, trials=100, output=f"{{os.getpid()}}-{{turn}}.h5")
""")
    script(f"exec {shlex.quote(sys.executable)} -B twice.py", ranks=2)
    assert len(list(Path().glob("*.h5"))) == 4
    for path in Path().glob("*.h5"):
        with h5py.File(path) as file:
            assert list(file["runs/ranks"]) == [1] and list(file["cells/trials"]) == [100]


def test_a_method_may_start_an_mpi_of_its_own():
    pytest.importorskip("mpi4py")
    Path("mine.py").write_text("""from mpi4py import MPI
import os
assert MPI.COMM_WORLD.size == 1 and os.environ["OMPI_MCA_btl"] == "self,vader"
def draw(n, letters, random): return [random.permutation(n), [0] * n]
""")
    run("sweep", "--n", 5, "--method", "mine.py", "--trials", 100, "-o", "a.h5", ranks=2)
    assert status("a.h5")["cells"][0]["synchronizing"] == 100
