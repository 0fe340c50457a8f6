"""From a Poisson model in the settings to its records, which are the states' years."""

from collections.abc import Iterator
from dataclasses import replace

from duckdb import DuckDBPyRelation

from roadtally.errors import InputError
from roadtally.kernels.alcohol.formula import parse_formula
from roadtally.kernels.alcohol.imputation import LEGAL_LIMIT
from roadtally.settings import Regression
from roadtally.sql import identifier
from roadtally.steps.alcohol.kept_columns import Kept
from roadtally.steps.alcohol.laws import law_problems, with_treated
from roadtally.steps.alcohol.regression_records import (
    Model,
    checked_model,
    checked_selection,
    with_categories,
)

# SQL for whether a crash's fatalities count, given its highest driver BAC.
_OUTCOMES = {"deaths": "true", "impaired_deaths": f"bac >= {LEGAL_LIMIT}"}
_SETTINGS = {"vehicle_miles": "vmt_path", "population": "population_path"}
_PLACE = ("year", "area", "state", "state_name")


def rate_problems(regression: Regression) -> Iterator[str]:
    """What is wrong with the setting, whatever the data."""
    if regression.family != "poisson":
        yield from ["Only the family poisson has an exposure. Remove it."] * bool(
            regression.exposure
        )
        return
    formula = with_categories(parse_formula(regression.formula), {"state": "word"})
    outcome, *others = formula.factors
    yield from law_problems(regression, formula)
    if not regression.exposure:
        yield "A Poisson model needs an exposure: vehicle_miles or population."
    if outcome.label not in _OUTCOMES or outcome.is_category:
        yield f'A Poisson model counts impaired_deaths or deaths, not "{outcome.label}".'
    for factor in (one for one in others if one.column not in (*_PLACE, "treated")):
        yield (
            "A Poisson model has one observation for each state and year, so it cannot have the "
            f'term "{factor.label}". Select crashes with where instead.'
        )
    if regression.cluster == "crash":
        yield "A Poisson model is fitted to states' years. Remove cluster, or set it to state."


def checked_rates(
    regression: Regression, crashes: DuckDBPyRelation, years: DuckDBPyRelation, kept: Kept
) -> tuple[Model, DuckDBPyRelation]:
    """`years` is int_alcohol__impaired_years. A record's lists hold its fatalities, not BACs."""
    of_place = {name: one for name, one in regression.where.items() if name in _PLACE}
    of_crash = {name: one for name, one in regression.where.items() if name not in _PLACE}
    outcome = parse_formula(regression.formula).outcome
    chosen = checked_selection(of_crash, crashes, kept, mart="alcohol_crashes")
    # A year whose files lack a column has no crash with its values, which is no count of zero.
    unknown = [
        f"avg((coalesce({identifier(name)}::varchar, 'unknown') = 'unknown')::integer) > 0.5"
        for name, values in of_crash.items()
        if "unknown" not in str(values)
    ]
    lacking = crashes.aggregate(
        f"year, area, state, {' or '.join(['count(*) = 0', *unknown])} as is_unknown"
    )
    method = "method"
    if outcome.label == "deaths":
        # They take no BAC, so every year has them. Pooling needs two imputations.
        method = "'none'"
        crashes = crashes.select(
            "* replace ([0, 0] as driver_bacs, [0, 0] as preferred_driver_bacs)"
        )
    records = years.join(lacking.set_alias("lacking"), "year, area, state").select(
        f"year, area, state, {method} as preferred_method, 0 as {outcome.column},"
        f" case when is_whole_year and not is_unknown then {regression.exposure} end as exposure,"
        f" {'miles_warning' if regression.exposure == 'vehicle_miles' else 'null'} as warning"
    )
    for name in ("bacs", "preferred_bacs"):
        counts = _counts(crashes, name, f"{chosen} and {_OUTCOMES[outcome.label]}")
        records = records.join(counts.set_alias(name), "year, area, state", "left")
    names = crashes.select("state, state_name").distinct().set_alias("names")
    records = with_treated(records.join(names, "state"), regression)
    selected = records.filter(checked_selection(of_place, records, kept))
    known = selected.filter("exposure is not null")
    if not len(known):
        raise InputError(
            f"no state has {regression.exposure} for a whole year of the crashes in which the "
            f"columns of where are known. Check the setting {_SETTINGS[str(regression.exposure)]}."
        )
    has_several = len(known.filter("area = 'US'").select("state").distinct()) > 1
    changes = {"where": of_place, "cluster": regression.cluster or ("state" * has_several or None)}
    model = checked_model(regression.model_copy(update=changes), records, kept)
    return replace(model, expressions=model.expressions | {outcome: "bac"}), records


def _counts(crashes: DuckDBPyRelation, name: str, is_counted: str) -> DuckDBPyRelation:
    drivers = name.replace("bacs", "driver_bacs")
    return (
        crashes.select(f"*, unnest({drivers}) as bac, generate_subscripts({drivers}, 1) as number")
        .aggregate(f"year, area, state, number, sum(if({is_counted}, fatalities, 0)) as killed")
        .aggregate(f"year, area, state, list(cast(killed as integer) order by number) as {name}")
    )
