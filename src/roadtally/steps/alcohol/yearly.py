"""One year and area of the imputation, from Arrow tables to Arrow tables."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from roadtally.errors import InputError
from roadtally.kernels.alcohol.covariates import cells_from, compact
from roadtally.kernels.alcohol.hiding import choose_hidden, hiding_chances
from roadtally.kernels.alcohol.imputation import (
    LEGAL_LIMIT,
    UNTESTED,
    Draws,
    Model,
    People,
    completed,
    fit,
    impute,
)
from roadtally.kernels.arrays import Bools, random_stream
from roadtally.settings import Settings

KEYS = ["year", "area", "st_case", "veh_no", "per_no"]
HIDDEN_SHARE = 0.25


def people_from(cells: Iterable[pa.RecordBatch], members: pa.Table) -> People:
    """`members` has each person's `tested_bac`, and the number of their `cell`."""
    encoded = compact(cells).sort_by("cell")
    cell, tested_bac = members["cell"], members["tested_bac"].fill_null(UNTESTED)
    return People(
        cells_from(encoded), *(one.to_numpy().astype(np.intp) for one in (cell, tested_bac))
    )


def impute_year(
    people: People, keys: pa.Table, settings: Settings
) -> tuple[pa.Table, dict[str, pa.Table]]:
    """The imputations, and the tables that describe and check them."""
    year, area = keys["year"][0].as_py(), keys["area"][0].as_py()
    _require_tests(people, f"FARS {year} ({area})")
    model = fit(people, settings.state_effects)
    stream = random_stream(settings.seed, "impute", year, area)
    draws = impute(model, people, settings.imputations, stream)
    untested = keys.filter(~people.is_tested)
    is_hidden, redrawn = _imputed_again(people, settings, year, area)
    hidden = keys.filter(people.is_tested).filter(is_hidden)
    return _beside(keys, bacs=completed(people, draws)), {
        "draws": _beside(untested, levels=draws.levels, odds_needed=draws.odds_needed),
        "hidden": _beside(hidden, bacs=redrawn.bacs, probability=redrawn.probability),
        "coefficients": _coefficients(model, year, area),
        "powers": pa.table({"year": [year], "area": [area], "box_cox_power": [model.power]}),
    }


def _require_tests(people: People, name: str) -> None:
    if (people.tested_bac >= LEGAL_LIMIT).any():
        return
    tested = np.count_nonzero(people.is_tested)
    found = f"{tested:,} test results, but none of .08 or more" if tested else "no test result"
    raise InputError(
        f"{name}: the person table has {found} (ALC_RES, or TEST_RES before 1991) for its "
        f"{len(people.cell):,} drivers and nonoccupants, so there is nothing to impute from. "
        "Supply the whole year, or leave it out."
    )


def _imputed_again(people: People, settings: Settings, year: int, area: str) -> tuple[Bools, Draws]:
    """Which of the tested were hidden, and their draws from a model that never saw them."""
    tested = people.where(people.is_tested)
    if not settings.validate_imputation:
        none = np.empty((0, settings.imputations))
        nobody = np.zeros(len(tested.cell), bool)
        return nobody, Draws(none.astype(np.int8), none.astype(np.float32), np.empty(0))
    stream = random_stream(settings.seed, "validate", year, area)
    is_hidden = choose_hidden(tested, hiding_chances(people, HIDDEN_SHARE), stream)
    masked = tested.hiding(is_hidden)
    model = fit(masked, settings.state_effects)
    return is_hidden, impute(model, masked, settings.imputations, stream)


def _coefficients(model: Model, year: int, area: str) -> pa.Table:
    stages = {"drinking": model.drinking, "limit": model.limit, "level": model.level}
    return pa.concat_tables(
        pa.table(
            {
                "year": [year] * len(stage.design.labels),
                "area": [area] * len(stage.design.labels),
                "stage": [name] * len(stage.design.labels),
                "term": [term for term, _ in stage.design.labels],
                "category": [category for _, category in stage.design.labels],
                "estimate": stage.posterior.mean,
                "se": stage.posterior.standard_errors(),
                "prior_sd": stage.design.prior_sd,
            }
        )
        for name, stage in stages.items()
    )


def _beside(table: pa.Table, **columns: NDArray[Any]) -> pa.Table:
    """The table with more columns. A matrix becomes a list in each row."""
    for name, values in columns.items():
        table = table.append_column(name, as_lists(values) if values.ndim == 2 else [values])
    return table


def as_lists(matrix: NDArray[Any]) -> pa.Array:
    rows, width = matrix.shape
    return pa.LargeListArray.from_arrays(np.arange(rows + 1) * width, matrix.ravel())
