"""Gives each argument of each stored function an unknown column, and values of a wrong type.

python bad_calls.py DATABASE prints each call's error and seconds as JSON. It needs only duckdb, so
that an older one can run it. A saved file binds its functions differently from a new database.
"""

import json
import os
import re
import subprocess
import sys
import time

import duckdb

UNKNOWN = "no_such_column"
_TRIPS = {"source": "'marts.travel_trips'"}
_MILES = _TRIPS | {"value": "'miles'"}
_SHARE = {"bacs": "preferred_bacs", "threshold": "8"}
GOOD = {
    "alcohol_share": _SHARE,
    "alcohol_among": _SHARE | {"condition": "is_killed"},
    "alcohol_difference": _SHARE | {"condition": "is_killed"},
    "alcohol_mean": {"bacs": "preferred_bacs"},
    "alcohol_death_share": {"source": "'marts.alcohol_deaths'", "threshold": "8"},
    "rubin_pool": {"estimate": "age", "variance": "1"},
    "travel_total": _MILES,
    "travel_mean": _MILES,
    "travel_rate": _MILES,
    "travel_ratio": _MILES | {"denominator": "'1'"},
    "travel_quantile": _MILES | {"probability": "0.5"},
    "travel_shares": _TRIPS | {"category": "'mode'"},
    "travel_difference": _MILES | {"category": "'mode'", "reference": "'walk'"},
}
_NO_NUMBER = ["'many'", "[8]", "date '2020-01-01'"]
# Besides an unknown column, bare and in quotes.
WRONG = {
    "alcohol": {
        "source": ["8", "'marts.alcohol_people'", "'marts.run_info'"],
        "bacs": ["age", "sex", "prior_record", "crash_date"],
        "threshold": [*_NO_NUMBER, "true"],
        "at_least": [*_NO_NUMBER, "true"],
        "below": [*_NO_NUMBER, "true"],
        "weight": ["sex", "bacs", *_NO_NUMBER],
        "condition": ["age", "sex", "bacs"],
        "group_by": [f"['year', '{UNKNOWN}']"],
    },
    "rubin": {"estimate": ["sex", "bacs", *_NO_NUMBER], "variance": ["sex", "-1", *_NO_NUMBER]},
    "travel": {
        "source": ["8", "'marts.run_info'"],
        "value": ["'mode'", "['miles']"],
        "denominator": ["'mode'"],
        "category": ["8"],
        "reference": ["8"],
        "probability": ["'half'", "50"],
        "per": ["8"],
        "among": ["'sex'", "8"],
        "group_by": [f"['mode', '{UNKNOWN}']"],
        "weight": ["'mode'", "8"],
        "replicate_weights": ["'mode'", "'miles'"],
        "replicate_scale": _NO_NUMBER,
    },
}

# An error names the column at fault, or says what the argument must be.
_CLEAR = re.compile(
    r'column "\w+" not found|name no_such_column does not exist|from source column \w+'
    r"|Invalid Input Error: .*( needs | must be | takes | is per | is from | counts the rows )"
    r'|cannot contain aggregates|"age" must appear in the GROUP BY|"outside" not found'
)


def bad_calls(connection):
    stored = "select function_name, function_type, parameters from duckdb_functions()"
    for name, kind, parameters in connection.sql(f"{stored} where not internal").fetchall():
        for parameter in parameters:
            for value in [UNKNOWN, f"'{UNKNOWN}'", *WRONG[name.partition("_")[0]][parameter]]:
                given = (GOOD[name] | {parameter: value}).items()
                call = f"{name}({', '.join(f'{key} := {one}' for key, one in given)})"
                is_table = kind == "table_macro"
                yield f"from {call}" if is_table else f"select {call} from marts.alcohol_people"
        if kind != "table_macro":
            call = f"{name}({', '.join(GOOD[name].values())})"
            yield f"from marts.alcohol_people where {call}.se > 0"
            yield f"select age, {call} from marts.alcohol_people"
        if kind != "table_macro" and "weight" in parameters:
            outer = f"select {call[:-1]}, weight := outside) from marts.alcohol_people"
            yield f"from (select 1 as outside), lateral ({outer})"


def assert_clear_errors(database, duckdb_folder=""):
    """In a process of its own, since a call that hangs cannot be interrupted."""
    printed = subprocess.check_output(
        [sys.executable, __file__, database],
        env=os.environ | {"PYTHONPATH": str(duckdb_folder)},
        timeout=900,
    )
    errors = {query: error for query, error, _ in map(json.loads, printed.splitlines())}
    assert {re.search(r"\w+_\w+(?=\()", query)[0] for query in errors} == GOOD.keys()
    assert {query: one for query, one in errors.items() if not _CLEAR.search(str(one))} == {}


def main():
    connection = duckdb.connect(sys.argv[1], read_only=True)
    for query in bad_calls(connection):
        began, error = time.perf_counter(), None
        try:
            connection.execute(query).fetchall()
        except duckdb.Error as refusal:
            error = str(refusal)
        print(json.dumps([query, error, time.perf_counter() - began]), flush=True)


if __name__ == "__main__":
    main()
