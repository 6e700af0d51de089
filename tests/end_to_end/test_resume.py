"""The second day of a study: `resume`, one more measure, and several files side by side."""

import csv
import io
import shlex
import shutil
import signal
from pathlib import Path

import h5py
import pytest

from own_code import MAPS, python_file, python_method
from program import ROOT, findings, json_lines, refused, run, start, status, wait_until

AT_ONCE = ["--time-limit", "0.000001s"]
JOBS = {
    "sweep": "sweep --n 12,18 --method 1,3,maps --seed 7 --keep 3 --joint diameter,rank --trials 3n^2",
    "sets": "sweep --n 6 --method bernoulli --p 2/n,1e-5 --measure exponent --where nz --trials 300",
    "parameters": "sweep --primes 3,2,2 --method 3 --max-draws unlimited --solve-kept --first-trial 50 --trials 99",
    "precision": "sweep --n 10 --method maps --precision 0.5%",
    "hunt": "hunt --n 6,7 --class sink --letters 2 --objective reset-threshold --steps 500 --trials 3",
    "census": "census --n 4,5 --class binary,circular --measure rank",
    "slow end": "census --n 5,6 --class all --at-least n^2-3n+2",
    "rare": "rare --n 6 --method maps --up-to n^2/4 --particles 20 --trials 5",
    "conjecture": "conjecture --n 5..8"}


def series(path):
    with h5py.File(path) as file:
        return file.attrs["job"], file["parameters/label"][:].tolist()


@pytest.mark.parametrize("name", JOBS)
def test_a_resumed_job_equals_a_fresh_one(name):
    words = JOBS[name].split()
    run(*words, "-o", "fresh.h5")
    run(*words, *AT_ONCE, "-o", "a.h5", code=3)
    before = Path("a.h5").read_bytes()
    assert "Nothing was written" in run("resume", "a.h5", "--dry-run").stdout and Path("a.h5").read_bytes() == before
    run("resume", "a.h5", ranks=2 if name == "sweep" else None)
    assert findings("a.h5") == findings("fresh.h5") and series("a.h5") == series("fresh.h5")
    assert "has all of this job's trials already" in run("resume", "a.h5", "--time-limit", "1h").stderr
    assert findings("a.h5") == findings("fresh.h5")


@pytest.mark.parametrize("name, trials", [("sweep", "5n^2"), ("parameters", 200), ("hunt", 5), ("rare", 8)])
def test_an_extended_job_equals_a_fresh_one(name, trials):
    words = JOBS[name].split()
    run(*words[:-1], trials, "-o", "fresh.h5")
    run(*words, "-o", "a.h5")
    run("resume", "a.h5", "--trials", trials)
    assert findings("a.h5") == findings("fresh.h5")
    run("resume", "a.h5", "--trials", 1)
    assert findings("a.h5") == findings("fresh.h5")


def test_a_job_that_filled_its_time_gets_more_time_or_a_number_of_trials():
    hunt = JOBS["hunt"].split()[:-2]
    run(*hunt, *AT_ONCE, "-o", "a.h5")
    assert "add a new one with --time-limit, or --trials" in refused("resume", "a.h5")
    assert "endless" in run("resume", "a.h5", *AT_ONCE).stderr
    run("resume", "a.h5", "--trials", 3)
    run(*hunt, "--trials", 3, "-o", "fresh.h5")
    assert findings("a.h5") == findings("fresh.h5")


def test_a_hunt_that_filled_its_time_does_not_cut_a_sweep_in_its_file_short():
    run(*JOBS["hunt"].split()[:-2], *AT_ONCE, "-o", "a.h5")
    run("sweep", "--n", 9, "--method", "maps", "--trials", 500, *AT_ONCE, "-o", "a.h5", code=3)
    run("resume", "a.h5", *AT_ONCE, code=3)
    run("resume", "a.h5")
    assert status("a.h5")["complete"] and status("a.h5")["cells"][-1]["trials"] == 500


@pytest.mark.parametrize("name, old, new", [
    ("sweep", "rank", "greedy"), ("precision", None, "rank"), ("census", "rank", "triple-rendezvous"),
    ("slow end", None, "rank"), ("sets", "exponent", "scrambling")])
