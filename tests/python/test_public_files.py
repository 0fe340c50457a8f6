"""The public files give away nothing that was coarsened or withheld, or the build stops."""

from itertools import count

import numpy as np
import pandas as pd
import pytest
import yaml
from made_survey import build_survey
from public_files import released
from quick_build import QuickBuild
from support import ROOT

from roadtally.demo import write_demo
from roadtally.errors import InputError

ACCEPT = {"accept": ["rare_combinations"]}
RARE = "combinations of keys that fewer than 5 households share"
INCOMES = [("household", "income", *one) for one in [("low", 5000), ("mid", 4300), ("high", 2700)]]
SEXES = [("person", "sex", "female", 19_000), ("person", "sex", "male", 14_000)]
LABELS = {"value_labels": {"file": "labels.csv"}}


def survey(*targets):
    """120 households, 30 of each size from 1 to 4. One alone is in county 3."""
    random = np.random.default_rng(1)
    number = np.arange(120)
    homes = pd.DataFrame(
        {
            "household_id": number,
            "size": 1 + number % 4,
            "county": np.where(number == 0, 3, 1 + number // 60),
            "income": random.choice(["low", "mid", "high"], 120),
            "tenure": np.where(number // 4 % 2, "own", "rent"),
        }
    )
    persons = homes.loc[homes.index.repeat(homes["size"]), ["household_id"]].reset_index(drop=True)
    persons["person_id"] = persons.groupby("household_id").cumcount() + 1
    persons["age"] = random.integers(18, 80, len(persons))
    persons["sex"] = random.choice(["female", "male"], len(persons))
    persons["job"] = random.choice(["yes", "no"], len(persons))
    persons["outings"] = random.choice([0, 2, 3, 4], len(persons))
    homes["earners"] = (persons["job"] == "yes").groupby(persons["household_id"]).sum()
    trips = persons.loc[persons.index.repeat(persons["outings"]), ["household_id", "person_id"]]
    trips["trip_id"] = trips.groupby(["household_id", "person_id"]).cumcount() + 1
    trips["mode"] = random.choice(["car", "walk", "bus"], len(trips))
    targets = targets or [("household", "total", "all", 12_000)]
    names = [("county", 1, "Lake"), ("county", 2, "Hill"), ("county", 3, "Tiny")]
    return {
        "households": homes,
        "persons": persons,
        "trips": trips.reset_index(drop=True),
        "targets": pd.DataFrame(targets, columns=["level", "margin", "category", "target"]),
        "labels": pd.DataFrame(names, columns=["variable", "value", "label"]),
    }


@pytest.fixture
def release(tmp_path, secret_file):
    numbers = count()

    def run(tables, columns, keys=(), coarsen=None, **settings):
        folder = tmp_path / str(next(numbers))
        settings |= {"public_columns": columns, "public_secret_path": secret_file}
        settings |= {"public_keys": list(keys), "public_coarsen": coarsen or {}}
        if isinstance(tables, dict):
            return released(build_survey(folder, tables, **settings), folder)
        folder.mkdir()
        return released(QuickBuild(survey_path=tables, **settings), folder)

    return run


@pytest.fixture(scope="module")
def nhts(tmp_path_factory):
    return write_demo(tmp_path_factory.mktemp("nhts"), "survey", scale=0.1)


@pytest.mark.parametrize("file", ["person", "trip"])
def test_counting_people_must_not_undo_a_coarsened_size(release, file):
    coarsen = {"size": [3]}
    with pytest.raises(InputError, match=r'values of "size", but counting rows.*people listed'):
        release(survey(), {"household": ["size"], file: []}, ["size"], coarsen, **ACCEPT)
    homes = release(survey(), {"household": ["size"]}, ["size"], coarsen)["household"]
    assert homes["size"].value_counts().to_dict() == {"under 3": 60, "3 or more": 60}


def test_the_number_of_people_is_a_key_even_if_no_column_has_it(release):
    tables = survey()
    columns = {"household": ["tenure"], "person": []}
    assert len(release(tables, columns, ["tenure"])["person"]) == 300
    tables["persons"].loc[300] = [3, 5, 40, "male", "no", 0]
    with pytest.raises(InputError, match=f'{RARE}, such as "tenure = rent, people listed = 5"'):
        release(tables, columns, ["tenure"])


def test_the_members_keys_count_as_a_set(release):
    """Many households have a toddler, and many someone of 90. Only one has both."""
    tables = survey()
    persons = tables["persons"]
    is_first = persons["person_id"] == 1
    persons["age"] = np.where(persons["household_id"] < 60, np.where(is_first, 30, 2), 90)
    assert set(release(tables, {"person": ["age"]}, ["age"])["person"]["age"]) == {2, 30, 90}
    persons.loc[is_first & (persons["household_id"] == 3), "age"] = 90
    with pytest.raises(InputError, match=r"members = (\(age = 2\), ){3}\(age = 90\)"):
        release(tables, {"person": ["age"]}, ["age"])


def test_a_households_key_counts_in_whichever_file_has_it(release):
    with pytest.raises(InputError, match=f"{RARE}.*county = 3"):
        release(survey(), {"person": ["county"]}, ["county"])


def test_a_persons_trips_count_as_a_set_if_they_have_a_key(release):
    with pytest.raises(InputError, match=rf"{RARE}.*trips = \(mode = "):
        release(survey(), {"person": [], "trip": ["mode"]}, ["mode"])


def test_the_ids_of_trips_do_not_show_people_who_stayed_at_home(release):
    ids = release(survey(), {"trip": ["mode"]}, **ACCEPT)["trip"].groupby("household_id")
    assert ids["person_id"].max().equals(ids["person_id"].nunique())


@pytest.mark.parametrize(
    ("columns", "name", "counted"),
    [
        ({"household": ["earners"], "person": ["job"]}, "earners", "persons with job = "),
        ({"person": ["outings"], "trip": []}, "outings", "trips listed"),
    ],
)
def test_counting_rows_must_not_undo_any_coarsened_count(release, columns, name, counted):
    with pytest.raises(InputError, match=f'values of "{name}", but counting rows.*{counted}'):
        release(survey(), columns, [name], {name: [2]}, **ACCEPT)


def test_a_key_that_counting_restores_counts_though_it_is_not_listed(release):
    with pytest.raises(InputError, match=f"{RARE}.*persons with job = true"):
        release(survey(), {"person": ["job"]}, ["earners"])


def test_a_label_is_coarsened_with_its_column_and_is_a_key_with_it(release):
    asked = survey(), {"household": ["county_label"]}, ["county"]
    homes = release(*asked, {"county": {"other": [2, 3]}}, survey_tables=LABELS)["household"]
    assert homes["county_label"].value_counts().to_dict() == {"Lake": 59, "other": 61}
    with pytest.raises(InputError, match=f"{RARE}.*county_label = Tiny"):
        release(*asked, survey_tables=LABELS)


@pytest.mark.parametrize("coarsened", ["age", "r_age"])
def test_a_column_is_coarsened_under_both_of_its_names(release, coarsened):
    tables = survey()
    tables["persons"] = tables["persons"].rename(columns={"age": "r_age"})
    mapped = {"survey_tables": {"persons": {"columns": {"age": "r_age"}}}}
    files = release(tables, {"person": ["age", "r_age"]}, [], {coarsened: [40]}, **mapped, **ACCEPT)
    assert set(files["person"]["age"]) == {"under 40", "40 or more"}
    assert files["person"]["r_age"].equals(files["person"]["age"])
    with pytest.raises(InputError, match=f"{RARE}.*r_age = "):
        release(tables, {"person": ["r_age"]}, ["age"], **mapped)


def test_the_answers_as_given_are_coarsened_with_the_filled_ones(release):
    tables = survey()
    tables["households"] = tables["households"].assign(published_weight=100)
    tables["households"].loc[:2, "income"] = None
    columns, coarsen = {"household": ["income_as_given"]}, {"income": {"rest": ["mid", "high"]}}
    homes = release(tables, columns, [], coarsen, impute=["income"], **ACCEPT)["household"]
    assert set(homes["income_as_given"].fillna("")) == {"low", "rest", ""}
    with pytest.raises(InputError, match=f"{RARE}.*imputed_columns = .income"):
        release(tables, {"household": ["imputed_columns"]}, ["income"], impute=["income"])


DERIVED = {
    "person": {
        "decade": "age // 10",
        "is_senior": "decade >= 7",
        "is_older": "age >= 40",
        "old_age": "case when age > 75 then 'old' end",
        "mixed": "age + len(sex)",
    }
}


@pytest.mark.parametrize(
    ("coarsened", "cut", "other"),
    [
        ("age", 40, "is_senior"),
        ("age", 40, "old_age"),
        ("age", 40, "mixed"),
        ("decade", 4, "age"),
        ("decade", 4, "old_age"),
    ],
)
def test_a_derivative_or_a_source_must_not_undo_a_coarsening(release, coarsened, cut, other):
    columns = {"person": [coarsened, other]}
    with pytest.raises(InputError, match=f'values of "{coarsened}", but "{other}" in persons.csv'):
        release(survey(), columns, [], {coarsened: [cut]}, derived_columns=DERIVED, **ACCEPT)


def test_a_derivative_that_agrees_with_the_groups_is_released(release):
    columns = {"person": ["age", "is_older"]}
    files = release(survey(), columns, [], {"age": [40]}, derived_columns=DERIVED, **ACCEPT)
    assert files["person"]["is_older"].equals(files["person"]["age"] == "40 or more")


def test_a_derivative_of_a_key_is_a_key(release):
    with pytest.raises(InputError, match=f"{RARE}.*is_senior = true"):
        release(survey(), {"person": ["is_senior"]}, ["age"], derived_columns=DERIVED)


def test_the_blanks_of_a_universe_must_not_undo_a_coarsening(release):
    asked = survey(), {"person": ["age", "job"]}, [], {"age": [40]}
    accept = ["rare_combinations", "unasked_questions"]
    with pytest.raises(InputError, match=r'"job_was_asked" in persons.csv.*Remove "job" from'):
        release(*asked, universes={"job": "age < 65"}, accept=accept)
    persons = release(*asked, universes={"job": "age < 40"}, accept=accept)["person"]
    assert persons["job"].isna().equals(persons["age"] == "40 or more")


@pytest.mark.parametrize("level", ["household", "person"])
def test_a_twin_that_no_setting_declares_is_found_in_the_data(release, level):
    tables = survey()
    places = tables["households"]["county"].map({1: "Lake", 2: "Hill", 3: "Tiny"})
    tables[f"{level}s"]["place"] = tables[f"{level}s"]["household_id"].map(places)
    columns = {"household": ["county"]}
    columns[level] = [*columns.get(level, []), "place"]
    with pytest.raises(InputError, match=f'values of "county", but "place" in {level}s.csv'):
        release(tables, columns, ["county"], {"county": {"other": [2, 3]}}, **ACCEPT)


@pytest.mark.parametrize(
    ("columns", "coarsen", "message"),
    [
        ({"person": ["r_age", "age_group"]}, {"r_age": [40]}, '"age_group" in persons.csv'),
        ({"person": ["age", "r_age"]}, {"age": {"a": ["5_15", "16_17"]}}, '"r_age" in persons'),
        ({"household": ["vehicles", "hhvehcnt"]}, {"vehicles": [2]}, '"hhvehcnt" in households'),
        ({"household": ["houseid"]}, {}, f"{RARE}.*houseid = "),
        (
            {"household": ["age"], "person": ["age"]},
            {"age": {"older": ["45_59", "60_plus"]}},
            'values of "age", but "age" in persons.csv',
        ),
    ],
)
def test_the_columns_of_the_nhts_are_known_to_be_twins(release, nhts, columns, coarsen, message):
    with pytest.raises(InputError, match=message):
        release(nhts, columns, ["tenure"], coarsen)


def test_weights_must_not_give_a_withheld_column_and_each_remedy_works(release):
    with pytest.raises(InputError, match=r'withhold or coarsen "income".*households.csv: weight'):
        release(survey(*INCOMES), {"household": ["tenure"]}, **ACCEPT)
    homes = release(survey(*INCOMES), {"household": ["tenure", "income"]})["household"]
    assert homes.groupby("income")["weight"].sum()["low"] == pytest.approx(5000)
    assert release(survey(), {"household": ["tenure"]})["household"]["weight"].nunique() == 1


def test_weights_must_not_undo_a_coarsening_and_merging_is_a_remedy(release):
    groups = {"income": {"rest": ["mid", "high"]}}
    asked = survey(*INCOMES), {"household": ["income"]}, [], groups
    with pytest.raises(InputError, match=r'withhold or coarsen "income".*merge_categories'):
        release(*asked)
    homes = release(*asked, merge_categories=groups)["household"]
    assert homes.groupby("income")["weight"].nunique().to_dict() == {"low": 1, "rest": 1}


def test_a_raked_column_that_another_column_gives_is_not_withheld(release):
    derived = {"household": {"bracket": "upper(income) || '!'"}}
    files = release(survey(*INCOMES), {"household": ["bracket"]}, derived_columns=derived)
    assert files["household"]["bracket"].nunique() == 3


def test_one_household_with_a_weight_of_its_own_is_given_away(release):
    counties = [("household", "county", *one) for one in [(1, 5900), (2, 6000), (3, 170)]]
    with pytest.raises(InputError, match='withhold or coarsen "county"'):
        release(survey(*counties), {"household": ["tenure"]})


def test_weights_that_came_with_the_survey_must_not_undo_a_coarsening(release):
    tables = survey()
    del tables["targets"]
    tables["households"]["published_weight"] = 50 * tables["households"]["size"]
    with pytest.raises(InputError, match='withhold or coarsen "size"'):
        release(tables, {"household": ["size"]}, [], {"size": [3]})


def test_design_weights_must_not_give_the_stratum(release):
    tables = survey()
    homes = tables["households"]
    homes["stratum"] = homes["income"]
    homes["design_weight"] = homes["stratum"].map({"low": 80, "mid": 100, "high": 120})
    with pytest.raises(InputError, match=r'coarsen "stratum".*leave it out of the strata'):
        release(tables, {"household": ["stratum"]}, [], {"stratum": {"rest": ["mid", "high"]}})


@pytest.mark.parametrize(
    ("targets", "columns", "message"),
    [
        (INCOMES, {"household": ["design_weight"]}, '"income".*weight divided by.*design_weight'),
        (SEXES, {"household": [], "person": []}, '"sex".*divided by the household\'s weight'),
        (SEXES, {"person": []}, '"sex".*divided by the lowest in the household'),
    ],
)
def test_a_ratio_of_weights_must_not_give_a_withheld_column(release, targets, columns, message):
    tables = survey(("household", "total", "all", 12_000), *targets)
    tables["households"]["design_weight"] = np.random.default_rng(2).uniform(80, 120, 120)
    assert release(tables, {"household": []})["household"]["weight"].nunique() == 120
    with pytest.raises(InputError, match=message):
        release(tables, columns)


def test_the_ratio_between_members_must_not_give_a_key_among_many_margins(release, tmp_path):
    folder = write_demo(tmp_path, "survey", scale=0.5)
    with pytest.raises(InputError, match=r'coarsen "age".*divided by the lowest in the household'):
        release(folder, {"household": [], "person": []}, ["age"], **ACCEPT)


def test_integrated_weights_must_not_give_the_members_categories(release):
    tables = survey(("household", "total", "all", 12_000), *SEXES)
    with pytest.raises(InputError, match='withhold or coarsen "sex"'):
        release(tables, {"household": ["size"]}, calibration="integrated")


def test_without_keys_every_household_and_person_column_is_one(release):
    columns = {"household": ["county"], "person": ["age"]}
    with pytest.raises(InputError, match=f"{RARE}.*Without public_keys.*rare_combinations"):
        release(survey(), columns)
    assert (release(survey(), columns, **ACCEPT)["household"]["county"] == 3).sum() == 1
    assert len(release(survey(), {"household": ["tenure"], "person": [], "trip": ["mode"]})) == 3


def test_the_population_is_counted_for_a_label_too(release):
    tables = survey()
    tables["population_counts"] = pd.DataFrame({"county": [1, 2, 3], "population": [4, 900, 9]})
    asked = {"household": ["county_label"]}, ["county"], {"county": {"other": [2, 3]}}
    with pytest.raises(InputError, match=f"{RARE}.*county_label = Lake"):
        release(tables, *asked, survey_tables=LABELS)


def test_the_stop_is_part_of_every_build_and_accepting_leaves_a_warning(tmp_path, secret_file):
    settings = {"public_columns": {"household": ["county"]}, "public_secret_path": secret_file}
    with pytest.raises(InputError, match=RARE):
        build_survey(tmp_path, survey(), **settings).ref("run_info")
    warnings = build_survey(tmp_path, survey(), **settings, **ACCEPT).warnings()
    assert [one for one in warnings if "are rare, such as county = 3" in one]


def test_the_weight_is_the_one_that_is_quoted(release):
    tables = survey()
    tables["households"]["published_weight"] = 50 * tables["households"]["size"]
    homes = release(tables, {"household": ["size", "weight"]})["household"]
    assert list(homes) == ["household_id", "weight", "size"]
    assert homes["weight"].tolist() == (50 * homes["size"]).tolist()


def test_the_demo_releases_three_files_without_accept(demo):
    settings = yaml.safe_load((ROOT / "examples/demo.yml").read_text())
    homes, persons, trips = (
        pd.read_csv(demo.out / f"public/{name}.csv") for name in ["households", "persons", "trips"]
    )
    assert "accept" not in settings
    assert len(trips) > len(persons) > len(homes) > 7000
    assert not {*settings["public_keys"]} & {*persons, *trips}
    homes["people"] = homes["household_id"].map(persons["household_id"].value_counts())
    assert homes.groupby([*settings["public_keys"], "people"]).size().min() >= 5
    assert set(homes["vehicles"]) == {"under 1", "1 to under 2", "2 to under 3", "3 or more"}


def shared_case(shared, name, folder, **more):
    case = shared / "cases" / name
    settings = yaml.safe_load((case / "config.yml").read_text())
    settings |= {"survey_path": case / "survey", "public_secret_path": case / "s.secret"}
    return released(QuickBuild(**settings | more), folder)


def test_the_shared_case_of_a_label(shared, tmp_path):
    homes = shared_case(shared, "public_label_not_coarsened", tmp_path)["household"]
    assert homes["county_label"].value_counts().to_dict() == {"Lake": 20, "other": 20}


def test_the_shared_case_of_a_twin(shared, tmp_path):
    persons = shared_case(shared, "public_twin_not_coarsened", tmp_path, **ACCEPT)["person"]
    assert set(persons["r_age"]) == {"under 40", "40 or more"}


def test_the_shared_case_of_a_supplied_weight(shared, tmp_path):
    homes = shared_case(shared, "public_weight_not_preferred", tmp_path)["household"]
    assert homes["weight"] @ homes["vehicles"] == 5200


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("public_weight_gives_income", 'withhold or coarsen "income"'),
        ("public_without_keys", RARE),
        ("public_twin_not_coarsened", RARE),
    ],
)
def test_the_shared_cases_that_stop(shared, tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        shared_case(shared, name, tmp_path)


def survey_with_sums():
    tables, random = survey(), np.random.default_rng(2)
    homes, trips = tables["households"], tables["trips"]
    homes["cars"], homes["trucks"] = random.integers(0, 3, (2, len(homes)))
    homes["vehicles"] = homes["cars"] + homes["trucks"]
    trips["miles"] = random.gamma(2, 4, len(trips)).round(1)
    homes["all_miles"] = trips.groupby("household_id")["miles"].sum().round(1)
    starts = random.integers(0, 1440, len(trips))
    trips["minutes"] = random.integers(5, 90, len(trips))
    for name, minute in {"starts": starts, "ends": (starts + trips["minutes"]) % 1440}.items():
        trips[name] = [f"{one // 60}:{one % 60:02}" for one in minute]
    return tables


@pytest.mark.parametrize(
    ("columns", "coarsen", "clue"),
    [
        ({"household": ["vehicles", "trucks", "cars"]}, {"vehicles": [2]}, "cars"),
        ({"household": ["all_miles"], "trip": ["miles"]}, {"all_miles": [20, 50]}, "miles"),
        ({"trip": ["minutes", "starts", "ends"]}, {"minutes": [15, 30]}, "ends"),
    ],
)
def test_a_coarsened_column_cannot_be_added_up_from_others(release, columns, coarsen, clue):
    [name] = coarsen
    with pytest.raises(InputError, match=rf'"{name}", but adding or subtracting.*\b{clue} in'):
        release(survey_with_sums(), columns, ["tenure"], coarsen, **ACCEPT)
    fewer = {level: [one for one in names if one != clue] for level, names in columns.items()}
    assert release(survey_with_sums(), fewer, ["tenure"], coarsen, **ACCEPT).keys() == fewer.keys()
