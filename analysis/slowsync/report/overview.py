"""The main tables, as a paper would print them: n down, and the series across."""

from collections.abc import Callable
from dataclasses import replace

import pandas as pd

from ..estimates import largest_of, mean_of, true_share_of
from ..figures.style import in_order
from ..results import Results, key_of, sampled, samples, unfinished, with_values
from ..series import without_p
from ..subjects import of_sets, whose
from . import tails
from .notation import formula, formula_of_p, measure_name, printable, series_name
from .table import Column, Table, decimals, slug, statistic, text, whole

FEW = 30  # A mean of fewer values says little.
# By the column that is set in such cells.
LEGENDS = {"sampled": "A mean is over the trials that have a value.",
           "objective": "The best is what a search found, so the class may have more.",
           "has_vacancies": "The largest of a census is that of its class.",
           "rare": "The chance is that of a trial to reach the value beside it, which is the last that is resolved."}
BOUNDS = f"A range or {formula('≥')} gives what is proven, where trials are unsolved, undecided or unfinished."


def tables(results: Results) -> list[Table]:
    """One for each measure, and one for Bernoulli sets. What most cells are about comes first."""
    bernoulli = samples(results).query("method == 'bernoulli'")
    rankings = results.cells["ranking"].map(key_of).drop(bernoulli.index)
    found = [(len(bernoulli), _of_bernoulli(bernoulli))] if len(bernoulli) else []
    for measure in results.measures:
        # A search aims at one measure, and only some sets have a diameter.
        cells = results.cells.drop(bernoulli.index if measure == "diameter" else [])
        whole_class = (cells["has_vacancies"] > 0) & cells["at_least"].isna()
        counts_all = (sampled(cells) | whole_class) & ~(of_sets(cells) & (measure == "diameter"))
        aims = counts_all | (cells["ranking"].map(key_of) == measure)
        cells = with_values(cells[aims], measure)
        if len(cells):
            found.append(((rankings == measure).sum(), _of_measure(results, measure, in_order(cells))))
    return [table for _, table in sorted(found, key=lambda entry: -entry[0])]


def _of_bernoulli(cells: pd.DataFrame) -> Table:
    # A formula with m is about reducibility.
    cells = cells.assign(series=without_p(cells), with_m=cells["p_formula"].str.contains("m"))
    rows, columns = _across(cells.sort_values(["n", "matrices", "with_m", "p"]), ["n", "p_formula"],
                            lambda own: [statistic("primitive (%)", true_share_of(own, "primitive"), 1, scale=100)])
    return Table("main-primitive", "The share of primitive Bernoulli sets",
                 BOUNDS * bool(true_share_of(cells, "primitive").open.any()),
                 [whole(formula("n"), rows["n"]), text(formula("p"), rows["p_formula"].rename("p"), show=formula_of_p),
                  *columns], keys=2)


def _of_measure(results: Results, measure: str, cells: pd.DataFrame) -> Table:
    cells = cells.assign(sampled=sampled(cells), in_part=(cells["has_vacancies"] > 0) & unfinished(cells),
                         few=sampled(cells) & ~cells.index.isin(with_values(cells, measure, FEW).index))
    cells = cells.join(tails.last_resolved(results)[["value", "log10_probability", "lower_bound"]])
    intervals = (cells[f"{measure}_high"] - cells[f"{measure}_low"]).dropna()
    digits = max(1, decimals(intervals.median() if len(intervals) else 0) - 1)  # The same for all, so that they align.

    def columns(own: pd.DataFrame) -> list[Column]:
        if own["rare"].any():
            return [whole("value", own["value"]), tails.chances(own)]
        mean = statistic("mean", mean_of(own, measure).named("mean"), digits)
        mean = replace(mean, texts=[f"({text})" if few is True else text for text, few in zip(mean.texts, own["few"])])
        largest = "best" if own["objective"].any() else "largest"
        return [*[mean] * int(own["sampled"].any()),
                statistic(largest, largest_of(own, measure).only_least(own["in_part"].eq(True)).named(largest), 0)]

    notes = [legend for name, legend in LEGENDS.items() if cells[name].any()]
    notes += [f"A mean in parentheses is of fewer than {FEW} values."] * int(cells["few"].any())
    notes += [BOUNDS] * int((cells["in_part"] | mean_of(cells, measure).open | largest_of(cells, measure).open).any())
    rows, across = _across(cells, ["n"], columns)
    return Table(f"main-{slug(measure)}", f"The {measure_name(measure, cells)} by {formula('n')} and method",
                 " ".join(notes) + whose(cells), [whole(formula("n"), rows["n"]), *across])


def _across(cells: pd.DataFrame, keys: list[str],
            columns_of: Callable[[pd.DataFrame], list[Column]]) -> tuple[pd.DataFrame, list[Column]]:
    """The keys of each row, and the columns of all series. `columns_of` gets NaN where a series has no cell."""
    rows = cells[keys].drop_duplicates().sort_values("n", kind="stable")
    return rows, [replace(column, over=series_name(label),
                          values={f"{printable(label)}: {name}": values for name, values in column.values.items()})
                  for label, own in cells.groupby("series", sort=False)
                  for column in columns_of(rows.merge(own, "left", keys, validate="one_to_one"))]