@pytest.mark.parametrize("by_resume", [False, True])
def test_one_more_measure_gives_a_fresh_run_with_all(name, old, new, by_resume):
    words = JOBS[name].replace(f" --measure {old}", "").split()
    longer = [*words, "--measure", f"{old},{new}" if old else new]
    run(*longer, "-o", "fresh.h5")
    run(*JOBS[name].split(), "-o", "a.h5")
    run(*(["resume", "a.h5", "--measure", new] if by_resume else [*longer, "-o", "a.h5"]))
    assert findings("a.h5") == findings("fresh.h5") and series("a.h5") == series("fresh.h5")


@pytest.mark.parametrize("keep", [0, 10])
def test_sets_are_ranked_by_their_exponent_once_that_is_added(keep):
    words = JOBS["sets"].replace(" --measure exponent", "").split()
    run(*words, "--keep", keep, "-o", "a.h5")
    run("resume", "a.h5", "--measure", "exponent")
    run(*JOBS["sets"].split(), "--keep", keep, "-o", "fresh.h5")
    assert findings("a.h5") == findings("fresh.h5") and series("a.h5") == series("fresh.h5")


@pytest.mark.parametrize("keep", [0, 10])
def test_sets_go_on_ranking_by_the_diameter_if_the_command_says_so(keep):
    words = [*JOBS["sets"].replace(" --measure exponent", "").split(), "--rank-by", "diameter", "--keep", keep]
    run(*words, "-o", "a.h5")
    run(*words, "--measure", "exponent", "-o", "a.h5")
    run("resume", "a.h5", "--measure", "scrambling")
    run(*words, "--measure", "exponent,scrambling", "-o", "fresh.h5")
    assert findings("a.h5") == findings("fresh.h5")


@pytest.mark.parametrize("second", ["trials = 20", 'precision = "5%"', "first-trial = 5000, trials = 6000"])
@pytest.mark.parametrize("old, new", [("rank", "greedy"), ("greedy", "rank")])
def test_two_samples_with_different_measures_stay_apart(second, old, new):
    def sweep(path, *more, flags=(), code=0):
        Path("job.toml").write_text(f"""
            n = 9
            method = "maps"
            cells = [{{trials = 5000, measure = {["diameter", *more]}}}, {{{second}, measure = {[old, *more]}}}]
            """)
        run("sweep", "job.toml", *flags, "-o", path, code=code)
        return findings(path)

    run("sweep", "--n", 9, "--method", "maps", "--trials", 5000, "-o", "a.h5")
    sweep("a.h5", flags=AT_ONCE, code=3)
    run("resume", "a.h5")
    assert findings("a.h5") == sweep("fresh.h5")
    run("resume", "a.h5", "--measure", new, *AT_ONCE, code=3)
    run("resume", "a.h5")
    assert findings("a.h5") == sweep("wider.h5", new) == sweep("a.h5") and len(status("a.h5")["cells"]) == 2


def test_a_precision_adds_its_measure_to_all_trials_that_the_file_has():
    sweep = ["sweep", "--n", 9, "--method", "maps"]
    run(*sweep, "--trials", 5000, "-o", "a.h5")
    run(*sweep, "--precision", "5%", "--measure", "rank", *AT_ONCE, "-o", "a.h5", code=3)
    assert " 5000 " in run("resume", "a.h5", "--dry-run").stdout
    run("resume", "a.h5")
    [cell] = status("a.h5")["cells"]
    assert 5000 <= cell["trials"] < 6000 and "rank" in cell["measures"]


def test_a_measure_of_one_sample_is_added_to_the_other():
    Path("job.toml").write_text('cells = [{trials = 5000}, {precision = "5%", measure = "rank"}]')
    run("sweep", "job.toml", "--n", 9, "--method", "maps", "-o", "a.h5")
    run("resume", "a.h5", "--measure", "rank")
    [cell] = status("a.h5")["cells"]
    assert cell["trials"] >= 5000 and "rank" in cell["measures"]


def test_a_new_precision_is_saved_though_the_cap_leaves_nothing_to_run():
    sweep = ["sweep", "--n", 9, "--method", "maps", "--precision"]
    for precision in ("5%", "0.5%"):
        run(*sweep, precision, "--trials", 1000, "-o", "a.h5")
    run("resume", "a.h5", "--trials", "1e6")
    run(*sweep, "0.5%", "-o", "fresh.h5")
    assert findings("a.h5") == findings("fresh.h5")


