"""The package's tables and the points of its figures, against values worked out here from single trials."""

import csv
import io
import math
import re
import shlex
import shutil
import statistics
import subprocess
import sys
from collections import Counter
from pathlib import Path

import h5py
import numpy as np
import pytest
from scipy import stats
from scipy.spatial.distance import pdist

from program import PACKAGE, ROOT, environment, json_lines, run, status

sys.path.insert(0, str(PACKAGE))
import slowsync  # noqa: E402
from slowsync import families, figures  # noqa: E402
from slowsync.report import overview, tables  # noqa: E402
from slowsync.report.table import as_csv  # noqa: E402

TRIALS = 150
JOB = ["--n", "8,12,16,18,20", "--method", "1,2,3", "--max-draws", 4, "--trials", TRIALS, "--seed", 5]
ORDERED = "ordered (method 3), m = 3, max-draws 4"


def sweep(path, *flags):
    run("sweep", *flags, "-o", path)
    return slowsync.load(path)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return sweep(tmp_path_factory.mktemp("numbers") / "real.h5", *JOB)


@pytest.fixture(scope="module")
def trials():
    """By n and method, the outcomes' counts and the list of diameters. They come through no histogram and no file."""
    cells = {}
    for trial in json_lines("sample", *JOB, "--format", "json"):
        outcomes, diameters = cells.setdefault((trial["n"], trial["method"]), (Counter(), []))
        outcomes[trial["outcome"]] += 1
        if trial["outcome"] == "primitive":
            diameters.append(trial["diameter"])
    return cells


def share_of(cell, outcome):
    return [cell[f"{outcome}_{end}"] for end in ("share", "low", "high")]


def wilson(part, whole):
    return pytest.approx([part / whole, *stats.binomtest(part, whole).proportion_ci(method="wilson")], abs=1e-12)


def student(values):
    mean = statistics.mean(values)
    reach = stats.t.ppf(0.975, len(values) - 1) * statistics.stdev(values) / math.sqrt(len(values))
    return pytest.approx([mean, mean - reach, mean + reach])


def rows_of(table):
    return list(csv.DictReader(io.StringIO(as_csv(table))))


def points(figure, label, panel=0):
    line, = (line for line in figure.axes[panel].lines if line.get_label() == label)
    return dict(np.asarray(line.get_xydata()))


def test_shares_and_means(results, trials):
    assert len(results.cells) == len(trials) == 15 and results.complete and results.cells["not_converged"].any()
    for cell in results.cells.to_dict("records"):
        outcomes, diameters = trials[cell["n"], cell["method"]]
        converged = outcomes.total()
        for outcome in ("reducible", "imprimitive", "primitive"):
            assert share_of(cell, outcome) == wilson(outcomes[outcome], converged)
        assert share_of(cell, "not_converged") == wilson(TRIALS - converged, TRIALS)
        assert [cell[f"diameter_{end}"] for end in ("mean", "low", "high")] == student(diameters)
        assert cell["diameter_max"] == max(diameters)


def test_quantiles_and_growth(results, trials):
    for row in rows_of(tables.of_measure(results, "diameter")):
        _, diameters = trials[int(row["n"]), row["series"].split()[0]]
        assert int(row["median"]) == statistics.median_low(diameters) and row["q999"] == ""
        q99 = np.quantile(diameters, 0.99, method="inverted_cdf")
        assert row["q99"] == (str(int(q99)) if len(diameters) >= 100 else "")

    sizes = [8, 12, 18, 20]
    fits = [row for row in rows_of(tables.growth(results)) if row["series"] == ORDERED]
    assert len(fits) == 3
    for row in fits:
        y = [{"largest": max, "mean": statistics.mean}[row["statistic"]](trials[n, "ordered"][1]) for n in sizes]
        power = row["model"] == "a n^b"
        line = stats.linregress(np.log(sizes), np.log(y) if power else y)
        reach = stats.t.ppf(0.975, 2) * line.stderr
        assert [float(row[name]) for name in ("a", "b", "b_low", "b_high")] == pytest.approx(
            [math.exp(line.intercept) if power else line.intercept, line.slope, line.slope - reach, line.slope + reach])


