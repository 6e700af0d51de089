"""Tables, figures and reports from the results files of slowsync.

    results = slowsync.load("results/paper.h5")
    slowsync.figures.largest_diameter(results).savefig("largest.pdf")

The names in `__all__`, here and in `figures`, stay compatible. The other modules are private.
"""

from . import figures
from .errors import InputError, NothingToDraw
from .report import write_report
from .results import Results, load

__all__ = ["InputError", "NothingToDraw", "Results", "figures", "load", "write_report"]
