"""One survey, saved in several codings, gives the same figures."""

import numpy as np
import pandas as pd
import pytest
from made_survey import build_survey, made_survey

from roadtally.errors import InputError

CATEGORIES = {
    "households": ["income", "vehicles"],
    "persons": ["sex", "is_worker"],
    "trips": ["mode"],
}
WITH_GAPS = {
    "households": ["income", "vehicles"],
    "persons": ["age", "is_worker"],
    "trips": ["mode", "miles"],
}
NO_ANSWERS = ["Refused", "Don't know", "Not applicable", "Prefer not to answer"]
SETTINGS = {
    "derived_columns": {
        "person": {
            "stage": "case when age < 18 then 'child' when is_worker then 'worker' else 'other' end"
        },
        "trip": {"is_driving": "mode = 'Car' and age >= 18"},
    },
    "travel_breakdowns": ["income", "stage+sex"],
    "travel_measures": {
        "walk_share": {"level": "trip", "where": {"mode": "walk"}, "per": "record"},
        "one_car": {"level": "household", "where": {"vehicles": 1}},
    },
}


def survey_with_gaps():
    tables, random = made_survey(120), np.random.default_rng(2)
    for table, names in WITH_GAPS.items():
        for name in names:
            column = tables[table][name].astype(object)
            # The hot deck's classes follow the order of the codes, so what is raked stays whole.
            tables[table][name] = column.mask(
                random.random(len(column)) < 0.08 * (name != "income")
            )
    return tables


def recoded(tables, random):
    """The tables in a coding drawn at random, and the settings that describe it."""
    tables, labels, missing = {name: one.copy() for name, one in tables.items()}, [], {}
    for table, names in CATEGORIES.items():
        for name in names:
            column = tables[table][name]
            answers = list(random.permutation(sorted(set(column.dropna()))))
            if random.random() < 0.7:
                first, width = random.choice([0, 1, 11]), random.choice([1, 2])
                codes = {one: f"{code:0{width}}" for code, one in enumerate(answers, first)}
                word = "{} vehicles" if name == "vehicles" else "{}"
                labels += [
                    (name, int(code), word.format(one).title()) for one, code in codes.items()
                ]
                tables[table][name] = column.map(codes)
            elif name != "vehicles":
                cases = random.choice([str.upper, str.title, str.lower], len(column))
                tables[table][name] = [
                    case(one) if pd.notna(one) else one
                    for case, one in zip(cases, column, strict=True)
                ]
    for table, names in WITH_GAPS.items():
        for name in names:
            code, label = int(random.choice([-9, 98, 995])), random.choice(NO_ANSWERS)
            way = random.choice(["blank", "declared", "labeled", "in words"])
            if way == "declared":
                missing[name] = [code]
            elif way == "labeled":
                labels.append((name, code, label))
            if way != "blank":
                column = tables[table][name].astype(object)
                tables[table][name] = column.fillna(label if way == "in words" else code)
    tables["value_labels"] = pd.DataFrame(labels, columns=["variable", "value", "label"])
    settings = {"missing_values": missing, "survey_tables": {"value_labels": {}}}
    return tables, settings, any(row[0] == "vehicles" and row[2][0].isdigit() for row in labels)


def figures(built):
    categories = "concat_ws(' ', stratum, sex, age_group, mode, income, stage)"
    groups = f"measure, breakdown, days, lower({categories})"
    rows = built.table(
        f"select {groups} as categories, n, estimate, se from marts.travel_estimates"
    )
    return rows.set_index(["measure", "breakdown", "days", "categories"]).sort_index()


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return figures(build_survey(tmp_path_factory.mktemp("plain"), survey_with_gaps(), **SETTINGS))


@pytest.mark.parametrize("seed", range(8))
def test_every_coding_gives_the_same_figures(plain, tmp_path, seed):
    tables, settings, has_labeled_amounts = recoded(survey_with_gaps(), np.random.default_rng(seed))
    try:
        found = figures(build_survey(tmp_path, tables, **SETTINGS, **settings))
    except InputError as stop:
        if not (has_labeled_amounts and "read_as: {vehicles: label}" in str(stop)):
            raise
        found = figures(
            build_survey(tmp_path, tables, **SETTINGS, **settings, read_as={"vehicles": "label"})
        )
    assert {"workers", "vehicle_miles", "one_car"} <= {*plain.index.get_level_values("measure")}
    pd.testing.assert_frame_equal(found, plain, rtol=1e-7, atol=1e-6)