def test_the_points_of_the_figures(results, trials):
    cells = {n: trials[n, "ordered"] for n in (8, 12, 18, 20)}
    largest = figures.largest_diameter(results, factors=3)
    assert points(largest, ORDERED) == {n: max(diameters) for n, (_, diameters) in cells.items()}
    assert largest.axes[0].get_yscale() == "log"
    family = points(largest, "the paper's families")
    assert [family[n] for n in (8, 9, 10, 11, 12, 14, 16)] == [19, 25, 27, 37, 41, 53, 71]
    assert points(figures.largest_diameter(results, factors=4), "uniform (method 1), m = 2").keys() == {16}

    means = figures.mean_diameter(results, factors=3)
    assert points(means, ORDERED) == pytest.approx({n: statistics.mean(cell[1]) for n, cell in cells.items()})
    for (n, low), (_, high) in means.axes[0].collections[-1].get_segments():
        assert [(low + high) / 2, low, high] == student(cells[n][1])

    shares = figures.nonprimitive_shares(results, factors=3)
    for panel, outcome in enumerate(("reducible", "imprimitive")):
        assert points(shares, ORDERED, panel) == pytest.approx(
            {n: 100 * outcomes[outcome] / outcomes.total() for n, (outcomes, _) in cells.items()})
    assert points(figures.not_converged(results), ORDERED) == pytest.approx(
        {n: 100 - 100 * outcomes.total() / TRIALS for n, (outcomes, _) in cells.items()})

    panel, = (axes for axes in figures.diameter_tails(results).axes if axes.get_title().split() == ORDERED.split())
    for steps, (_, diameters) in zip(panel.lines, cells.values(), strict=True):
        assert dict(steps.get_xydata()) == pytest.approx(
            {d: sum(other >= d for other in diameters) / len(diameters) for d in diameters})


def test_random_sets():
    results = sweep("sets.h5", "--n", "10,20,40", "--method", "uniform,bernoulli", "--trials", 100,
                    "--measure", "exponent-bound", "--p", "(log n + 1)/n,(log n - 0.5)/(mn),2 log n/n,3/n,0.16")
    assert Counter(results.cells["series"]) == {"uniform (method 1), m = 2": 3, **{
        f"bernoulli, m = 2, p = {p}": 3 for p in ("(log n + 1)/n", "(log n - 0.5)/(mn)", "2 log n/n", "3/n", "0.16")}}

    cells = status("sets.h5")["cells"]
    uniform = {cell["n"]: cell for cell in cells if cell["method"] == "uniform"}
    assert points(figures.uniform_primitivity(results), "uniform (method 1), m = 2") == pytest.approx(
        {n: cell["primitive"] for n, cell in uniform.items()})
    assert points(figures.exponent_bounds(results), "uniform (method 1), m = 2") == pytest.approx(
        {n: cell["mean_exponent_bound"] / (n * math.log(n)) for n, cell in uniform.items()})

    with h5py.File("sets.h5", "r+") as file:  # Such small sets are always decided.
        moved = file["cells/imprimitive"][:] // 2 * (file["cells/p"][:] > 0)
        file["cells/undecided"][:] += moved
        file["cells/imprimitive"][:] -= moved
    cells = [dict(cell, undecided=cell["undecided"] + more, imprimitive=cell["imprimitive"] - more)
             for cell, more in zip(cells, moved) if cell["n"] == 40 and cell["method"] == "bernoulli"]
    assert any(cell["undecided"] for cell in cells)
    threshold = figures.bernoulli_threshold(slowsync.load("sets.h5"))
    for panel, outcome in enumerate(("primitive", "undecided", "imprimitive")):
        assert outcome in threshold.axes[panel].get_ylabel()
        assert np.array(list(points(threshold, "n = 40", panel).items())) == pytest.approx(
            np.array(sorted((40 * cell["p"] - math.log(40), cell[outcome]) for cell in cells)), abs=1e-6)
    assert points(figures.bernoulli_reducible(results), "n = 40")[-0.5] == pytest.approx(
        min(cells, key=lambda cell: cell["p"])["reducible"])


