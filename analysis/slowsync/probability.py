"""The formula behind a cell's p. The file holds only its value at that n, rounded to nine digits."""

import math
from collections import Counter
from collections.abc import Iterator

import pandas as pd


def threshold_offset(n: int, p: float, copies: int = 1) -> float:
    """The c of p = (ln n + c)/(copies · n); a round one if that gives the same p."""
    c = copies * n * p - math.log(n)
    return round(c, 3) + 0.0 if _gives(p, (math.log(n) + round(c, 3)) / (copies * n)) else c  # No negative zero.


def formulas(cells: pd.DataFrame) -> list[str]:
    """For each cell a formula that gives its p: of several, the one that most cells share. Empty where p is 0."""
    options = [[(m, text) for text in _options(n, m, p)] if p > 0 and m > 0 and n > 1 else [(m, "")]
               for n, m, p in zip(cells["n"], cells["matrices"], cells["p"])]
    shared = Counter(option for of_cell in options for option in of_cell)
    return [max(of_cell, key=shared.__getitem__)[1] for of_cell in options]


def _options(n: int, matrices: int, p: float) -> Iterator[str]:
    log, divisors = math.log(n), {"n": n, "(mn)": matrices * n}
    for name, divisor in divisors.items():
        if _gives(p, (log + (c := round(divisor * p - log, 3))) / divisor):
            yield f"(ln n {'-' if c < 0 else '+'} {abs(c):.10g})/{name}"
    for name, divisor in divisors.items():
        if _gives(p, (a := round(divisor * p / log, 3)) * log / divisor):
            yield f"{a:.10g} ln n/{name}"
    yield repr(p)
    for name, divisor in divisors.items():
        if _gives(p, (c := round(divisor * p, 3)) / divisor):
            yield f"{c:.10g}/{name}"


def _gives(p: float, value: float) -> bool:
    return float(f"{value:.8e}") == p
