"""What mpirun and srun put in the environment of a rank.

A child that inherits it takes its parent's place in the MPI job: it joins the other ranks, or dies in MPI_Init
because the place is taken. The user's own settings of MPI, and the SLURM job's, are no part of it.
"""

import re

_PLACE = re.compile(r"""
      OMPI_(?!MCA_|ALLOW_) | OMPI_MCA_(ess|orte_|pmix) | ORTE_ | PRTE_LAUNCHED   # Open MPI
    | PMIX_(?!MCA_|.*PREFIX)
    | PMI_ | MPI_LOCAL                                                          # MPICH
    | SLURM_(STEP|PMI)                                                          # By these Open MPI knows srun.
""", re.VERBOSE)


def is_of_launcher(variable: str) -> bool:
    return _PLACE.match(variable) is not None
