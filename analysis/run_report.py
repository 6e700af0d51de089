"""What `slowsync report` runs: run_report.py RESULTS.h5 FOLDER.

The program tries one interpreter after another, so this file must start on any Python 3. Each line of its output is
a word and a text:

    lacks WHAT      This interpreter will not do; nothing follows.
    ready           It will do, and the exit code is the program's.
    warning TEXT
    done PAGE       These two come last, and their text runs to the end of the output.
    error TEXT
"""

import importlib
import os
import sys

PACKAGES = ("h5py", "jinja2", "matplotlib", "numpy", "pandas", "scipy")


def say(word: str, text: str = "") -> None:
    sys.stdout.buffer.write(word.encode() + b" " + text.encode("utf-8", "surrogateescape") + b"\n")
    sys.stdout.buffer.flush()


def importable(name: str) -> bool:
    try:
        importlib.import_module(name)
    except Exception:  # A package built for another NumPy raises all sorts.
        return False
    return True


def main(path: str, folder: str) -> int:
    os.environ["MPLBACKEND"] = "agg"
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Login nodes have many cores, and allow few threads.
    too_old = sys.version_info < (3, 10)
    lacking = ["version 3.10 or later"] if too_old else [name for name in PACKAGES if not importable(name)]
    if lacking:
        say("lacks", ", ".join(lacking))
        return 1
    say("ready")

    from slowsync import InputError, load
    from slowsync.report import publish

    try:
        page, warnings = publish(load(path), folder)
    except (InputError, OSError) as error:
        say("error", str(error))
        return 2 if isinstance(error, InputError) else 1
    for warning in warnings:
        say("warning", " ".join(warning.split()))
    say("done", str(page))
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
