"""Estimates with 95% confidence intervals. What the data cannot give is NaN."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import ndtri, stdtrit

UPPER_QUANTILE = 0.975
Z = float(ndtri(UPPER_QUANTILE))


def share(part: pd.Series, whole: pd.Series) -> pd.DataFrame:
    """part / whole, with Wilson's interval, which keeps a width when the share is 0 or 1."""
    count = whole.where(whole > 0).astype(float)
    value = part / count
    centre = part + Z**2 / 2
    reach = Z * np.sqrt(part * (1 - value) + Z**2 / 4)
    return pd.DataFrame({"share": value,
                         "low": ((centre - reach) / (count + Z**2)).clip(0, value),
                         "high": ((centre + reach) / (count + Z**2)).clip(value, 1).where(whole > 0)})


def summarize(histogram: pd.DataFrame) -> pd.DataFrame:
    """For each cell of a histogram: its count, its mean with Student's interval, and its largest value."""
    cell, value, weight = histogram["cell"], histogram["value"], histogram["count"].astype(float)
    count = weight.groupby(cell).sum()
    mean = (weight * value).groupby(cell).sum() / count
    squares = (weight * (value - mean.reindex(cell).to_numpy()) ** 2).groupby(cell).sum()
    freedom = (count - 1).where(count > 1)
    reach = stdtrit(freedom.fillna(1), UPPER_QUANTILE) * np.sqrt(squares / freedom / count)
    return pd.DataFrame({"count": histogram["count"].groupby(cell).sum(), "mean": mean, "low": mean - reach,
                         "high": mean + reach, "max": value.groupby(cell).max()})


def with_unsolved(summary: pd.DataFrame, unsolved: pd.DataFrame) -> pd.DataFrame:
    """For each cell its unsolved trials, and the least and the most that the mean of all its trials can be."""
    def sum_of(values: pd.Series) -> pd.Series:
        return values.groupby(unsolved["cell"]).sum().reindex(summary.index, fill_value=0)

    count = sum_of(unsolved["count"]).astype(np.int64)
    solved, trials = (summary["mean"] * summary["count"]).fillna(0), summary["count"] + count
    least, most = ((solved + sum_of(unsolved[end] * unsolved["count"].astype(float))) / trials.where(count > 0)
                   for end in ("lower_bound", "upper_bound"))
    unbounded = sum_of(unsolved["upper_bound"] == 0) > 0
    return pd.DataFrame({"unsolved": count, "least": least, "most": most.mask(unbounded)})


def correlation(joint: pd.DataFrame) -> pd.Series:
    """Pearson's, for each cell of a table of joint counts. NaN if either measure has just one value."""
    def sum_of(values: pd.Series) -> pd.Series:
        return (values * joint["count"].astype(float)).groupby(joint["cell"]).sum()

    trials = joint["count"].groupby(joint["cell"]).sum()
    x, y = (joint[end] - (sum_of(joint[end]) / trials).reindex(joint["cell"]).to_numpy() for end in ("first", "second"))
    varies = (joint.groupby("cell")[["first", "second"]].nunique() > 1).all(axis=1)
    return sum_of(x * y) / np.sqrt(sum_of(x * x) * sum_of(y * y)).where(varies)


def tail(histogram: pd.DataFrame) -> pd.Series:
    """For each row of a histogram sorted by value, the share of its cell's trials with that value or a larger one."""
    by_cell = histogram["count"].groupby(histogram["cell"])
    total = by_cell.transform("sum")
    return (total - by_cell.cumsum() + histogram["count"]) / total


def quantile(histogram: pd.DataFrame, one_in: int) -> pd.Series:
    """For each cell, the least value that at most one trial in `one_in` exceeds."""
    by_cell = histogram["count"].groupby(histogram["cell"])
    total = by_cell.transform("sum")
    return histogram[total - by_cell.cumsum() <= total // one_in].groupby("cell")["value"].min()


@dataclass(frozen=True)
class Line:
    """A least-squares line. `low` and `high` bound its slope."""

    intercept: float
    slope: float
    low: float
    high: float


def fit_line(xs: ArrayLike, ys: ArrayLike) -> Line:
    """Needs three points. The interval comes from their scatter about the line."""
    x, y = np.asarray(xs, dtype=float), np.asarray(ys, dtype=float)
    spread = ((x - x.mean()) ** 2).sum()
    slope = ((x - x.mean()) * y).sum() / spread
    intercept = y.mean() - slope * x.mean()
    freedom = len(x) - 2
    reach = stdtrit(freedom, UPPER_QUANTILE) * np.sqrt(((y - intercept - slope * x) ** 2).sum() / freedom / spread)
    return Line(intercept, slope, slope - reach, slope + reach)
