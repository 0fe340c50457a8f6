"""Which figures differ, by how much, and against what error."""

from collections.abc import Iterator
from statistics import NormalDist

import pandas as pd

from roadtally.outputs.results import Connection, run_facts
from roadtally.sql import identifier, literal

# By mart, each figure's column, and that of its standard error or those of its limits. A national
# twin is as its states' mart.
_SHARES = {"share": ["se"], "count": ["count_low", "count_high"], "total": []}
_FIGURES: dict[str, dict[str, list[str]]] = {
    "alcohol_averages": {"average": ["se"]},
    "alcohol_bac_summary": {"estimate": ["se"]},
    "alcohol_changes": {"change": ["se"]},
    "alcohol_comparisons": {"difference": ["se"]},
    "alcohol_counties": _SHARES
    | {"share": [], "smoothed_share": ["se"]}
    | {"impaired_per_100k_people": ["impaired_per_100k_low", "impaired_per_100k_high"]},
    "alcohol_estimates": _SHARES | {"count": ["count_se"]},
    "alcohol_fact_sheet": _SHARES,
    "alcohol_fatality_roles": _SHARES,
    "alcohol_forecasts": {"count": ["se"], "rate": ["rate_low", "rate_high"]}
    | {f"chance_{name}": [] for name in ("low", "mid", "high")},
    "alcohol_nonoccupants": _SHARES,
    "alcohol_performance": {
        "impaired_deaths": ["impaired_low", "impaired_high"],
        "average_3_years": ["average_3_years_low", "average_3_years_high"],
        "average_5_years": ["average_5_years_low", "average_5_years_high"],
        "rate": ["rate_low", "rate_high"],
        "rate_3_years": ["rate_3_years_low", "rate_3_years_high"],
    },
    "alcohol_projections": {"projection": ["low", "high"]},
    "alcohol_regressions": {
        "estimate": ["se"],
        "lives_saved": ["lives_saved_low", "lives_saved_high"],
    },
    "alcohol_sensitivity": {"share": ["se"]},
    "alcohol_testing": {"known": []},
    "alcohol_victims": _SHARES | {"children": ["children_low", "children_high"]},
    "risk_rates": {"rate": ["se"]},
    "safety_measures": {
        "value": ["low", "high"],
        "average_5_years": ["average_5_years_low", "average_5_years_high"],
        "per_100k_people": [],
        "target": [],
    },
    "travel_estimates": {"estimate": ["se"]},
    "travel_mailout": {"invitations": []},
    "travel_response_rates": {"response_rate": []},
}
# A figure is known by its words and by these numbers, but not by the words that only describe it.
_NUMBERED = {"year", "days", "odds_factor", "month"}
_DESCRIBING = {"warning", "states", "sort_key", "interval_method", "whose_bac"}
# In a mart of estimates, a user's breakdown could have one of these names.
_DESCRIBING_OTHERS = {
    "count_warning", "label", "year_status", "rate_range", "family", "reference_level",
    "reference_years", "inference", "number", "target_for", "target_status",
}  # fmt: skip
_FLAGS = ["warning", "is_reliable", "is_significant", "is_change_significant", "rate_range"]
_FLAGS += ["target_status"]
_ROUNDING = 1e-9
_SHOWN = ["mart", "figure", "column", "status", "old", "new", "change", "se", "errors"]


