"""Finds the program slowsync, and runs it."""

import json
import os
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from numbers import Integral
from pathlib import Path
from typing import Any

from .errors import InputError, warn
from .launcher import EXIT_NOTICE, is_of_launcher, launcher_settings
from .progress import Log

BAD_INPUT, STOPPED_EARLY = 2, 3


def main() -> None:
    """The command `slowsync` that pip installs."""
    try:
        program = find()
    except RuntimeError as error:
        sys.exit(f"slowsync: {error}")
    for number in (signal.SIGPIPE, signal.SIGXFSZ):  # Python ignores them, which the program would inherit.
        signal.signal(number, signal.SIG_DFL)
    os.execve(program, [program, *sys.argv[1:]], {"SLOWSYNC_PYTHON": sys.executable, **os.environ})


def find() -> str:
    """In a wheel, in a build folder, in an installation, or on the path."""
    package = Path(__file__).resolve().parent
    places = [*(package / place for place in ("program", "../..", "../../../../bin")), *map(Path, os.get_exec_path())]
    for path in (place / "slowsync" for place in places):
        if path.is_file() and os.access(path, os.X_OK):
            with path.open("rb") as file:
                if f"from {__name__} import main".encode() not in file.read(1000):
                    return str(path.resolve())
    raise RuntimeError("this needs the program slowsync, which is not on the path; pip builds it only where it "
                       "finds MPI and HDF5")


@cache
def description() -> dict[str, Any]:
    """Its `launcher`, and the `flags` of each command. Empty if there is no program."""
    try:
        return dict(json.loads(subprocess.run([find(), "--describe"], capture_output=True, env=_environment()).stdout))
    except (RuntimeError, OSError, ValueError):
        return {}


def lines(words: list[str], ranks: Any = None, settings: Mapping[str, str] = {}) -> Iterator[str]:
    """What the program prints, as it comes. Its errors are raised, and its warnings are Python's.

    Ctrl-C lets it save first, and so does the end of this process. It has a session of its own, since a terminal and
    Jupyter signal a whole process group, and a launcher would then kill its ranks.
    """
    launcher, log = _launcher(ranks), Log()
    environment = {**(launcher_settings() if launcher else {}), **_environment(), **settings,
                   "SLOWSYNC_FOR_PYTHON": "1"}
    keeper = [sys.executable, "-I", "-S", str(Path(__file__).with_name("keeper.py")), str(os.getpid())]
    with subprocess.Popen([*keeper, *launcher, find(), *words], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, env=environment, start_new_session=True) as process:
        assert process.stdin and process.stdout and process.stderr
        follower = threading.Thread(target=log.follow, args=(process.stderr,), daemon=True)
        follower.start()
        try:
            yield from (line.decode(errors="replace") for line in process.stdout)
            process.wait()
        except BaseException:
            with suppress(BrokenPipeError):
                os.write(process.stdin.fileno(), b"\n")
            process.stdout.read()
            raise
        finally:
            follower.join()
    _conclude(log, process.returncode)


def _environment() -> dict[str, str]:
    return {"SLOWSYNC_PYTHON": sys.executable,
            **{name: value for name, value in os.environ.items() if not is_of_launcher(name)}}


def _launcher(ranks: Any) -> list[str]:
    if ranks in (None, 1):
        return []
    if not isinstance(ranks, Integral) or int(ranks) < 1:
        raise InputError(f"ranks is the number of processes, from 1 up, and not {ranks!r}")
    launcher = shutil.which(description().get("launcher", "")) or shutil.which("mpiexec")
    if not launcher:
        raise RuntimeError("several ranks need the mpiexec of the MPI that slowsync was built with, on the path")
    return [launcher, "-n", str(int(ranks))]


def _conclude(log: Log, code: int) -> None:
    printed = EXIT_NOTICE.sub("", "".join(log.printed))
    for text in log.messages["warning"]:
        warn(text)
    if code in (0, STOPPED_EARLY):
        sys.stderr.write(printed)
        return
    cause = "\n".join(log.messages["error"]) or f"slowsync ended with status {code}\n{printed[-2000:]}".strip()
    raise (InputError if code == BAD_INPUT else RuntimeError)(cause)
