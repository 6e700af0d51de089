"""What users add to a results file stays."""

import errno
import os
import shlex
import shutil
import signal
from pathlib import Path

import h5py
import numpy as np
import pytest

from memory import peak_megabytes
from program import ROOT, findings, refused, run, wait_until
from sweeps import (CELL, ENDLESS, assert_goes_on_as_if_undisturbed, await_checkpoints, disk_fault, ending, running,
                    saved)

ATTRIBUTES = {"note": "für später", "sizes": np.arange(6).reshape(2, 3), "names": ["a", "bc"],
              "pair": np.array((1, 2.5), "i4,f8"), "nothing": h5py.Empty("f4")}
ANNOTATED = ["/", "cells", "cells/n", "cells/trials", "runs/command", "words/letter", "mine"]


def sweep(trials, *flags, output="out.h5", **options):
    return run("sweep", *CELL, "--trials", trials, *flags, "-o", output, **options).stderr


def editing():
    return h5py.File("out.h5", "r+")


def annotate():
    with editing() as file:
        file.create_dataset("mine/deep/values", data=np.zeros(1000), compression="lzf")
        file["mine/type"] = np.dtype("i2")
        file["cells/notes/text"] = "a group in a table"
        file["cells/bins"] = [1, 2, 3]
        file["same"] = file["mine/deep/values"]
        file["soft"] = h5py.SoftLink("/cells/trials")
        file["cells/nowhere"] = h5py.SoftLink("/none")
        file["cells/elsewhere"] = h5py.ExternalLink("absent.h5", "/x")
        for path in ANNOTATED:
            file[path].attrs.update(ATTRIBUTES)


def assert_annotated():
    with h5py.File("out.h5") as file:
        assert not file["mine/deep/values"][:].any() and file["mine/deep/values"].compression == "lzf"
        assert file["mine/type"].dtype == "i2" and file["cells/notes/text"][()] == b"a group in a table"
        assert list(file["cells/bins"]) == [1, 2, 3] and file["same"] == file["mine/deep/values"]
        assert file["soft"] == file["cells/trials"] and file.get("cells/nowhere", getlink=True).path == "/none"
        assert file.get("cells/elsewhere", getlink=True).filename == "absent.h5"
        for path in ANNOTATED:
            for name, value in ATTRIBUTES.items():
                assert np.array_equal(file[path].attrs[name], value), (path, name)
        assert "superseded-1" not in file


@pytest.mark.parametrize("command", [
    ["sweep", *CELL, "--trials", 900],
    ["sweep", "--n", "8,12", "--method", 1, "--trials", 50, "--seed", 5, "--overwrite"],
    ["hunt", "--n", 6, "--trials", 2, "--overwrite"],
    ["merge", "more.h5"],
])
def test_additions_survive(command):
    sweep(500)
    sweep(900, output="more.h5")
    annotate()
    assert "warning" not in run(*command, "-o", "out.h5").stderr
    assert_annotated()
    run(*command, "-o", "plain.h5")
    assert findings("out.h5") == findings("plain.h5")
    with h5py.File("out.h5") as file, h5py.File("plain.h5") as plain:
        assert all(file.attrs[name] == value for name, value in plain.attrs.items())


@pytest.mark.parametrize("path", ["/", "cells", "cells/trials"])
def test_a_single_attribute_survives_a_resumed_hunt(path):
    run("hunt", "--n", 6, "--trials", 1, "-o", "out.h5")
    with editing() as file:
        file[path].attrs["note"] = 7
    run("hunt", "--n", 6, "--trials", 2, "-o", "out.h5")
    with h5py.File("out.h5") as file:
        assert file[path].attrs["note"] == 7 and saved() == 2


def test_a_column_stays_until_its_table_changes():
    sweep(500)
    with editing() as file:
        file["cells/share"] = share = file["cells/primitive"][:] / 500
    assert run("merge", "out.h5", "-o", "out.h5").stderr == ""
    for number, trials in [(1, 500), (2, 600)]:
        assert sweep(trials + 100).count(f"/cells/share has moved to /superseded-{number}/cells/share") == 1
        with editing() as file:
            old = file[f"superseded-{number}/cells"]
            assert set(old) - set(file["cells"]) == {"share"} and set(file["cells"]) < set(old)
            assert old["share"][:] == share and old["trials"][0] == trials and file["cells/trials"][0] == trials + 100
            file["cells/share"] = share


@pytest.mark.parametrize("by_reference", [False, True])
def test_what_points_at_a_column_keeps_its_values(by_reference):
    sweep(500)
    with editing() as file:
        if by_reference:
            file["x"], file["y"] = [1.5], [2.5]
            file["x"].make_scale()
            file["y"].dims[0].attach_scale(file["x"])
            file.attrs["source"] = file["cells/trials"].ref
        else:
            file["source"] = file["cells/trials"]
    assert sweep(600).count("lead to the old values, which have moved to /superseded-1") == 1
    with h5py.File("out.h5") as file:
        source = file[file.attrs["source"] if by_reference else "source"]
        assert source == file["superseded-1/cells/trials"] and source[0] == 500 and saved() == 600
        assert not by_reference or file["y"].dims[0][0] == file["x"]


NEWER = ROOT / "tests/data/newer-hdf5"
KNOWS_NEWER = h5py.version.hdf5_version_tuple >= (2,)  # The program has the same HDF5.


