"""Canonical forms, automorphisms, the names of families and the notation of check, against plain definitions."""

import collections
import itertools
import math
import random
import re
from pathlib import Path

import pandas
import pytest

from package import slowsync
from program import json_lines, run, status

FAMILIES = re.search(r"The family \((.*?)\)", " ".join(run("family", "--help").stdout.split()))[1].split(", ")


def renamed(letters, states, order):
    old = sorted(range(len(states)), key=states.__getitem__)
    return [[None if letters[a][x] is None else states[letters[a][x]] for x in old] for a in order]


def shuffled(letters, generator):
    return renamed(letters, generator.sample(range(len(letters[0])), len(letters[0])),
                   generator.sample(range(len(letters)), len(letters)))


def test_the_labelled_automata_with_four_states_make_the_classes_of_the_census():
    sizes = collections.Counter(slowsync.Automaton([targets[:4], targets[4:]]).canonical()
                                for targets in itertools.product(range(4), repeat=8))
    members = list(slowsync.members(n=4, class_="binary"))
    assert len(sizes) == len(members) == 1474 and {member.canonical() for member in members} == set(sizes)
    assert all(size * form.automorphisms() == math.factorial(4) * 2 for form, size in sizes.items())


def test_forms_tests_and_counts_agree_with_trying_every_renaming():
    generator = random.Random(1)
    for _ in range(400):
        n, count = generator.randint(1, 5), generator.randint(1, 3)
        targets = generator.sample([None, *range(n)], generator.randint(1, min(n, 3)))
        first, second = ([[generator.choice([x, *targets]) for x in range(n)] for _ in range(count)] for _ in range(2))
        everything = [renamed(first, states, order) for states in itertools.permutations(range(n))
                      for order in itertools.permutations(range(count))]
        one, other = slowsync.Automaton(first), slowsync.Automaton(second)
        assert one.automorphisms() == everything.count(first) and one.canonical().letters in everything
        assert one.is_isomorphic(other) == (one.canonical() == other.canonical()) == (second in everything)
        assert slowsync.Automaton(generator.choice(everything)).canonical() == one.canonical()


