"""The formulas that results are held against. Each is NaN where it does not apply."""

import math


def paper_diameter(n: int) -> float:
    """Of whichever of the families E, O, E′ and O′ has n states: a theorem of the paper."""
    if n < 5 or n == 6:
        return math.nan
    return (n * n + (2 * n - 4, 3 * n - 8, 2 * n - 12, 3 * n - 6)[n % 4]) / 4


def paper_reset_threshold(n: int) -> float:
    """Of the same families: the paper's conjecture."""
    if n < 5 or n == 6:
        return math.nan
    return (n * n - (2, 1, 10, 1)[n % 4]) / 2


def record_diameter(n: int) -> float:
    return math.ceil(n * (n + 1) / 3) - 1 if n >= 8 else math.nan


def record_reset_threshold(n: int) -> float:
    return (2 * n * n - (12, 5, 2)[n % 3]) / 3 if n >= 8 else math.nan


def cerny_bound(n: int) -> float:
    """Conjectured to bound every reset threshold, and so every diameter."""
    return (n - 1) ** 2
