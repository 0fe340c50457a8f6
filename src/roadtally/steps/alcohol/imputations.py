"""The imputation's draws, its coefficients and its check on hidden results, each as a table."""

from collections.abc import Iterable, Iterator

import numpy as np
import pyarrow as pa

from roadtally.errors import InputError
from roadtally.kernels.alcohol.hiding import choose_hidden, hiding_chances
from roadtally.kernels.alcohol.imputation import LEGAL_LIMIT, People, completed, fit, impute
from roadtally.kernels.arrays import random_stream
from roadtally.settings import Settings
from roadtally.steps.alcohol.years import KEYS, RECORD, Year, beside, stacked
from roadtally.steps.tables import as_lists

HIDDEN_SHARE = 0.25
_BACS = pa.large_list(pa.int8())
IMPUTATIONS = RECORD | {"bacs": _BACS, "levels": _BACS, "odds_needed": pa.large_list(pa.float32())}
HIDDEN = KEYS | {"bacs": _BACS, "probability": pa.float64()}
COEFFICIENTS = (
    {"year": pa.int32()}
    | dict.fromkeys(["area", "stage", "term", "category"], pa.string())
    | dict.fromkeys(["estimate", "se", "prior_sd", "box_cox_power"], pa.float64())
)


def impute_people(years: Iterable[Year], settings: Settings) -> pa.Table:
    return stacked((_imputed(year, settings) for year in years), IMPUTATIONS)


def impute_hidden(years: Iterable[Year], settings: Settings) -> pa.Table:
    wanted = years if settings.validate_imputation else []
    return stacked((_imputed_again(year, settings) for year in wanted), HIDDEN)


def fit_coefficients(years: Iterable[Year], settings: Settings) -> pa.Table:
    return stacked((stage for year in years for stage in _stages(year, settings)), COEFFICIENTS)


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


def _imputed(year: Year, settings: Settings) -> pa.Table:
    people = _with_tests(year)
    stream = random_stream(settings.seed, "impute", year.year, year.area)
    draws = impute(fit(people, settings.state_effects), people, settings.imputations, stream)
    return (
        beside(year.records, bacs=completed(people, draws))
        .append_column("levels", as_lists(draws.levels, ~people.is_tested))
        .append_column("odds_needed", as_lists(draws.odds_needed, ~people.is_tested))
    )


def _imputed_again(year: Year, settings: Settings) -> pa.Table:
    people = _with_tests(year)
    tested = people.where(people.is_tested)
    stream = random_stream(settings.seed, "validate", year.year, year.area)
    is_hidden = choose_hidden(tested, hiding_chances(people, HIDDEN_SHARE), stream)
    masked = tested.hiding(is_hidden)
    draws = impute(fit(masked, settings.state_effects), masked, settings.imputations, stream)
    hidden = year.records.filter(people.is_tested).filter(is_hidden)
    return beside(hidden, bacs=draws.bacs, probability=draws.probability)


def _stages(year: Year, settings: Settings) -> Iterator[pa.Table]:
    model = fit(_with_tests(year), settings.state_effects)
    stages = {"drinking": model.drinking, "limit": model.limit, "level": model.level}
    for name, stage in stages.items():
        terms, categories = zip(*stage.design.labels, strict=True)
        alike = {"year": year.year, "area": year.area, "stage": name, "box_cox_power": model.power}
        yield pa.table(
            {column: [value] * len(terms) for column, value in alike.items()}
            | {
                "term": terms,
                "category": categories,
                "estimate": stage.posterior.mean,
                "se": stage.posterior.standard_errors(),
                "prior_sd": stage.design.prior_sd,
            }
        )
