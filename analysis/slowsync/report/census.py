"""The tables of a census."""

from dataclasses import replace

import pandas as pd

from ..figures.style import in_order
from ..results import Results, censuses, histogram_of
from .table import MISSING, Column, Table, printable, real, slug, text, whole


def measures(results: Results) -> list[str]:
    cells = censuses(results)
    return [key for key in results.measures if key in ("diameter", "reset_threshold") or cells[f"{key}_count"].any()]


def totals(results: Results) -> Table:
    cells = in_order(censuses(results))
    share = (cells["trials"] / cells["target_trials"]).fillna(1).rename("share_counted")
    return Table("census", "Automata up to renaming states and letters",
                 "A largest value is the class's own only where all of it is counted.",
                 [text("series", cells["series"]), whole("n", cells["n"]), whole("automata", cells["trials"]),
                  real("counted (%)", share, ".4g", scale=100), whole("synchronizing", cells["synchronizing"]),
                  *(_largest(cells, measure) for measure in measures(results))])


def counts(results: Results, measure: str) -> Table:
    rows = histogram_of(results, measure).join(censuses(results)[["series", "n"]], on="cell", how="inner")
    rows = rows.sort_values(["series", "n", "value"])
    words = measure.replace("_", " ")
    return Table(f"census-{slug(measure)}", printable(f"Automata by {words}"), "Those that have one.",
                 [text("series", rows["series"]), whole("n", rows["n"]),
                  whole(printable(words), rows["value"].rename(measure)), whole("automata", rows["count"])])


def _largest(cells: pd.DataFrame, measure: str) -> Column:
    column = whole(printable(f"largest {measure.replace('_', ' ')}"), cells[f"{measure}_max"])
    partial = (cells["trials"] < cells["target_trials"]) | (cells[f"{measure}_unsolved"] > 0)
    return replace(column, texts=[f"{value} or more" if bound and value != MISSING else value
                                  for value, bound in zip(column.texts, partial)])
