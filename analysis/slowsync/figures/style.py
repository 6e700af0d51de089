"""The look that all figures share. Colour never stands alone: each series also has a marker of its own."""

import math
import textwrap
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.ticker import AutoLocator, FuncFormatter, LogLocator, MaxNLocator, NullLocator
from matplotlib.transforms import blended_transform_factory

from ..errors import NothingToDraw
from ..series import PAPER_METHODS

WIDTH = 6.5  # Inches: the text of an article.
FONT = 9
SMALL_FONT = 8
MOST_ROWS = 4  # More cannot be read, and the tables have every cell.

# The colours are Okabe and Ito's, which the colour-blind can tell apart.
BLUE, ORANGE, VERMILION, GREEN, PURPLE, SKY = "#0072B2", "#E69F00", "#D55E00", "#009E73", "#CC79A7", "#56B4E9"


@dataclass(frozen=True)
class Look:
    colour: str
    marker: str
    filled: bool = True

    def points(self, size: float = 4.5) -> dict[str, Any]:
        """Where two markers coincide, the filled one shows inside the open one."""
        return {"color": self.colour, "marker": self.marker, "markersize": size * (0.9 if self.filled else 1.15),
                "markerfacecolor": self.colour if self.filled else "white", "markeredgewidth": 0.9, "linewidth": 0.9,
                "zorder": 2.2 if self.filled else 2.1}


# The paper's methods take the first three, in its order, so that they look the same in every figure.
LOOKS = [Look(BLUE, "o"), Look(GREEN, "s", False), Look(VERMILION, "^"), Look(PURPLE, "D", False),
         Look(ORANGE, "P"), Look("black", "x"), Look(SKY, "p"), Look("#555555", "<", False)]


@dataclass(frozen=True)
class Curve:
    label: str
    cells: pd.DataFrame
    look: Look


def need(cells: pd.DataFrame, what: str) -> pd.DataFrame:
    if cells.empty:
        raise NothingToDraw(f"the results have no {what}")
    return cells


def literal(text: str, width: int = 85) -> str:
    """Text from a file, in lines of so many characters and such that Matplotlib takes none of it for a formula."""
    plain = "".join(c if c.isprintable() else " " for c in text)
    return textwrap.fill(plain, width, max_lines=3).replace("$", r"\$")


def in_order(cells: pd.DataFrame) -> pd.DataFrame:
    """By the paper's numbering of the methods, then by series and n."""
    number = cells["method"].map({method: place for place, method in enumerate(PAPER_METHODS)})
    return cells.assign(number=number).sort_values(["number", "matrices", "series", "n"]).drop(columns="number")


def dress(groups: Sequence[tuple[str, pd.DataFrame]]) -> list[Curve]:
    """Gives each of up to len(LOOKS) series a look of its own."""
    places: dict[int, int] = {}
    for row, (_, cells) in enumerate(groups):
        method = cells["method"].iloc[0]
        if method in PAPER_METHODS and PAPER_METHODS.index(method) not in places.values():
            places[row] = PAPER_METHODS.index(method)
    first = len(PAPER_METHODS) if places else 0
    free = (place for place in [*range(first, len(LOOKS)), *range(first)] if place not in places.values())
    return [Curve(label, cells, LOOKS[places[row] if row in places else next(free)])
            for row, (label, cells) in enumerate(groups)]


def by_series(cells: pd.DataFrame, panels: int, draw: Callable[[Sequence[Axes], list[Curve]], None],
              height: float = 3.3) -> Figure:
    """A row of panels with one legend under it, and a further row whenever the looks run out."""
    groups = list(in_order(cells).groupby("series", sort=False))
    rows = [dress(groups[first:first + len(LOOKS)])
            for first in range(0, min(len(groups), MOST_ROWS * len(LOOKS)), len(LOOKS))]
    figure = Figure((WIDTH, height), layout="constrained")
    grid = figure.add_gridspec(2 * len(rows), panels)
    heights = []
    for row, curves in enumerate(rows):
        axes = [panel(figure, grid[2 * row, column]) for column in range(panels)]
        draw(axes, curves)
        heights += [height - 0.6, legend(figure, grid[2 * row + 1, :], axes)]
    grid.set_height_ratios(heights)
    figure.set_size_inches(WIDTH, sum(heights) + 0.6 * len(rows))
    confess(figure, sum(map(len, rows)), len(groups))
    return figure


def confess(figure: Figure, shown: int, series: int) -> None:
    if shown < series:
        figure.suptitle(f"Only the first {shown} of {series} series are drawn", fontsize=FONT)


def panel(figure: Figure, place: Any, **sharing: Axes | None) -> Axes:
    axes = figure.add_subplot(place, **sharing)
    axes.spines[["top", "right"]].set_visible(False)
    axes.tick_params(labelsize=SMALL_FONT)
    axes.grid(color="#e6e6e6", linewidth=0.6)
    axes.set_axisbelow(True)
    return axes


def name_axes(axes: Axes, x: str, y: str) -> None:
    axes.set_xlabel(x, fontsize=FONT)
    axes.set_ylabel(y, fontsize=FONT)


