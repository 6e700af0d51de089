"""The program's commands as functions."""

import io
import json
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from . import program
from .errors import InputError
from .flags import Words, with_flags_of

if TYPE_CHECKING:
    import pandas as pd

    from ._core import Automaton, MatrixSet
    from .results import Results

File = str | os.PathLike[str]
ALL_TRIALS = 10**18


@with_flags_of("sweep")
def sweep(job: File | None = None, *, output: File, ranks: int | None = None, **flags: Any) -> "Results":
    """Draws automata or sets and tallies their measures. It resumes the file `output`, and saves on Ctrl-C."""
    return _results("sweep", [job], ranks, output=output, **flags)


@with_flags_of("hunt")
def hunt(*, output: File, ranks: int | None = None, **flags: Any) -> "Results":
    """Searches a class for its slowest automata or sets. They are the table `automata` of the results."""
    return _results("hunt", [], ranks, output=output, **flags)


@with_flags_of("census")
def census(*, output: File, ranks: int | None = None, **flags: Any) -> "Results":
    """Counts every automaton or set of a class, up to renaming. The counts are the results' table `histograms`."""
    return _results("census", [], ranks, output=output, **flags)


@with_flags_of("rare")
def rare(job: File | None = None, *, output: File, ranks: int | None = None, **flags: Any) -> "Results":
    """Estimates chances too small to sample. They are the table `tails` of the results."""
    return _results("rare", [job], ranks, output=output, **flags)


@with_flags_of("resume")
def resume(file: "File | Results", *, ranks: int | None = None, **flags: Any) -> "Results":
    """Goes on with the job that a results file holds. If that had functions of yours, give them again as `code`."""
    return _results("resume", [getattr(file, "path", file)], ranks, **flags)


@with_flags_of("merge")
def merge(*files: "File | Results | Iterable[File | Results]", output: File, **flags: Any) -> "Results":
    """Adds up results of one seed, and counts each trial once. Give paths, results or lists of them."""
    listed = [item for part in files
              for item in (part if isinstance(part, Iterable) and not isinstance(part, str) else [part])]
    return _results("merge", [getattr(item, "path", item) for item in listed], None, output=output, **flags)


@with_flags_of("sample")
def sample(job: File | None = None, **flags: Any) -> "list[Automaton | MatrixSet]":
    """What the trials draw: automata, or sets where the method has no automaton. One trial by default."""
    return list(_drawn(job, flags))


@with_flags_of("sample")
def trials(job: File | None = None, **flags: Any) -> "pd.DataFrame":
    """A row for each trial: its cell, `trial`, `outcome` and a column for each measure. One trial by default.

    A value that does not exist is NaN. So is an unsolved one, whose bounds are then in MEASURE_lower_bound and
    MEASURE_upper_bound.
    """
    import pandas as pd

    text = "".join(_lines("sample", [job], {**flags, "format": "csv"}))
    rows = pd.read_csv(io.StringIO(text), keep_default_na=False, na_values=[""], low_memory=False)
    for measure in rows.columns[rows.columns.get_loc("outcome") + 1:]:
        if not pd.api.types.is_numeric_dtype(rows[measure]) and len(rows):
            lower, dots, upper = (part for _, part in rows[measure].str.partition("..").items())
            rows[measure] = pd.to_numeric(lower.where(dots == ""))
            rows[f"{measure}_lower_bound"] = pd.to_numeric(lower)
            rows[f"{measure}_upper_bound"] = pd.to_numeric(upper.where(dots != "", lower))
    return rows


def members(*, n: Any, class_: Any = "shape", letters: Any = None, matrices: Any = None) -> Iterator[Any]:
    """Each Automaton or MatrixSet of a class once, up to renaming, as a census counts them and as they are found."""
    return _drawn(None, dict(method="census", n=n, class_=class_, letters=letters, matrices=matrices,
                             trials=ALL_TRIALS))


def _results(command: str, operands: list[Any], ranks: int | None, /, **flags: Any) -> "Results":
    """Of the command's output, or else of the file that it was given."""
    from .results import load

    table = "".join(_lines(command, operands, flags, ranks))
    if flags.get("dry_run"):
        print(table, end="")
        return None  # type: ignore[return-value]  # So that other callers need not test for it.
    return load(flags.get("output") or operands[0])


def _drawn(job: File | None, flags: Mapping[str, Any]) -> Iterator[Any]:
    from ._core import Automaton, AutomatonOfSet, MatrixSet

    for line in map(json.loads, _lines("sample", [job], {**flags, "format": "json"})):
        if extra := line.get("extra_entry"):
            column = line["permutations"][extra[0]][extra[1]]
            yield AutomatonOfSet(line["letters"], extra, column, line["letter_dropped"])
        else:
            yield Automaton(line["letters"]) if "letters" in line else MatrixSet(line["matrices"])


def _lines(command: str, operands: list[Any], flags: Mapping[str, Any], ranks: int | None = None) -> Iterator[str]:
    with Words(command) as words:
        line = [command, *(os.path.abspath(operand) for operand in operands if operand), *words.of(flags)]
        try:
            yield from program.lines(line, ranks, words.settings)
        except (InputError, RuntimeError) as error:
            raise type(error)(words.in_python(str(error))) from None
