"""What formats 1 and 2 leave unsaid, and format 3 says itself. It is as those releases had it, and never changes."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from .families import paper_diameter, paper_reset_threshold

# The first columns of `Results.cells` and of `Results.automata`, in the order that programs may rely on.
CELLS = ["n", "method", "matrices", "primes", "partitions", "max_draws", "p", "objective", "not_converged", "reducible",
         "imprimitive", "primitive", "undecided", "target_trials", "trials", "letter_dropped", "seconds",
         "exponent_bound", "keep", "merging", "reset_threshold", "starts", "steps"]
WITNESSES = ["cell", "trial", "diameter", "letters", "reset_threshold", "reset_lower_bound", "extra_column",
             "extra_matrix", "extra_row", "letter_dropped", "permutation_column", "score"]

# Each measure's table. The measure is also the name of the column of values.
HISTOGRAMS = {"diameter": "histogram", "exponent_bound": "exponent_histogram", "reset_threshold": "reset_histogram"}
UNSOLVED = ["cell", "measure", "lower_bound", "upper_bound", "count"]

# The columns of /cells that came with formats 2 and 3, as they are for a file that lacks them.
SECOND_CELLS = {"kind": "sample", "outcomes": "not_converged,reducible,imprimitive,primitive,undecided", "measure": "",
                "rank_by": "", "set": "", "source_hash": "", "extraction": "", "class": "", "synchronizing": 0,
                "not_synchronizing": 0}
THIRD_CELLS = {"where": "", "joint": "", "outside": 0}

# In the order of labels, with their defaults.
PARAMETERS = {"primes": "", "partitions": "uniform", "max_draws": 1000, "p": 0, "objective": "", "merging": "any",
              "starts": "", "steps": 0, "set": "", "extraction": "ordered", "class": ""}
_KINDS = {"hunt": "search", "path": "census", "paper-diameter": "census", "paper-reset": "census"}

Tables = dict[str, pd.DataFrame]
Rows = Iterator[tuple[Any, ...]]


def columns(version: int) -> dict[str, list[str]]:
    return {**{table: ["cell", measure, "count"] for measure, table in HISTOGRAMS.items()},
            "cells": CELLS if version == 1 else [*CELLS, *SECOND_CELLS], "witnesses": WITNESSES,
            **({} if version == 1 else {"unsolved": UNSOLVED})}


def class_of(cell: Mapping[str, Any]) -> str:
    """Hunts were released before classes were, so the class shape goes unspoken in them."""
    return str(cell["class"] or ("shape" if cell["method"] == "hunt" else ""))


def upgrade(tables: Tables) -> dict[str, Rows]:
    """Completes /cells, and gives the rows of the tables that are new in format 3."""
    cells = tables["cells"]
    if "kind" not in cells:
        cells = cells.assign(**SECOND_CELLS).assign(kind=cells["method"].map(_KINDS).fillna("sample"))
    lists = cells["method"].isin(["path", "paper-reset"]).map({True: "reset-threshold", False: "diameter"})
    ranking = cells["objective"].mask(cells["objective"] == "", cells["rank_by"])
    tables["cells"] = cells = cells.assign(**THIRD_CELLS, ranking=ranking.mask(ranking == "", lists))
    rows = list(enumerate(cells.to_dict("records")))
    return {"parameters": ((row, *found) for row, cell in rows for found in _parameters(cell)),
            "references": ((row, *found) for row, cell in rows for found in _references(cell) if found[2] >= 0),
            "values": _values(tables), "joint": iter(()), "kept_values": _kept_values(tables["witnesses"])}


def check_copies(tables: Tables) -> None:
    """Later formats have the released tables and columns too, and those must say the same."""
    values = tables["values"].query("lower == upper >= 0 and count > 0")
    for measure, table in HISTOGRAMS.items():
        exact = values.loc[values["measure"] == measure, ["cell", "lower", "count"]]
        if sorted(exact.to_numpy().tolist()) != sorted(tables[table].query("count > 0").to_numpy().tolist()):
            raise ValueError(f"/{table} does not match /values")
    kept = set(tables["kept_values"].itertuples(index=False, name=None))
    if any(row[2] > 0 and row not in kept for row in _kept_values(tables["witnesses"])):
        raise ValueError("/witnesses does not match /kept_values")


def _parameters(cell: Mapping[str, Any]) -> Rows:
    for name, usual in PARAMETERS.items():
        value = cell[name]
        if name == "max_draws" and not value and (cell["partitions"] == "uniform" or cell["extraction"]):
            yield name, "unlimited", "unlimited"
        elif name == "primes" and value:
            primes = [(len(prime), prime) for prime in value.split(",")]
            descending = "descending" if primes == sorted(primes, reverse=True) else value
            yield name, "", "" if primes == sorted(primes) else descending
        elif value:
            yield name, "", "given" if name == "starts" else "" if value == usual else str(value)


def _references(cell: Mapping[str, Any]) -> Rows:
    n, measure, place = cell["n"], cell["objective"].replace("-", "_"), (class_of(cell), cell["matrices"])
    if cell["kind"] != "search":
        return
    by_reset = measure == "reset_threshold"
    if place[0] == "shape":
        yield measure, "family", (paper_reset_threshold if by_reset else paper_diameter)(n), ""
        if n >= 8:
            yield measure, "record", (2 * n * n - (12, 5, 2)[n % 3] if by_reset else n * (n + 1) - 1) // 3, ""
    published = {("minimal", 2): (True, (n - 1) ** 2, "Černý 1964"),
                 ("minimal", 3): (n >= 7, n * n - 3 * n + 3, "Kisielewicz and Szykuła, arXiv:1608.01268"),
                 ("sink", 2): (n >= 16 and n % 12 == 4, n * n // 4 + 2 * n - 9,
                               "Ananichev and Vorel, arXiv:1701.07954"),
                 ("eulerian", 4): (n % 4 == 1, (n * n - 3) // 2, "Szykuła and Vorel, arXiv:1604.02879")}
    if by_reset and place in published and published[place][0]:
        yield measure, "published", *published[place][1:]


def _values(tables: Tables) -> Rows:
    """Those formats count only the values that exist, and of a search only the exact ones."""
    cells = tables["cells"]
    measured = cells["trials"] - cells["not_converged"]
    existing = cells["primitive"] + cells["synchronizing"] + cells["undecided"]
    unsolved = tables.get("unsolved", pd.DataFrame(columns=UNSOLVED))
    for measure, table in HISTOGRAMS.items():
        rows = [(cell, measure, value, value, count) for cell, value, count in tables[table].to_numpy()]
        rows += [(cell, measure, lower, upper or -1, count)
                 for cell, name, lower, upper, count in unsolved.to_numpy() if name == measure]
        counted = np.zeros(len(cells), np.int64)
        for cell, *_, count in rows:
            counted[cell] += count
        flag = measure.replace("_", "-")
        tallied = ((cells["ranking"] == flag) | cells["measure"].str.contains(flag) | (measure == "diameter")
                   | ((cells["exponent_bound"] > 0) & (measure == "exponent_bound")))
        exist = counted if measure == "diameter" else existing.to_numpy()
        yield from rows
        for cell in cells.index[tallied]:
            yield cell, measure, 0, -1, exist[cell] - counted[cell]
            yield cell, measure, -1, -1, measured[cell] - exist[cell]


def _kept_values(witnesses: pd.DataFrame) -> Rows:
    for row, (diameter, reset) in enumerate(zip(witnesses["diameter"], witnesses["reset_threshold"])):
        yield row, "diameter", diameter, diameter
        if reset:
            yield row, "reset_threshold", reset, reset
