"""Times the paper's job in one process and under mpirun, start-up included, with each one's peak memory."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from program import ROOT, command, environment  # noqa: E402


def measure(ranks: int | None) -> tuple[float, float]:
    """Seconds, and the megabytes of the largest process."""
    with tempfile.TemporaryDirectory() as folder:
        sweep = command("sweep", ROOT / "jobs/paper.toml", "-o", f"{folder}/paper.h5", ranks=ranks)
        start = time.monotonic()
        done = subprocess.run(["time", "-f", "%M", *sweep], env=environment(), capture_output=True, check=True)
        return time.monotonic() - start, int(done.stderr.split()[-1]) / 1000


def main() -> None:
    alone, memory = measure(None)
    print(f"one process  {alone:6.1f} s  {memory:4.0f} MB")
    cores = len(os.sched_getaffinity(0))
    seconds, memory = measure(cores)
    print(f"mpirun -n {cores:<3}{seconds:6.1f} s  {memory:4.0f} MB  {alone / seconds:.2f} times as fast")


if __name__ == "__main__":
    main()
