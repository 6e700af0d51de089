"""One HTML page that needs no other file, with each figure also as PDF and SVG and each table as CSV and LaTeX."""

import base64
import os
from importlib.resources import files
from pathlib import Path

import jinja2
import matplotlib.style

from .. import _COMPILED
from ..errors import InputError, warn
from ..figures.lettering import SIZES
from ..results import Results
from . import contents, folder as output
from .latex import as_latex, replaced
from .notation import as_html, printable
from .table import Table, as_csv

PAGE = "index.html"

# Publishers refuse the Type 3 fonts that Matplotlib embeds by default. The salt makes an SVG's ids repeatable.
SETTINGS = {"pdf.fonttype": 42, "svg.hashsalt": "slowsync"}


def write_report(results: Results, folder: str | os.PathLike[str]) -> Path:
    """Writes the report, and returns the path of its page.

    It replaces an earlier report in the folder, and raises InputError rather than replace any other file.
    Of Matplotlib's settings it follows the sizes of text and the width alone. What the user must hear even without
    opening the page is a warning.
    """
    if not os.fspath(folder):
        raise InputError("the name of the report's folder is empty")
    if len(alike := results.cells[results.cells.duplicated(["series", "n"])]):
        cell = alike.iloc[0]
        raise InputError(f"two cells with n = {cell['n']} are in the series {cell['series']!r}, so a curve would "
                         "mix them; give their series different names")
    output.check(Path(folder), [PAGE])  # The likeliest refusal need not wait for the figures.
    sizes = {name: matplotlib.rcParams[name] for name in [*SIZES, "figure.figsize"]}
    with matplotlib.style.context(["default", SETTINGS, sizes]):
        sections = contents.sections(results)
    items = [item for section in sections for item in section.items]
    alarms = contents.alarms(results)
    notices = [*contents.notices(results), *_stand_ins([item for item in items if isinstance(item, Table)])]

    written: dict[str, bytes] = {}
    for item in items:
        if isinstance(item, Table):
            written |= {f"tables/{item.name}.csv": as_csv(item).encode(),
                        f"tables/{item.name}.tex": as_latex(item).encode()}
        else:
            written |= {f"figures/{item.name}.svg": item.svg, f"figures/{item.name}.pdf": item.pdf}
    written[PAGE] = _template().render(
        results=results, answer=sections[0], sections=sections[1:], alarms=alarms, notices=notices,
        trials=sum(results.cells["trials"].tolist()), compiled=_COMPILED).encode()
    output.write(Path(folder), written)
    for message in alarms + notices:
        warn(message)
    return Path(folder).absolute() / PAGE


def _stand_ins(tables: list[Table]) -> list[str]:
    lost = sorted({character for table in tables for character in replaced(table)})
    return [f"pdfLaTeX cannot set the characters {' '.join(lost)}. The LaTeX tables have them without their accents, "
            "or as code points such as [U+6F22]; so has a figure whose font lacks one."] * bool(lost)


def _template() -> jinja2.Template:
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True,
                                     lstrip_blocks=True)
    environment.filters.update(base64=lambda data: base64.b64encode(data).decode(), set=as_html, printable=printable)
    environment.tests["table"] = lambda item: isinstance(item, Table)
    return environment.from_string(files(__name__).joinpath("page.html").read_text("utf-8"))
