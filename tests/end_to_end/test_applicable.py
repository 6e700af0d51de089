"""In `check`, null says that something does not exist, and never that the question does not apply."""

import json

import pytest

from own_code import python_file
from program import json_lines, refused, run

ITEMS = {"complete": {"letters": [[1, 2, 0], [1, 1, 2]]}, "partial": {"letters": [[1, 2, None], [1, 1, 0]]},
         "nz": {"matrices": [[[0, 1, 0], [0, 0, 1], [1, 1, 0]]]},
         "zero row": {"matrices": [[[0, 1, 0], [0, 0, 1], [1, 1, 0]], [[1, 0, 0], [0, 0, 0], [0, 0, 1]]]}}
AUTOMATA, SETS = {"complete", "partial"}, {"nz", "zero row"}
ONE_STATE = '{"letters": [[0]]}'

# The flags, their key, and the items that they apply to. Wherever one applies here, its answer exists.
QUESTIONS = [
    (["--subset", "0,1"], "subset_threshold", AUTOMATA), (["--classes"], "classes", AUTOMATA | SETS),
    (["--all-pairs"], "all_pairs_diameter", {"complete"}), (["--exponent"], "exponent", SETS),
    (["--associated"], "associated", SETS), (["--identify"], "families", AUTOMATA | SETS),
    (["--measure", "diameter"], "diameter", {"complete", "nz"}),
    (["--measure", "reset-threshold"], "reset_threshold", AUTOMATA),
    (["--measure", "mine.py"], "mine", {"complete"} | SETS),
    *((["--measure", key], key, SETS) for key in ("exponent", "exponent_bound", "positive_row", "scrambling")),
    *((["--measure", key], key, {"complete"} | SETS) for key in ("triple_rendezvous", "rendezvous_2")),
    *((["--measure", key], key, {"complete"}) for key in ("greedy", "rank", "avoiding_threshold"))]


@pytest.fixture(autouse=True)
def own_measure(in_empty_folder):
    python_file("measure", "return automaton.n")


def lines(names):
    return "".join(json.dumps(ITEMS[name]) + "\n" for name in names)


@pytest.mark.parametrize("flags, key, applies", QUESTIONS)
def test_an_item_among_others_says_that_it_does_not_apply(flags, key, applies):
    answers = json_lines("check", "--json", *flags, input=lines(ITEMS))
    texts = run("check", *flags, input=lines(ITEMS)).stdout.split("\n\n")
    for name, answer, text in zip(ITEMS, answers, texts, strict=True):
        without = answer.get("not_applicable", [])
        assert (key in answer, without.count(key)) == ((True, 0) if name in applies else (False, 1))
        assert None not in answer.values() and text.count("does not apply: it is for ") == len(without)


@pytest.mark.parametrize("flags, key, applies", [question for question in QUESTIONS if question[2] != set(ITEMS)])
def test_a_question_that_applies_to_no_item_is_an_error(flags, key, applies):
    error = refused("check", "--json", *flags, input=lines(sorted(set(ITEMS) - applies)))
    assert flags[0] in error and "does not apply: it is for" in error


def test_what_does_not_exist_is_null():
    [answer] = json_lines("check", "--json", "--measure", "avoiding-threshold", input='{"letters": [[1, 0]]}')
    assert answer["avoiding_threshold"] is answer["diameter"] is None and "not_applicable" not in answer


def test_an_automaton_has_an_exponent_as_a_set():
    assert "--as-set" in refused("check", "--exponent", input=ONE_STATE)
    assert json_lines("check", "--exponent", "--as-set", "--json", input=ONE_STATE)[0]["exponent"] == 1


def test_the_way_to_the_exponent_of_an_exported_automaton_is_named():
    run("sweep", "--n", 5, "--method", "uniform", "--measure", "exponent", "--trials", 50, "-o", "a.h5")
    export = ["export", "a.h5", "--top", 1]
    assert "--format matrices" in refused("check", "--exponent", input=run(*export).stdout)
    [answer] = json_lines("check", "--exponent", "--json", input=run(*export, "--format", "matrices").stdout)
    assert answer["exponent"] == json_lines(*export, "--format", "json")[0]["exponent"]
