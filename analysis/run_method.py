"""What `--method FILE.py` runs: run_method.py FILE.py SHA256.

It says "loaded" or "failed CAUSE". Each line from the program is then a trial, as the JSON list [n, letters, the
generator's state, settings]. The answer is "letters TARGETS", "none" or "failed CAUSE".
"""

import hashlib
import json
import os
import re
import select
import signal
import sys
import traceback
import types
from typing import Any, Callable

from slowsync_protocol import greet, requests, say

# What the processes that a method starts need, to load it: the arguments of `load`, and a pipe for their failures.
FOR_HELPERS = "SLOWSYNC_METHOD"


def start_keeper(failures: int) -> None:
    """Forks a process that ends this one, and all that it starts, once either it or the program has gone, or a helper
    has failed. A method that never returns would not notice, and could keep a thread from running."""
    os.setpgid(0, 0)
    method = os.getpid()
    if os.fork() != 0:
        return
    try:
        events = select.poll()
        events.register(requests, select.POLLHUP)
        events.register(failures, select.POLLIN)
        seen: dict[int, int] = {}
        while not seen and os.getppid() == method:
            seen = dict(events.poll(200))
        if failures in seen:
            say("failed", os.read(failures, select.PIPE_BUF).decode(errors="replace"))
    finally:
        if os.getppid() == method:
            os.kill(method, signal.SIGKILL)
        os.killpg(0, signal.SIGTERM)  # The resource tracker of multiprocessing outlives that, and cleans up.
        os._exit(0)


def leave_signals_to_the_program() -> None:
    """They come blocked, which a method's own children would inherit. A handler they do not."""
    def handle_with(handler: Any) -> None:
        for number in blocked:
            signal.signal(number, handler)

    blocked = signal.pthread_sigmask(signal.SIG_BLOCK, [])
    handle_with(lambda *_: None)
    os.register_at_fork(after_in_child=lambda: handle_with(signal.SIG_DFL))
    signal.pthread_sigmask(signal.SIG_UNBLOCK, blocked)


def typed(text: str) -> object:
    if re.fullmatch(r"[-+]?[0-9]+", text):
        return int(text) if str(int(text)) == text.removeprefix("+") else text
    if re.fullmatch(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?", text):
        return float(text)
    return {"true": True, "false": False}.get(text.lower(), text)


def cause(error: BaseException) -> str:
    """With the frames of the user's own code."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename != __file__]
    lines = ["{}: {}\n".format(type(error).__name__, error), *traceback.format_list(frames[-10:])]
    return "".join(lines).rstrip().encode(errors="replace").decode()


def load(path: str, sha256: str) -> Callable[..., Any]:
    with open(path, "rb") as file:
        source = file.read()
    if hashlib.sha256(source).hexdigest() != sha256:
        raise ImportError("the file has changed since the run began")
    module = sys.modules["slowsync_method"] = types.ModuleType("slowsync_method")
    module.__file__ = path
    sys.path.insert(0, os.path.dirname(os.path.abspath(path)))
    exec(compile(source, path, "exec"), module.__dict__)
    draw: Callable[..., Any] | None = getattr(module, "draw", None)
    if draw is None or not callable(draw):
        raise ImportError("it has no function draw(n, letters, random, **settings)")
    return draw


def load_in_helper() -> None:
    path, sha256, failures = json.loads(os.environ[FOR_HELPERS])
    try:
        load(path, sha256)
    except BaseException as error:
        with open(failures, "wb", buffering=0) as pipe:
            pipe.write("a process of multiprocessing cannot load {} again; each one runs the whole file, so start a "
                       "pool or choose its start method in draw, and not at the top: {}"
                       .format(path, cause(error)).encode(errors="replace")[:select.PIPE_BUF])
        os._exit(1)


def main(path: str, sha256: str) -> None:
    greet("slowsync._core")

    from slowsync import InputError, plain
    from slowsync._core import Random
    from slowsync.launcher import is_of_launcher

    for name in list(filter(is_of_launcher, os.environ)):
        del os.environ[name]
    failures, for_failures = os.pipe()
    os.environ[FOR_HELPERS] = json.dumps([os.path.abspath(path), sha256, f"/proc/{os.getpid()}/fd/{for_failures}"])
    start_keeper(failures)
    leave_signals_to_the_program()
    try:
        draw = load(path, sha256)
    except BaseException as error:
        say("failed", "cannot load {}: {}".format(path, cause(error)))
        return
    say("loaded")
    for line in requests:
        n, letters, state, settings = json.loads(line)
        try:
            drawn = draw(n, letters, Random(state), **{name: typed(text) for name, text in settings.items()})
        except BaseException as error:
            say("failed", cause(error))
            continue
        finally:
            sys.stdout.flush()
        if drawn is None:
            say("none")
            continue
        try:
            say("letters", " ".join(" ".join(map(str, letter)) for letter in plain.letters(drawn, (letters, n))))
        except InputError as error:
            say("failed", "draw returned no automaton: {}".format(error))


if __name__ == "__main__":
    main(*sys.argv[1:])
