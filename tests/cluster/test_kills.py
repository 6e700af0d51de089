"""After SIGKILL at any moment the file opens, and the same command gives the results of an undisturbed run.

SLOWSYNC_KILL_ROUNDS is the number of kills, and SLOWSYNC_KILL_SEED the seed of the first; so runs can share them out.
"""

import errno
import os
import random
import signal
import time
from pathlib import Path

import h5py
import pytest

from program import findings, run, status
from sweeps import await_checkpoints, disk_fault, ending, ranks_of, reach, running, saved

ROUNDS = int(os.environ.get("SLOWSYNC_KILL_ROUNDS", 6))
FIRST_SEED = int(os.environ.get("SLOWSYNC_KILL_SEED", 0))


def sweep(trials: int = 10**15, output: str = "out.h5") -> list[object]:
    return ["sweep", "--n", "12,18", "--method", "2,3", "--trials", trials, "--checkpoint", "0.02s", "-o", output]


def kill_rank(rank: int, moment: random.Random) -> None:
    with running(*sweep(), ranks=3, ready=Path("out.h5").exists) as mpirun:
        victim = ranks_of(mpirun)[rank]
        await_checkpoints(moment.randint(0, 3))
        time.sleep(moment.uniform(0, 0.02))  # To any point between two of them.
        os.kill(victim, signal.SIGKILL)
        assert ending(mpirun)[0] != 0


def kill_in_checkpoint(moment: random.Random) -> None:
    fault = disk_fault(moment.choice(["write", "fsync", "rename"]), moment.randint(2, 5), 0)
    run(*sweep(), env=fault, code=-signal.SIGKILL)
    assert len(list(Path().glob(".out.h5.draft-*"))) == 1


@pytest.mark.parametrize("seed", range(FIRST_SEED, FIRST_SEED + ROUNDS))
def test_a_killed_sweep_goes_on(seed):
    moment = random.Random(seed)
    [lambda: kill_rank(moment.randint(1, 2), moment), lambda: kill_rank(0, moment),
     lambda: kill_in_checkpoint(moment)][seed % 3]()
    with h5py.File("out.h5") as file:
        assert all(len({len(column[:]) for column in table.values()}) == 1 for table in file.values())
    assert sum(cell["trials"] for cell in status("out.h5")["cells"]) == saved()
    trials = reach() + 100  # The job gets an end only now, so that it cannot come before the kill.
    run(*sweep(trials), ranks=moment.choice([None, None, 2]))
    assert os.listdir() == ["out.h5"]
    run(*sweep(trials, "undisturbed.h5"))
    assert findings("out.h5") == findings("undisturbed.h5")


def test_kills_leave_no_pile_of_drafts():
    for nth in [1, 2, 1]:
        run(*sweep(), env=disk_fault("write", nth, 0), code=-signal.SIGKILL)
        assert len(list(Path().glob(".out.h5.draft-*"))) == 1
    run(*sweep(), env=disk_fault("write", 1, errno.ENOSPC), code=1)
    assert os.listdir() == ["out.h5"]
