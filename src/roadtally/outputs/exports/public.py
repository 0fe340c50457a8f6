"""The public files: listed columns only, under ids that a secret scrambles."""

import hmac
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa

from roadtally.errors import InputError
from roadtally.outputs.exports.csv_files import write_rows
from roadtally.outputs.results import Connection
from roadtally.settings import Settings
from roadtally.sql import identifier, literal

_SHORTEST_SECRET = 16
_FILES = {"household": "households", "person": "people", "trip": "trips"}
_SAME_RECORD = {
    "household": "shown.household_id = records.household_id",
    "person": "shown.household_id = records.household_id and shown.person_id = records.person_id",
    "trip": "(shown.household_id, shown.person_id, shown.trip_key)"
    " = (records.household_id, records.person_id, [records.day_id, records.trip_id])",
}
_HAS_TRIPS = (
    "(household_id, person_id) in (select (household_id, person_id) from marts.travel_trips)"
)
# Trips keep their order, which is that of the day.
_TRIP_NUMBER = """row_number() over (
    partition by household_id, person_id order by
        try_cast(day_id as double), day_id, try_cast(trip_id as double), trip_id
)"""


def read_secret(path: str) -> bytes:
    remedy = 'Make one with: python -c "import secrets; print(secrets.token_hex())" > secret.txt'
    try:
        secret = Path(path).read_bytes().strip()
    except OSError as error:
        raise InputError(f"public_secret_path, {path}: {error.strerror}. {remedy}") from None
    if len(secret) < _SHORTEST_SECRET:
        raise InputError(
            f"public_secret_path, {path}: a secret of under {_SHORTEST_SECRET} characters could be "
            f"guessed. {remedy}"
        )
    return secret


def export_public(connection: Connection, settings: Settings, secret: bytes, out: Path) -> None:
    """Write out/public/. The map from true ids to public ones is only ever in memory."""
    for name, mart, columns in [
        ("homes", "travel_households", "household_id"),
        ("members", "travel_people", "household_id, person_id"),
    ]:
        keys = connection.sql(f"select {columns} from marts.{mart}").to_arrow_table()
        connection.register(name, keys.append_column(f"_{name}", _secret_ranks(keys, secret)))
    (out / "public").mkdir()
    # A gap in the numbers would give away a person who is in no file.
    shown = "true" if "person" in settings.public_columns else _HAS_TRIPS
    for level in settings.public_columns:
        ids = {"household_id": "_homes"}
        joins = "join homes using (household_id)"
        if level != "household":
            joins += f""" join (
                select *, rank() over (partition by household_id order by _members) as _number
                from members where {shown}
            ) using (household_id, person_id)"""
            ids["person_id"] = "_number"
        if level == "trip":
            ids["trip_id"] = _TRIP_NUMBER
        rows = connection.sql(
            f"""
            select {", ".join(f"{new} as {name}" for name, new in ids.items())},
                {", ".join(_public_columns(connection, level))}
            from marts.travel_{_FILES[level]} as records {joins}
            order by {", ".join(str(position + 1) for position in range(len(ids)))}
            """
        )
        write_rows(rows, out / "public" / f"{level}s.csv")


def _public_columns(connection: Connection, level: str) -> Iterator[str]:
    """The weight, then each listed column, with the values that the build has checked."""
    columns = connection.execute(
        """
        select column_name, read_from, coarsened_as from intermediate.int_travel__public_columns
        where level = ? and is_released order by position
        """,
        [level],
    ).fetchall()
    for name, read_from, coarsened_as in columns:
        shown = f"""(
            select public_value from intermediate.int_travel__public_values as shown
            where shown.level = {literal(level)} and shown.column_name = {literal(name)}
                and {_SAME_RECORD[level]}
        )"""
        # A column that is not coarsened keeps its type.
        as_it_is = f"if({shown} is null, null, records.{identifier(read_from)})"
        yield f"{shown if coarsened_as else as_it_is} as {identifier(name)}"


def _secret_ranks(keys: pa.Table, secret: bytes) -> pa.Array:
    """1 to n, in the order of each row's keyed hash."""
    rows = zip(*keys.to_pydict().values(), strict=True)
    digests = np.array([hmac.digest(secret, repr(row).encode(), "sha256") for row in rows], "S32")
    return pa.array(digests.argsort().argsort() + 1)
