"""Times the report of the paper's job, and of a file with ten times the cells: report.py [PAPER.h5].

Without a file, it runs jobs/paper.toml first.
"""

import shutil
import sys
import tempfile
import time
from pathlib import Path

import h5py
import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from program import ROOT, run  # noqa: E402

COPIES = 10


def multiply(path: str) -> None:
    """Repeats every table. The copies differ in `keep`, so there are ten times the series too: the dearest case."""
    with h5py.File(path, "r+") as file:
        steps = {"cell": len(file["cells/n"]), "witness": len(file["witnesses/cell"]), "keep": 1}
        for table in file.values():
            for name, column in list(table.items()):
                values, dtype = column[:], column.dtype
                del table[name]
                copies = [values + copy * steps[name] if name in steps else values for copy in range(COPIES)]
                table.create_dataset(name, data=np.concatenate(copies), dtype=dtype)


def measure(path: str) -> float:
    start = time.monotonic()
    run("report", path, "-o", f"{path}.report")
    seconds = time.monotonic() - start
    with h5py.File(path) as file:
        print(f"{len(file['cells/n']):4} cells  {seconds:5.1f} s")
    return seconds


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        paper, larger = f"{folder}/paper.h5", f"{folder}/larger.h5"
        if len(sys.argv) > 1:
            shutil.copy(sys.argv[1], paper)
        else:
            run("sweep", ROOT / "jobs/paper.toml", "-o", paper)
        multiply(shutil.copy(paper, larger))
        first = measure(paper)
        print(f"{COPIES} times the cells take {measure(larger) / first:.1f} times as long")


if __name__ == "__main__":
    main()