def test_a_new_group_of_sets_keeps_its_own_settings():
    for path, more in [("a.h5", ""), ("a.h5", ", {keep = 5}"), ("fresh.h5", ", {keep = 5}")]:
        Path("job.toml").write_text(f'cells = [{{keep = 0, measure = "exponent"}}{more}]')
        run("sweep", "job.toml", "--n", 5, "--method", "bernoulli", "--p", 0.4, "--trials", 100, "-o", path)
    assert findings("a.h5") == findings("fresh.h5")


@pytest.mark.parametrize("flag", ["--measure", "--code"])
def test_a_measure_that_failed_at_once_is_mended(flag):
    sweep = ["sweep", "--n", 4, "--method", "maps,uniform", "--trials", 50]
    run(*sweep, "-o", "a.h5")
    run("resume", "a.h5", "--measure", python_file("measure", "return 1 // 0"), code=1)
    mended = python_file("measure", "return automaton.letters[0][0]")
    assert "mended or not, with --code" in refused("resume", "a.h5")
    assert "without --method" in refused("resume", "a.h5", flag, mended, "--method", "maps")
    run("resume", "a.h5", flag, mended)
    run(*sweep, "--measure", mended, "-o", "fresh.h5")
    assert findings("a.h5") == findings("fresh.h5")
    assert "give the one that it had" in refused("resume", "a.h5", flag, python_file("measure", "return 0"))


def test_a_method_is_mended_by_the_first_command():
    sweep = ["sweep", "--n", 4, "--method", python_method("return 1 // 0"), "--trials", 50]
    run(*sweep, "-o", "a.h5", code=1)
    run("resume", "a.h5", "--measure", "rank", code=1)
    assert "repeat the first command" in refused("resume", "a.h5", "--code", python_method(f"return {MAPS}"))
    for path in ("a.h5", "fresh.h5"):
        run(*sweep, "-o", path)
    assert findings("a.h5") == findings("fresh.h5")


def test_a_sweep_that_has_its_precision_leaves_the_time_to_a_hunt():
    run(*JOBS["hunt"].split()[:-2], *AT_ONCE, "-o", "a.h5")
    run(*JOBS["precision"].split(), "-o", "a.h5")
    assert "endless" in run("resume", "a.h5", *AT_ONCE).stderr


def test_a_part_of_a_census_names_the_way_to_the_rest():
    census = ["census", "--class", "binary", "--n", 4]
    run(*census, "--first-trial", 100, "--trials", 100, "-o", "a.h5")
    assert "without a range" in run("resume", "a.h5").stderr and not status("a.h5")["complete"]
    for path in ("a.h5", "fresh.h5"):
        run(*census, "-o", path)
    assert findings("a.h5") == findings("fresh.h5") and "without a range" not in run("resume", "a.h5").stderr


def test_a_measure_is_added_to_all_trials_that_the_file_has_and_none_is_dropped():
    sweep = ["sweep", "--n", 9, "--method", "maps"]
    run(*sweep, "--trials", 500, "--measure", "greedy", "-o", "a.h5")
    before = findings("a.h5")
    assert "if it names the file's too" in refused(*sweep, "--measure", "rank", "-o", "a.h5")
    assert "keep" in refused(*sweep, "--measure", "rank,greedy", "--keep", 2, "-o", "a.h5")
    assert "is for matrix sets" in refused("resume", "a.h5", "--measure", "exponent")
    assert findings("a.h5") == before
    run(*sweep, "--trials", 10, "--measure", "rank,greedy", "-o", "a.h5")
    run(*sweep, "--trials", 500, "--measure", "rank,greedy", "-o", "fresh.h5")
    assert findings("a.h5") == findings("fresh.h5")


def test_yesterdays_command_keeps_a_measure_that_was_added():
    sweep = ["sweep", "--n", "7,9", "--method", "maps", "--trials"]
    own = python_file("measure", "return automaton.letters[0][0]")
    run(*sweep, 50, "-o", "a.h5")
    run("resume", "a.h5", "--measure", own)
    run(*sweep, 80, "-o", "a.h5")
    run(*sweep, 80, "--measure", own, "-o", "fresh.h5")
    assert findings("a.h5") == findings("fresh.h5")
    Path(own).unlink()
    assert "give the one that it had with --measure" in refused(*sweep, 90, "-o", "a.h5")


