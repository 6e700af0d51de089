"""Becomes the user's method, in a process that multiprocessing has started afresh and that seeks it by this name."""

from run_method import load_in_helper

load_in_helper()
