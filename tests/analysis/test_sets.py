"""Cells of matrix sets in Python's results and in the report, against plain searches and the program's own text."""

import csv
import html
import itertools
import json
import re
import shlex
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import h5py
import numpy
import pytest

import plain
from package import slowsync
from program import ROOT, environment, json_lines, run

BERNOULLI = dict(method="bernoulli", p=0.4, keep=2)
STUDIES: dict[str, Callable[[Path], Any]] = {
    "census": lambda path: slowsync.census(class_="nz", n=[2, 3], matrices=2, keep=2, output=path),
    "hunt": lambda path: slowsync.hunt(class_="nz", n=[3, 4], steps=200, trials=2, keep=2, output=path),
    "sweep": lambda path: slowsync.sweep(n=[4, 8], measure="exponent", trials=100, output=path, **BERNOULLI),
    "rare": lambda path: slowsync.rare(n=[3, 4], measure="exponent", up_to=6, trials=5, output=path, **BERNOULLI)}


@pytest.fixture(scope="module")
def studies(tmp_path_factory: pytest.TempPathFactory) -> dict[str, Any]:
    folder = tmp_path_factory.mktemp("sets")
    found = {name: study(folder / f"{name}.h5") for name, study in STUDIES.items()}
    both = slowsync.sweep(n=[5, 6], method="uniform", measure="exponent,reset-threshold", trials=40, keep=1,
                          joint="exponent,reset-threshold", output=folder / "both.h5")
    binary = slowsync.census(class_="binary", n=3, keep=1, output=folder / "binary.h5")
    return {**found, "both": both, "mixed": slowsync.merge(*found.values(), both, binary, output=folder / "mixed.h5")}


def dense(kept: Any) -> list[list[list[int]]]:
    return [matrix.toarray().astype(int).tolist() for matrix in kept.matrices]


def page_of(results: Any) -> str:
    """The text below the introduction, and the opening list."""
    page = re.sub(r"(?s)<p>[\d,]+ trials? in.*?</p>", "", slowsync.write_report(results, "report").read_text(), count=1)
    text = " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page)).split())
    assert not re.search(r"\b(nan|inf|None)\b", text)
    return text


def table(name: str) -> list[dict[str, str]]:
    with open(f"report/tables/{name}.csv", newline="") as file:
        return list(csv.DictReader(file))


def texts(ending: str) -> dict[str, str]:
    """Matplotlib writes each text of an SVG as a comment too."""
    return {path.stem: path.read_text() for path in Path("report").glob(f"*/*.{ending}")}


def nz_sets(n: int) -> Iterator[Any]:
    """Each pair of NZ matrices once, up to renaming and order."""
    matrices = [matrix for matrix in itertools.product(itertools.product((0, 1), repeat=n), repeat=n)
                if all(map(any, matrix)) and all(map(any, zip(*matrix)))]
    renamed = {matrix: [tuple(tuple(matrix[x][y] for y in order) for x in order)
                        for order in itertools.permutations(range(n))] for matrix in matrices}
    return (pair for pair in itertools.combinations_with_replacement(matrices, 2)
            if list(pair) == min(map(sorted, zip(renamed[pair[0]], renamed[pair[1]]))))


@pytest.mark.parametrize("name", STUDIES)
def test_a_kept_set_has_its_exponent_its_product_and_its_command(studies: dict[str, Any], name: str) -> None:
    kept = studies[name].automata
    assert kept["cell"].nunique() == 2
    for row in kept.itertuples():
        matrices = dense(row)
        assert slowsync.MatrixSet(row) == slowsync.MatrixSet(matrices) and row.transitions is None
        assert row.exponent == len(row.exponent_word) == plain.exponent(matrices)
        assert plain.positive(matrices, row.exponent_word)
        words = shlex.split(row.command, comments=True)[1:]
        lines = json_lines(*words, *["--format", "json"] * ("json" not in words))
        assert [line["matrices"] for line in lines if line["trial"] == row.trial] == [matrices]


