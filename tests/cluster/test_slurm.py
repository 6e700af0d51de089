"""The shipped sbatch scripts, under a real SLURM."""

import os
import shlex
import signal
from pathlib import Path

import pytest

import slurm as one_node
from program import MPIRUN, ROOT, SLOWSYNC, findings, run, wait_until
from sweeps import CELL, ENDLESS, at_gate, await_work, gated_job, name_of, open_gate, rank_of, reach, saved

JOBS = ROOT / "jobs"
ONE_NODE = ["--nodes=1", "--ntasks-per-node=2", "--output=log"]
BY_MPIRUN = {"SLOWSYNC_LAUNCHER": "mpirun"}

# The words for sbatch, the environment, and the results file.
SWEEP = [*ONE_NODE, JOBS / "sweep.sbatch", "my job.toml", "out.h5"]
WAYS = {
    "srun": (SWEEP, {}, "out.h5"),
    "mpirun": (SWEEP, BY_MPIRUN, "out.h5"),
    "array": (["--array=0", "--output=log", JOBS / "array.sbatch", "my job.toml", ".", 10**11], {}, "shard-0.h5"),
}


@pytest.fixture(scope="module")
def cluster(request):
    if cause := one_node.why_not():
        pytest.skip(f"SLURM cannot run here: {cause}")
    with one_node.cluster(getattr(request, "param", "cgroup")) as started:
        yield started


@pytest.fixture
def slurm(cluster):
    yield cluster
    cluster.cancel_all()
    for log in Path().glob("*log"):
        print(log.read_text())


def write_job(trials, checkpoint="0.1s"):
    Path("my job.toml").write_text(f'n = 18\nmethod = 3\ntrials = {trials}\ncheckpoint = "{checkpoint}"\n')


def write_script(path, text):
    Path(path).parent.mkdir(exist_ok=True)
    Path(path).write_text(f"#!/bin/sh\n{text}\n")
    Path(path).chmod(0o755)


def on_the_path(name, text):
    """The environment in which a command is this script."""
    write_script(f"bin/{name}", text)
    return {"PATH": f"{os.path.abspath('bin')}:{os.environ['PATH']}"}


def processes_of(slurm: one_node.Cluster, job: str) -> list[int]:
    """Its ranks."""
    listed = [line.split()[0] for line in slurm.run("scontrol", "listpids", job).stdout.splitlines()[1:]]
    return [int(pid) for pid in listed if name_of(pid) == "slowsync"]


def under_way(slurm, way, env=None):
    """An endless job that has run some trials, which only the save at its stop can put in its file."""
    words, environment, results = WAYS[way]
    write_job("1e15", checkpoint="1h")
    job = slurm.submit(*words, env={**environment, **(env or {})})
    wait_until(Path(results).exists)
    await_work(processes_of(slurm, job))
    return job, results


def signal_rank_1(slurm, job, number):
    [pid] = (pid for pid in processes_of(slurm, job) if rank_of(pid) == 1)
    os.kill(pid, number)


@pytest.mark.parametrize("launcher", [{}, BY_MPIRUN], ids=["srun", "mpirun"])
def test_a_sweep_requeues_itself_until_it_is_complete(slurm, launcher):
    write_job("1e15")
    held = on_the_path("scontrol", 'until test -e ended; do sleep 0.1; done; PATH=${PATH#*:} exec scontrol "$@"')
    job = slurm.submit(*ONE_NODE, "--time=10", JOBS / "sweep.sbatch", "my job.toml", "résultats.h5",
                       env={**launcher, **held})
    wait_until(lambda: saved("résultats.h5") and f"SLURM job {job} ends in" in Path("log").read_text())
    signal_rank_1(slurm, job, signal.SIGUSR1)
    wait_until(lambda: "stopped by SIGUSR1" in Path("log").read_text())
    write_job(reach("résultats.h5") + 1000)  # The job gets an end only now, so that it cannot come too soon.
    Path("ended").touch()
    slurm.wait()
    assert slurm.job(job).items() >= {"JobState": "COMPLETED", "Restarts": "1"}.items()
    assert Path("log").read_text().count("on 2 ranks") == 2
    run("sweep", "my job.toml", "-o", "undisturbed.h5")
    assert findings("résultats.h5") == findings("undisturbed.h5")


