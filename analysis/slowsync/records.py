"""The best that each cell found, whatever its method."""

import pandas as pd

from .families import cerny_bound
from .results import Results


def best_of_cells(results: Results) -> pd.DataFrame:
    """For each cell its largest diameter, exact reset threshold, and proven lower bound on a reset threshold."""
    cells = results.cells
    kept = results.automata.groupby("cell")[["diameter", "reset_threshold", "reset_lower_bound"]].max()
    kept = kept.where(kept > 0).reindex(cells.index).astype(float)
    best = pd.DataFrame({measure: pd.concat([cells[f"{measure}_max"], kept[measure]], axis=1).max(axis=1)
                         for measure in ("diameter", "reset_threshold")})
    unsolved = results.unsolved[results.unsolved["measure"] == "reset_threshold"].groupby("cell")["lower_bound"].max()
    best["reset_lower_bound"] = pd.concat([best, kept["reset_lower_bound"], unsolved], axis=1).max(axis=1)
    return cells[["n", "method", "matrices", "objective", "series", "trials", "kind", "class"]].join(best)


def above_cerny(results: Results) -> pd.DataFrame:
    """The rows of best_of_cells that would refute Černý's conjecture."""
    best = best_of_cells(results)
    return best[best["reset_lower_bound"] > best["n"].map(cerny_bound)]


def slowest_automata(results: Results) -> pd.DataFrame:
    """The first automaton that each cell kept. `slowness` is the least that its reset threshold can be."""
    first = results.automata.drop_duplicates("cell")
    return first.assign(series=results.cells["series"].reindex(first["cell"]).to_numpy(),
                        slowness=first[["diameter", "reset_threshold", "reset_lower_bound"]].max(axis=1))