def test_sets_and_automata_share_a_table_and_are_not_taken_for_each_other(studies: dict[str, Any]) -> None:
    results = studies["mixed"]
    rows = [row for _, row in results.automata.iterrows()]
    for row, line in zip(rows, json_lines("export", results.path, "--format", "json"), strict=True):
        right, wrong = slowsync.MatrixSet, slowsync.Automaton
        if "letters" in line:
            right, wrong = wrong, right
        assert right(row) == right(line.get("letters") or line["matrices"])
        if "extra_entry" in line:  # It is both.
            entries = numpy.eye(row.n, dtype=int)[line["permutations"]]
            entries[tuple(line["extra_entry"])] = 1
            assert slowsync.MatrixSet(row).matrices == entries.tolist()
            continue
        with pytest.raises(slowsync.InputError, match=f"it is for {right.__name__}"):
            wrong(row)


def test_the_counts_of_a_census_are_those_of_a_plain_listing(studies: dict[str, Any]) -> None:
    exponents = {n: Counter(map(plain.exponent, nz_sets(n))) for n in (2, 3)}
    page = page_of(studies["census"])
    assert {(int(row["n"]), int(row["exponent"])): int(row["count"]) for row in table("census-exponent")} == {
        (n, value): count for n, own in exponents.items() for value, count in own.items() if value}
    totals = [(own.total(), own.total() - own[None]) for own in exponents.values()]
    assert [(int(row["trials"]), int(row["primitive"])) for row in table("census")] == totals
    assert "has {:,} sets up to renaming, of which {:,} are primitive".format(*totals[-1]) in page
    assert Counter(one.exponent() for one in slowsync.members(n=2, class_="nz", matrices=2)) == exponents[2]


@pytest.mark.parametrize("name", STUDIES)
def test_a_report_of_sets_speaks_of_sets_alone(studies: dict[str, Any], name: str) -> None:
    results = studies[name]
    page, figures, tables = page_of(results), texts("svg"), texts("tex")
    for text in (page, *figures.values(), *tables.values()):
        assert not re.findall(r"(?i)automat\w*|letters|states|ern[yý](?!-set)|paper's famil|synchroniz", text)
    assert {"census": "histogram", "hunt": "best", "sweep": "measure", "rare": "tail"}[name] + "-exponent" in figures
    assert ("bernoulli" in tables) == (name == "sweep") and "main-exponent" in tables
    slowest = results.automata.loc[results.automata["exponent"].idxmax()]
    assert f"attains the exponent: {' '.join(map(str, slowest.exponent_word))}." in page and "set-1" in figures
    assert max(int(row["exponent"]) for row in table("slowest-sets")) == slowest.exponent
    assert [axes.images[0].get_array().tolist() for axes in slowsync.figures.matrices(slowest).axes] == dense(slowest)


def test_the_best_exponent_is_drawn_against_n_and_over_its_square(studies: dict[str, Any]) -> None:
    best = {row.n: plain.exponent(dense(row)) for row in studies["hunt"].automata.drop_duplicates("n").itertuples()}
    for axes, power in zip(slowsync.figures.best_found(studies["hunt"], "exponent").axes, (0, 2)):
        assert [dict(line.get_xydata()) for line in axes.lines] == [{n: y / n**power for n, y in best.items()}]


def test_no_bound_for_automata_stands_beside_the_diameter_of_a_set() -> None:
    slowsync.hunt(class_="nz", n=[7, 8], objective="diameter", steps=20, trials=1, keep=1, output="a.h5")
    page = page_of(slowsync.sweep(n=[7, 8], trials=50, output="a.h5", **BERNOULLI))
    assert {"best-diameter", "measure-diameter"} <= set(texts("svg"))
    for text in (page, *texts("svg").values(), *texts("tex").values(), run("status", "a.h5").stdout):
        assert not re.findall(r"ern[yý](?!-set)|paper's famil", text)


@pytest.mark.parametrize("name", ["both", "mixed"])
def test_a_value_is_said_to_be_of_the_set_or_of_its_automaton(studies: dict[str, Any], name: str) -> None:
    results = studies[name]
    cells = results.cells.query("method == 'uniform'")
    assert set(cells["exponent_of"]) == {"set"} and set(cells["reset_threshold_of"]) == {"automaton"}
    page, figures, tables = page_of(results), texts("svg"), texts("tex")
    for key, words in [("exponent", "exponent of the set"), ("reset-threshold", "reset threshold of the automaton")]:
        assert f"The {words} by" in page and words.replace(" ", "_") + "_mean" in results._repr_html_()
        for text in (tables[f"main-{key}"], tables["slowest-automata"], figures[f"measure-{key}"], figures["joint"]):
            assert words in " ".join(re.findall("<!-- (.*) -->", text) or [text])
    assert "its reset threshold may exceed the exponent" in tables["main-exponent"]
    assert ("slowest-sets" in tables) == (name == "mixed")


