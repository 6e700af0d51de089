"""A census of any class, and a hunt in any class for any measure."""

import itertools
import json
import math
from collections import Counter

import pytest

from program import ROOT, findings, json_lines, refused, run, status

REFERENCE = [row for row in map(json.loads, (ROOT / "tests/data/classes.jsonl").read_text().splitlines())
             if row["class"] != "partial"]
KEYS = ["diameter", "reset_threshold", "rank", "avoiding_threshold", "triple_rendezvous"]


@pytest.mark.parametrize("n, letters", sorted({(row["n"], row["letters"]) for row in REFERENCE}))
def test_every_count_is_that_of_the_reference(n, letters):
    rows = {row["class"]: row for row in REFERENCE if (row["n"], row["letters"]) == (n, letters)}
    run("census", "--class", ",".join(rows), "--n", n, "--letters", letters, "--measure", ",".join(KEYS), "-o", "a.h5")
    state = status("a.h5")
    assert state["complete"] and rows == {
        cell["class"]: {"class": cell["class"], "n": n, "letters": letters, "automata": cell["trials"],
                        **{key: cell["measures"][key]["histogram"] for key in KEYS}} for cell in state["cells"]}


def burnside(n, letters):
    """The orbits of all automata, as the mean number that a renaming of states and letters fixes."""
    maps, fixed = list(itertools.product(range(n), repeat=n)), 0
    for name, order in itertools.product(itertools.permutations(range(n)), itertools.permutations(range(letters))):
        ways, seen = 1, set()
        for a in (a for a in range(letters) if a not in seen):
            power = tuple(range(n))
            while a not in seen:
                seen.add(a)
                a, power = order[a], tuple(name[x] for x in power)
            ways *= sum(all(letter[power[x]] == power[letter[x]] for x in range(n)) for letter in maps)
        fixed += ways
    return fixed // math.factorial(n) // math.factorial(letters)


@pytest.mark.parametrize("path, letters", [("", 4), ("scalar", 4), ("", 5)])
def test_more_letters_give_the_count_of_burnsides_lemma(path, letters):
    run("census", "--class", "all", "--n", 3, "--letters", letters, "-o", "a.h5", env={"SLOWSYNC_SIMD": path})
    [cell] = status("a.h5")["cells"]
    assert cell["trials"] == burnside(3, letters) and cell["max_reset_threshold"] == 4


@pytest.mark.parametrize("general, own, letters", [("all", "binary", 2), ("binary+one-cluster", "one-cluster", 2)])
def test_the_general_listing_and_a_classs_own_agree(general, own, letters):
    run("census", "--class", f"{general},{own}", "--n", 6, "--letters", letters, "-o", "a.h5")
    first, second = status("a.h5")["cells"]
    assert first["measures"] == second["measures"] and first["trials"] == second["trials"] > 10**6


def test_shards_of_the_general_listing_add_up():
    census = ["census", "--class", "eulerian,circular+minimal", "--n", 6]
    run(*census, "-o", "whole.h5", ranks=2)
    run(*census, "--trials", 20_001, "-o", "a.h5")
    run(*census, "--first-trial", 20_001, "-o", "b.h5")
    assert not status("a.h5")["complete"]
    run("merge", "a.h5", "b.h5", "-o", "merged.h5")
    assert findings("merged.h5") == findings("whole.h5")


def test_an_empty_class_is_counted_as_empty():
    run("census", "--class", "full-monoid,circular+sink", "--n", 4, "-o", "a.h5")
    assert status("a.h5")["complete"] and [cell["trials"] for cell in status("a.h5")["cells"]] == [0, 0]


@pytest.mark.parametrize("n", [9, 40])
def test_the_full_monoid_takes_the_whole_symmetric_group(n):
    cycle, swap, merging = [*range(1, n), 0], [1, 0, *range(2, n)], [1, *range(1, n)]
    cases = [([cycle, swap], True), ([cycle, cycle[::-1]], False),
             ([[0, *range(2, n), 1], [0, 2, 1, *range(3, n)]], False),
             ([cycle, [1, 2, 0, *range(3, n)]], n % 2 == 0), ([cycle, [3, 1, 2, 0, *range(4, n)]], n % 3 != 0)]
    if n == 9:  # The affine maps of a plane over three elements are primitive, and some are odd.
        cases.append(([[3 * ((a * (x // 3) + b * x + c) % 3) + (d * (x // 3) + e * x) % 3 for x in range(9)]
                       for a, b, c, d, e in ((1, 1, 1, 0, 1), (0, 1, 0, 1, 0), (2, 0, 0, 0, 1))], False))
    found = json_lines("check", "--classes", "--json",
                       input="".join(json.dumps({"letters": [*letters, merging]}) + "\n" for letters, _ in cases))
    assert ["full-monoid" in line["classes"] for line in found] == [whole for _, whole in cases]


@pytest.mark.parametrize("name, letters, key", [
    ("circular", 2, "reset_threshold"), ("one-cluster", 2, "triple_rendezvous"), ("all", 2, "rank"),
    ("strongly-connected+synchronizing", 2, "avoiding_threshold"), ("simple-idempotents", 2, "diameter"),
    ("full-monoid", 3, "reset_threshold"), ("eulerian", 3, "avoiding_threshold")])
def test_a_hunt_finds_the_maximum_of_the_census(name, letters, key):
    n = 5 if letters == 2 else 4
    run("hunt", "--class", name, "--letters", letters, "--n", n, "--objective", key, "--trials", 4, "-o", "a.h5")
    [row] = (row for row in REFERENCE if (row["class"], row["n"], row["letters"]) == (name, n, letters))
    assert json_lines("export", "a.h5", "--format", "json")[0][key] == max(map(int, row[key]))
    found = json_lines("check", "--classes", "--json", input=run("export", "a.h5").stdout)
    assert all(set(name.split("+")) <= {"all", *line["classes"]} for line in found)


def test_a_hunt_for_the_exponent_needs_a_class_with_sets():
    job = ["hunt", "--n", 5, "--objective", "exponent", "--trials", 2, "--steps", 100, "-o", "a.h5"]
    assert "shape has" in refused(*job, "--class", "sink")
    run(*job)
    found = json_lines("check", "--exponent", "--json", input=run("export", "a.h5", "--format", "matrices").stdout)
    assert Counter(line["exponent"] for line in found) == Counter(
        line["exponent"] for line in json_lines("export", "a.h5", "--format", "json"))
