"""Times slowsync beside the scalar yardstick, cell by cell and on one core, over the paper's sizes."""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import h5py

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from program import ROOT, run, status  # noqa: E402

METHOD_NUMBERS = {"uniform": "1", "random": "2", "ordered": "3"}


def our_seconds(folder: Path, vector_path: str, flags: list[str]) -> tuple[list[dict], list[float]]:
    """The cells of the paper's job, and the time that their trials took, tables and tallies included."""
    results = folder / "results.h5"
    run("sweep", ROOT / "jobs/paper.toml", *flags, "--overwrite", "-o", results,
        env={"SLOWSYNC_SIMD": vector_path})
    with h5py.File(results) as file:
        return status(results)["cells"], list(file["cells/seconds"])


def yardstick_seconds(program: Path, cell: dict, share: float) -> float:
    size = ",".join(map(str, cell["primes"] or [cell["n"]]))
    trials = max(round(cell["trials"] * share), min(cell["trials"], 5000))
    line = subprocess.run([program, METHOD_NUMBERS[cell["method"]], str(trials), "1", size,
                           f"m={cell['matrices']}"], capture_output=True, check=True).stdout
    return json.loads(line)["us_per_trial"] * cell["trials"] / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", help="yardstick.cpp")
    parser.add_argument("--paths", default="", help="vector paths, with commas; the best by default")
    parser.add_argument("--share", type=float, default=1, help="run this share of the yardstick's trials")
    options, flags = parser.parse_known_args()
    paths = options.paths.split(",")
    with tempfile.TemporaryDirectory() as name:
        program = Path(name) / "yardstick"
        subprocess.run(["g++", "-O2", "-march=native", "-std=c++20", options.source, "-o", program], check=True)
        runs = [our_seconds(Path(name), path, flags) for path in paths]
        cells = runs[0][0]
        columns = [[yardstick_seconds(program, cell, options.share) for cell in cells], *(s for _, s in runs)]

    def row(title: str, chosen: list[int], unit: float) -> None:
        theirs, *ours = (sum(column[i] for i in chosen) for column in columns)
        print(f"{title:<22}{theirs * unit:10.2f}", *(f"{s * unit:10.2f} {theirs / s:6.1f}x" for s in ours))

    print(f"{'microseconds a trial':<22}{'yardstick':>10}", *(f"{path or 'best':>18}" for path in paths))
    for i, cell in enumerate(cells):
        row(f"n={cell['n']} {cell['method']} m={cell['matrices']}", [i], 1e6 / cell["trials"])
    print("seconds in all")
    for title, methods in [("method 1", {"uniform"}), ("methods 2 and 3", {"random", "ordered"})]:
        if chosen := [i for i, cell in enumerate(cells) if cell["method"] in methods]:
            row(title, chosen, 1)


if __name__ == "__main__":
    main()
