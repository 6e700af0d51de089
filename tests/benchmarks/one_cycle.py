"""The class `circular`, as a user would write it."""


def is_one_cycle(letter):
    state, length = letter[0], 1
    while state != 0 and length <= len(letter):
        state, length = letter[state], length + 1
    return length == len(letter)


def belongs(automaton):
    return any(map(is_one_cycle, automaton.letters))