def test_a_formula_for_p_is_one_series():
    results = sweep("a.h5", "--n", "10,20,40", "--method", "bernoulli", "--matrices", 3, "--trials", 5,
                    "--p", "(log n  + 1)/(2n)")
    assert list(results.cells["series"]) == ["bernoulli, m = 3, p = (log n + 1)/(2n)"] * 3
    assert [row["p"] for row in rows_of(overview.tables(results)[0])] == ["(log n + 1)/(2n)"] * 3


def test_none_is_nan():
    run("hunt", "--n", 8, "--steps", 1, "--trials", 1, "-o", "a.h5")
    results = sweep("a.h5", "--n", 5, "--method", "maps", "--trials", 20)
    cells, automata = results.cells.set_index("method"), results.automata.set_index("method")
    assert cells.loc["maps", ["p", "steps", "up_to", "class", "where"]].isna().all()
    assert cells.loc["hunt", ["steps", "class"]].tolist() == [1, "shape"]
    assert results.references["log10_chance"].isna().all() and automata.loc["maps", "extra_row"].isna().all()


def test_a_study_column_and_table_that_the_package_does_not_know_are_read():
    run("sweep", "--n", "5,6", "--method", "maps", "--trials", 20, "-o", "a.h5")
    with h5py.File("a.h5", "r+") as file:
        del file["cells/kind"]
        file["cells/kind"], file["cells/depth"], file["cells/mine"] = [b"toy"] * 2, [-1, 4], [1, 2]
        file["cells/estimates"][:] = 0  # As the toy study declares.
        file["toys/cell"] = [1]
        listed = np.asarray(file.attrs["slowsync_columns"]).astype(str).item()
        file.attrs["slowsync_columns"] = "toys cell\n" + listed.replace("cells ", "cells depth ")
    results = slowsync.load("a.h5")
    assert results.cells["depth"].fillna(0).tolist() == [0, 4] and "mine" not in results.cells
    assert results.cells["synchronizing_share"].isna().all()
    slowsync.write_report(results, "report")
    for name, column in (("main-diameter", "maps, 2 letters: largest"), ("searches", "diameter")):
        with open(f"report/tables/{name}.csv") as table:
            assert [int(row[column]) for row in csv.DictReader(table)] == results.cells["diameter_max"].tolist()


VARIANTS = """
seed = 11
trials = 300
keep = 2
method = "ordered"
cells = [{n = [12, 30]}, {primes = [3, 2, 2]}, {primes = [5, 3, 2]}, {primes = [2, 3, 2]}, {n = 12, max-draws = 7},
         {n = [12, 16], max-draws = "unlimited"}, {n = 12, partitions = "independent"}, {n = 18, keep = 1},
         {n = 12, method = "uniform", matrices = [2, 3]}]
"""


def test_cells_that_differ_are_never_one_series_and_their_commands_give_their_automata(tmp_path):
    (tmp_path / "job.toml").write_text(VARIANTS)
    results = sweep("variants.h5", "job.toml")
    sizes = {label: list(cells["n"]) for label, cells in results.cells.groupby("series")}
    assert sorted(sizes.values()) == [[12]] * 6 + [[12, 30]] * 2 + [[16], [18]]
    assert sizes["ordered (method 3), m = 3, primes descending"] == [12, 30]
    drawn = [line.get_label() for axes in figures.mean_diameter(results).axes for line in axes.lines]
    assert sorted(drawn) == sorted(sizes)

    assert results.automata["cell"].nunique() == len(results.cells)
    for kept in results.automata.itertuples():
        again, = json_lines(*shlex.split(kept.command)[1:], "--format", "json")
        assert (again["letters"], again["diameter"]) == (kept.transitions.tolist(), kept.diameter)