@pytest.mark.parametrize("script, target", [("sweep.sbatch", "shard-0.h5"), ("array.sbatch", ".")])
def test_the_scripts_resume_a_file_without_its_job_file(slurm, script, target):
    write_job(3000)
    run("sweep", "my job.toml", "-o", "undisturbed.h5")
    run("sweep", "my job.toml", "--time-limit", "0.000001s", "-o", "shard-0.h5", code=3)
    Path("my job.toml").unlink()
    slurm.submit(*(ONE_NODE if script == "sweep.sbatch" else ["--array=0", "--output=log"]), JOBS / script, target,
                 "--checkpoint", "1s")
    slurm.wait()
    assert findings("shard-0.h5") == findings("undisturbed.h5")


def test_a_sweep_with_a_stalled_rank_completes(slurm):
    Path(gated_job()).rename("my job.toml")
    job = slurm.submit(*SWEEP)
    wait_until(lambda: at_gate(ranks=2))
    signal_rank_1(slurm, job, signal.SIGSTOP)
    open_gate()
    slurm.wait()
    assert slurm.job(job).items() >= {"JobState": "COMPLETED", "Restarts": "0"}.items()
    assert "ending without rank 1" in Path("log").read_text() and saved() == 1000


@pytest.mark.parametrize("way", WAYS)
def test_a_cancelled_job_saves_and_stays_cancelled(slurm, way):
    job, results = under_way(slurm, way)
    slurm.run("scancel", job)
    slurm.wait()
    assert slurm.job(job).items() >= {"JobState": "CANCELLED", "Restarts": "0"}.items()
    # The tasks of srun get SLURM's signal as well as the script's, in either order.
    sent = ["SIGUSR1", "SIGTERM"] if way == "srun" else ["SIGUSR1"]
    assert any(f"stopped by {name}" in Path("log").read_text() for name in sent) and saved(results)


@pytest.mark.parametrize("way", ["mpirun", "array"])
def test_a_pre_empted_job_saves_and_is_requeued_once(slurm, way):
    job, results = under_way(slurm, way)
    slurm.submit("--partition=urgent", "--exclusive", "--output=urgent", "--wrap=sleep infinity")
    wait_until(Path("urgent").exists)
    assert slurm.job(job).items() >= {"JobState": "PENDING", "Restarts": "1"}.items()
    assert saved(results)


@pytest.mark.parametrize("way", ["srun", "array"])
def test_a_cancelled_job_stays_cancelled_when_squeue_fails(slurm, way):
    job, results = under_way(slurm, way, env=on_the_path("squeue", "exit 1"))
    slurm.run("scancel", job)
    wait_until(lambda: slurm.job(job)["JobState"] not in ["RUNNING", "COMPLETING"], pause=0.5)
    assert slurm.job(job).items() >= {"JobState": "CANCELLED", "Restarts": "0"}.items()
    assert "squeue cannot tell" in Path("log").read_text() and saved(results)


@pytest.mark.parametrize("way", ["srun", "array"])
def test_a_signal_to_the_script_requeues_it_though_squeue_fails_once_and_has_filters(slurm, way):
    flaky = on_the_path("squeue", """case $* in *--states=all*) test -e fail && rm fail && exit 1; esac
                                     PATH=${PATH#*:} exec squeue "$@" """)
    job, results = under_way(slurm, way, env={**flaky, "SQUEUE_PARTITION": "urgent"})
    Path("fail").touch()
    slurm.run("scancel", "--batch", "--signal=USR1", job)
    wait_until(lambda: slurm.job(job)["Restarts"] == "1", pause=0.2)
    assert saved(results) and not Path("fail").exists()


@pytest.mark.parametrize("way", ["srun", "array"])
@pytest.mark.parametrize("flag", ["--overwrite", "--overwrite=true", "--overwrite="])
def test_overwriting_is_refused(slurm, way, flag):
    write_job(100)
    job = slurm.submit(*WAYS[way][0], flag)
    slurm.wait()
    assert slurm.job(job)["ExitCode"] == "2:0" and "would throw the results away" in Path("log").read_text()


