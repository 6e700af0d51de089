"""Which cells belong on one curve: those that are of one file, and differ in n alone."""

import os

import pandas as pd

from .subjects import of_sets

PAPER_METHODS = ["uniform", "random", "ordered"]


def count_prime_factors(n: int) -> int:
    count, divisor = 0, 2
    while divisor * divisor <= n:
        while n % divisor == 0:
            count, n = count + 1, n // divisor
        divisor += 1
    return count + (n > 1)


def labels(cells: pd.DataFrame, parameters: pd.DataFrame) -> pd.Series:
    """For each row of /cells a text that names its method, all its parameters but n, and which file it is of."""
    parts = [[f"{cell.method} (method {PAPER_METHODS.index(cell.method) + 1})" if cell.method in PAPER_METHODS
              else cell.method,
              f"{cell.matrices} {'matrices' if is_set else 'letters'}"
              if cell.objective or cell.has_vacancies or "synchronizing" in cell.outcomes
              else f"m = {cell.matrices}"] for cell, is_set in zip(cells.itertuples(), of_sets(cells))]
    for row in parameters.itertuples():
        if shown := row.label or row.decides == "selection" and cells.at[row.cell, row.name]:
            words = {"p": "p =", "at_least": f"{cells.at[row.cell, 'ranking']} at least"}
            parts[row.cell].append(f"{words.get(row.name, row.name.replace('_', '-'))} {shown}")
    label = pd.Series(map(", ".join, parts), dtype=object)
    if len(files := list(cells["file"].unique())) > 1:
        label += ", in " + cells["file"].str[os.path.commonprefix(files).rfind("/") + 1:]
    # What only decides what is written down is named only where it takes that to tell series apart.
    plain = label.copy()
    for name in parameters["name"][parameters["decides"] == "record"].unique():
        differs = cells[name].groupby(plain).transform("nunique") > 1
        label[differs] += f", {name.replace('_', '-')} " + cells[name][differs].astype(str).replace("", "none")
    # Cells may also differ in what no label can hold, such as the starts of a hunt.
    variant = label.groupby([label, cells["n"]]).cumcount() + 1
    return label.mask(variant.groupby(label).transform("max") > 1, label + ", variant " + variant.astype(str))


def without_p(cells: pd.DataFrame) -> pd.Series:
    """The series of Bernoulli cells, for where p has an axis or a column of its own."""
    return cells["series"].combine(cells["p_formula"], lambda label, rule: label.replace(f", p = {rule}", ""))
