"""The shell command that gives a kept automaton again."""

import re
import shlex
from collections.abc import Mapping
from typing import Any

import pandas as pd

from .series import USUAL, draws_partitions, parameters


def commands(cells: pd.DataFrame, automata: pd.DataFrame, seed: int, path: str) -> list[str]:
    rows = cells.to_dict("records")
    ranks = automata.groupby("cell").cumcount()
    peers = _peers(cells)
    names = parameters(cells)
    return [_sample(rows[cell], names, seed, trial) if rows[cell]["kind"] == "sample" and not rows[cell]["source_hash"]
            else _export(rows[cell], path, rank, trial, alone=peers[cell] == 1)
            for cell, trial, rank in zip(automata["cell"], automata["trial"], ranks)]


def _peers(cells: pd.DataFrame) -> pd.Series:
    """How many cells the flags of `export` match. Its --set also matches a cell that has more settings."""
    def matches(texts: pd.Series) -> pd.Series:
        settings = [set(re.split(r",(?=[A-Za-z_]\w*=)", text)) - {""} for text in texts]
        return pd.Series([sum(own <= other for other in settings) for own in settings], texts.index)

    return cells.groupby(["n", "method", "matrices", "objective", "class"])["set"].transform(matches)


def _sample(cell: Mapping[str, Any], names: list[str], seed: int, trial: int) -> str:
    """A drawn automaton follows from its trial's number, with no need of the file."""
    flags = {"n": cell["n"], "method": cell["method"], "matrices": cell["matrices"]}
    flags |= {name.replace("_", "-"): cell[name] for name in names if cell[name] and cell[name] != USUAL.get(name)}
    if draws_partitions(cell):
        flags["max-draws"] = cell["max_draws"] or "unlimited"
    flags |= {"seed": seed, "first-trial": trial}
    return "slowsync sample " + " ".join(f"--{name} {shlex.quote(str(value))}" for name, value in flags.items())


def _export(cell: Mapping[str, Any], path: str, rank: int, trial: int, alone: bool) -> str:
    """Any other is read from the file. `export` prints the first few of each cell that it matches."""
    file = f"./{path}" if path.startswith("-") else path
    class_name = cell["class"] or ("shape" if cell["kind"] == "search" else "")
    words = ["slowsync", "export", file, "--n", str(cell["n"]), "--method", cell["method"],
             "--matrices", str(cell["matrices"]), *(["--objective", cell["objective"]] if cell["objective"] else []),
             *(["--class", class_name] if class_name else []), *(["--set", cell["set"]] if cell["set"] else []),
             "--top", str(rank + 1)]
    if alone and rank == 0:
        return shlex.join(words)
    return f"{shlex.join(words)} --format json  # the line with trial = {trial}"
