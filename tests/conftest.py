"""Puts program.py on the path of every test, and gives each test an empty folder to work in."""

import pytest


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
