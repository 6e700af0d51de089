"""What the package raises."""


class InputError(ValueError):
    """A results file cannot be read, or a folder cannot take a report. Nothing was written."""


class NothingToDraw(ValueError):
    """The results hold no data for this figure."""
