"""A results file as pandas tables."""

import os
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from . import estimates, layout, series
from .commands import commands


@dataclass(frozen=True, eq=False)
class Results:
    """A results file at one moment. docs/report.md lists the columns of the tables."""

    path: str
    seed: int
    stream_version: int
    program_version: str
    job: str = field(repr=False)
    cells: pd.DataFrame = field(repr=False)
    histograms: pd.DataFrame = field(repr=False)
    automata: pd.DataFrame = field(repr=False)
    runs: pd.DataFrame = field(repr=False)

    @property
    def complete(self) -> bool:
        return bool((self.cells["trials"] >= self.cells["target_trials"]).all())


def load(path: str | os.PathLike[str]) -> Results:
    """Reads a results file, complete or still running. Raises InputError for any other file."""
    name = os.fspath(path)
    file = layout.read(name)
    histograms = _histograms(file)
    return Results(name, file.seed, file.stream_version, file.program_version, file.job,
                   _cells(file.tables["cells"], histograms), histograms, _automata(file, name), file.tables["runs"])


def histogram_of(results: Results, measure: str) -> pd.DataFrame:
    return results.histograms[results.histograms["measure"] == measure]


def cells_of(results: Results, methods: list[str]) -> pd.DataFrame:
    return results.cells[results.cells["method"].isin(methods)]


def _histograms(file: layout.Contents) -> pd.DataFrame:
    parts = [file.tables[table].rename(columns={measure: "value"}).assign(measure=measure)
             for measure, table in layout.HISTOGRAMS.items()]
    rows = pd.concat(parts)[["cell", "measure", "value", "count"]].sort_values(["measure", "cell", "value"])
    return rows[rows["count"] > 0].reset_index(drop=True)


def _cells(stored: pd.DataFrame, histograms: pd.DataFrame) -> pd.DataFrame:
    sampled = stored["method"].isin(series.SAMPLING_METHODS)
    converged = stored["trials"] - stored["not_converged"]
    parts = [stored, series.labels(stored).rename("series"),
             stored["n"].map(series.count_prime_factors).rename("factors")]
    for outcome in layout.OUTCOMES:
        whole = stored["trials"] if outcome == "not_converged" else converged
        parts.append(estimates.share(stored[outcome], whole.where(sampled, 0)).add_prefix(f"{outcome}_"))
    for measure in layout.HISTOGRAMS:
        summary = estimates.summarize(histograms[histograms["measure"] == measure]).reindex(stored.index)
        summary["count"] = summary["count"].fillna(0).astype(np.int64)
        summary.loc[~sampled, ["mean", "low", "high"]] = np.nan
        parts.append(summary.add_prefix(f"{measure}_"))
    return pd.concat(parts, axis=1).rename_axis("cell")


def _automata(file: layout.Contents, path: str) -> pd.DataFrame:
    cells, automata = file.tables["cells"], file.tables["witnesses"].copy()
    for place, name in enumerate(["n", "method"], start=1):
        automata.insert(place, name, cells[name].to_numpy()[automata["cell"]])
    targets = file.tables["transitions"]["target"].to_numpy()
    ends = (automata["n"] * automata["letters"]).cumsum()
    transitions = np.empty(len(automata), dtype=object)
    for row, (n, letters, end) in enumerate(zip(automata["n"], automata["letters"], ends)):
        transitions[row] = targets[end - n * letters:end].reshape(letters, n)
    return automata.assign(transitions=transitions, command=commands(cells, automata, file.seed, path))
