"""Makes the files beside it from those of the releases. It needs an h5py with HDF5 2.0 or later."""

import shutil
from pathlib import Path

import h5py

HERE = Path(__file__).parent

with h5py.File(shutil.copyfile(HERE / "../release-0.2.0/hunt.h5", HERE / "format-2.h5"), "r+", libver="latest") as file:
    for path in ["/", "cells", "cells/trials"]:
        file[path].attrs["checked"] = True
    file["cells/good"] = [True, False]
    file.create_dataset("cells/packed", data=[0.5, 1.5], compression="gzip")
    file["mine/flags"] = [True, False, True]

with h5py.File(shutil.copyfile(HERE / "../release-0.1.0/hunt.h5", HERE / "format-1.h5"), "r+", libver="latest") as file:
    file.attrs["checked"] = True
