"""The paper's own formulas, and Černý's. Each is NaN where it does not apply."""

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


def cerny_bound(n: int) -> float:
    """Conjectured to bound every reset threshold, and so every diameter."""
    return (n - 1) ** 2
