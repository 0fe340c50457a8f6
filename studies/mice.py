"""R's mice on the product's own covariates, for the coverage study and the benchmark."""

import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

import numpy as np
import pandas as pd

from roadtally.kernels.alcohol.imputation import Bacs
from roadtally.kernels.alcohol.people import People

MiceMethod = Literal["two_stage", "pmm"]


@dataclass(frozen=True)
class MiceRun:
    bacs: Bacs
    seconds: float
    """Spent in mice itself: without starting R, reading or writing."""


def find_mice() -> str | None:
    """An Rscript that has mice, if there is one."""
    rscript = shutil.which(os.environ.get("RSCRIPT", "Rscript"))
    if rscript is None:
        return None
    probe = subprocess.run([rscript, "-e", 'packageVersion("mice")'], capture_output=True)
    return rscript if probe.returncode == 0 else None


def run_mice(
    rscript: str, people: People, imputations: int, seed: int, method: MiceMethod = "two_stage"
) -> MiceRun:
    table = pd.DataFrame({name: one.codes[people.cell] for name, one in people.cells.items()})
    table["bac"] = pd.Series(people.tested_bac, dtype="Int64").where(people.is_tested)
    with TemporaryDirectory() as folder:
        given, imputed = Path(folder, "people.csv"), Path(folder, "bacs.csv")
        table.to_csv(given, index=False)
        arguments = [Path(__file__).with_suffix(".R"), given, imputed, method, imputations, seed]
        printed = subprocess.run(
            [rscript, *map(str, arguments)],
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
            stdout=subprocess.PIPE,
            check=True,
        ).stdout
        return MiceRun(np.loadtxt(imputed, np.int8, delimiter=","), float(printed))