def changed_figures(old: Connection, new: Connection) -> tuple[pd.DataFrame, int]:
    """A row for each figure that differs, and how many figures both results have.

    It is `moved`, `gone`, `new`, or `restated`: the same, but with another interval or flag.
    Moves come first, from the largest in standard errors. Those of figures without an error follow.
    """
    before, after = (pd.concat([_none(), *_figures(one)]) for one in (old, new))
    pairs = before.merge(after, "outer", ["mart", "figure", "column"], suffixes=("_old", "_new"))
    pairs = pairs.rename(columns={"value_old": "old", "value_new": "new"})
    # The preferred figure is listed apart only where it is now that of another method.
    is_twin = pairs["method_old"].eq(pairs["method_new"]) | pairs[["old", "new"]].isna().any(axis=1)
    pairs = pairs[~(pairs["figure"].str.contains("method=preferred") & is_twin)].assign(
        change=lambda rows: rows["new"] - rows["old"],
        se=lambda rows: rows[["se_old", "se_new"]].max(axis=1),
        errors=lambda rows: rows["change"].abs() / rows["se"],
        is_reliable=lambda rows: (
            rows["is_reliable_old"].eq(True) | rows["is_reliable_new"].eq(True)
        ),
        status="moved",
    )
    is_same = _are_near(pairs["old"], pairs["new"])
    pairs.loc[is_same, "status"] = "restated"
    pairs.loc[pairs["old"].isna(), "status"] = "new"
    pairs.loc[pairs["new"].isna(), "status"] = "gone"
    is_same &= _are_near(pairs["width_old"], pairs["width_new"])
    is_same &= pairs["flags_old"].eq(pairs["flags_new"])
    changed = pairs[~is_same].assign(size=lambda rows: rows["change"].abs())
    order = ["errors", "size", "mart", "figure", "column"]
    changed = changed.sort_values(order, ascending=[False, False, True, True, True])
    return changed[[*_SHOWN, "is_reliable"]], int(pairs["change"].count())


def _are_near(old: pd.Series, new: pd.Series) -> pd.Series:
    return (new - old).abs() <= _ROUNDING * old.abs().clip(lower=1)


def _none() -> pd.DataFrame:
    kinds = dict.fromkeys(["mart", "figure", "column", "method", "flags"], "object")
    kinds |= dict.fromkeys(["value", "se", "width"], "float64") | {"is_reliable": "bool"}
    return pd.DataFrame({name: pd.Series(dtype=kind) for name, kind in kinds.items()})


def mart_types(connection: Connection) -> dict[str, dict[str, str]]:
    marts = connection.sql(
        "select table_name, map(list(column_name), list(data_type)) from duckdb_columns()"
        " where schema_name = 'marts' group by all order by all"
    )
    return dict(marts.fetchall())


def _figures(connection: Connection) -> Iterator[pd.DataFrame]:
    critical = NormalDist().inv_cdf((1 + float(run_facts(connection)["confidence"])) / 2)
    for mart, types in mart_types(connection).items():
        for column, errors in _FIGURES.get(mart.replace("_national", ""), {}).items():
            if column not in types:
                continue
            match [name for name in errors if name in types]:
                case [low, high]:
                    se = f"({high} - {low}) / {2 * critical}"
                case [own]:
                    se = own
                case _:
                    se = "null"
            if "interval_method" in types:
                se = "if(interval_method = 'replicates' and replicate_se > 0, replicate_se, se)"
            width = "high - low" if "high" in types else se
            trust = "is_reliable is not false" if "is_reliable" in types else "true"
            flags = ", ".join(["''", *(name for name in _FLAGS if name in types)])
            rows = connection.sql(f"""
                select '{mart}' as mart, {figure_name(mart, types)} as figure,
                    '{column}' as "column", own_method as method, {column}::double as value,
                    ({se})::double as se,
                    coalesce({width}, 0)::double as width, concat_ws(' ', {flags}) as flags,
                    {trust} as is_reliable
                from ({_with_preferred(mart, types)})
                where isfinite({column})
            """).df()
            if len(rows):
                yield rows


def _with_preferred(mart: str, types: dict[str, str]) -> str:
    """Where a mart holds several methods, its preferred rows once more, as a method apart."""
    if "is_preferred" not in types:
        return f"select *, '' as own_method from marts.{mart}"
    rows = f"select *, method as own_method from marts.{mart}"
    again = f"select * replace ('preferred' as method) from ({rows}) where is_preferred"
    return f"{rows} union all {again}"


def figure_name(mart: str, types: dict[str, str]) -> str:
    """SQL for words such as `year=2022 state=OH`. They leave out `all`, and so do not depend on
    which other breakdowns were built."""
    described = _DESCRIBING | (set() if "is_preferred" in types else {"method"})
    described |= set() if mart.endswith("_estimates") else _DESCRIBING_OTHERS
    keys = [
        f"{literal(name)} || '=' || nullif({identifier(name)}::varchar, 'all')"
        for name, kind in sorted(types.items(), key=lambda one: (one[0] != "year", one[0]))
        if name in _NUMBERED or (kind == "VARCHAR" and name not in described)
    ]
    return f"concat_ws(' ', {', '.join(keys)})"
