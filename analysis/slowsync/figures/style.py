"""The look that all figures share. Colour never stands alone: each series also has a marker of its own."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
from matplotlib import rcParams, rcParamsDefault
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.ticker import AutoLocator, FuncFormatter, LogLocator, MaxNLocator, NullLocator
from matplotlib.transforms import blended_transform_factory

from ..errors import NothingToDraw
from ..estimates import Quantity
from ..series import PAPER_METHODS
from .lettering import fit, inches, literal

MOST_COLUMNS = 3
MOST_ROWS = 4  # More cannot be read, and the tables have every cell.
MOST_PANELS = MOST_COLUMNS * MOST_ROWS

# The colours are Okabe and Ito's, which the colour-blind can tell apart.
BLUE, ORANGE, VERMILION, GREEN, PURPLE, SKY = "#0072B2", "#E69F00", "#D55E00", "#009E73", "#CC79A7", "#56B4E9"

# A marker that points up from its place.
ARROW = Path([(0, 0), (0, 1), (-0.22, 0.68), (0, 1), (0.22, 0.68)],
             [Path.MOVETO, Path.LINETO, Path.MOVETO, Path.LINETO, Path.LINETO])
ARROW_INCHES = 0.16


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


def width() -> float:
    """In inches: the user's, or else that of a page with margins of an inch."""
    size = rcParams["figure.figsize"]
    return 6.5 if size == rcParamsDefault["figure.figsize"] else float(size[0])


def need(cells: pd.DataFrame, what: str, others: Iterable[str] = ()) -> pd.DataFrame:
    """`others` are the measures for which the figure has data."""
    if cells.empty:
        names = " or ".join(map(repr, dict.fromkeys(others)))
        raise NothingToDraw(f"the results have no {what}" + f"; name {names} for one that they have" * bool(names))
    return cells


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


class Sheet:
    """A figure in the making: rows of panels and of legends, as high as their text calls for."""

    def __init__(self, cells: pd.DataFrame, rows: int, columns: int) -> None:
        self.figure = Figure((width(), width()), layout="constrained")
        self.figure.cells = cells  # By these the report decides whether it needs the figure.
        self.panels: list[Axes] = []
        self._grid = self.figure.add_gridspec(rows, columns)
        self._heights = [0.01] * rows
        self._margins = 5 * inches("axes.labelsize")  # Left and right of the panels.

    def panel(self, row: int, column: int, height: float) -> Axes:
        """The height is in inches, for text of 10 points."""
        self._heights[row] = height * (0.5 + 3.6 * max(inches("axes.labelsize"), inches("ytick.labelsize")))
        axes = self.figure.add_subplot(self._grid[row, column])
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(color="#e6e6e6", linewidth=0.6)
        axes.set_axisbelow(True)
        self.panels.append(axes)
        return axes

    def legend(self, row: int, panels: Iterable[Axes]) -> None:
        """The panels' legend has a row of its own, where it hides nothing."""
        entries: dict[str, Any] = {}
        for axes in panels:
            for handle, label in zip(*axes.get_legend_handles_labels()):
                entries.setdefault(label, handle)
        if not entries:
            return
        room = self.figure.add_subplot(self._grid[row, :])
        room.set_axis_off()
        middle = blended_transform_factory(self.figure.transFigure, room.transAxes)
        for rows in range(1, len(entries) + 1):
            box = room.legend(entries.values(), entries, ncol=math.ceil(len(entries) / rows), loc="center",
                              bbox_to_anchor=(0.5, 0.5), bbox_transform=middle, frameon=False, handlelength=2.2,
                              handletextpad=0.5, columnspacing=1.5, borderpad=0)
            for text in box.get_texts():
                fit(text, 0.93 * width() - 3 * inches("legend.fontsize"))
            wide, high = box.get_window_extent(RendererAgg(1, 1, self.figure.dpi)).size / self.figure.dpi
            if wide < 0.95 * width():
                break
        box.set_in_layout(False)
        self._heights[row] = float(high) + 0.05

    def colour_bar(self, colours: Any, label: str, **options: Any) -> None:
        self.figure.colorbar(colours, ax=self.panels, shrink=min(1, 1.5 / len(self._heights)), aspect=25, label=label,
                             **options)
        self._margins += 5 * inches("axes.labelsize")

    def finish(self, shown: int, wanted: int, which: str = "the first {} of {} series") -> Figure:
        """Breaks long titles and labels into lines, sets the height, and says if anything is left out."""
        room = (width() - self._margins) / self._grid.ncols
        around = [0.0] * len(self._heights)  # For the text above and below the panels of each row.
        for axes in self.panels:
            row = axes.get_subplotspec().rowspan.start
            fit(axes.yaxis.label, self._heights[row] + inches("xtick.labelsize"))
            text = fit(axes.title, 0.95 * room) + fit(axes.xaxis.label, room) + 2 * inches("xtick.labelsize")
            around[row] = max(around[row], text + 0.1)
        if shown < wanted:
            around.append(fit(self.figure.suptitle(f"Only {which.format(shown, wanted)} are drawn"), width()))
        self._grid.set_height_ratios(self._heights)
        self.figure.set_size_inches(width(), sum(self._heights) + sum(around))
        return self.figure


