"""Times the paper's sweep, a census and a bulk check beside another build, and fails if a result differs."""

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from program import ROOT, SLOWSYNC, environment  # noqa: E402


def timed(*words: object) -> tuple[float, str]:
    start = time.perf_counter()
    done = subprocess.run(list(map(str, words)), env=environment(), check=True, capture_output=True, text=True)
    return time.perf_counter() - start, done.stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", help="the other program")
    parser.add_argument("--rounds", type=int, default=3, help="take turns so often, and count each one's median")
    parser.add_argument("--only", nargs="+", choices=["check", "sweep", "census"])
    options = parser.parse_args()
    generator = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        bulk, results = Path(folder, "bulk.txt"), Path(folder, "results.h5")
        bulk.write_text("".join(f"2 8\n{' '.join(str(generator.randrange(8)) for _ in range(16))}\n"
                                for _ in range(500_000)))

        def check(program: str) -> tuple[float, object]:
            return timed(program, "check", bulk, "--json")

        def job(*words: object) -> Callable[[str], tuple[float, object]]:
            def run(program: str) -> tuple[float, object]:
                seconds, _ = timed(program, *words, "--overwrite", "-o", results)
                cells = json.loads(timed(program, "status", results, "--json")[1])["cells"]
                counts = [[cell[key] for key in ("n", "trials", "histogram", "reset_histogram")] for cell in cells]
                return seconds, (counts, timed(program, "export", results)[1])
            return run

        tasks = {"check": ("500,000 small automata", check),
                 "sweep": ("the paper's sweep", job("sweep", ROOT / "jobs/paper.toml")),
                 "census": ("the census of 7 states", job("census", "--class", "binary", "--n", 7))}
        for name, task in (tasks[key] for key in options.only or tasks):
            theirs, ours = zip(*((task(options.other), task(SLOWSYNC)) for _ in range(options.rounds)))
            if theirs[0][1] != ours[0][1]:
                sys.exit(f"{name}: the results differ")
            other, own = (statistics.median(seconds for seconds, _ in runs) for runs in (theirs, ours))
            print(f"{name}: {other:.2f} s there, {own:.2f} s here, {other / own:.2f} times as fast", flush=True)


if __name__ == "__main__":
    main()