def legend(figure: Figure, place: Any, panels: Iterable[Axes]) -> float:
    """Puts the panels' legend in a place of its own, where it hides nothing. Returns the inches that it needs."""
    entries: dict[str, Any] = {}
    for axes in panels:
        for handle, label in zip(*axes.get_legend_handles_labels()):
            entries.setdefault(label, handle)
    room = figure.add_subplot(place)
    room.set_axis_off()
    middle = blended_transform_factory(figure.transFigure, room.transAxes)
    for rows in range(1, len(entries) + 1):
        box = room.legend(list(entries.values()), list(entries), ncol=math.ceil(len(entries) / rows), loc="center",
                          bbox_to_anchor=(0.5, 0.5), bbox_transform=middle, frameon=False, fontsize=SMALL_FONT,
                          handlelength=2.6, handletextpad=0.5, columnspacing=1.5, borderpad=0)
        width, height = box.get_window_extent(RendererAgg(1, 1, figure.dpi)).size / figure.dpi
        if width < 0.95 * WIDTH:
            break
    box.set_in_layout(False)
    return float(height) + 0.05


def plot(axes: Axes, curve: Curve, x: Any, y: Any, low: Any = None, high: Any = None, joined: bool = True,
         size: float = 4.5) -> None:
    """A curve, with its confidence intervals as bars."""
    if low is not None:
        bars(axes, curve, x, low, high)
    axes.plot(x, y, label=literal(curve.label), linestyle="-" if joined else "none", **curve.look.points(size))


def bars(axes: Axes, curve: Curve, x: pd.Series, low: pd.Series, high: pd.Series) -> None:
    known = low.notna()
    axes.vlines(x[known], low[known], high[known], color=curve.look.colour, linewidth=0.9)


def plot_share(axes: Axes, curve: Curve, x: pd.Series, shares: pd.DataFrame, **options: Any) -> None:
    plot(axes, curve, x, *(100 * shares[end] for end in ("share", "low", "high")), **options)


def plot_rare(axes: Axes, curve: Curve, shares: pd.DataFrame) -> None:
    """Shares against n, for percent_scale. Those of 0 stay off the line, and their long bars are faint."""
    n, never = curve.cells["n"], shares["share"] == 0
    plot_share(axes, curve, n, shares.mask(never), size=4)
    axes.vlines(n[never], 0, 100 * shares["high"][never], color=curve.look.colour, linewidth=0.7, alpha=0.3)
    axes.plot(n[never], shares["share"][never], linestyle="none", **curve.look.points(4))


def percent_scale(axes: Axes, shares: pd.Series) -> None:
    """Logarithmic for the shares that occurred, with a linear foot that reaches 0."""
    seen = 100 * shares[shares > 0]
    least, most = (math.floor(math.log10(seen.min())), math.ceil(math.log10(seen.max()))) if len(seen) else (-1, 0)
    powers = range(min(least, most - 1), most + 1)
    foot = 10.0 ** powers[0]
    axes.set_yscale("symlog", linthresh=foot, linscale=0.7)
    axes.set_ylim(-0.25 * foot, 1.4 * 10.0**most)
    axes.set_yticks([0, *(10.0**power for power in powers)],
                    ["0", *(f"{10.0**power:g}" if power > -5 else f"$10^{{{power}}}$" for power in powers)])
    axes.minorticks_off()


def share_of(cells: pd.DataFrame, outcome: str) -> pd.DataFrame:
    return pd.DataFrame({end: cells[f"{outcome}_{end}"] for end in ("share", "low", "high")})


def reference(axes: Axes, x: Any, y: Any, label: str, dashes: Any = "--") -> None:
    axes.plot(x, y, label=label, color="#333333", linestyle=dashes, linewidth=1, zorder=1.8)


def formula(axes: Axes, sizes: pd.Series, value: Callable[[int], float], label: str, dashes: Any = "--") -> None:
    """A formula in n over the range of the sizes, which is widened if it is a single point."""
    least, most = int(sizes.min()), int(sizes.max())
    n = np.arange(max(2, least - 1), most + 2) if least == most else np.arange(least, most + 1)
    values = np.array([value(int(size)) for size in n], dtype=float)
    if np.isfinite(values).any():
        reference(axes, n, values, label, dashes)


def states_axis(axes: Axes, sizes: pd.Series, y: str, log: bool = False) -> None:
    """Names both axes. That of n is logarithmic on request, or if the sizes call for it."""
    name_axes(axes, "number of states $n$", y)
    if log or sizes.max() >= 20 * sizes.min():
        log_scale(axes, "x")
    else:
        axes.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))


def log_scale(axes: Axes, which: str) -> None:
    """With ticks in plain numbers, as many as the data's range has room for. Call it after plotting."""
    getattr(axes, f"set_{which}scale")("log")
    axis = getattr(axes, f"{which}axis")
    low, high = getattr(axes, f"get_{which}lim")()
    decades = math.log10(high / low)
    steps = (1, 2, 5) if decades < (3 if which == "y" else 2) else (1,)
    axis.set_major_locator(AutoLocator() if decades < 0.8 else LogLocator(subs=steps, numticks=12))
    axis.set_minor_locator(NullLocator())
    if low > 5e-5 and high < 1e6:
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
