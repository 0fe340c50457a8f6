"""The imputation's draws and its check on hidden results, each as a table."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from roadtally.errors import InputError
from roadtally.kernels.alcohol.dice import Dice
from roadtally.kernels.alcohol.hiding import choose_hidden, hiding_chances
from roadtally.kernels.alcohol.imputation import LEGAL_LIMIT, Draws, Model, completed, fit, impute
from roadtally.kernels.alcohol.people import People, with_reference
from roadtally.parallel import each
from roadtally.settings import Settings
from roadtally.steps.alcohol.years import KEYS, RECORD, Year, beside, each_year, stacked
from roadtally.steps.tables import as_lists

HIDDEN_SHARE = 0.25
_BACS = pa.large_list(pa.int8())
_COEFFICIENT = pa.struct(
    dict.fromkeys(["stage", "term", "category"], pa.string())
    | dict.fromkeys(["estimate", "se", "prior_sd", "box_cox_power"], pa.float64())
)
IMPUTATIONS = RECORD | {
    "bacs": _BACS,
    "levels": _BACS,
    "odds_needed": pa.large_list(pa.float32()),
    "coefficients": pa.list_(_COEFFICIENT),
}
HIDDEN = KEYS | {"bacs": _BACS, "probability": pa.float64()}


def impute_people(covariates: DuckDBPyRelation, settings: Settings, threads: int = 1) -> pa.Table:
    years = _years(covariates, settings)
    return stacked(each(lambda one: _imputed(*one, settings), years, threads), IMPUTATIONS)


def impute_hidden(covariates: DuckDBPyRelation, settings: Settings, threads: int = 1) -> pa.Table:
    years = _years(covariates, settings) if settings.validate_imputation else iter([])
    return stacked(each(lambda one: _imputed_again(*one, settings), years, threads), HIDDEN)


def _years(covariates: DuckDBPyRelation, settings: Settings) -> Iterator[tuple[Year, list[People]]]:
    """Each year, with the tested people whom it borrows. A reference year borrows nobody."""
    tested = covariates.filter(f"year in {settings.reference_years} and tested_bac is not null")
    references = [year.people for year in each_year(tested)]
    for year in each_year(covariates):
        yield year, [] if year.year in settings.reference_years else references


def _with_tests(year: Year) -> People:
    people = year.people
    if (people.tested_bac >= LEGAL_LIMIT).any():
        return people
    tested = np.count_nonzero(people.is_tested)
    found = f"{tested:,} test results, but none of .08 or more" if tested else "no test result"
    raise InputError(
        f"FARS {year.year} ({year.area}): the person table has {found} (ALC_RES, or TEST_RES "
        f"before 1991) for its {len(people.cell):,} drivers and nonoccupants, so there is nothing "
        "to impute from. Supply the whole year, or leave it out."
    )


def _drawn(
    people: People, references: Sequence[People], settings: Settings, dice: Dice
) -> tuple[Model, Draws]:
    pooled = with_reference(people, references)
    model = fit(pooled, settings.state_effects)
    return model, impute(model, pooled, settings.imputations, dice)


def _imputed(year: Year, references: Sequence[People], settings: Settings) -> pa.Table:
    people = _with_tests(year)
    dice = Dice((settings.seed, "impute", year.year, year.area))
    model, draws = _drawn(people, references, settings, dice)
    first = pa.array([list(_coefficients(model))], IMPUTATIONS["coefficients"])
    return (
        beside(year.records, bacs=completed(people, draws))
        .append_column("levels", as_lists(draws.levels, ~people.is_tested))
        .append_column("odds_needed", as_lists(draws.odds_needed, ~people.is_tested))
        .append_column(
            "coefficients", pa.concat_arrays([first, pa.nulls(len(year.records) - 1, first.type)])
        )
    )


def _imputed_again(year: Year, references: Sequence[People], settings: Settings) -> pa.Table:
    people = _with_tests(year)
    tested = people.where(people.is_tested)
    dice = Dice((settings.seed, "validate", year.year, year.area))
    is_hidden = choose_hidden(tested, hiding_chances(people, HIDDEN_SHARE), dice)
    _, draws = _drawn(tested.hiding(is_hidden), references, settings, dice)
    hidden = year.records.filter(people.is_tested).filter(is_hidden)
    return beside(hidden, bacs=draws.bacs, probability=draws.probability)


def _coefficients(model: Model) -> Iterator[tuple[object, ...]]:
    stages = {"drinking": model.drinking, "limit": model.limit, "level": model.level}
    for name, stage in stages.items():
        figures = stage.posterior.mean, stage.posterior.standard_errors(), stage.design.prior_sd
        for label, *own in zip(stage.design.labels, *figures, strict=True):
            yield name, *label, *own, model.power
