"""The measure beam in each command, and sweeps of automata with many states or letters."""

import json
import random

import pytest

import plain
from program import ROOT, findings, json_lines, refused, run, status


def uniform(n, letters, seed):
    generator = random.Random(seed)
    return [generator.choices(range(n), k=n) for _ in range(letters)]


def checked(letters, *flags):
    return json_lines("check", "-", "--json", *flags, input=json.dumps({"letters": letters}))[0]


def test_check_gives_a_word_for_each_width():
    letters = uniform(600, 2, 1)
    found = checked(letters, "--measure", "Beam,beam-3,beam_1000,greedy")
    for key in ("beam", "beam_3", "beam_1000"):
        assert len(found[f"{key}_word"]) == found[key] and plain.resets(letters, found[f"{key}_word"])
    assert found["beam"] == found["beam_1000"] < found["beam_3"] < found["greedy"]


def test_a_beam_has_no_value_without_a_reset_word_and_is_unsolved_without_time():
    assert checked([[1, 0, 2], [0, 2, 1]], "--measure", "beam")["beam"] is None
    slow = run("family", "cerny", 3000).stdout
    found = json_lines("check", "-", "--json", "--measure", "beam", "--time-limit", "0.01s", input=slow)[0]
    assert "beam" not in found and (found["beam_lower_bound"], found["beam_upper_bound"]) == (0, None)


def test_a_beam_that_runs_out_of_sets_advises_a_wider_one():
    slow = run("family", "record", 30).stdout
    assert "take beam-W with a larger W" in run("check", "-", "--measure", "beam-1", input=slow).stdout


@pytest.mark.parametrize("words, cause", [
    ("sweep --n 8 --method maps --measure beam-0", "from 1 to"),
    ("sweep --n 8 --method maps --measure beam-wide", "takes a number"),
    ("census --n 4 --class binary --measure beam", "depends on the names"),
    ("sweep --n 65536 --method maps", "from 1 to 65535"),
    ("sweep --n 8 --method maps --letters 129", "from 2 to 128"),
    ("sweep --n 9000 --method bernoulli --p 0.001", "over 8192 states"),
    ("sweep --n 8 --method direct --letters 9", "or 8 letters"),
    ("rare --n 8 --method maps --letters 9", "or 8 letters"),
    ("hunt --n 8 --class all --letters 9", "or 8 letters"),
    ("census --n 3 --class all --letters 9", "or 8 letters")])
def test_refusals(tmp_path, words, cause):
    assert cause in refused(*words.split(), "-o", tmp_path / "a.h5")


def test_a_sweep_orders_the_three_lengths_whatever_the_ranks(tmp_path):
    for ranks in (None, 3):
        run("sweep", ROOT / "jobs/heuristics.toml", "--n", 70, "--trials", 40, "--measure",
            "greedy,beam,beam-5,reset-threshold", "--joint", "beam,reset-threshold", "--keep", 3, "-o",
            tmp_path / f"{ranks}.h5", ranks=ranks)
    summary, kept = findings(tmp_path / "None.h5")
    assert (summary, kept) == findings(tmp_path / "3.h5")
    cell, = summary["cells"]
    assert cell["mean_reset_threshold"] <= cell["mean_beam"] < cell["mean_beam_5"] < cell["mean_greedy"]
    assert all(beam >= exact for beam, exact, _ in cell["joint"]["beam,reset_threshold"])
    assert len(kept) == 3 and all(plain.resets(row["letters"], row["beam_word"]) for row in kept)


@pytest.mark.parametrize("words", ["hunt --n 6 --letters 2 --class all --objective beam-2 --trials 1 --steps 300",
                                   "rare --n 5 --method maps --measure beam-2 --trials 2 --up-to 6"])
def test_other_studies_take_it(tmp_path, words):
    run(*words.split(), "-o", tmp_path / "a.h5")
    best = json_lines("export", tmp_path / "a.h5", "--format", "json")[0]
    assert best["beam_2"] == checked(best["letters"], "--measure", "beam-2")["beam_2"] >= 6


@pytest.mark.parametrize("method, n, letters", [("maps", 12, 128), ("maps", 8300, 2), ("maps", 300, 40),
                                                (ROOT / "jobs/idempotent.py", 10, 20)])
def test_sweeps_with_many_states_or_letters(tmp_path, method, n, letters):
    run("sweep", "--n", n, "--method", method, "--letters", letters, "--trials", 2, "--measure", "beam-20", "-o",
        tmp_path / "a.h5", ranks=2)
    assert status(tmp_path / "a.h5")["cells"][0]["matrices"] == letters
    kept = json_lines("export", tmp_path / "a.h5", "--letters", letters, "--format", "json")
    assert kept
    for row in kept:
        assert (len(row["letters"]), len(row["letters"][0])) == (letters, n)
        assert plain.resets(row["letters"], row["beam_20_word"])
        assert row["diameter"] == checked(row["letters"])["diameter"]
