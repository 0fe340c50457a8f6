"""The coarsened columns that arithmetic on the public files would give back, as a table."""

from collections.abc import Iterator

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyRelation

from roadtally.kernels.travel.restoring import restoring_columns
from roadtally.sql import literal

RESTORED = pa.schema({"column_name": pa.string(), "clues": pa.string()})
_IDS = {
    "household": ["household_id"],
    "person": ["household_id", "person_id"],
    "trip": ["household_id", "person_id", "trip_key"],
}
# 7:50 is read as 750.
_NUMBER = r"try_cast(regexp_replace(answer, '^(\d+):(\d\d)(:\d\d)?$', '\1\2') as double)"


def restored_columns(columns: DuckDBPyRelation, values: DuckDBPyRelation) -> pa.Table:
    listed = columns.filter("not is_own_weight and (is_released or coarsened_as is not null)")
    described = (
        listed.select("level, column_name, coarsened_as is not null").order("all").fetchall()
    )
    if not any(is_coarsened for *_, is_coarsened in described):
        return RESTORED.empty_table()
    numbers = {(level, name): _numbers(values, level, name) for level, name, _ in described}
    clues = [(level, name) for level, name, is_coarsened in described if not is_coarsened]
    found = []
    for level, name in (one for one in numbers if one not in clues):
        records = numbers[level, name]
        seen = pd.DataFrame(
            {
                f"{clue} in {of}s.csv{unit}": _at_level(
                    numbers[of, clue], reading, records, of, level
                )
                for of, clue in clues
                for unit, reading in _readings(numbers[of, clue]["number"])
            }
        )
        groups = pd.factorize(records["public_value"])[0]
        for _, truth in _readings(records["number"]) if seen.size else []:
            is_used = restoring_columns(truth.to_numpy(), groups, seen.to_numpy())
            if is_used.any():
                found.append({"column_name": name, "clues": ", ".join(seen.columns[is_used])})
                break
    return pa.Table.from_pylist(found, RESTORED)


def _numbers(values: DuckDBPyRelation, level: str, name: str) -> pd.DataFrame:
    rows = values.filter(f"level = {literal(level)} and column_name = {literal(name)}")
    ids = ", ".join(f"{one}::varchar as {one}" for one in _IDS[level])
    numbers = rows.select(f"{ids}, public_value, {_NUMBER} as number")
    return numbers.filter("isfinite(number)").order("all").df()


def _readings(numbers: pd.Series) -> Iterator[tuple[str, pd.Series]]:
    """As it is, and in minutes if it could be a time such as 1750."""
    if len(numbers):
        yield "", numbers
    if numbers.max() > 100 and (numbers % 100 < 60).mean() > 0.95:
        yield " (as a time)", numbers // 100 * 60 + numbers % 100


def _at_level(
    rows: pd.DataFrame, numbers: pd.Series, records: pd.DataFrame, of: str, level: str
) -> pd.Series:
    """For each record: its own number, its parent's, or the sum of its children's."""
    ids = min(_IDS[of], _IDS[level], key=len)
    sums = rows[ids].assign(total=numbers).groupby(ids).sum()
    return records[ids].join(sums, on=ids)["total"].fillna(0)
