"""A table, and how it is written as CSV and LaTeX. Text from the file stays text in both."""

import csv
import io
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd

MISSING = "–"


@dataclass(frozen=True)
class Column:
    heading: str
    texts: list[str]  # Rounded, for readers.
    values: dict[str, list[object]]  # In full, for programs: one or more columns of the CSV file.
    kind: str  # "text", "code" or "number"


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    note: str
    columns: list[Column]
    marked: frozenset[int] = frozenset()  # The rows that the page highlights.

    @property
    def rows(self) -> list[tuple[str, ...]]:
        return list(zip(*(column.texts for column in self.columns)))


def text(heading: str, values: pd.Series, kind: str = "text") -> Column:
    texts = [printable(value) for value in values]
    return Column(heading, texts, {str(values.name): list(texts)}, kind)


def whole(heading: str, values: pd.Series) -> Column:
    numbers = [None if pd.isna(value) else int(value) for value in values]
    return Column(heading, [MISSING if number is None else str(number) for number in numbers],
                  {str(values.name): list(numbers)}, "number")


def real(heading: str, values: pd.Series, form: str, scale: float = 1) -> Column:
    return Column(heading, [MISSING if math.isnan(value) else format(scale * value, form) for value in values],
                  {str(values.name): list(values)}, "number")


def estimate(heading: str, rows: pd.DataFrame, names: Iterable[str], scale: float = 1) -> Column:
    """From the three columns of a value and the ends of its interval."""
    values = {name: list(rows[name]) for name in names}
    return Column(heading, [interval(*(scale * x for x in row)) for row in zip(*values.values())], values, "number")


def printable(value: str) -> str:
    """A path may hold control characters, and bytes that are not UTF-8."""
    return value if value.isprintable() else "".join(c if c.isprintable() else "\ufffd" for c in value)


def slug(measure: str) -> str:
    """For the name of a file. A user's measure may be called anything."""
    return re.sub(r"[^A-Za-z0-9-]", lambda other: f"_{ord(other[0]):x}", measure.replace("_", "-"))


def interval(value: float, low: float, high: float) -> str:
    """With the digits that the interval's width calls for, so that no share that occurred is rounded to none."""
    if math.isnan(value):
        return MISSING
    if not high > low:
        return f"{value:.2f}"
    digits = max(0, 1 - math.floor(math.log10(high - low)))
    return f"{value:.{digits}f} [{low:.{digits}f}, {high:.{digits}f}]"


def as_csv(table: Table) -> str:
    columns = {name: values for column in table.columns for name, values in column.values.items()}
    output = io.StringIO()
    csv.writer(output, lineterminator="\n").writerows([columns, *(map(_field, row) for row in zip(*columns.values()))])
    return output.getvalue()


def _field(value: object) -> object:
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + value  # A spreadsheet would run it as a formula.
    return "" if isinstance(value, float) and math.isnan(value) else value


_LATEX = str.maketrans({
    **{c: "\\" + c for c in "#$%&_{}"},
    **{c: "{" + c + "}" for c in "[*"},  # After the end of a row, LaTeX would read them as its options.
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", "`": r"\textasciigrave{}", "'": r"\textquotesingle{}",
    '"': r'\texttt{\char34}', "\ufffd": "?",
})


def _latex(value: str) -> str:
    return re.sub(r"([-,])(?=\1)", r"\1{}", value.translate(_LATEX))  # Two in a row would make a ligature.


def as_latex(table: Table) -> str:
    def line(texts: Iterable[str]) -> str:
        return " & ".join(map(_latex, texts)) + r" \\"

    kinds = {"text": "l", "number": "r", "code": r"p{0.4\linewidth}"}
    alignment = "".join(kinds[column.kind] for column in table.columns)
    head = [r"\toprule", line(column.heading for column in table.columns), r"\midrule"]
    return "\n".join([r"% Needs \usepackage{booktabs,longtable}", rf"\begin{{longtable}}{{{alignment}}}",
                      rf"\caption{{{_latex(table.title)}. {_latex(table.note)}}} \\", *head, r"\endfirsthead",
                      *head, r"\endhead", *map(line, table.rows), r"\bottomrule", r"\end{longtable}", ""])
