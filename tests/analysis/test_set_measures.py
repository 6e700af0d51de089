"""The measures and the symmetries of a MatrixSet, against products of arrays and a search of all renamings."""

import itertools
import pickle

import numpy
import pytest

from package import slowsync


def most_in_a_line(product):
    return max(product.sum(0).max(), product.sum(1).max())


PROPERTIES = {"positive-column": lambda product: product.all(0).any(),
              "positive-row": lambda product: product.all(1).any(),
              "scrambling": lambda product: (product @ product.T).all(),
              "triple-rendezvous": lambda product: most_in_a_line(product) >= 3,
              "rendezvous-2": lambda product: most_in_a_line(product) >= 2,
              "rendezvous-4": lambda product: most_in_a_line(product) >= 4}


def random_sets(n, count, chance):
    return (numpy.random.default_rng(n).random((count, 2, n, n)) < chance).astype(int)


def shortest(matrices, holds):
    level, seen = list(matrices), set()
    for length in itertools.count(1):
        if not level or any(map(holds, level)):
            return length if level else None
        fresh = {new.tobytes(): new for product in level for new in numpy.minimum(product @ matrices, 1)}
        level = [fresh[key] for key in fresh.keys() - seen]
        seen |= fresh.keys()


def assert_measures(item, matrices, name):
    value, word = item.measure(name), item.word(name)
    assert value == shortest(matrices, PROPERTIES[name]), matrices
    if value is not None:
        product = numpy.linalg.multi_dot([numpy.eye(item.n), *matrices[word]]) > 0
        assert len(word) == value and PROPERTIES[name](product.astype(int)), matrices


@pytest.mark.parametrize("name", PROPERTIES)
def test_a_measure_is_the_shortest_product_and_its_word_is_one(name):
    for matrices in [*random_sets(3, 40, 0.3), *random_sets(4, 40, 0.25)]:
        assert_measures(slowsync.MatrixSet(matrices), matrices, name)


def test_an_automaton_has_every_rendezvous_time():
    for letters in numpy.random.default_rng(1).integers(5, size=(40, 2, 5)):
        assert_measures(slowsync.Automaton(letters), numpy.eye(5, dtype=int)[letters], "rendezvous-4")
    with pytest.raises(slowsync.InputError, match="takes a number"):
        slowsync.Automaton([[0]]).measure("rendezvous-K")


@pytest.mark.parametrize("sets", [numpy.array(list(itertools.product((0, 1), repeat=8))).reshape(-1, 2, 2, 2),
                                  random_sets(3, 150, 0.12)])
def test_symmetries_are_those_of_a_search_of_all_renamings(sets):
    forms = {}
    for matrices in sets:
        copies = [matrices[numpy.ix_(order, names, names)].tolist()
                  for order in [(0, 1), (1, 0)] for names in itertools.permutations(range(len(matrices[0])))]
        item = slowsync.MatrixSet(matrices)
        assert item.automorphisms() == copies.count(matrices.tolist()) and item.canonical().matrices in copies
        assert forms.setdefault(str(min(copies)), item.canonical()) == item.canonical()
        for other in [*copies[-2:], *sets[:5].tolist(), item.transposed().matrices]:
            assert item.is_isomorphic(slowsync.MatrixSet(other)) == (other in copies)


def test_a_drawn_automaton_knows_its_set():
    for drawn in slowsync.sample(n=6, method="uniform,ordered", trials=10):
        plain, matrices = slowsync.Automaton(drawn.letters), numpy.array(drawn.matrix_set)
        assert plain.matrix_set is None and (plain, hash(plain), repr(plain)) == (drawn, hash(drawn), repr(drawn))
        assert matrices.sum() == 6 * len(matrices) + 1
        assert all(matrices[:, range(6), letter].all(1).any() for letter in drawn.letters)
        assert pickle.loads(pickle.dumps(drawn)).matrix_set == drawn.matrix_set


def test_a_kept_automaton_gives_its_set():
    job = dict(n=6, method="uniform,ordered", matrices=2, trials=60)
    results = slowsync.sweep(measure="exponent", rank_by="exponent", keep=60, output="a.h5", **job)
    assert set(results.automata["letter_dropped"]) == {0, 1}
    for row in [*results.automata.itertuples(), results.automata.iloc[0]]:
        [drawn] = slowsync.sample(**job | dict(method=row.method, first_trial=row.trial, trials=1))
        assert slowsync.MatrixSet(row) == drawn.matrix_set and slowsync.MatrixSet(row).exponent() == row.exponent