def test_one_method_is_extended_and_the_job_runs_with_another_seed():
    run(*JOBS["hunt"].split(), "-o", "a.h5")
    run("sweep", "--n", 7, "--method", "maps", "--trials", 50, "-o", "a.h5")
    assert "methods are hunt, maps" in refused("resume", "a.h5", "--method", 1)
    run("resume", "a.h5", "--trials", 90, "--method", "maps")
    assert "status --job" in refused("sweep", "a.h5", "--seed", 2, "-o", "b.h5")
    Path("job.toml").write_text(run("status", "a.h5", "--job").stdout)
    run("sweep", "job.toml", "--seed", 2, "-o", "b.h5")
    for path, seed in (("a.h5", 0), ("b.h5", 2)):
        assert (status(path)["seed"], [cell["trials"] for cell in status(path)["cells"]]) == (seed, [3, 3, 90])


def test_trials_that_cut_a_census_short_get_a_warning():
    Path("job.toml").write_text('n = 4\ntrials = 20\n[[cells]]\nmethod = "maps"\n[[cells]]\nmethod = "census"\n')
    assert "counts only a part" in run("sweep", "job.toml", "-o", "a.h5").stderr


def test_a_kill_while_a_measure_is_added_loses_nothing():
    gated = python_file("measure", """
    import time
    while automaton.n == 9 and os.path.exists("gate") and sum(automaton.letters[0]) > 55: time.sleep(0.01)
    return automaton.letters[0][0]""", "gated.py")
    sweep = ["sweep", "--n", "3,9", "--method", "maps", "--trials", 3000]
    run(*sweep, "-o", "a.h5")
    before, kept = findings("a.h5")
    Path("gate").touch()
    process = start("resume", "a.h5", "--measure", gated, "--checkpoint", "0.05s")
    wait_until(lambda: any(cell["trials"] and "gated" in cell["measures"] for cell in status("a.h5")["cells"]))
    process.send_signal(signal.SIGKILL)
    process.communicate()
    between, still_kept = findings("a.h5")
    assert not between["complete"] and before["cells"][1] in between["cells"]
    assert all(row in still_kept for row in kept if row["n"] == 9)
    Path("gate").unlink()
    run("resume", "a.h5")
    run(*sweep, "--measure", gated, "-o", "fresh.h5")
    assert findings("a.h5") == findings("fresh.h5")


def test_own_code_is_found_by_its_hash_and_never_taken_from_the_file():
    Path("my code").mkdir()
    method = python_method(f"return {MAPS}", "my code/mine.py")
    sweep = ["sweep", "--n", 6, "--method", method, "--set", "a=1", "--trials"]
    run(*sweep, 20, "-o", "a.h5")
    run("resume", "a.h5", "--trials", 30)
    run(*sweep, 40, "-o", "fresh.h5")
    Path("my code").rename("moved")
    before = findings("a.h5")
    assert "mine.py is not at hand" in refused("resume", "a.h5", "--trials", 40)
    other = python_method("open('ran', 'w')")
    assert "mine.py has changed" in refused("resume", "a.h5", "--trials", 40)
    assert "has the hash" in refused("resume", "a.h5", "--trials", 40, "--code", other)
    assert findings("a.h5") == before and not Path("ran").exists()
    run("resume", "a.h5", "--trials", 40, "--code", "moved/mine.py")
    assert findings("a.h5") == findings("fresh.h5")


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0", "0.3.0"])
def test_a_released_sweep_is_extended_and_measured_again(release):
    shutil.copytree(ROOT / f"tests/data/release-{release}", ".", dirs_exist_ok=True)
    with h5py.File("sweep.h5") as file:
        Path("held.toml").write_text(file.attrs["job"])
    shutil.copyfile("sweep.h5", "copy.h5")
    run("resume", "sweep.h5", "--trials", 2010)
    run("sweep", "held.toml", "--trials", 2010, "-o", "copy.h5")  # That equals a fresh run, by test_released_files.py.
    assert findings("sweep.h5") == findings("copy.h5")
    run("resume", "sweep.h5", "--measure", "rank")
    with h5py.File("sweep.h5") as file:
        Path("held.toml").write_text(file.attrs["job"])
    run("sweep", "held.toml", "-o", "at once.h5")
    assert findings("sweep.h5") == findings("at once.h5")
    assert all(("rank" in cell["measures"]) == (cell["method"] != "bernoulli") for cell in status("sweep.h5")["cells"])


