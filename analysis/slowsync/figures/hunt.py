"""What the search found, against what is known."""

from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..estimates import largest_of
from ..families import cerny_bound
from ..records import contenders, reference
from ..results import Results, key_of, measure_key, unfinished
from ..subjects import in_words, of_sets
from . import style
from .curves import Panel, against_n, sizes
from .lettering import literal


def best_found(results: Results, objective: str = "diameter") -> Figure:
    """The best value of the hunts and censuses for a measure, against the sweeps of their sizes and what is known."""
    measure = measure_key(results, objective)
    cells = contenders(results, measure).dropna(subset=f"{measure}_max_least")
    aims = results.cells.query("estimates == 0")["ranking"].map(key_of)
    style.need(cells[cells["estimates"] == 0], f"hunt or census for the {measure.replace('_', ' ')}",
               aims[aims != measure])
    best = largest_of(cells, measure).only_least((cells["has_vacancies"] > 0) & unfinished(cells))
    cells = cells.assign(series=[label.replace(f", objective {own}", "")
                                 for label, own in zip(cells["series"], cells["objective"])])
    name, quadratic = literal(in_words(measure, cells)), measure in ("diameter", "reset_threshold", "exponent")
    bounded = quadratic and measure != "exponent" and not of_sets(cells).all()  # By Černý's conjecture.

    def beside(power: int, axes: Axes, _: object) -> None:
        record, family, published = ((reference(results, which)[cells.index] / cells["n"] ** power).set_axis(cells["n"])
                                     for which in ("record", "family", "published"))
        if bounded:
            style.reference(axes, cerny_bound(sizes(cells)) / sizes(cells) ** power, "Černý's bound $(n-1)^2$", "-")
        style.reference(axes, record, "the family record", ":")
        style.reference(axes, family, "the paper's families" + ", as conjectured" * (measure == "reset_threshold"))
        if len(published := published.dropna()):
            style.marks(axes, published.index, published, "the published record of the class", "_", 14)
        if len(above := cells[(best.least > cells["cerny_bound"]) & bounded]):
            style.marks(axes, above["n"], best.of(above).least / above["n"] ** power, "ABOVE ČERNÝ'S BOUND", "o", 12,
                        color=style.VERMILION, markerfacecolor="none", markeredgewidth=2)

    which = "best" if cells["objective"].notna().all() else "largest"
    return against_n(cells, *(Panel(f"{which} {name}{over}", best.map(lambda y: y / cells["n"]**power),
                                    joined=False, beside=partial(beside, power))
                              for power, over in ((0, ""), (2, " / $n^2$") if quadratic else (1, " / $n$"))))