def test_disagreements_with_the_paper():
    results = sweep("twenty.h5", "--n", 20, "--method", "1,2,3", "--matrices", "2,3", "--trials", 20000)
    rows = rows_of(tables.against_paper(results))
    assert sorted({100 * float(row["paper_share"]) for row in rows}) == pytest.approx([0, 0.35, 0.97, 5.18, 6.6, 77.9])
    assert len(rows) == 8 and {row["verdict"] for row in rows} == {"differs", "consistent"}
    for row in rows:
        counts = [round(20000 * float(row[name])) for name in ("share", "paper_share")]
        p = stats.chi2_contingency([counts, [20000 - count for count in counts]], False)[1] if any(counts) else 1
        assert row["verdict"] == ("differs" if p < 0.05 else "consistent"), row


def test_formulas_against_exact_search():
    for n in range(5, 15):
        if n != 6:
            found, = json_lines("check", "-", "--reset-threshold", "--json", input=run("family", "paper", n).stdout)
            assert found["diameter"] == families.paper_diameter(n)
            assert found["reset_threshold"] == (n * n - (2, 1, 10, 1)[n % 4]) / 2
    run("hunt", "--n", "8..12,14,16", "--steps", 1, "--trials", 1, "-o", "hunt.h5")
    known = slowsync.load("hunt.h5").references
    assert known[known["name"] == "record"]["value"].tolist() == [23, 29, 36, 43, 51, 69, 90]


def test_a_figure_and_tikz_have_one_layout():
    record = slowsync.family("record", 14)
    slowsync.write(record, "a.tex")
    tikz = np.array(re.findall(r"state\] \(\d+\) at \((\S+), (\S+)\)", Path("a.tex").read_text()), float)
    ratios = pdist(tikz) / pdist([circle.center for circle in figures.automaton(record).axes[0].patches])
    assert ratios == pytest.approx(ratios.mean(), rel=0.02)


def test_a_drawing_has_every_arc_and_no_state_on_another(results):
    for kept in results.automata.drop_duplicates("method", keep="last").itertuples():
        axes = figures.automaton(results, kept.Index).axes[0]
        places = np.array([circle.center for circle in axes.patches])
        assert [text.get_text() for text in axes.texts] == [str(state) for state in range(kept.n)]
        assert min(math.dist(a, b) for i, a in enumerate(places) for b in places[:i]) > 2 * axes.patches[0].radius

        def state_at(point):
            return np.hypot(*(places - point).T).argmin()

        for letter, lines in zip(kept.transitions, axes.collections[::2], strict=True):
            read = list(range(kept.n))
            for line in lines.get_segments():
                read[state_at(line[0])] = state_at(line[-1])
                if math.dist(line[-1], places[state_at(line[-1])]) < 1e-9:  # No room was left for an arrowhead.
                    read[state_at(line[-1])] = state_at(line[0])
            assert read == list(letter)


def test_parallel_arcs_are_drawn_apart():
    axes = figures.automaton([[1, 1], [0, 0], [1, 0]]).axes[0]
    middles = [lines.get_segments()[0][20] for lines in axes.collections[::2]]
    assert min(math.dist(a, b) for i, a in enumerate(middles) for b in middles[:i]) > 0.15


def test_a_figure_with_no_data_says_so(results):
    for draw in (figures.bernoulli_threshold, figures.bernoulli_reducible, figures.exponent_bounds, figures.best_found):
        with pytest.raises(slowsync.NothingToDraw):
            draw(results)


def test_a_figure_of_the_wrong_measure_names_those_that_the_file_has():
    run("hunt", "--class", "sink", "--letters", 2, "--n", 5, "--steps", 20, "--trials", 1, "-o", "a.h5")
    run("rare", "--n", 4, "--method", "maps", "--measure", "greedy", "--trials", 2, "-o", "a.h5")
    for draw, other in ((figures.best_found, "reset_threshold"), (figures.tails, "greedy")):
        with pytest.raises(slowsync.NothingToDraw, match=f"the diameter; name '{other}' for one that they have"):
            draw(slowsync.load("a.h5"))