def test_the_value_that_ranks_a_kept_automaton_is_shown_as_exact() -> None:
    results = slowsync.sweep(n=[5, 6], method="uniform", rank_by="exponent", trials=40, keep=1, output="a.h5")
    assert "With --format matrices" in page_of(results) and "at least" not in texts("tex")["slowest-automata"]
    assert sorted(int(row["score"]) for row in table("slowest-automata")) == sorted(results.automata["exponent"])


def test_the_sets_are_shown_without_the_compiled_part(studies: dict[str, Any]) -> None:
    code = ("import slowsync, sys; results = slowsync.load(sys.argv[1]); slowsync.write_report(results, 'report'); "
            "print([matrix.toarray().astype(int).tolist() for matrix in results.automata['matrices'][0]])")
    done = subprocess.run([sys.executable, "-B", "-c", code, studies["hunt"].path], check=True, capture_output=True,
                          env=environment({"PYTHONPATH": str(ROOT / "analysis")}))
    assert json.loads(done.stdout) == json_lines("export", studies["hunt"].path, "--format", "json")[0]["matrices"]
    assert "set-1" in texts("svg") and "no built-in family" not in Path("report/index.html").read_text()


def test_a_hunt_starts_from_a_kept_set(studies: dict[str, Any]) -> None:
    start = slowsync.MatrixSet(studies["hunt"].automata.iloc[-1])
    results = slowsync.hunt(class_="nz", n=start.n, from_=start, steps=1, trials=1, output="a.h5")
    assert results.automata["exponent"][0] >= plain.exponent(start.matrices)


def test_a_huge_set_stays_sparse_and_an_empty_one_loads() -> None:
    cell = ["--method", "bernoulli", "--n", 2000, "--p", "2 log n/n"]
    run("sweep", *cell, "--trials", 1, "-o", "a.h5")
    [row] = slowsync.load("a.h5").automata.itertuples()
    assert slowsync.MatrixSet(row).n == 2000
    assert all(abs(own.nnz - 4000 * numpy.log(2000)) < 900 for own in row.matrices)

    run("census", "--class", "sets", "--n", 2, "--keep", 1, "-o", "b.h5")
    with h5py.File("b.h5", "r+") as file:
        file["witnesses/transitions"][0] = 0
        for name in list(file["transitions"]):
            del file["transitions"][name]
            file["transitions"][name] = numpy.zeros(0, "int32")
    assert [dense(row) for row in slowsync.load("b.h5").automata.itertuples()] == [[[[0, 0], [0, 0]]] * 2]


@pytest.mark.parametrize("column, value, cause", [
    ("transitions/target", -1, "names a state"), ("transitions/state", 2, "names a state"),
    ("transitions/letter", 2, "names a letter"), ("witnesses/transitions", 1, "does not match")])
def test_a_damaged_set_is_refused(studies: dict[str, Any], column: str, value: int, cause: str) -> None:
    with h5py.File(shutil.copy(studies["census"].path, "spoilt.h5"), "r+") as file:
        file[column][0] = value
    with pytest.raises(slowsync.InputError, match=cause):
        slowsync.load("spoilt.h5")


def test_the_manuals_page_runs_at_smaller_sizes() -> None:
    page, job = (ROOT / "docs/matrix-sets.md").read_text(), (ROOT / "jobs/sets.toml").read_text()
    Path("jobs").mkdir()
    Path("jobs/sets.toml").write_text(job.replace('"2..4"', '"2..3"').replace('..8"', '..5"'))
    for line in "".join(re.findall("```sh\n(.*?)```", page, re.S)).splitlines():
        text = ""
        for part in line.removeprefix("mpirun -n 2 ").replace("--n 8", "--n 5").split(" | "):
            text = run(*shlex.split(part, comments=True)[1:], input=text).stdout
    for code in re.findall("```python\n(.*?)```", page, re.S):
        exec(code, {})
    assert "bernoulli-threshold" not in texts("svg")  # Its limit is not that of NZ sets.
    shown = [re.findall(r"[\d.]+", line) for line in re.findall(r"^\| [23] \|.*", page, re.M)]
    made = [[value for value in row.values() if value] for row in table("main-exponent")[:2]]
    assert [list(map(float, row)) for row in shown] == [[round(float(x), 2) for x in row] for row in made]
