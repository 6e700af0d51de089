"""Several results files side by side: each keeps the numbers and the commands that it has alone."""

import csv
import os
import shlex
import shutil
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import pandas as pd
import pytest

from package import slowsync
from program import ROOT, json_lines, refused, run

SWEEP = ["sweep", "--n", "8,12", "--method", "ordered", "--trials", 300, "--keep", 2]
HUNT = ["hunt", "--n", "8,9", "--steps", 20, "--trials", 2, "--keep", 2]
LABEL = "ordered (method 3), m = 3"
TABLES = ["histograms", "unsolved", "joint", "automata", "tails", "references"]


def table(name: str) -> list[dict[str, str]]:
    with open(f"report/tables/{name}.csv", newline="") as file:
        return list(csv.DictReader(file))


def assert_holds(whole: pd.DataFrame, part: pd.DataFrame) -> None:
    for name in part:
        assert len(whole) == len(part)
        for ours, theirs in zip(whole[name], part[name]):
            if isinstance(theirs, list):
                ours, theirs = ([matrix.toarray() for matrix in own] for own in (ours, theirs))
            assert np.array_equal(ours, theirs) or pd.isna(ours) and pd.isna(theirs), name


@pytest.fixture
def days() -> list[str]:
    """The same job with two seeds, under one name in two folders."""
    paths = ["runs/monday/a.h5", "runs/tuesday/a.h5"]
    for path, seed in zip(paths, (1, 2**63 - 1)):
        Path(path).parent.mkdir(parents=True)
        for command in (SWEEP, HUNT):
            run(*command, "--seed", seed, "-o", path)
    return paths


def test_each_file_has_the_rows_that_it_has_alone_whatever_its_study_and_format() -> None:
    run(*SWEEP, "--seed", 7, "--joint", "diameter,reset-threshold", "-o", "joint.h5")
    run("census", "--class", "nz", "--n", 2, "--keep", 2, "-o", "sets.h5")
    released = ["0.1.0/sweep", "0.2.0/hunt", "0.3.0/rare", "0.3.0/partial"]
    paths = [*(str(ROOT / f"tests/data/release-{name}.h5") for name in released), "joint.h5", "sets.h5"]
    together = slowsync.load(*paths)
    assert together.files["path"].tolist() == paths and together.cells.groupby("series")["file"].nunique().max() == 1
    for path, file in zip(paths, together.files.itertuples()):
        alone, cells = slowsync.load(path), together.cells[together.cells["file"] == path]
        assert (file.seed, file.job, file.program_version) == (alone.seed, alone.job, alone.program_version)
        assert set(cells["seed"]) == {alone.seed} and ", in " not in "".join(alone.cells["series"])
        assert_holds(cells, alone.cells.drop(columns="series"))
        for name in TABLES:
            rows = getattr(together, name).loc[lambda own: own["cell"].isin(cells.index)]
            assert_holds(rows.assign(cell=rows["cell"] - cells.index[0]), getattr(alone, name))
        assert (together.runs["file"] == path).sum() == len(alone.runs) and "file" not in [*alone.runs, *alone.cells]


def test_the_report_names_each_series_by_its_file_and_pools_nothing(days: list[str]) -> None:
    run("report", *days, "-o", "report")
    for path in days:
        cells, name = slowsync.load(path).cells.query("method == 'ordered'"), path.removeprefix("runs/")
        rows = [row for row in table("main-diameter") if row["n"] != "9"]
        assert [float(row[f"{LABEL}, in {name}: mean"]) for row in rows] == cells["diameter_mean"].tolist()
        assert [row["trials"] for row in table("outcomes") if row["series"] == f"{LABEL}, in {name}"] == ["300"] * 2
    assert [row["file"] for row in table("runs")] == [path for path in days for _ in range(2)]
    page = Path("report/index.html").read_text()
    assert f"<b>{days[0]}</b> has the seed 1 " in page and f"<b>{days[1]}</b> has the seed {2**63 - 1} " in page
    curves = slowsync.figures.mean_diameter(slowsync.load(*days)).axes[0].lines
    assert [line.get_label() for line in curves] == [f"{LABEL}, in {day}/a.h5" for day in ("monday", "tuesday")]


def test_a_command_gives_its_automaton_from_the_right_file_and_seed(days: list[str]) -> None:
    kept = slowsync.load(*days).automata
    assert kept["cell"].nunique() == 8
    for row in kept.itertuples():
        words = shlex.split(row.command, comments=True)[1:]
        lines = json_lines(*words, *["--format", "json"] * ("json" not in words))
        assert [line["letters"] for line in lines if line["trial"] == row.trial] == [row.transitions.tolist()]


def test_a_file_that_is_given_twice_counts_once() -> None:
    run(*SWEEP, "-o", "a.h5")
    os.symlink("a.h5", "latest.h5")
    results = slowsync.load("a.h5", "latest.h5", Path("a.h5").absolute(), "a.h5")
    assert results.path == "a.h5" and results.cells.equals(slowsync.load("a.h5").cells)


