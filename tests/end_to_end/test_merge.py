"""Shards add up to the results of one run, and no trial counts twice."""

import os
import shutil
from pathlib import Path

import h5py
import pytest

from program import findings, refused, run, status


def shard(name, first, end, *flags, n="8,18"):
    run("sweep", "--n", n, "--method", "1,3", "--first-trial", first, "--trials", end - first, *flags, "-o", name)
    return name


def shards(*ranges):
    return [shard(f"{i}.h5", *trials) for i, trials in enumerate(ranges)]


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    return findings(shard(tmp_path_factory.mktemp("merge") / "whole.h5", 0, 3000))


def test_shards_in_any_order_and_grouping_give_the_whole(whole):
    a, b, c = shards((0, 1), (1, 1700), (1700, 3000))
    merged = run("merge", c, a, b, "-o", "all.h5")
    assert findings("all.h5") == whole
    assert merged.stdout == run("status", "all.h5").stdout and merged.stderr == ""
    assert "trials 1 to 1699 at n = 8" in run("merge", a, c, "-o", "steps.h5").stderr
    run("merge", "steps.h5", b, "-o", "steps.h5")
    assert findings("steps.h5") == whole
    with h5py.File("steps.h5") as file:
        assert sorted(file["runs/trials"]) == [4 * 1, 4 * 1300, 4 * 1699]


@pytest.mark.parametrize("ranges, skipped", [
    ([(0, 3000), (0, 3000)], [1]),
    ([(500, 600), (0, 3000)], [0]),
    ([(500, 2900), (0, 1500), (1500, 3000)], [0]),
    ([(0, 1400), (0, 1000), (1000, 3000)], [0]),
    ([(0, 1000), (1000, 3000), (0, 3000)], [0, 1]),
])
def test_a_shard_that_the_others_contain_is_skipped(whole, ranges, skipped):
    log = run("merge", *shards(*ranges), "-o", "all.h5").stderr
    assert findings("all.h5") == whole
    assert [i for i in range(len(ranges)) if f"{i}.h5 is skipped" in log] == skipped


def test_shards_may_have_different_cells(whole):
    log = run("merge", shard("a.h5", 0, 3000, n=8), shard("b.h5", 0, 1000), shard("c.h5", 1000, 3000, n=18),
              "-o", "all.h5").stderr
    assert findings("all.h5") == whole
    assert "b.h5 is skipped in 2 of its 4 cells" in log


def test_a_partial_overlap_is_refused():
    message = refused("merge", *shards((0, 2000), (1990, 3000)), "-o", "all.h5")
    assert "0.h5 and 1.h5 overlap in part: both have trials 1990 to 1999 at n = 8" in message
    assert sorted(os.listdir()) == ["0.h5", "1.h5"]


def test_shards_of_another_job_are_refused():
    def message(other):
        return refused("merge", "a.h5", other, "-o", "all.h5")

    shard("a.h5", 0, 10)
    assert "a.h5 has seed 0, and seed.h5 has seed 1" in message(shard("seed.h5", 10, 20, "--seed", 1))
    assert "a.h5 has keep 10, and keep.h5 has 3" in message(shard("keep.h5", 10, 20, "--keep", 3))
    with h5py.File(shard("stream.h5", 10, 20), "r+") as file:
        file.attrs["stream_version"] = 99
    assert "stream.h5 from version 99" in message("stream.h5")
    assert "cannot read missing.h5" in message("missing.h5")
    assert "add -o" in refused("merge", "a.h5")
    assert not Path("all.h5").exists()


def test_the_output_is_replaced_unasked_only_if_nothing_is_lost(whole):
    a, b = shards((0, 1000), (1000, 2000))
    run("merge", a, b, "-o", "all.h5")
    run("merge", a, b, "-o", "all.h5")
    shard(b, 1000, 3000)
    run("merge", "all.h5", a, b, "-o", "all.h5")
    assert findings("all.h5") == whole

    shutil.copy(shard("seed.h5", 0, 10, "--seed", 1), "other.h5")
    Path("thesis.h5").write_text("a thesis")
    for output, cause in [("all.h5", "has trials 1000 to 2999"), ("other.h5", "has trials of seed 1"),
                          ("thesis.h5", "is not an HDF5 file")]:
        before = Path(output).read_bytes()
        message = refused("merge", a, "-o", output)
        assert f"{output} {cause}" in message and "--overwrite" in message
        assert Path(output).read_bytes() == before
        run("merge", a, "-o", output, "--overwrite")
        assert findings(output) == findings(a)


def test_an_unfinished_shard_leaves_the_merge_unfinished():
    cell = ["--n", "18", "--method", "3"]
    run("sweep", *cell, "--trials", 100, "-o", "a.h5")
    run("sweep", *cell, "--first-trial", 100, "--trials", "1e12", "--time-limit", "0.1s", "-o", "b.h5", code=3)
    done = status("b.h5")["cells"][0]["trials"]
    assert f"{10**12 - done} of the shards' trials are not done" in run("merge", "a.h5", "b.h5", "-o", "all.h5").stderr
    merged = status("all.h5")
    assert not merged["complete"] and merged["cells"][0]["trials"] == 100 + done
