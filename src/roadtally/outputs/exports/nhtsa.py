"""The preferred imputations as NHTSA's MIPER, MIACC and MIDRVACC files."""

from pathlib import Path

from duckdb import DuckDBPyConnection

_WITH_DRIVERS = "(from marts.alcohol_crashes where drivers > 0)"
# The name of each file, its source, its keys, its list of BACs, and the letter of their columns.
_FILES = [
    ("miper", "marts.alcohol_people", ["ST_CASE", "VEH_NO", "PER_NO"], "preferred_bacs", "P"),
    ("miacc", "marts.alcohol_crashes", ["ST_CASE"], "preferred_bacs", "A"),
    ("midrvacc", _WITH_DRIVERS, ["ST_CASE"], "preferred_driver_bacs", "A"),
]


def export_nhtsa(connection: DuckDBPyConnection, out_dir: Path) -> None:
    """Write out_dir/nhtsa/<year>/. Beside a national year, Puerto Rico gets a folder inside it."""
    years = connection.sql(
        "select year, area, max(len(preferred_bacs)) from marts.alcohol_crashes"
        " group by all order by all"
    ).fetchall()
    national = {year for year, area, _ in years if area == "US"}
    for year, area, imputations in years:
        if not imputations:
            continue
        folder = out_dir / "nhtsa" / str(year)
        if area != "US" and year in national:
            folder /= "puerto_rico"
        folder.mkdir(parents=True, exist_ok=True)
        for name, source, keys, bacs, letter in _FILES:
            columns = [f"{key} as {key}" for key in keys]
            columns += [f"{bacs}[{no}] as {letter}{no}" for no in range(1, imputations + 1)]
            connection.sql(
                f"select {', '.join(columns)}, preferred_method as METHOD from {source}"
                f" where year = {year} and area = '{area}' and {bacs} is not null"
                f" order by {', '.join(keys)}"
            ).write_csv(str(folder / f"{name}.csv"))
