"""The alcohol functions beside alcohol_share, and the facts' part of the database."""

import sys
from functools import partial
from pathlib import Path

from benchmarks.measure import in_turn, show, time_worker
from benchmarks.worker import Work, serve
from roadtally.outputs.results import connect

_DRIVERS = "from marts.alcohol_people where role = 'driver' group by year, state"
_QUERIES = {
    "alcohol_share": f"select alcohol_share(preferred_bacs, 8) {_DRIVERS}",
    "alcohol_among": f"select alcohol_among(preferred_bacs, 8, is_killed) {_DRIVERS}",
    "alcohol_mean": f"select alcohol_mean(preferred_bacs, at_least := 1) {_DRIVERS}",
    "alcohol_difference": f"select alcohol_difference(preferred_bacs, 8, is_killed) {_DRIVERS}",
    "alcohol_death_share": (
        "from alcohol_death_share('marts.alcohol_deaths', 8, group_by := ['year', 'state'])"
    ),
}


def time_functions(folder: Path, runs: int) -> None:
    worker = [sys.executable, "-m", "benchmarks.functions"]
    timings = in_turn(
        {name: partial(time_worker, [*worker, name], folder, 1) for name in _QUERIES}, runs
    )
    figures = {
        f"{name} over alcohol_share": timing.median / timings["alcohol_share"].median
        for name, timing in timings.items()
        if name != "alcohol_share"
    }
    figures["the percentage that the facts add to the database"] = 100 * _facts_part(folder)
    show("Each alcohol function by year and state, over 20 years", timings, figures)


def _facts_part(folder: Path) -> float:
    blocks = " union ".join(
        f"select unnest([block_id] || additional_block_ids) as block"
        f" from pragma_storage_info('marts.alcohol_{name}_facts')"
        for name in ["death", "driver"]
    )
    with connect(folder) as connection:
        [(part,)] = connection.sql(
            f"select count(*) / (any_value(used_blocks) - count(*))"
            f" from ({blocks}), pragma_database_size() where block >= 0"
        ).fetchall()
    return float(part)


def _querying(query: str, folder: Path) -> Work:
    connection = connect(folder, threads="1")
    return lambda: len(connection.sql(query).fetchall())


if __name__ == "__main__":
    serve({name: partial(_querying, query) for name, query in _QUERIES.items()})
