"""The time and memory of `slowsync check` on three-letter automata, as the number of states doubles."""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from program import command, environment, run  # noqa: E402


def uniform(n: int) -> str:
    """Its square graph is shallow and wide, which takes the most memory."""
    generator = random.Random(n)
    return json.dumps({"letters": [[generator.randrange(n) for _ in range(n)] for _ in range(3)]})


def paper(n: int) -> str:
    """Its square graph is deep and narrow."""
    return run("family", "paper", n).stdout


def measure(text: str) -> tuple[int, float, float]:
    """The diameter, the CPU seconds and the peak megabytes of one process."""
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(text)
        file.flush()
        check = command("check", file.name, "--json")
        with subprocess.Popen(check, env=environment(), stdout=subprocess.PIPE) as child:
            assert child.stdout
            answer = json.load(child.stdout)
            usage = os.wait4(child.pid, 0)[2]
    return answer["diameter"], usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", type=int, nargs="*", default=[1250, 2500, 5000, 10000])
    sizes = parser.parse_args().sizes
    print(f"{'automaton':<10}{'n':>7}{'diameter':>10}{'seconds':>9}{'ns / n^2':>10}{'MB':>6}")
    for kind in uniform, paper:
        for n in sizes:
            diameter, seconds, megabytes = min((measure(kind(n)) for _ in range(3)), key=lambda result: result[1])
            print(f"{kind.__name__:<10}{n:7}{diameter:10}{seconds:9.2f}{seconds / n**2 * 1e9:10.1f}{megabytes:6.0f}")


if __name__ == "__main__":
    main()