def test_several_files_are_not_taken_for_one(days: list[str]) -> None:
    results = slowsync.load(*days)
    assert all(path in repr(results) for path in days) and "tuesday" in results._repr_html_()
    uses: list[Any] = [lambda: results.seed, lambda: slowsync.merge(results, output="all.h5"),
                       lambda: slowsync.hunt(n=8, from_=results, trials=1, output="all.h5")]
    for use in uses:
        with pytest.raises(slowsync.InputError, match="several files"):
            use()
    assert "cannot read none.h5" in refused("report", *days, "none.h5", "-o", "report")
    assert os.listdir() == ["runs"]


def test_the_file_that_is_not_complete_is_named_whatever_its_name() -> None:
    run(*SWEEP, "-o", "a.h5")
    odd = "-<b> $x^$ \udcff.h5"
    with h5py.File(shutil.copy("a.h5", "b.h5"), "r+") as file:
        file["cells/target_trials"][0] += 1
    os.rename("b.h5", odd)
    log = run("report", "-o", "report", "--", "a.h5", odd).stderr
    assert "-<b> $x^$ \ufffd.h5 is not complete: trials remain in 1 of its 2 cells" in log and "a.h5" not in log
    assert "<b> $x" not in Path("report/index.html").read_text()


def test_a_parameter_that_one_file_lacks_is_none_there() -> None:
    run(*SWEEP, "-o", "a.h5")
    with h5py.File(shutil.copy("a.h5", "b.h5"), "r+") as file:
        file["cells/depth"], file["cells/flavour"] = [3, 4], [b"x", b"y"]
        listed = np.asarray(file.attrs["slowsync_columns"]).astype(str).item()
        file.attrs["slowsync_columns"] = listed.replace("cells ", "cells depth flavour ")
    cells = slowsync.load("a.h5", "b.h5").cells
    assert cells[["depth", "flavour"]].fillna(0).values.tolist() == [[0, 0], [0, 0], [3, "x"], [4, "y"]]


def test_a_cell_that_is_there_twice_while_it_gains_a_measure_stays_apart() -> None:
    run("sweep", "--n", "8,12", "--method", "maps", "--measure", "greedy", "--trials", 90, "--keep", 0, "-o", "a.h5")
    run("sweep", "--n", 9, "--method", "maps", "--measure", "greedy,beam", "--trials", 40, "--keep", 0, "-o", "a.h5")
    with h5py.File("a.h5", "r+") as file:
        new = file["cells/n"][:].tolist().index(9)
        file["cells/n"][new], file["cells/target_trials"][new] = 8, 90
    with pytest.warns(UserWarning, match="not complete"):
        slowsync.write_report(slowsync.load("a.h5"), "report")
    assert sorted((row["series"], row["n"], row["trials"]) for row in table("outcomes")) == [
        ("maps, 2 letters, measure beam,greedy", "8", "40"), ("maps, 2 letters, measure greedy", "12", "90"),
        ("maps, 2 letters, measure greedy", "8", "90")]


def test_a_file_that_was_stopped_while_it_gained_a_measure_has_a_report() -> None:
    Path("slow.py").write_text("import time\ndef measure(automaton):\n    time.sleep(0.01)\n    return 1\n")
    sweep = ["sweep", "--n", 8, "--method", "maps", "--trials", 100_000, "--keep", 1, "-o", "a.h5"]
    run(*sweep)
    before = slowsync.load("a.h5").cells["diameter_mean"].item()
    run(*sweep, "--measure", "slow.py", "--time-limit", "2s", code=3)
    assert "trials remain in 1 of its 2 cells" in run("report", "a.h5", "-o", "report").stderr
    assert float(table("main-diameter")[0]["maps, 2 letters, measure none: mean"]) == before


def test_series_that_are_renamed_alike_are_refused_only_if_they_share_an_n() -> None:
    run("sweep", "--n", "8,16", "--method", "random,ordered", "--trials", 20, "--keep", 0, "-o", "a.h5")
    results = slowsync.load("a.h5")
    results.cells["series"] = "ours"
    with pytest.raises(slowsync.InputError, match="n = 8 are in the series 'ours'.*different names"):
        slowsync.write_report(results, "report")
    assert not Path("report").exists()
    results.cells["series"] = results.cells["method"]  # Three matrices at n = 8, and four at 16.
    slowsync.write_report(results, "report")
    assert [row["n"] for row in table("main-diameter")] == ["8", "16"]


def test_cells_that_no_label_tells_apart_are_variants() -> None:
    for moves in (1, 2):
        run("rare", "--n", "4,5", "--method", "maps", "--moves", moves, "--trials", 40, "-o", f"{moves}.h5")
    run("merge", "1.h5", "2.h5", "-o", "a.h5")
    cells = slowsync.load("a.h5").cells
    assert sorted({(cell.moves, cell.series[-9:]) for cell in cells.itertuples()}) == [(1, "variant 1"),
                                                                                       (2, "variant 2")]
    run("report", "a.h5", "-o", "report")
    assert [row["n"] for row in table("main-diameter")] == ["4", "5"]
