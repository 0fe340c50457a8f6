"""The emulated imputations, as a table."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from roadtally.kernels.alcohol.covariates import CELL_COLUMNS
from roadtally.kernels.alcohol.dice import Dice
from roadtally.kernels.alcohol.emulation import IMPUTATIONS, Example, emulate
from roadtally.parallel import each
from roadtally.steps.alcohol.years import KEYS, Year, beside, each_year, stacked
from roadtally.steps.tables import as_lists

EMULATIONS = KEYS | {
    "role": pa.string(),
    "bacs": pa.large_list(pa.int8()),
    "chances": pa.map_(pa.int8(), pa.large_list(pa.float32())),
    "dispersion": pa.float64(),
}


def emulate_people(
    years: DuckDBPyRelation,
    covariates: DuckDBPyRelation,
    people: DuckDBPyRelation,
    thresholds: Sequence[int],
    seed: int,
    threads: int = 1,
) -> pa.Table:
    planned = years.filter("is_emulated or is_backtest").select("year, area, examples")
    plan = {
        (year, area): [(one["year"], one["area"]) for one in examples]
        for year, area, examples in planned.fetchall()
    }
    keys = ", ".join(KEYS)
    published = people.filter("published_bacs is not null").select(
        f"{keys}, published_bacs as bacs"
    )
    needed = [one for examples in plan.values() for one in examples]
    untested = _of_years(covariates, needed).filter("tested_bac is null")
    known = {
        (one.year, one.area): Example(
            one.year, one.people, np.stack(one.records["bacs"].to_numpy())
        )
        for one in each_year(untested.join(published, keys), CELL_COLUMNS, ["bacs"])
    }

    def emulated(year: Year) -> pa.Table:
        examples = [known[one] for one in plan[year.year, year.area] if one in known]
        return _emulated(year, examples, thresholds, Dice((seed, "emulate")))

    wanted = each_year(_of_years(covariates, list(plan)), CELL_COLUMNS)
    return stacked(each(emulated, wanted, threads), EMULATIONS)


def _of_years(rows: DuckDBPyRelation, years: Sequence[tuple[int, str]]) -> DuckDBPyRelation:
    return rows.filter(f"(year, area) in ({str(years)[1:-1]})" if years else "false")


def _emulated(
    year: Year, examples: Sequence[Example], thresholds: Sequence[int], dice: Dice
) -> pa.Table:
    people, dispersion = year.people, 1.0
    is_untested = ~people.is_tested
    bacs = np.repeat(np.maximum(people.tested_bac, 0).astype(np.int8)[:, None], IMPUTATIONS, axis=1)
    chances = (bacs[:, None] >= np.array(thresholds)[:, None]).astype(np.float32)
    if is_untested.any():
        untested = people.where(is_untested)
        model = emulate(untested, examples, year.year, dice)
        bacs[is_untested], dispersion = model.draw(untested.keys, dice), model.dispersion
        for no in np.flatnonzero(thresholds).tolist():
            chances[is_untested, no] = model.chances(thresholds[no])
    by_threshold = pa.MapArray.from_arrays(
        len(thresholds) * np.arange(len(bacs) + 1),
        np.tile(np.array(thresholds, np.int8), len(bacs)),
        as_lists(chances.reshape(-1, IMPUTATIONS)),
    )
    table = beside(year.records, bacs=bacs, dispersion=np.full(len(bacs), dispersion))
    return table.append_column("chances", by_threshold)
