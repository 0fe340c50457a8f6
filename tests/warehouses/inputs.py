"""The tables that the consumer project reads. Without real data, small ones stand in for it."""

import zipfile

import numpy as np
import pandas as pd
import synthetic
from designs import nhts_file

BACS = [f"p{number}" for number in range(1, 11)]


def table(columns, *rows):
    return pd.DataFrame(rows, columns=columns.split())


def agency_files(shared):
    if shared:
        with zipfile.ZipFile(shared / "data/fars/national/1999.zip") as year:
            files = {name: pd.read_csv(year.open(f"{name}.csv")) for name in ("miper", "accident")}
        files |= {name: nhts_file(shared, name) for name in ("hhv2pub", "tripv2pub")}
        return {name: file.rename(columns=str.lower) for name, file in files.items()}
    rows = synthetic.records(400)
    rows = rows.assign(st_case=rows.household, houseid=rows.household, stratumid=rows.stratum)
    rows = rows.assign(fatals=rows.x, whytrp90=rows.domain, wttrdfin=rows.weight, trpmiles=rows.y)
    return {
        "miper": rows[["st_case", *BACS]],
        "accident": rows[["st_case", "fatals"]].drop_duplicates("st_case"),
        "hhv2pub": rows[["houseid", "stratumid"]].drop_duplicates(),
        "tripv2pub": rows[["houseid", "whytrp90", "wttrdfin", "trpmiles"]],
    }


def alcohol_people():
    """The columns of that mart which the guide uses, with their types."""
    rows = synthetic.records(400)
    return pd.DataFrame(
        {
            "year": np.int32(2001),
            "area": np.where(rows.stratum == 0, "PR", "US"),
            "role": np.where(rows.x == 1, "nonoccupant", "driver"),
            "sex": np.where(rows.domain < 2, "female", "male"),
            "bacs": [None, *rows[BACS].to_numpy()[1:]],
        }
    )


def fits(shared):
    by_hand = table(
        "figure estimate variance df_complete",
        *[("by hand", 13.0 + step, 3.0 + step, 20.0) for step in range(5)],
        *[("equal", 0.1, 0.0024, 20.0)] * 10,
        *[("no complete df", estimate, 1, None) for estimate in (1, 2)],
        *[("zero complete df", estimate, 1, 0) for estimate in (1, 2)],
        *[("one missing", estimate, 1, 20) for estimate in (1, 2, None)],
        ("one imputation", 1, 1, 20),
    )
    if not shared:
        return by_hand
    folder = shared / "reference/r"
    scalars = pd.read_csv(folder / "pool_scalar_input.csv").merge(
        scalar_results(shared)[["case", "df_complete", "figure"]]
    )
    regressions = pd.read_csv(folder / "pool_regression_fits.csv").merge(
        regression_results(shared)[["model", "term", "df_complete", "figure"]]
    )
    regressions["variance"] = regressions.se**2
    return pd.concat([by_hand, scalars, regressions])[by_hand.columns]


def scalar_results(shared):
    results = pd.read_csv(shared / "reference/r/pool_scalar_results.csv")
    return results.assign(figure=results.case + " " + results.df_complete.astype(str))


def regression_results(shared):
    results = pd.read_csv(shared / "reference/r/pool_regression_results.csv")
    return results.assign(figure=results.model + " " + results.term)


def jackknife():
    """Two strata of four clusters. Each replicate drops one cluster."""
    units = pd.DataFrame({"y": [1, 2, 3, 4, 10, 10, 10, 10], "x": [2] * 4 + [1] * 4, "weight": 1})
    for dropped in range(8):
        same_stratum = units.index // 4 == dropped // 4
        units[f"r{dropped + 1}"] = np.where(same_stratum, 4 / 3, 1) * (units.index != dropped)
    return units


BAC_CASES = table(
    "figure a b c weight",
    ("by hand", 9, 9, 9, 3),
    ("by hand", 0, 0, 0, 1),
    ("by hand", 9, None, 9, 1),
    ("by hand", 9, 9, 9, None),
    ("fractional weights", 8, 8, 8, 0.1),
    ("fractional weights", 7, 7, 7, 0.7),
    ("no weight", 9, 0, 9, 0),
    (None, 0, 0, 0, 1),
    ("unknown code", 9, 96, 9, 1),
    ("unknown code", 9, 9, 9, 1),
    ("g/dL", 0.09, 0.09, 0.09, 1),
    ("negative weight", 9, 9, 9, -1),
)

# Whole numbers throughout: an engine that divided them as integers would give 0.
ODD_UNITS = table(
    "figure stratum psu weight y x",
    ("integers", 1, 1, 2_000_000_000, 1, 2),
    ("integers", 1, 2, 2_000_000_000, 2, 2),
    ("integers", 1, 2, 0, 5, 5),
    ("integers", 1, 2, 1, None, 5),
    ("zero denominator", 1, 1, 1, 1, 0),
    ("outside the sample", 9, 3, 1, 1, 2),
    ("no cluster", 1, None, 1, 1, 2),
).astype(dict.fromkeys(["stratum", "psu", "weight", "y", "x"], "Int32"))

AWKWARD = pd.DataFrame(
    {
        "Miles (100%)": [1, 3],
        "select": [1, 2],
        'w"; --': [1, 3],
        "it's `h`": "o'clock",
        "a.b @é": ["a", "b"],
        "Group By": "first",
        "group_1": "second",
        "total_weight": "third",
    }
)


def all_tables(shared, designs):
    return agency_files(shared) | {
        "awkward": AWKWARD,
        "bac_cases": BAC_CASES,
        "design_records": pd.concat(design.records for design in designs),
        "design_samples": pd.concat(design.sample for design in designs),
        "fits": fits(shared),
        "jackknife": jackknife(),
        "odd_units": ODD_UNITS,
        "records": synthetic.records(20_000),
    }