def grid(cells: pd.DataFrame, parts: list[tuple[str, Any]], draw: Callable[[Axes, Any], None], y: str = "") -> Sheet:
    """A panel with a title for each of as many parts as there is room for. `y` names a vertical axis that all have."""
    parts = parts[:MOST_PANELS]
    has_large_text = max(inches("axes.labelsize"), inches("xtick.labelsize")) >= width() / 37.5
    columns = min(len(parts), 2 if len(parts) == 4 or has_large_text else MOST_COLUMNS)
    sheet = Sheet(cells, math.ceil(len(parts) / columns) + 1, columns)
    for place, (name, part) in enumerate(parts):
        axes = sheet.panel(*divmod(place, columns), 2.7 if len(parts) == 1 else 1.7)
        # Matplotlib's own size for titles, unless the user has changed it, is too large for a panel.
        axes.set_title(literal(name), size={"large": "medium"}.get(size := rcParams["axes.titlesize"], size))
        draw(axes, part)
        if y:
            axes.set_ylabel("" if place % columns else y)
            axes.tick_params(labelleft=place % columns == 0)
    sheet.legend(-1, sheet.panels)
    return sheet


def plot(axes: Axes, curve: Curve, x: pd.Series, y: Quantity, joined: bool = True, size: float = 4.5) -> None:
    """A curve, with its confidence intervals as bars. Where a value is unknown, its bounds stand off the line."""
    if y.interval:
        low, high = y.interval[0].dropna(), y.interval[1].fillna(y.least)
        axes.vlines(x[low.index], low, high[low.index], color=curve.look.colour, linewidth=0.9)
    axes.plot(x, y.value, label=literal(curve.label), linestyle="-" if joined else "none", **curve.look.points(size))
    between, above = y.open & y.most.notna(), y.open & y.most.isna()
    if between.any():
        axes.vlines(x[between], y.least[between], y.most[between], color=curve.look.colour, linewidth=size + 2,
                    alpha=0.35)
        axes.plot([], [], color="#333333", linewidth=5, alpha=0.35, label="proven range")
    if y.open.any():
        axes.plot([*x[y.open], *x[between]], [*y.least[y.open], *y.most[between]], linestyle="none",
                  **curve.look.points(0.7 * size))
    arrows(axes, x[above], y.least[above], curve.look.colour)


def arrows(axes: Axes, x: pd.Series, y: pd.Series, colour: str) -> None:
    """From lower bounds."""
    if len(x):
        axes.plot(x, y, linestyle="none", marker=ARROW, markersize=2 * 72 * ARROW_INCHES, markeredgewidth=0.9,
                  markerfacecolor="none", color=colour, clip_on=False)
        marks(axes, [], [], "at least", r"$\uparrow$", 9, markeredgewidth=0.2)


def marks(axes: Axes, x: Any, y: Any, label: str, marker: str, size: float, **options: Any) -> None:
    axes.plot(x, y, label=label, marker=marker, markersize=size,
              **{"linestyle": "none", "color": "#333333", "zorder": 3, **options})


def reference(axes: Axes, values: pd.Series, label: str, dashes: str = "--") -> None:
    """Known values, against their index."""
    if len(values := values.dropna().sort_index()):
        axes.plot(values.index, values, label=label, color="#333333", linestyle=dashes, linewidth=1, zorder=1.8,
                  marker="1" if values.index.nunique() == 1 else "")


def whole_ticks(axes: Axes, which: str) -> None:
    low, high = getattr(axes, f"get_{which}lim")()
    getattr(axes, f"{which}axis").set_major_locator(
        MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10], min_n_ticks=2 if high - low >= 2 else 1))


def log_scale(axes: Axes, which: str) -> None:
    """With ticks in plain numbers, as many as the data's range has room for. Call it after plotting."""
    getattr(axes, f"set_{which}scale")("log")
    axis = getattr(axes, f"{which}axis")
    low, high = getattr(axes, f"get_{which}lim")()
    decades = math.log10(high / low)
    room = axis.get_tick_space() + 1
    steps = next((steps for steps in [(1, 2, 5), (1, 3)] if len(steps) * decades <= min(room, 9)), (1,))
    axis.set_major_locator(AutoLocator() if decades < 0.8 and room > 3 else LogLocator(subs=steps, numticks=12))
    axis.set_minor_locator(NullLocator())
    if low > 5e-5 and high < 1e6:
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
