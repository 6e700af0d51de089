# The Python package needs no build.
