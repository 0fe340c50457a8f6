"""Two waves of a survey: independent samples, whose variances add."""

import numpy as np
import pandas as pd
from scipy.stats import t

from roadtally.errors import InputError
from roadtally.outputs.comparison.figures import figure_name, mart_types
from roadtally.outputs.results import Connection, run_facts

_MART = "travel_estimates"
# Totals over trips are for a year or for a day by these, so the waves must agree in them.
_UNITS = ["trip_weights_per", "annual_days"]


def changes_between(old: Connection, new: Connection) -> pd.DataFrame:
    """A row for each preferred figure of either wave, with Welch's test of its change."""
    before, after = (_estimates(one) for one in (old, new))
    facts = run_facts(old), run_facts(new)
    for name in (name for name in _UNITS if facts[0][name] != facts[1][name]):
        raise InputError(
            f"The setting {name} is {facts[0][name]} in one wave and {facts[1][name]} in the "
            "other, so their totals of trips are in different units. Build both alike."
        )
    rows = before.merge(after, "outer", "figure", suffixes=("_old", "_new"))
    change, se = rows["value_new"] - rows["value_old"], np.hypot(rows["se_old"], rows["se_new"])
    df = se**4 / sum(rows[f"se_{one}"] ** 4 / rows[f"df_{one}"] for one in ["old", "new"])
    errors = change.abs() / se.where(se > 0)
    margin = t.ppf((1 + float(facts[1]["confidence"])) / 2, df) * se
    warnings = rows[["warning_old", "warning_new"]].fillna("").agg("; ".join, axis=1)
    return pd.DataFrame(
        {
            "mart": _MART,
            "figure": rows["figure"],
            "column": "estimate",
            "status": np.select(
                [rows["value_old"].isna(), rows["value_new"].isna()], ["new", "gone"], "moved"
            ),
            "old": rows["value_old"],
            "new": rows["value_new"],
            "change": change,
            "se": se,
            "errors": errors,
            "is_reliable": rows["is_reliable_old"].eq(True) & rows["is_reliable_new"].eq(True),
            "low": change - margin,
            "high": change + margin,
            "p_value": 2 * t.sf(errors, df),
            "warning": ["; ".join(sorted({*one.split("; ")} - {""})) or None for one in warnings],
        }
    )


def _estimates(connection: Connection) -> pd.DataFrame:
    types = mart_types(connection).get(_MART)
    if not types or not len(connection.table(f"marts.{_MART}")):
        raise InputError("--independent compares two surveys, but one of the builds has none.")
    named = {name: kind for name, kind in types.items() if name != "method"}
    return connection.sql(f"""
        select {figure_name(_MART, named)} as figure, estimate as value,
            if(interval_method = 'replicates', replicate_se, se) as se,
            {"df" if "df" in types else "1e6 as df"}, is_reliable, warning
        from marts.{_MART} where is_preferred
    """).df()
