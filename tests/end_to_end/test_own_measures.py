"""A measure and a class of one's own, in Python and in C++."""

import shlex
from collections import Counter
from pathlib import Path

import h5py
import pytest

from own_code import compiled, python_file
from program import ROOT, findings, json_lines, refused, run, status

EXAMPLE = ROOT / "jobs/fixed_points.py"
SWEEP = ["sweep", "--n", 4, "--method", "maps", "--trials", 500]


@pytest.fixture(scope="module")
def twin(tmp_path_factory):
    return compiled(EXAMPLE.with_suffix(".cpp"), tmp_path_factory.mktemp("twin") / "fixed_points.so")


def test_twins_count_what_a_plain_loop_does(twin):
    drawn = [line["letters"] for line in json_lines("sample", *SWEEP[1:], "--format", "json")]
    inside = [letters for letters in drawn if any(len(set(letter)) == 4 for letter in letters)]
    counts = Counter(str(sum(x == y for letter in letters for x, y in enumerate(letter))) for letters in inside)
    for number, file in enumerate([EXAMPLE, twin]):
        run(*SWEEP, "--where", file, "--rank-by", file, "-o", f"{number}.h5", ranks=2)
        [cell], kept = status(f"{number}.h5")["cells"], json_lines("export", f"{number}.h5", "--format", "json")
        assert cell["measures"]["fixed_points"] == {"histogram": counts, "absent": 0, "unsolved": 0} and "0" in counts
        assert cell["outside"] == 500 - len(inside) and kept[0]["fixed_points"] == max(map(int, counts))
        assert json_lines("check", "--measure", file, "--json", input="2 2 0 1 1 1")[0]["fixed_points"] == 3


def test_the_manual_shows_both_examples_whole():
    manual = (ROOT / "docs/own-code.md").read_text()
    assert EXAMPLE.read_text() in manual and EXAMPLE.with_suffix(".cpp").read_text() in manual


def test_a_class_of_ones_own_is_counted_and_hunted_as_the_built_in_one():
    cycle = python_file("belongs", "return any(all(a[x] != x != a[a[x]] for x in range(5)) and len(set(a)) == 5"
                                   " for a in automaton.letters)")
    run("census", "--class", f"{cycle}+synchronizing,circular+synchronizing", "--n", 5, "-o", "a.h5")
    first, second = status("a.h5")["cells"]
    assert first["measures"] == second["measures"] and second["class"] == "mine.py+synchronizing"
    run("hunt", "--class", EXAMPLE, "--objective", EXAMPLE, "--letters", 2, "--n", 4, "--steps", 3000, "--trials", 2,
        "-o", "b.h5")
    assert status("b.h5")["cells"][0]["max_fixed_points"] == 8


def test_a_plus_in_a_folder_joins_no_classes():
    Path("c++").mkdir()
    Path("c++/mine.py").write_text(EXAMPLE.read_text())
    run(*SWEEP, "--where", "Sink+c++/mine.py+strongly_connected", "-o", "a.h5")
    assert status("a.h5")["cells"][0]["where"] == "mine.py+sink+strongly-connected"


@pytest.mark.parametrize("flag, function", [("--measure", "measure"), ("--where", "belongs")])
def test_the_file_records_the_source_and_opening_it_runs_nothing(flag, function):
    file = python_file(function, "open('ran', 'w'); return automaton.letters[0][0] == 0", "=my <b>.py")
    run(*SWEEP, flag, file, "-o", "a.h5")
    run(*SWEEP, flag, file, "--first-trial", 500, "-o", "b.h5")
    with h5py.File("a.h5") as results:
        Path("again.toml").write_text(results.attrs["job"])
    run("sweep", "again.toml", "-o", "again.h5")
    assert findings("again.h5") == findings("a.h5")
    Path("ran").unlink()
    run("merge", "a.h5", "b.h5", "-o", "all.h5")
    run("report", "all.h5", "-o", "report")
    assert findings("all.h5") and not Path("ran").exists() and "my <b>" not in Path("report/index.html").read_text()

    python_file(function, "return True", file)
    assert "has changed" in refused(*SWEEP, flag, file, "-o", "a.h5")
    assert "has the hash" in refused("sweep", "again.toml", "-o", "new.h5")
    run(*SWEEP, flag, file, "--first-trial", 1000, "-o", "c.h5")
    assert "has changed" in refused("merge", "a.h5", "c.h5", "-o", "mixed.h5")


@pytest.mark.parametrize("flag, function, fault, cause", [
    ("--measure", "measure", "1 / 0", "ZeroDivisionError"), ("--measure", "measure", "-1", "returned -1"),
    ("--measure", "measure", "0.5", "returned 0.5"), ("--where", "belongs", "None", "returned None"),
    ("--where", "belongs", "os._exit(0)", "exit code 0")])
def test_a_fault_stops_the_run_saves_and_names_the_trial(flag, function, fault, cause):
    Path("my code").mkdir()
    file = python_file(function, f"return {fault} if automaton.letters[0][:3] == [1, 2, 3] else True", "my code/a.py")
    log = run(*SWEEP, flag, file, "-o", "a.h5", code=1).stderr
    done = status("a.h5")["cells"][0]["trials"]
    assert done > 0 and f"trial {done} at n = 4" in log and cause in log
    assert cause in run(*shlex.split(log.partition("To repeat it: slowsync ")[2].splitlines()[0]), code=1).stderr


def test_a_measure_without_its_ending_is_told_its_name():
    assert "fixed_points.py" in refused(*SWEEP, "--measure", EXAMPLE, "--joint", "fixed_points,diameter", "-o", "a.h5")


def test_a_measure_with_random_numbers_is_refused():
    log = run(*SWEEP, "--measure", python_file("measure", "return os.urandom(1)[0]"), "-o", "a.h5", code=1).stderr
    assert "two answers" in log


@pytest.mark.parametrize("flag, name, cause", [
    ("--measure", "mine.py", "no function measure"), ("--where", "absent.py", "cannot read"),
    ("--measure", "rank.py", "name is taken"), ("--measure", "trial.py", "name is taken")])
def test_a_file_that_does_not_serve_is_refused_before_anything_is_written(flag, name, cause):
    for existing in ("mine.py", "rank.py", "trial.py"):
        python_file("belongs", "return True", existing)
    assert cause in refused(*SWEEP, flag, name, "-o", "a.h5") and not Path("a.h5").exists()
