"""What the package raises, and how it warns."""

import sys
import warnings


def warn(text: str) -> None:
    """At the user's own line: that of the first frame outside this package."""
    depth, frame = 1, sys._getframe()
    while frame.f_back and str(frame.f_globals.get("__package__")).partition(".")[0] == __package__:
        depth, frame = depth + 1, frame.f_back
    warnings.warn(text, stacklevel=depth)


class InputError(ValueError):
    """What was given is wrong, or cannot be read. Nothing was written."""


class NothingToDraw(ValueError):
    """The results hold no data for this figure."""


class OutOfBudget(RuntimeError):
    """A search ran out of time or memory. It proved the bounds, and `word` attains the upper one.

    All three are None where the question was one of yes or no, and the last two where no word was found.
    """

    def __init__(self, question: str, lower_bound: int | None = None, word: list[int] | None = None,
                 advice: str = "") -> None:
        super().__init__(question, lower_bound, word, advice)
        self.lower_bound, self.word = lower_bound, word
        self.upper_bound = None if word is None else len(word)

    def __str__(self) -> str:
        known = "undecided" if self.word is None else f"between {self.lower_bound} and {self.upper_bound}"
        if self.word is None and self.lower_bound is not None:
            known = f"at least {self.lower_bound}"
        advice = self.args[3] and f"{self.args[3]}; or "
        return f"the {self.args[0]} is {known}; {advice}raise time_limit or memory_limit"