@pytest.mark.parametrize("measure", ["exponent", "exponent-bound"])
def test_a_released_job_of_sets_goes_on_after_a_measure_was_added(measure):
    shutil.copyfile(ROOT / "tests/data/release-0.1.0/sweep.h5", "a.h5")
    [old, *_] = [cell for cell in status("a.h5")["cells"] if cell["method"] == "bernoulli"]
    assert measure.replace("-", "_") not in old["measures"]
    run("resume", "a.h5", "--method", "bernoulli", "--measure", measure)
    sweep = ["sweep", "--method", "bernoulli", "--n", old["n"], "--p", old["p"], "--seed", status("a.h5")["seed"]]
    for trials, flags in [(old["trials"] + 5, []), (old["trials"] + 9, ["--measure", measure])]:
        run(*sweep, *flags, "--trials", trials, "-o", "a.h5")
        run(*sweep, "--measure", measure, "--keep", 0, "--trials", trials, "-o", "fresh.h5")
        assert status("fresh.h5")["cells"][0] in status("a.h5")["cells"]


@pytest.mark.parametrize("name, trials", [("0.1.0/hunt", 4), ("0.2.0/classes", 3), ("0.2.0/shard", 4_100_000),
                                          ("0.3.0/hunt", 4), ("0.3.0/rare", 33), ("0.3.0/shard", 4_100_000)])
def test_other_released_files_are_extended(name, trials):
    shutil.copytree((ROOT / f"tests/data/release-{name}").parent, ".", dirs_exist_ok=True)
    path = Path(f"{name}.h5").name
    with h5py.File(path) as file:
        words = shlex.split(file["runs/command"][0].decode())[1:-2]
    at = words.index("--trials")
    run(*["--solve-kept" if word == "--reset-threshold" else word for word in words[:at] + words[at + 2:]],
        "--trials", trials, "-o", "fresh.h5")
    run("resume", path, "--trials", trials)
    assert findings(path) == findings("fresh.h5")


def test_status_has_a_table_for_each_kind_of_cell() -> None:
    run("sweep", "--n", 8, "--method", "random,bernoulli,maps", "--p", 0.3, "--trials", 20, "-o", "a.h5")
    *tables, _ = run("status", "a.h5").stdout.split("\n\n")
    assert [[row.split()[1] for row in table.splitlines()[1:]] for table in tables] == [
        ["random"], ["bernoulli"], ["maps"]]
    assert ["primitive" in table for table in tables] == [True, True, False]


def test_status_shows_several_files_side_by_side():
    run("sweep", "--n", "8,12", "--method", "maps", "--seed", 1, "-o", "one.h5")
    run("sweep", "--n", "8,10", "--method", "maps", "--seed", 2, *AT_ONCE, "-o", "two.h5", code=3)
    both = json_lines("status", "one.h5", "two.h5", "--json")[0]
    order = [("one.h5", 1, 8), ("two.h5", 2, 8), ("two.h5", 2, 10), ("one.h5", 1, 12)]
    assert not both["complete"] and [file["complete"] for file in both["files"]] == [True, False]
    assert [(cell.pop("file"), cell.pop("seed"), cell["n"]) for cell in both["cells"]] == order
    assert both["cells"][::3] == status("one.h5")["cells"] and both["cells"][1:3] == status("two.h5")["cells"]
    rows = csv.DictReader(io.StringIO(run("status", "one.h5", "two.h5", "--csv").stdout))
    assert [(row["file"], int(row["seed"]), int(row["n"])) for row in rows] == order
    lines = run("status", "one.h5", "two.h5").stdout.splitlines()
    assert [line.split()[:2] for line in lines[1:5]] == [[file, str(n)] for file, _, n in order]
    assert {'"one.h5": Complete, seed 1.', '"two.h5": Not complete, seed 2.'} <= set(lines)