def test_many_values_are_drawn_in_bins_that_lose_no_trial():
    Path("scattered.py").write_text("import zlib\ndef measure(a): return zlib.crc32(repr(a.letters).encode()) % 10**5")
    results = sweep("a.h5", "--n", 12, "--method", "maps", "--joint", "diameter,scattered.py", "--trials", 4000)
    axes, values = figures.histogram(results, "scattered").axes[0], results.histograms.query("measure == 'scattered'")
    assert len(values) > 3000 and axes.get_xlabel() == "scattered, in bins of 500"
    bins = values["count"].groupby(values["value"] // 500 * 500).sum() / values["count"].sum()
    assert {box.vertices[0, 0] + 0.5: box.vertices[2, 1] for box in axes.collections[0].get_paths()} == dict(bins)
    dots = figures.joint(results).axes[0].collections[0].get_array()
    assert len(dots) < 1000 and dots.sum() == results.joint["count"].sum()


def test_an_old_file_is_read_through_the_program_and_stays_as_it_is(recwarn):
    old = Path(shutil.copy(ROOT / "tests/data/release-0.2.0/hunt.h5", "-old one.h5"))
    before = old.read_bytes()
    results = slowsync.load(old)
    with h5py.File(old) as file:
        assert [results.program_version, results.job] == [np.asarray(file.attrs[name]).astype(str)
                                                          for name in ("program_version", "job")]
    assert results.path == old.name and results.automata["command"].str.contains(old.name, regex=False).all()
    assert old.read_bytes() == before and list(Path().iterdir()) == [old]
    assert [told for told in recwarn if told.category is UserWarning] == []

    shutil.copytree(ROOT / "analysis/slowsync", "far/from/the/program/slowsync")
    done = subprocess.run([sys.executable, "-B", "-c", f"import slowsync; slowsync.load('{old}')"], text=True,
                          env=environment({"PYTHONPATH": "far/from/the/program", "PATH": ""}), capture_output=True)
    assert "InputError" in done.stderr and "`slowsync merge './-old one.h5' -o NEW.h5`" in done.stderr


def set_entry(name, value):
    return lambda file: file[name].__setitem__(0, value)


@pytest.mark.parametrize("spoil, cause", [
    (lambda file: file.attrs.pop("format"), "not a results file of slowsync"),
    (lambda file: file.attrs.modify("format_version", 5), "format version 5.*use a newer one"),
    (lambda file: file.pop("cells/reducible"), "damaged.*/cells/reducible is missing"),
    (lambda file: file.pop("statistics"), "damaged"),
    (set_entry("cells/primitive", 1000), "do not add up"),
    (set_entry("values/cell", 15), "names a cell that does not exist"),
    (set_entry("statistics/cell", 15), "names a cell that does not exist"),
    (set_entry("kept_values/witness", 999), "names a witness that does not exist"),
    (set_entry("witnesses/letters", 7), "does not match"),
    (set_entry("transitions/target", 8), "names a state that does not exist"),
])
def test_foreign_newer_and_damaged_files_are_refused(results, spoil, cause):
    with h5py.File(shutil.copy(results.path, "spoilt.h5"), "r+") as file:
        spoil(file)
    with pytest.raises(slowsync.InputError, match=f"spoilt.h5 .*{cause}"):
        slowsync.load("spoilt.h5")


def test_other_files_are_refused(results, tmp_path):
    (tmp_path / "text").write_text("n = 8")
    with open(results.path, "rb") as whole:
        (tmp_path / "half").write_bytes(whole.read(20000))
    causes = {"text": "not an HDF5 file", "half": "truncated", "none": "No such file", ".": "directory"}
    for name, cause in causes.items():
        with pytest.raises(slowsync.InputError, match=cause):
            slowsync.load(name)
