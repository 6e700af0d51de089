"""Shows what mpirun and srun do with a signal: what reaches a rank and when, and what becomes of a sweep."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
sys.path += [str(TESTS), str(TESTS / "cluster")]
import slurm  # noqa: E402
from program import SLOWSYNC, wait_until  # noqa: E402
from sweeps import CELL, saved  # noqa: E402

# A rank that notes each signal and each moment that it lives, for at most five seconds.
PROBE = """
import signal, time
log = open("probe", "a", buffering=1)
for number in [signal.SIGTERM, signal.SIGINT, signal.SIGUSR1]:
    signal.signal(number, lambda got, _: print(signal.Signals(got).name, time.time(), file=log))
for _ in range(250):
    print("alive", time.time(), file=log)
    time.sleep(0.02)
print("left", time.time(), file=log)
"""
SWEEP = [SLOWSYNC, "sweep", *CELL, "--trials", "1e15", "--checkpoint", "1h", "--time-limit", "8s", "-o", "out.h5"]


def signalled(cluster: slurm.Cluster, words: list[str], file: str, number: int) -> tuple[float, int]:
    """When the launcher got the signal, and its exit code."""
    Path(file).unlink(missing_ok=True)
    launcher = cluster.start(*words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    wait_until(Path(file).exists)
    time.sleep(0.3)
    sent = time.time()
    launcher.send_signal(number)
    return sent, launcher.wait(60)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, slurm.cluster() as cluster:
        os.chdir(folder)
        for launcher in [["mpirun", "-n", "2"], ["srun", "--mpi=pmix", "-n", "2"]]:
            for number in [signal.SIGTERM, signal.SIGINT, signal.SIGUSR1]:
                sent, _ = signalled(cluster, [*launcher, sys.executable, "-c", PROBE], "probe", number)
                last = {event: float(when) - sent for event, when in map(str.split, open("probe"))}
                alive = last.pop("alive")
                end = "not killed" if last.pop("left", None) else f"killed after {alive:.1f} s"
                got = ", ".join(f"{event} after {when:.1f} s" for event, when in last.items()) or "no signal"
                _, code = signalled(cluster, [*launcher, *SWEEP], "out.h5", number)
                print(f"{number.name} to {launcher[0]}: {got}, {end}; a sweep saves {saved()} trials, exit {code}")


if __name__ == "__main__":
    main()
