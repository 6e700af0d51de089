"""The shipped sbatch scripts, under a real SLURM."""

import os
import signal
from pathlib import Path

import pytest

import slurm as one_node
from program import ROOT, SLOWSYNC, findings, run, wait_until
from sweeps import CELL, ENDLESS, reach, saved

JOBS = ROOT / "jobs"
ONE_NODE = ["--nodes=1", "--ntasks-per-node=2", "--output=log"]


@pytest.fixture(scope="module")
def cluster():
    if cause := one_node.why_not():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"SLURM cannot run here: {cause}")
    with one_node.cluster() as started:
        yield started


@pytest.fixture
def slurm(cluster):
    yield cluster
    cluster.cancel_all()
    for log in Path().glob("*log"):
        print(log.read_text())


def write_job(trials):
    Path("my job.toml").write_text(f'n = 18\nmethod = 3\ntrials = {trials}\ncheckpoint = "0.1s"\n')


def signal_rank_1(slurm, job, number):
    for line in slurm.run("scontrol", "listpids", job).stdout.splitlines()[1:]:
        process = Path("/proc") / line.split()[0]
        if os.path.realpath(process / "exe") == SLOWSYNC and b"PMIX_RANK=1\0" in (process / "environ").read_bytes():
            return os.kill(int(process.name), number)
    pytest.fail("the job has no rank 1")


@pytest.mark.parametrize("launcher", [{}, {"SLOWSYNC_LAUNCHER": "mpirun"}], ids=["srun", "mpirun"])
def test_a_sweep_requeues_itself_until_it_is_complete(slurm, launcher):
    write_job("1e15")
    job = slurm.submit(*ONE_NODE, "--time=10", JOBS / "sweep.sbatch", "my job.toml", "résultats.h5", env=launcher)
    wait_until(lambda: saved("résultats.h5") and f"SLURM job {job} ends in" in Path("log").read_text())
    signal_rank_1(slurm, job, signal.SIGUSR1)
    wait_until(lambda: "stopped by SIGUSR1" in Path("log").read_text())
    write_job(reach("résultats.h5") + 1000)  # The job gets an end only now, so that it cannot come too soon.
    slurm.wait()
    assert slurm.job(job).items() >= {"JobState": "COMPLETED", "Restarts": "1"}.items()
    assert Path("log").read_text().count("on 2 ranks") == 2
    run("sweep", "my job.toml", "-o", "undisturbed.h5")
    assert findings("résultats.h5") == findings("undisturbed.h5")


def test_a_sweep_with_a_stalled_rank_completes(slurm):
    write_job("6e5")
    job = slurm.submit(*ONE_NODE, JOBS / "sweep.sbatch", "my job.toml", "out.h5")
    wait_until(Path("out.h5").exists)
    signal_rank_1(slurm, job, signal.SIGSTOP)
    slurm.wait()
    assert slurm.job(job).items() >= {"JobState": "COMPLETED", "Restarts": "0"}.items()
    assert "ending without rank 1" in Path("log").read_text() and saved() == 600_000


def test_a_cancelled_sweep_saves_and_stays_cancelled(slurm):
    write_job("1e15")
    job = slurm.submit(*ONE_NODE, JOBS / "sweep.sbatch", "my job.toml", "out.h5")
    wait_until(saved)
    slurm.run("scancel", job)
    slurm.wait()
    assert slurm.job(job).items() >= {"JobState": "CANCELLED", "Restarts": "0"}.items()
    assert "stopped by SIGTERM" in Path("log").read_text()


def test_a_sweep_that_would_never_end_is_not_requeued(slurm):
    write_job(100)
    job = slurm.submit(*ONE_NODE, JOBS / "sweep.sbatch", "my job.toml", "out.h5", "--overwrite")
    slurm.wait()
    assert slurm.job(job)["ExitCode"] == "2:0" and "would throw the results away" in Path("log").read_text()

    run("sweep", "my job.toml", "--time-limit", "0.000001s", "-o", "out.h5", code=3)
    job = slurm.submit(*ONE_NODE, JOBS / "sweep.sbatch", "my job.toml", "out.h5", "--time-limit", "0.000001s")
    slurm.wait()
    assert slurm.job(job)["ExitCode"] == "1:0" and "no trial finished" in Path("log").read_text()


def test_an_array_with_a_requeue_and_its_merge(slurm):
    # The first sweep of the last task, which has the job number of the whole array, is cut short.
    Path("slowsync").write_text(f"""#!/bin/sh
        if [ "$1 $SLURM_ARRAY_TASK_ID ${{SLURM_RESTART_COUNT:-0}}" = "sweep 2 0" ]; then
            set -- "$@" --time-limit 0.000001s
        fi
        exec '{SLOWSYNC}' "$@"
        """)
    Path("slowsync").chmod(0o755)
    write_job(1)
    array = slurm.submit("--array=0-2", "--output=%a.log", JOBS / "array.sbatch", "my job.toml", "my shards", 5000,
                         env={"SLOWSYNC": os.path.abspath("slowsync")})
    merge = slurm.submit(f"--dependency=afterok:{array}", "--output=log", JOBS / "merge.sbatch", "my shards", "all.h5")
    slurm.wait()
    assert slurm.job(merge)["JobState"] == "COMPLETED"
    assert [Path(f"{task}.log").read_text().count("resuming") for task in range(3)] == [0, 0, 1]
    run("sweep", *CELL, "--trials", 15000, "-o", "undisturbed.h5")
    assert findings("all.h5") == findings("undisturbed.h5")


def test_srun_without_pmix_is_refused_once(slurm):
    log = slurm.run("srun", "-n", 4, SLOWSYNC, *ENDLESS, code=2).stderr
    assert log.count("srun started 4 copies of slowsync that MPI cannot join; use srun --mpi=pmix") == 1
    assert os.listdir() == []
    slurm.run("srun", "-n", 2, "sh", "-c", '"$0" "$@" -o "$SLURM_PROCID.h5"; exit', SLOWSYNC, "sweep", *CELL)
    assert sorted(os.listdir()) == ["0.h5", "1.h5"]