def hunt_on(original: Path) -> str:
    """Extends a copy of a hunt's file, compares it with a new one, and gives the log."""
    with h5py.File(shutil.copyfile(original, "out.h5")) as file:
        job = shlex.split(file["runs/command"][0].decode())[1:-2]
    job[job.index("--trials") + 1] = "4"
    # With rubbish in new memory, HDF5 1.10 crashes if it is asked to list an attribute that it cannot decode.
    log = run(*job, "-o", "out.h5", env={"MALLOC_PERTURB_": "165"}).stderr
    run(*job, "-o", "plain.h5")
    assert findings("out.h5") == findings("plain.h5")
    assert "cannot be read" not in log and "hard links" not in log
    return log


def test_additions_in_the_formats_of_a_newer_hdf5_survive_and_its_columns_move():
    log = hunt_on(NEWER / "format-2.h5")
    assert sorted(os.listdir()) == ["out.h5", "plain.h5"]
    with h5py.File("out.h5") as file, h5py.File("plain.h5") as plain:
        assert all(file.attrs[name] == value for name, value in plain.attrs.items())
        assert set(file["cells"]) == set(plain["cells"]) and list(file["mine"]) == ["flags"]
        assert set(file["superseded-1/cells"]) - set(file["cells"]) == {"good", "packed", "exponent_bound",
                                                                        "reset_threshold"}
        for path in ["/", "cells", "cells/trials" if KNOWS_NEWER else "superseded-1/cells/trials"]:
            if KNOWS_NEWER:
                assert file[path].attrs["checked"]
            else:  # It is there, which is all that this HDF5 can tell.
                with pytest.raises(Exception, match="bad version number for datatype"):
                    file[path].attrs["checked"]
    assert "/cells/good has moved" in log and "/cells/packed has moved" in log
    assert ("its attributes stay with the old values" in log) != KNOWS_NEWER


def test_a_file_of_format_1_with_an_attribute_of_a_newer_hdf5_is_kept():
    log = hunt_on(NEWER / "format-1.h5")
    if KNOWS_NEWER:
        with h5py.File("out.h5") as file:
            assert file.attrs["checked"]
    else:
        assert "HDF5 does not know" in log
        assert Path("out.h5.superseded-1").read_bytes() == (NEWER / "format-1.h5").read_bytes()


def once_free(action):
    """HDF5 refuses to open a file for writing while the job saves it."""
    def attempt():
        try:
            result.append(action())
        except BlockingIOError:
            return False
        return True

    result = []
    wait_until(attempt)
    return result[0]


def test_additions_during_a_job_survive_and_checkpoints_do_not_grow_the_file():
    with running(*ENDLESS) as job:
        once_free(annotate)
        await_checkpoints(3)
        with once_free(editing) as file:
            file.attrs["later"] = 1
        await_checkpoints(3)
        size = os.path.getsize("out.h5")
        await_checkpoints(20)
        assert os.path.getsize("out.h5") < size + 8192
        job.terminate()
        assert ending(job)[0] == 3
    assert_annotated()
    with h5py.File("out.h5") as file:
        assert file.attrs["later"] == 1
    assert_goes_on_as_if_undisturbed()


def test_a_file_that_stays_open_for_writing_is_set_aside():
    sweep(500)
    annotate()
    with editing():
        assert "out.h5 is open for writing in another program" in refused(*ENDLESS)
    with running(*ENDLESS, ready=lambda: saved() > 500) as job, once_free(editing) as file:
        wait_until(Path("out.h5.superseded-1").exists)
        file.attrs["late"] = 1
        job.send_signal(signal.SIGTERM)
        code, log = ending(job)
    assert code == 3 and "is open for writing in another program, so it stays as" in log
    with h5py.File("out.h5.superseded-1") as file:
        assert file.attrs["late"] == 1
    assert_annotated()
    assert_goes_on_as_if_undisturbed()


def test_overwriting_damaged_results_sets_their_additions_aside():
    sweep(500)
    with editing() as file:
        file.attrs["note"] = 7
        del file["done"]
    before = Path("out.h5").read_bytes()
    assert "out.h5 cannot be read, so it stays as" in sweep(600, "--overwrite")
    assert Path("out.h5.superseded-1").read_bytes() == before and saved() == 600


def test_a_full_disk_leaves_the_file_with_its_additions():
    sweep(500)
    annotate()
    for call, nth in [("write", 1), *(("pwrite", nth) for nth in range(1, 40, 3))]:
        log = sweep(600, env=disk_fault(call, nth, errno.ENOSPC), code=1)
        assert os.strerror(errno.ENOSPC) in log and "the last good file is still in place" in log
        assert os.listdir() == ["out.h5"]
    assert_annotated()
    assert_goes_on_as_if_undisturbed()


def test_a_large_dataset_takes_no_memory():
    sweep(500)
    with editing() as file:
        file.create_dataset("large", (150_000_000,), "u1")[-1] = 7
    assert peak_megabytes("sweep", *CELL, "--trials", 600, "-o", "out.h5") < 100
    with h5py.File("out.h5") as file:
        assert file["large"][-1] == 7 and saved() == 600


def test_the_python_package_ignores_additions_and_names_a_missing_filter(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "analysis")
    import slowsync
    sweep(500)
    before = slowsync.load("out.h5").cells
    annotate()
    with editing() as file:
        file["cells/share"] = [0.5]
    assert slowsync.load("out.h5").cells.equals(before)
    with editing() as file:
        del file["cells/n"]
        column = file.create_dataset("cells/n", (1,), "i4", compression=400, allow_unknown_filter=True)
        column.id.write_direct_chunk((0,), b"1234")
    with pytest.raises(slowsync.InputError, match=r"out.h5 uses filter 400 \(.*\) in /cells/n"):
        slowsync.load("out.h5")