def test_large_groups_are_counted_exactly():
    assert slowsync.Automaton([list(range(60))] * 3).automorphisms() == math.factorial(60) * 6
    assert slowsync.Automaton([[max(0, (x - 1) // 2) for x in range(255)]]).automorphisms() == 2**127


def test_unions_of_symmetric_parts_have_one_form():
    generator = random.Random(4)
    for _ in range(60):
        letters = [[], [], []]
        for _ in range(4):
            n, shift = generator.randint(1, 8), generator.randrange(8)
            part = generator.choices([list(range(n)), [0] * n, [(x + shift) % n for x in range(n)],
                                      [x * shift % n for x in range(n)]], k=3)
            for _ in range(generator.randint(1, 5)):
                letters = [letter + [len(letter) + y for y in more]
                           for letter, more in zip(letters, generator.sample(part, 3))]
        one, other = slowsync.Automaton(letters), slowsync.Automaton(shuffled(letters, generator))
        assert one.canonical() == other.canonical() and one.automorphisms() == other.automorphisms()


@pytest.mark.parametrize("name", [name for name in FAMILIES if name not in ("wielandt", "cerny-set")])
def test_a_renamed_member_is_identified_and_a_changed_one_is_not(name):
    generator, members = random.Random(2), 0
    for n in [*range(3, 32), *range(489, 501)]:
        try:
            member = slowsync.family(name, n, generator.sample(range(n), 2) if name in ("path", "cycle") else None)
        except slowsync.InputError:
            continue
        members += 1
        letters = shuffled(member.letters, generator)
        assert name in slowsync.Automaton(letters).families()
        letters[generator.randrange(len(letters))] = [0] * n
        assert slowsync.Automaton(letters).families() == [] or n < 5
    assert members > 0


def test_the_families_with_a_merge_hold_just_their_members():
    forms = {name: {slowsync.family(name, 4, merge).canonical() for merge in itertools.permutations(range(4), 2)}
             for name in ("path", "cycle")}
    for automaton in slowsync.members(n=4, class_="simple-idempotents", letters=3):
        assert {"path", "cycle"} & set(automaton.families()) == {
            name for name in forms if automaton.canonical() in forms[name]}


def test_check_identifies_automata_and_matrices():
    names = random.Random(3).sample(range(500), 500)
    [matrix] = slowsync.family("wielandt", 500).matrices
    moved = [[matrix[x][y] for y in names] for x in names]
    slowsync.write(slowsync.MatrixSet(moved), "a.mtx")
    slowsync.write(slowsync.MatrixSet([[0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1], [1, 0, 1, 0]]), "b.mtx")
    slowsync.write(slowsync.family("paper", 12), "c.mtx")
    slowsync.write(slowsync.family("record", 9), "d.txt")
    assert [line["families"] for line in json_lines("check", "a.mtx", "b.mtx", "c.mtx", "d.txt", "--identify", "--json")
            ] == [["wielandt"], [], ["paper", "e", "path"], ["record"]]


def test_status_names_the_families_of_each_best_find():
    table = run("census", "--class", "binary,sink", "--n", 5, "-o", "a.h5").stdout
    assert [cell["families"] for cell in status("a.h5")["cells"]] == [["cerny"], []]
    assert table.splitlines()[0].endswith("families") and table.splitlines()[1].endswith("cerny")


def test_a_family_is_named_even_if_its_member_only_ties_with_the_first():
    results = slowsync.census(n=6, class_="binary", output="a.h5")
    assert sorted(status("a.h5")["cells"][0]["families"]) == ["cerny", "kari"]
    slowsync.write_report(results, "report")
    assert sorted(pandas.read_csv("report/tables/slowest-automata.csv")["families"][0].split(", ")) == ["cerny", "kari"]
    assert slowsync.family("kari").families() == ["kari"]


@pytest.mark.parametrize("kind", ["matrices", "mtx"])
def test_a_format_for_matrices_has_the_canonical_form_of_the_set(kind):
    kept = slowsync.sweep(n=6, method="uniform", trials=60, keep=60, output="a.h5").automata
    Path("sets.txt").write_text(run("export", "a.h5", "--format", kind, "--canonical").stdout)
    assert slowsync.read("sets.txt") == [slowsync.MatrixSet(row).canonical() for row in kept.itertuples()]


def test_export_gives_canonical_forms_with_their_words():
    run("sweep", "--n", 8, "--method", "ordered,maps", "--measure", "reset-threshold,exponent", "--trials", 200,
        "-o", "a.h5")
    pairs = list(zip(*(json_lines("export", "a.h5", "--format", "json", *flag) for flag in ([], ["--canonical"]))))
    assert {plain["method"] for plain, _ in pairs} == {"ordered", "maps"}
    for plain, canonical in pairs:
        automaton = slowsync.Automaton(canonical["letters"])
        assert automaton == slowsync.Automaton(plain["letters"]).canonical()
        assert len(automaton.apply(canonical["reset_word"])) == 1 and "positive_word" not in canonical
        assert canonical["automorphisms"] == automaton.automorphisms()


def test_export_counts_automorphisms_past_64_bits():
    slowsync.sweep(n=40, method=lambda n, letters, random: [[0] * n] * 2, trials=1, output="a.h5")
    assert json_lines("export", "a.h5", "--format", "json", "--canonical")[0]["automorphisms"] == 2 * math.factorial(39)


def answer(text, *flags):
    lines = run("check", *flags, input=text).stdout.splitlines()[1:]
    return {line[:21].strip(): line[22:] for line in lines}


def expanded(formula):
    formula = formula.translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789"))
    while match := re.search(r"(?:\(([a-z]+)\)|([a-z]))(\d+)", formula):
        formula = formula[:match.start()] + (match[1] or match[2]) * int(match[3]) + formula[match.end():]
    return formula


def test_check_shows_ranks_cycle_types_and_powers():
    shown = answer(run("family", "cerny", 4).stdout, "--reset-threshold")
    assert [shown[key] for key in ("letter a", "letter b", "in letters")] == [
        "rank 4, cycle type (4)", "rank 3, cycle type (1³)", "b(a³b)²"]
    assert answer(run("family", "cerny", 40).stdout, "--reset-threshold")["in letters"] == "b(a³⁹b)³⁸"
    shown = answer('{"letters": [[1, 0, 3, 2, 4, 4], [1, 2, null, null, 3, 3]]}')
    assert shown["letter a"] == "rank 5, cycle type (2², 1)"
    assert shown["letter b"] == "rank 3, no cycle, missing at 2 states"
    assert answer("state turn go\np q q\nq r q\nr p r\n", "--reset-threshold")["in letters"] == "go turn² go"


def test_the_powers_spell_the_word():
    text = "".join(run(*words.split()).stdout for words in [
        "family record 17", "family paper 14", "family tailed 26", "sample --n 18 --method ordered --trials 40"])
    found = re.findall(r"reset word +(.*)\n  in letters +(.*)", run("check", "--reset-threshold", input=text).stdout)
    assert len(found) > 8
    for word, formula in found:
        assert expanded(formula) == "".join(chr(ord("a") + int(a)) for a in word.split())
