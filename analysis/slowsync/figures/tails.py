"""Tails from splitting, beside those that sweeps have sampled. The axis holds logarithms, which cannot underflow."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from ..estimates import Quantity
from ..records import cerny_chances
from ..results import Results, measure_key, samples, spreads, with_values
from ..subjects import in_words, n_in_words
from ..tails import LOGS, sampled
from . import style
from .curves import Panel, against_n
from .lettering import literal
from .style import Curve

MOST_MARKS = 100  # Of one kind along a tail.
MOST_ARROWS = 12


def _cells(results: Results, key: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Those that estimate the tail, and those of the same sizes that sample it."""
    split = results.cells.loc[results.tails["cell"][results.tails["measure"] == key].unique()]
    style.need(split, f"tail of the {key.replace('_', ' ')}", results.tails["measure"])
    swept = with_values(samples(results).loc[lambda own: own["n"].isin(split["n"])], key)
    return split, swept.assign(series=swept["series"] + ", sampled")


def _tails(results: Results, cells: pd.DataFrame, key: str, goals: pd.Series | None = None) -> dict[int, pd.DataFrame]:
    """For each cell its whole tail, or the row for the goal of its n."""
    found, spread = {}, spreads(results, cells[~cells.index.isin(results.tails["cell"])], key)
    for cell in cells.itertuples():
        values = None if goals is None else [goals[cell.n]]
        rows = (sampled(spread[cell.Index], cell.trials + cell.cut_off, values) if cell.Index in spread
                else results.tails[results.tails["cell"] == cell.Index])
        found[cell.Index] = rows[rows["value"].isin(values)] if values else rows
    # An interval that begins at 0 is drawn to below all others in its panel.
    lowest = pd.Series({cell: rows[["log10_low", "log10_high"]].min().min() for cell, rows in found.items()})
    floors = lowest.groupby(cells["n"] * (goals is None)).transform("min") - 1
    return {cell: rows.fillna({"log10_low": floors[cell]}) for cell, rows in found.items()}


def _chance_axis(axes: Axes) -> None:
    style.whole_ticks(axes, "y")
    axes.yaxis.set_major_formatter(FuncFormatter(lambda log, _: f"$10^{{{log:g}}}$" if log else "1"))


def _some(rows: pd.DataFrame, most: int) -> pd.DataFrame:
    return rows.iloc[::len(rows) // most + 1]


def _mark_unresolved(axes: Axes, x: str, rows: pd.DataFrame) -> None:
    if len(rows := _some(rows[~rows["resolved"] & ~rows["lower_bound"]], MOST_MARKS)):
        style.marks(axes, rows[x], rows["log10_probability"], "not resolved", "x", 4, markeredgewidth=0.7)


def _mark_not_reached(axes: Axes, x: float, height: float, curve: Curve) -> None:
    style.marks(axes, x, height, "", "v", 4, color=curve.look.colour, transform=axes.get_xaxis_transform())
    style.marks(axes, [], [], "not reached", "v", 4)


def _draw_tail(axes: Axes, curve: Curve, rows: pd.DataFrame, was_cut: bool) -> None:
    sure, colour = rows[rows["resolved"] & ~rows["lower_bound"]], curve.look.colour
    axes.fill_between(rows["value"], rows["log10_low"], rows["log10_high"], color=colour, alpha=0.2, linewidth=0)
    axes.plot(rows["value"], rows["log10_probability"], color=colour, linestyle=":", linewidth=0.9)
    axes.plot(sure["value"], sure["log10_probability"], label=literal(curve.label),
              markevery=max(1, len(sure) // 8), **curve.look.points(3.5))
    _mark_unresolved(axes, "value", rows)
    bounds = _some(rows[rows["lower_bound"]].dropna(subset="log10_probability"), MOST_ARROWS)
    axes.plot(bounds["value"], bounds["log10_probability"], linestyle="none", **curve.look.points(2.5))
    style.arrows(axes, bounds["value"], bounds["log10_probability"], colour)
    if len(rows) and not was_cut and not rows["lower_bound"].iloc[-1]:
        _mark_not_reached(axes, rows["value"].iloc[-1] + 1, 0.03, curve)


def tails(results: Results, name: str = "diameter") -> Figure:
    """The chance to reach each value of a measure, with its 95% band, in a panel for each n that `rare` has run."""
    key = measure_key(results, name)
    split, swept = _cells(results, key)
    sizes = sorted(split["n"].unique())[-style.MOST_PANELS:]
    groups = [*style.in_order(split).groupby("series", sort=False),
              *style.in_order(swept).groupby("series", sort=False)]
    curves = style.dress(groups[:len(style.LOOKS)])
    cerny, found = cerny_chances(results), _tails(results, pd.concat([split, swept]), key)

    def draw(axes: Axes, n: int) -> None:
        for curve in curves:
            for cell in curve.cells[curve.cells["n"] == n].itertuples():
                _draw_tail(axes, curve, found[cell.Index], was_cut=cell.up_to <= len(found[cell.Index]))
        if len(known := cerny[cerny["cell"].isin(split.index[split["n"] == n])]):
            style.marks(axes, known["value"], known["log10_chance"], "Černý's automaton alone", "*", 9,
                        markerfacecolor="none")
        axes.set(xlabel=literal(in_words(key, split)), ylabel="chance of at least that" * bool(n == sizes[0]))
        style.whole_ticks(axes, "x")
        _chance_axis(axes)

    sheet = style.grid(split, [(f"n = {n}", n) for n in sizes], draw)
    if len(sizes) < split["n"].nunique():
        return sheet.finish(len(sizes), split["n"].nunique(), "the largest {} of {} sizes")
    return sheet.finish(len(curves), len(groups))


def rarity(results: Results, name: str = "diameter") -> Figure:
    """The chance to reach the value of --up-to against n, for splitting and for the sweeps of the same sizes."""
    key = measure_key(results, name)
    split, swept = _cells(results, key)
    goals = split.groupby("n")["up_to"].min().dropna()
    style.need(goals.iloc[1:], "two sizes with --up-to")
    cells = pd.concat([split, swept]).loc[lambda own: own["n"].isin(goals.index)]
    rows = pd.concat(_tails(results, cells, key, goals)).droplevel(1).join(cells["n"])
    log, low, high = (rows[name].reindex(cells.index) for name in LOGS)
    y = Quantity(log, log, log, (low, high)).only_least(cells.index.isin(rows.index[rows["lower_bound"]]))

    def beside(axes: Axes, curves: list[Curve]) -> None:
        for place, curve in enumerate(curves, start=1):
            _mark_unresolved(axes, "n", rows[rows.index.isin(curve.cells.index)])
            for n in curve.cells["n"][~curve.cells.index.isin(rows.index)]:
                _mark_not_reached(axes, n, 0.03 * place, curve)

    def scale(axes: Axes, _: Quantity) -> None:
        shown = goals.iloc[::len(goals) // max(2, axes.xaxis.get_tick_space() + 1) + 1]
        axes.set_xticks(shown.index, [f"{n}\n{goal:.0f}" for n, goal in shown.items()])
        axes.set_xlabel(f"{n_in_words(cells)} $n$, and below it the {literal(in_words(key, split))} to reach")
        _chance_axis(axes)

    return against_n(cells, Panel("chance of a trial", y, scale, beside=beside))
