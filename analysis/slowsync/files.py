"""Automata and matrix sets in the formats of docs/formats.md."""

import io
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from . import drafts
from ._core import Automaton, MatrixSet, read_bytes, write_bytes
from .errors import InputError, NothingToDraw, warn

FORMATS = {".json": "json", ".jsonl": "json", ".g": "gap", ".gap": "gap", ".dot": "dot", ".gv": "dot", ".mtx": "mtx",
           ".npy": "npy", ".tex": "tikz", ".tikz": "tikz"}
PICTURES = ["svg", "pdf", "png"]
# Endings that promise what `write` does not make. Those of plain text, and the user's own, promise nothing.
OTHER_FORMATS = """.7z .bmp .bz2 .csv .docx .eps .feather .gexf .gif .gml .graphml .gz .h5 .hdf5 .hoa .htm .html .ipynb
    .jff .jl .jpeg .jpg .kiss .kiss2 .m .mat .npz .ods .parquet .pgf .pickle .pkl .ps .py .sage .svgz .tar .tgz .tif
    .tiff .toml .tsv .webp .xls .xlsx .xml .xz .yaml .yml .zip .zst""".split()
# What stands in Python for the flags that a reader's error names.
KEYWORDS = {r"--columns (\w+,[\w,]*\w)": r'columns="\1"', "--columns": "columns=", "--partial": "partial=True",
            r"--input-format (\w+)": r'format="\1"'}


def read(path: str | os.PathLike[str], format: str | None = None, *,
         partial: bool = False, columns: str | Sequence[str] = "") -> list[Automaton | MatrixSet]:
    """All that the file holds. The format is recognised unless it is named. With `partial`, transitions may be missing
    or left out. `columns` has the role of each column of a table. Raises InputError."""
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    return parse(data, os.fsencode(path), format, partial, columns if isinstance(columns, str) else ",".join(columns))


def parse(data: bytes, name: bytes, format: str | None, partial: bool, columns: str,
          of_frame: Mapping[str, str] = {}) -> list[Any]:
    """`of_frame` comes before KEYWORDS, for a table from pandas."""
    try:
        items, doubts = read_bytes(data, name, format, partial, columns, bool(of_frame))
    except InputError as error:
        message = str(error)
        for flag, keyword in [*of_frame.items(), *KEYWORDS.items()]:
            message = re.sub(flag, keyword, message)
        raise InputError(message) from None
    for doubt in doubts:
        warn(doubt.decode(errors="replace"))
    return items


def write(items: Automaton | MatrixSet | Iterable[Automaton | MatrixSet], path: str | os.PathLike[str],
          format: str | None = None) -> None:
    """Without a format, the file's ending decides, and then the kind of the items: table, or matrices. If it
    raises OSError, the file is as it was."""
    listed = [items] if isinstance(items, (Automaton, MatrixSet)) else list(items)
    ending = Path(path).suffix.lower()
    if format is None and ending in OTHER_FORMATS:
        raise InputError(f"{path}: slowsync does not write {ending} files; use .txt or one of "
                         f"{', '.join([*FORMATS, *(f'.{kind}' for kind in PICTURES)])}, or name a format")
    if not listed or not all(isinstance(item, (Automaton, MatrixSet)) for item in listed):
        raise InputError("give an Automaton, a MatrixSet or a list of them, and then the path")
    if (kind := (format or ending[1:]).lower()) in PICTURES:
        drafts.replace({Path(path): _picture(listed, kind)})
        return
    usual = FORMATS.get(ending, "table" if isinstance(listed[0], Automaton) else "matrices")
    texts, between = zip(*(write_bytes(item, format or usual) for item in listed))
    drafts.replace({Path(path): between[0].join(texts)})


def _picture(items: list[Automaton | MatrixSet], kind: str) -> bytes:
    from matplotlib import rc_context

    from .figures import automaton

    if len(items) > 1 or not isinstance(items[0], Automaton):
        raise InputError(f"a picture in {kind} shows one automaton; for several, or for a set, write .tex or .dot")
    try:
        figure = automaton(items[0])
    except NothingToDraw as error:
        raise InputError(f"{error}; write a .dot file, and have Graphviz draw it") from None
    with rc_context({"pdf.fonttype": 42}):  # Publishers refuse Matplotlib's Type 3 fonts.
        figure.savefig(picture := io.BytesIO(), format=kind, dpi=200, bbox_inches="tight")
    return picture.getvalue()
