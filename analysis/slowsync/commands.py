"""The shell command that gives a kept automaton again."""

import shlex
from collections.abc import Mapping
from typing import Any

import pandas as pd

from .series import PAPER_METHODS


def commands(cells: pd.DataFrame, automata: pd.DataFrame, seed: int, path: str) -> list[str]:
    rows = cells.to_dict("records")
    ranks = automata.groupby("cell").cumcount()
    peers = automata.groupby(["n", "method"])["cell"].transform("nunique")
    return [_sample(rows[cell], seed, trial) if rows[cell]["method"] in PAPER_METHODS
            else _export(rows[cell], path, rank, trial, alone=cells_there == 1)
            for cell, trial, rank, cells_there in zip(automata["cell"], automata["trial"], ranks, peers)]


def _sample(cell: Mapping[str, Any], seed: int, trial: int) -> str:
    """A drawn automaton follows from its trial's number, with no need of the file."""
    flags = {"n": cell["n"], "method": cell["method"], "matrices": cell["matrices"]}
    if cell["primes"]:
        flags["primes"] = cell["primes"]
    if cell["partitions"] not in ("", "uniform"):
        flags["partitions"] = cell["partitions"]
    if cell["partitions"] == "uniform":
        flags["max-draws"] = cell["max_draws"] or "unlimited"
    flags |= {"seed": seed, "first-trial": trial}
    return "slowsync sample " + " ".join(f"--{name} {shlex.quote(str(value))}" for name, value in flags.items())


def _export(cell: Mapping[str, Any], path: str, rank: int, trial: int, alone: bool) -> str:
    """The result of a search is read from the file. `export` prints the first few of each cell that it matches."""
    file = f"./{path}" if path.startswith("-") else path
    words = ["slowsync", "export", file, "--n", str(cell["n"]), "--method", cell["method"], "--top", str(rank + 1)]
    if alone and rank == 0:
        return shlex.join(words)
    which = {"m": cell["matrices"], "objective": cell["objective"], "trial": trial}
    line = ", ".join(f"{key} = {value}" for key, value in which.items() if value != "")
    return f"{shlex.join(words)} --format json  # the line with {line}"
