"""Lists, tuples, arrays and tables as plain lists of a checked shape."""

import math
import reprlib
import string
from collections.abc import Sequence
from numbers import Real
from typing import Any

from . import frames
from .errors import InputError

NO_TARGET = 2**32 - 1


def _items(value: Any, what: str) -> Sequence[Any]:
    """A dictionary, a set or a text could be iterated too, and would be misread."""
    value = value.toarray() if hasattr(value, "toarray") else value
    value = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(value, (list, tuple, range)):
        raise InputError(f"{what} must be a list, not {reprlib.repr(value)}")
    return value


def _number(value: Any, what: str) -> Any:
    value = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(value, Real):
        raise InputError(f"{what} is {reprlib.repr(value)}, which is no number")
    return value


def _of_row(value: Any, column: str, other: str) -> Any:
    """A row of `results.automata` has its automaton in one column, or its set in another."""
    if getattr(value, column, "") is None:
        raise InputError(f"this row of results.automata has no {column}; it is for {other}")
    return getattr(value, column, value)


def letters(automaton: Any, shape: tuple[int, int] | None = None) -> list[list[int]]:
    """`shape` is the number of letters and of states, if that is known. None becomes NO_TARGET."""
    automaton = _of_row(automaton, "transitions", "MatrixSet and figures.matrices")
    lists = (frames.letters(automaton) if frames.is_frame(automaton) else
             frames.graph_letters(automaton) if hasattr(automaton, "is_directed") else
             getattr(automaton, "letters", automaton))
    rows = [_items(letter, f"letter {a}") for a, letter in enumerate(_items(lists, "the letters"))]
    count, n = shape or (len(rows), len(rows[0]) if rows else 0)
    if len(rows) != count:
        raise InputError(f"there must be {count} letters, not {len(rows)}")
    for a, row in enumerate(rows):
        if len(row) != n:
            raise InputError(f"letter {a} must have {n} targets, not {len(row)}")
        for x, y in enumerate(row):
            if y is None or (type(y) is int and 0 <= y < n):
                continue
            if _number(y, f"target {x} of letter {a}") not in range(n):
                raise InputError(f"letter {a} sends state {x} to {y}, and the states are 0 to {n - 1}")
    return [[NO_TARGET if y is None else int(y) for y in row] for row in rows]


def states(subset: Any, n: int) -> list[int]:
    """Their numbers, or a mask: True or False for each state."""
    if hasattr(subset, "iloc"):
        subset = subset.iloc[sorted(range(len(subset)), key=lambda at: frames.by_name(subset.index[at]))]
    items = _items(list(subset) if isinstance(subset, (set, frozenset)) else subset, "the subset")
    if items and all(isinstance(_number(x, "a state of the subset"), bool) for x in items):
        if len(items) != n:
            raise InputError(f"a mask needs True or False for each of the {n} states, and this has {len(items)}")
        items = [x for x in range(n) if items[x]]
    return _below(n, items, "the subset", "state")


def word(value: Any, letters: int) -> list[int]:
    if not isinstance(value, str):
        return _below(letters, value, "the word", "letter")
    alphabet = string.ascii_lowercase[:letters]
    if strangers := [c for c in value if c not in alphabet]:
        raise InputError(f"the word has {strangers[0]!r}, and the letters are a to {alphabet[-1]}")
    return list(map(alphabet.index, value))


def _below(count: int, value: Any, what: str, part: str) -> list[int]:
    items = _items(value, what)
    for x in items:
        if _number(x, f"a {part} of {what}") not in range(count):
            raise InputError(f"{what} has {x}, and the {part}s are 0 to {count - 1}")
    return list(map(int, items))


def positive_columns(matrices: Any) -> list[list[list[int]]]:
    """Of each row of each matrix. A lone matrix is a set of one."""
    if getattr(matrices, "extra_matrix", math.nan) >= 0:
        return _perturbed(matrices)
    matrices = _of_row(matrices, "matrices", "Automaton and figures.automaton")
    listed = ([matrices] if frames.is_frame(matrices) else frames.graph_matrices(matrices)
              if hasattr(matrices, "is_directed") else _items(matrices, "the matrices"))
    if all(hasattr(matrix, "tolil") and matrix.dtype == bool and len(set(matrix.shape)) == 1 for matrix in listed):
        return [(matrix > 0).tolil().rows.tolist() for matrix in listed]  # As results keep them; they may be huge.
    items = [_items(matrix, f"matrix {k}") for k, matrix in enumerate(frames.matrices(listed))]
    if items and items[0] and not hasattr(items[0][0], "__len__"):
        items = [items]
    return [[_positive(row, len(matrix), f"row {x} of matrix {k}") for x, row in enumerate(matrix)]
            for k, matrix in enumerate(items)]


def _perturbed(kept: Any) -> list[list[list[int]]]:
    """The same for the set that the automaton of a row of `results.automata` came from."""
    columns = [[[y] for y in letter] for letter in kept.transitions[:None if kept.letter_dropped else -1].tolist()]
    ones = sorted([int(kept.extra_column), int(kept.permutation_column)])
    columns[int(kept.extra_matrix)][int(kept.extra_row)] = ones
    return columns


def _positive(row: Any, n: int, what: str) -> list[int]:
    entries = [_number(entry, f"an entry of {what}") for entry in _items(row, what)]
    if len(entries) != n:
        raise InputError(f"{what} has {len(entries)} entries, and the matrix has {n} rows")
    for entry in entries:
        if not entry >= 0:
            raise InputError(f"{what} has the entry {entry}; entries must be 0 or more")
    return [y for y, entry in enumerate(entries) if entry > 0]
