"""People as rows of a table of cells, each a combination of covariates."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from roadtally.kernels.alcohol.covariates import CELL_COLUMNS, PERIOD, Cells, Factor
from roadtally.kernels.alcohol.dice import Keys
from roadtally.kernels.arrays import Bools, Ints

UNTESTED = -1


@dataclass(frozen=True)
class People:
    cells: Cells
    cell: Ints
    """Each person's row in `cells`."""
    tested_bac: Ints
    keys: Keys
    """What a person's random numbers are tied to."""

    @property
    def is_tested(self) -> Bools:
        return self.tested_bac != UNTESTED

    def where(self, is_kept: Bools) -> "People":
        return People(self.cells, self.cell[is_kept], self.tested_bac[is_kept], self.keys[is_kept])

    def hiding(self, is_hidden: Bools) -> "People":
        return replace(self, tested_bac=np.where(is_hidden, UNTESTED, self.tested_bac))


def with_reference(own: People, references: Sequence[People]) -> People:
    """The year's own people and then the others, told apart by the covariate PERIOD."""
    if not references:
        return own
    parts = [own, *map(_without_empty_cells, references)]
    sizes = [len(part.cells["state"].codes) for part in parts]
    # A column that the year's own files lack is no help in imputing it.
    names = [
        name for name, one in own.cells.items() if name in CELL_COLUMNS or one.levels != ["unknown"]
    ]
    cells = {name: _joined([part.cells[name] for part in parts]) for name in names}
    is_reference = np.arange(sum(sizes)) >= sizes[0]
    firsts = np.cumsum([0, *sizes[:-1]])
    return People(
        cells | {PERIOD: Factor(["own", "reference"], is_reference.astype(np.uint8))},
        np.concatenate([first + part.cell for first, part in zip(firsts, parts, strict=True)]),
        np.concatenate([part.tested_bac for part in parts]),
        np.concatenate([part.keys for part in parts]),
    )


def _without_empty_cells(people: People) -> People:
    used, cell = np.unique(people.cell, return_inverse=True)
    cells = {name: Factor(one.levels, one.codes[used]) for name, one in people.cells.items()}
    return replace(people, cells=cells, cell=cell)


def _joined(factors: Sequence[Factor]) -> Factor:
    levels = sorted({level for factor in factors for level in factor.levels})
    kind = np.min_scalar_type(len(levels))
    codes = [np.searchsorted(levels, one.levels).astype(kind)[one.codes] for one in factors]
    return Factor(levels, np.concatenate(codes))
