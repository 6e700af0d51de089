"""Whether a cell is about automata or matrix sets, and whose value a measure is, in words."""

import pandas as pd


def of_sets(rows: pd.DataFrame) -> pd.Series:
    """Whether a cell, or what it kept, is of sets that stand for themselves."""
    return rows["draws"] == "matrix_sets"


def subjects(rows: pd.DataFrame) -> str:
    sets = of_sets(rows)
    return "automata" if not sets.any() else "sets" if sets.all() else "automata and sets"


def n_in_words(rows: pd.DataFrame) -> str:
    return {"automata": "number of states", "sets": "number of rows"}.get(subjects(rows), "number of states or rows")


def _with_both(cells: pd.DataFrame) -> pd.DataFrame:
    """Those that measure a perturbed set as well as its automaton."""
    return cells[(cells["draws"] == "perturbed_sets") & cells.filter(regex="_of$").eq("set").any(axis=1)]


def in_words(key: str, cells: pd.DataFrame) -> str:
    """A measure of these cells. It says whose it is if a set and an automaton stand together in any."""
    owners = cells.filter([f"{key}_of"]).stack().dropna().unique()
    has_both = len(owners) == 1 and _with_both(cells)[f"{key}_of"].notna().any()
    return key.replace("_", " ") + (f" of the {owners[0]}" if has_both else "")


def whose(cells: pd.DataFrame) -> str:
    """The same for a note, with a space before it; or nothing."""
    is_of_set = _with_both(cells).filter(regex="_of$").eq("set").any()
    names = [name.removesuffix("_of").replace("_", " ") for name in is_of_set.index[is_of_set]]
    return (f" Of a perturbed set and its automaton, the set has the {' and the '.join(names)}, and the automaton the "
            "other measures. It has often lost a letter, so its reset threshold may exceed the exponent.") * bool(names)