def test_the_launcher_beside_the_program_is_preferred(slurm):
    write_job(100)
    write_script("my build/slowsync", f'exec {shlex.quote(SLOWSYNC)} "$@"')
    write_script("my build/mpirun", f'PATH=${{PATH#*:}} exec {shlex.quote(MPIRUN)} "$@"')
    Path("my link").symlink_to("my build/slowsync")
    job = slurm.submit(*SWEEP, env={**on_the_path("mpirun", "exit 1"), "SLOWSYNC": os.path.abspath("my link"),
                                    "SLOWSYNC_LAUNCHER": "mpirun -n 3"})
    slurm.wait()
    assert slurm.job(job)["JobState"] == "COMPLETED" and "on 3 ranks" in Path("log").read_text()


def test_a_sweep_that_would_never_end_is_not_requeued(slurm):
    write_job(100)
    run("sweep", "my job.toml", "--time-limit", "0.000001s", "-o", "out.h5", code=3)
    job = slurm.submit(*SWEEP, "--time-limit", "0.000001s")
    slurm.wait()
    assert slurm.job(job)["ExitCode"] == "1:0" and "no trial finished" in Path("log").read_text()


def test_an_array_with_a_requeue_and_its_merge(slurm):
    # The first sweep of the last task, which has the job number of the whole array, is cut short.
    write_script("slowsync", f"""
        if [ "$1 $SLURM_ARRAY_TASK_ID ${{SLURM_RESTART_COUNT:-0}}" = "sweep 2 0" ]; then
            set -- "$@" --time-limit 0.000001s
        fi
        exec {shlex.quote(SLOWSYNC)} "$@"
        """)
    write_job(1)
    # What a job inherits when it is submitted from a shell that srun or mpirun started.
    inherited = {"SLURM_STEP_NUM_TASKS": "4", "PMIX_RANK": "0", "PMI_RANK": "0", "PMI_SIZE": "4",
                 "OMPI_COMM_WORLD_RANK": "0", "OMPI_COMM_WORLD_SIZE": "4"}
    array = slurm.submit("--array=0-2", "--output=%a.log", JOBS / "array.sbatch", "my job.toml", "my shards", 5000,
                         env={**inherited, "SLOWSYNC": os.path.abspath("slowsync")})
    merge = slurm.submit(f"--dependency=afterok:{array}", "--output=log", JOBS / "merge.sbatch", "my shards", "all.h5",
                         env=inherited)
    slurm.wait()
    assert slurm.job(merge)["JobState"] == "COMPLETED"
    assert [Path(f"{task}.log").read_text().count("resuming") for task in range(3)] == [0, 0, 1]
    run("sweep", *CELL, "--trials", 15000, "-o", "undisturbed.h5")
    assert findings("all.h5") == findings("undisturbed.h5")


def test_a_method_under_srun_may_start_an_mpi_of_its_own(slurm):
    pytest.importorskip("mpi4py")
    Path("mine.py").write_text("from mpi4py import MPI\ndef draw(n, letters, random): assert MPI.COMM_WORLD.size == 1")
    Path("my job.toml").write_text('n = 5\nmethod = "mine.py"\ntrials = 100\n')
    job = slurm.submit(*SWEEP)
    slurm.wait()
    assert slurm.job(job)["JobState"] == "COMPLETED" and saved() == 100


def test_srun_without_pmix_is_refused_once(slurm):
    log = slurm.run("srun", "-n", 4, SLOWSYNC, *ENDLESS, code=2).stderr
    assert log.count("srun started 4 copies of slowsync that MPI cannot join; use srun --mpi=pmix") == 1
    assert os.listdir() == []
    slurm.run("srun", "-n", 2, "sh", "-c", '"$0" "$@" -o "$SLURM_PROCID.h5"; exit', SLOWSYNC, "sweep", *CELL)
    assert sorted(os.listdir()) == ["0.h5", "1.h5"]


@pytest.mark.parametrize("cluster", ["linuxproc"], indirect=True)
@pytest.mark.parametrize("way", WAYS)
def test_a_cancelled_job_saves_when_every_process_is_signalled(slurm, way):
    job, results = under_way(slurm, way)
    slurm.run("scancel", job)
    slurm.wait()
    assert slurm.job(job).items() >= {"JobState": "CANCELLED", "Restarts": "0"}.items()
    assert saved(results)  # An mpirun that has got SIGTERM passes no more of the log on.
