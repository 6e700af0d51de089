"""A measure and a class of one's own: the number of loops, and the automata with a permutation among their letters."""

from typing import Any


def measure(automaton: Any) -> int:
    return sum(letter[x] == x for letter in automaton.letters for x in range(automaton.n))


def belongs(automaton: Any) -> bool:
    return any(len(set(letter)) == automaton.n for letter in automaton.letters)
