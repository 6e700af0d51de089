"""Sweeps across hosts, over TCP with a delay."""

import re
import subprocess
import sys
from pathlib import Path

import h5py
import pytest

import hosts
from program import MPIRUN, SLOWSYNC, findings, run, status, wait_until
from sweeps import at_gate, await_checkpoints, gated_job, open_gate, reach, saved

SWEEP = ["sweep", "job.toml", "-o", "out.h5"]

# The least time in which another host refuses a connection, in milliseconds.
ROUND_TRIP = """
import socket, sys, timeit
print(1000 * min(timeit.repeat(lambda: socket.socket().connect_ex((sys.argv[1], 9)), number=1, repeat=5)))
"""


@pytest.fixture
def network():
    if cause := hosts.why_not():
        pytest.skip(f"the hosts cannot be made here: {cause}")
    with hosts.network(5) as made:
        yield made
    if Path("log").exists():
        print(Path("log").read_text())


def write_job(trials):
    Path("job.toml").write_text(f'n = [8, 18]\nmethod = [1, 3]\ntrials = {trials}\ncheckpoint = "0.1s"\n')


def start_sweep(network, ranks):
    with open("log", "w") as log:
        return network.start(ranks, SLOWSYNC, *SWEEP, stdout=log, stderr=log)


def logged(text):
    return text in Path("log").read_text()


def run_sweep(network, ranks):
    mpirun = start_sweep(network, ranks)
    wait_until(lambda: logged("info: done: ") or mpirun.poll() is not None)
    # MPICH 4.0 over UCX's TCP hangs in MPI_Finalize, in any program: https://github.com/pmodels/mpich/pull/6596
    if not re.search(r"HYDRA.*Version:\s+4\.0", subprocess.check_output([MPIRUN, "--version"], text=True), re.DOTALL):
        assert mpirun.wait(60) == 0 and not logged("] warning: ")


def assert_equals_one_process(ranks):
    run("sweep", "job.toml", "-o", "one.h5")
    assert findings("out.h5") == findings("one.h5")
    with h5py.File("out.h5") as file:
        assert list(file["runs/ranks"]) == ranks


def test_a_sweep_across_hosts_equals_one_process(network):
    for number in range(1, 5):
        probe = network.hosts[0].command(sys.executable, "-c", ROUND_TRIP, hosts.address(number))
        assert float(subprocess.check_output(probe, timeout=60)) >= 2 * (hosts.DELAY_MS - 1)
    ranks = [1, 2, 1, 1, 1]
    places = network.start(ranks, "hostname", stdout=subprocess.PIPE).communicate(timeout=60)[0]
    assert sorted(places.split()) == ["host0", "host1", "host1", "host2", "host3", "host4"]
    write_job(10_000)
    run_sweep(network, ranks)
    assert_equals_one_process(ranks=[6])


def test_the_others_finish_the_work_of_a_host_that_is_cut_off(network):
    Path(gated_job()).rename("job.toml")
    mpirun = start_sweep(network, [1, 1, 1, 2])
    wait_until(lambda: at_gate(ranks=5))
    network.cut_off(3)
    assert not status("out.h5")["complete"]
    open_gate()
    wait_until(lambda: logged("ending without rank 3, 4"))
    network.kill_jobs([0, 1, 2])  # The launcher may wait for the lost host as long as TCP does.
    mpirun.wait()
    assert_equals_one_process(ranks=[5])


def test_the_same_command_goes_on_after_the_loss_of_a_host(network):
    write_job("1e15")
    first = start_sweep(network, [1, 1, 1, 1])
    wait_until(saved)
    network.cut_off(3)
    await_checkpoints(1)
    # A batch system kills a job that has lost a node, as far as it can reach it, and starts it on other nodes.
    network.kill_jobs([0, 1, 2])
    assert first.wait() != 0
    write_job(reach() + 1000)  # The job gets an end only now, so that it cannot come too soon.
    run_sweep(network, [1, 1, 1, 0, 1])
    assert_equals_one_process(ranks=[4, 4])
