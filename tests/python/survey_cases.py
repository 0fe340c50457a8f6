"""A survey small enough to weight by hand, with text that must stay text."""

import pandas as pd

KIND = 'it\'s "{{ kind }}"; --'
PLAIN, MARKUP, FORMULA = "o'neil {% raw", "</script><b>x", "=cmd|' /c calc'!a0"
MONDAY, TUESDAY = "2024-12-23", "2024-12-24"
HOLIDAY = "2025-04-21"

_HOUSEHOLDS = [
    # id, stratum, travel date (a Sunday or a Monday), mailed, kind, tenure, vehicles
    ("h1", "a", "2025-01-06", MONDAY, PLAIN, "own", 1),
    ("h2", "a", "2025-01-13", TUESDAY, MARKUP, "own", 2),
    ("h3", "a", "2025-01-05", TUESDAY, PLAIN, "rent", 0),
    ("h4", "a", "2025-04-07", TUESDAY, FORMULA, "refused", 3),
    ("h5", "a", "2025-04-06", MONDAY, FORMULA, "own", 1),
    ("h6", "a", HOLIDAY, MONDAY, PLAIN, "rent", 2),
    ("h7", "b", "2025-01-06", MONDAY, PLAIN, "own", 4),
    ("h8", "b", "2025-04-13", TUESDAY, MARKUP, "rent", 1),
]
# With these, stratum a has 4 addresses mailed on Monday and 12 on Tuesday; b has 3 and 6.
_OTHER_ADDRESSES = (
    [("a", MONDAY, "nonrespondent")]
    + [("a", TUESDAY, kind) for kind in ["nonrespondent", "ineligible", "unknown"] * 3]
    + [("b", MONDAY, "nonrespondent")] * 2
    + [("b", TUESDAY, "unknown")] * 5
)
SETTINGS = {
    "holidays": [HOLIDAY],
    "trim_iqr_multiple": None,
    "merge_categories": {KIND: {"odd": [MARKUP, FORMULA]}},
    "impute": ["tenure"],
    "missing_values": ["refused"],
    "finite_population": True,
    "travel_breakdowns": [KIND],
    "travel_measures": {FORMULA: {"level": "trip", "sum": "miles", "where": {"mode": "bus"}}},
    "public_keys": ["stratum", "vehicles"],
    "public_min_cell": 2,
    "public_coarsen": {"vehicles": [2]},
    "public_columns": {
        "household": ["stratum", "vehicles", KIND],
        "person": ["sex"],
        "trip": ["miles"],
    },
    "accept": ["rare_combinations"],
    "mailout_completes": 3650,
}


def tables():
    names = ["household_id", "stratum", "travel_date", "mail_date", KIND, "tenure", "vehicles"]
    homes = pd.DataFrame(_HOUSEHOLDS, columns=names)
    others = pd.DataFrame(_OTHER_ADDRESSES, columns=["stratum", "mail_date", "disposition"])
    others["household_id"] = [f"n{number}" for number in range(len(others))]
    respondents = homes[["household_id", "stratum", "mail_date"]].assign(disposition="respondent")
    persons = [(home, 1, "female") for home in homes["household_id"]]
    persons += [("h1", 2, "male"), ("h5", 2, "male")]
    trips = [("h1", 2, 1, 10, "bus"), ("h1", 2, 2, 4, "walk"), ("h5", 2, 1, None, "bus")]
    targets = [("household", KIND, PLAIN, 0.5), ("household", KIND, MARKUP, 0.2)]
    targets += [("household", KIND, FORMULA, 0.3), ("person", "sex", "female", 1200)]
    targets += [("person", "sex", "male", 600)]
    # Each mailing day reaches one travel day; in stratum b half as well.
    yields = [
        (stratum, day, day, rate)
        for stratum, rate in [("a", 0.1), ("b", 0.05)]
        for day in ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"]
    ]
    return {
        "households": homes.drop(columns="mail_date"),
        "persons": pd.DataFrame(persons, columns=["household_id", "person_id", "sex"]),
        "trips": pd.DataFrame(
            trips, columns=["household_id", "person_id", "trip_id", "miles", "mode"]
        ),
        "targets": pd.DataFrame(targets, columns=["level", "margin", "category", "target"]),
        "sample": pd.concat([respondents, others]),
        "strata": pd.DataFrame(
            {"stratum": ["a", "b"], "households": [700, 520], "frame_count": [1200, 600]}
        ),
        "yields": pd.DataFrame(yields, columns=["stratum", "mail_day", "travel_day", "yield"]),
    }


def write_tables(folder, found):
    folder.mkdir(exist_ok=True)
    for name, table in found.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    return folder


def write_survey(folder):
    return write_tables(folder, tables())
