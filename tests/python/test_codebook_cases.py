"""Surveys whose codes, labels or blanks invite a plausible wrong number. Each has a README."""

import duckdb
import pytest
from made_survey import totals
from quick_build import QuickBuild

from roadtally.cli.config import given_settings
from roadtally.errors import InputError


@pytest.fixture
def case(shared):
    def build(name, **settings):
        folder = shared / "cases" / name
        config = folder / "config.yml"
        given = given_settings(config, []) if config.exists() else {}
        return QuickBuild(**{"survey_path": folder / "survey"} | given | settings)

    return build


def total(built, measure):
    query = "select estimate from marts.travel_estimates where is_preferred and days = 7"
    return built.value(f"{query} and breakdown = 'total' and measure = ?", measure)


def groups(built, measure, column):
    query = f"select {column}, estimate from marts.travel_estimates where is_preferred and days = 7"
    rows = built.table(f"{query} and breakdown = ? and measure = ?", column, measure)
    return dict(rows.round(6).itertuples(index=False))


@pytest.mark.parametrize(
    ("name", "measure", "expected"),
    [
        ("flag_labels_reversed", "workers", 6000),
        ("label_refused_counted", "vehicles", 4400),
        ("kilometres_by_name", "miles_per_trip", 5),
        ("blank_supplied_weights", "households", 1700),
        ("merge_area_without_respondents", "households", 61000),
    ],
)
def test_a_total_is_right_with_no_further_setting(case, name, measure, expected):
    assert total(case(name), measure) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "measure", "column", "expected"),
    [
        ("code_freed_by_between", "persons", "age_group", {"65+": 1700, "unknown": 800}),
        ("code_freed_by_coalesce", "persons", "age_group", {"65+": 1700, "unknown": 800}),
        ("code_freed_by_other_constant", "households", "rich", {"rich": 1000, "unknown": 1000}),
    ],
)
def test_a_missing_code_stays_missing_in_an_expression(case, name, measure, column, expected):
    found = groups(case(name), measure, column)
    assert {group: found[group] for group in expected} == expected


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("label_codes_summed", r"read_as: \{vehicles: label\}"),
        ("labels_that_are_numbers", r"read_as: \{vehicles: label\}"),
        ("age_classes_as_years", r"read_as: \{age: label\}"),
        ("undeclared_code_in_expression", r'"999", which looks like a code.*missing_values'),
        ("absent_number_in_expression", r'names "22", but "employment" has no such value'),
        ("universe_drops_answers", "164 of the 240 answers"),
        ("expression_reads_clock", "calls age"),
        ("expression_too_deep", "too deeply|max_expression_depth"),
    ],
)
def test_an_ambiguous_survey_stops(case, name, words):
    with pytest.raises(InputError, match=words):
        totals(case(name))


def test_read_as_decides_between_codes_and_labels(case):
    by_label, by_code = ({"read_as": {"vehicles": one}} for one in ["label", "code"])
    assert total(case("label_codes_summed", **by_label), "vehicles") == pytest.approx(3000)
    assert total(case("label_codes_summed", **by_code), "vehicles") == pytest.approx(7000)
    assert total(case("labels_that_are_numbers", **by_label), "one_car") == pytest.approx(2000)
    assert total(case("labels_that_are_numbers", **by_label), "vehicles") == pytest.approx(20000)
    assert total(case("labels_that_are_numbers", **by_code), "one_car") == pytest.approx(1000)
    ages = case("age_classes_as_years", read_as={"age": "label"})
    assert groups(ages, "persons", "age_group")["under 5"] == 1000


def test_a_derived_column_has_no_old_labels(case):
    assert groups(case("stale_labels"), "households", "income") == {"1": 2000, "2": 2000}


def test_a_codebook_may_name_a_column_once(case):
    assert {*groups(case("labels_blank_variable"), "person_trips", "mode")} == {
        "Car",
        "Walk",
        "Bus",
    }


def test_a_merged_cell_fills_its_range(case):
    found = groups(case("xlsx_merged_cells"), "person_trips", "purpose")
    assert found == {"work": 2_336_000, "shop": 2_336_000}


@pytest.mark.parametrize(
    ("name", "zones"),
    [
        ("codes_merged_as_numbers", {"1.1", "1.10", "1.2", "1.20"}),
        ("codes_read_as_exponents", {"1e2", "1e3", "100", "2e1"}),
    ],
)
def test_spellings_that_matter_stay_apart(case, name, zones):
    assert groups(case(name), "households", "zone") == dict.fromkeys(zones, 1000)


def test_a_query_may_spell_a_category_as_the_file_does(case):
    built, rate = case("case_and_person_dates"), "select estimate from travel_rate(?, ?)"
    every, not_walks = (
        built.value(rate, "marts.travel_trips", value) for value in ["1", "mode <> 'Walk'"]
    )
    assert not_walks / every == pytest.approx(2 / 3, abs=0.01)


def test_clock_times_compare_as_times(case):
    query = "select estimate from travel_mean('marts.travel_trips', $$period = 'early'$$)"
    assert case("clock_times_as_text").value(query) == pytest.approx(0.75)


def test_a_division_by_zero_is_left_out_and_counted(case):
    row = case("division_by_zero").row(
        "from travel_mean('marts.travel_trips', '60 * miles / minutes')"
    )
    assert row.estimate == pytest.approx(15.308, abs=5e-4)
    assert "infinite or no number" in row.warning
    assert row.warning.endswith("left out: 1")


def test_kilometers_stay_kilometers_under_their_own_name(case):
    built = case(
        "kilometres_by_name", derived_columns={"trip": {"again": "distance_km / 1.609344"}}
    )
    assert built.value("select avg(again) from marts.travel_trips") == pytest.approx(5, rel=1e-3)


def test_a_function_takes_no_code_for_an_amount_or_for_a_flag(case):
    with pytest.raises(duckdb.Error, match="mode holds codes"):
        case("labels_blank_variable").table("from travel_mean('marts.travel_trips', 'mode')")
    with pytest.raises(duckdb.Error, match="true or false here"):
        case("flag_labels_reversed").table(
            "from travel_mean('marts.travel_people', 'is_worker = 2')"
        )
