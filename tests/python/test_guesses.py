"""What `roadtally init --from` guesses, and what it leaves to the user."""

import pytest
from quick_build import QuickBuild
from saved_forms import as_parquet
from small_inputs import changed, rows, write

from roadtally.cli.config import given_settings
from roadtally.cli.starter import write_guessed
from roadtally.errors import InputError

DELIVERY = {
    "hh": rows("""
        hh_id hh_weight num_vehicles
        1 100 3
        2 120 995
    """),
    "person": rows("""
        hh_id person_id person_weight gender
        1 1 100 3
        2 1 120 -9
    """),
    "trip": rows("""
        hh_id person_id trip_id trip_weight miles mode
        1 1 1 100 5 3
        2 1 1 120 995 996
    """),
}
MILES = "select avg(miles) from marts.travel_trips"


@pytest.fixture
def guess(tmp_path):
    """The config's text and its settings, for a folder or for files."""

    def guess(survey):
        if isinstance(survey, dict):
            survey = write(tmp_path / "survey", survey)
        [config] = write_guessed(tmp_path / "project", survey)
        return config.read_text(), given_settings(config, [])

    return guess


def test_codes_are_listed_by_column_and_a_labeled_one_is_left_to_its_label(guess):
    labels = rows("""
        variable value label
        gender 3 Refused
        mode 3 Bus
        _ 996 Other
    """)
    _, settings = guess(DELIVERY | {"labels": labels})
    assert settings["missing_values"] == {"miles": ["995"], "sex": ["-9"], "vehicles": ["995"]}


def test_one_columns_code_leaves_the_buses_and_vehicles_alone(guess, shared):
    _, settings = guess(shared / "cases/init_codes_for_every_column/survey")
    build = QuickBuild(**settings)
    buses = "select sum(preferred_weight) from marts.travel_trips where mode_label = 'Bus'"
    vehicles = "select sum(preferred_weight * vehicles) from marts.travel_households"
    assert (build.value(buses), build.value(vehicles)) == pytest.approx((3200, 5600))


def test_between_two_files_that_fit_the_user_must_choose(guess):
    draft = changed(DELIVERY["trip"], "trip_purpose", "work", "shop")
    text, settings = guess(DELIVERY | {"trip_draft": draft})
    assert '{"purpose": "trip_purpose"}' in text
    assert "purpose" not in settings["survey_tables"]["trips"]["columns"]
    with pytest.raises(InputError, match=r"CHOOSE ONE \(trip.csv or trip_draft.csv\)"):
        QuickBuild(**settings).value(MILES)


def test_the_final_file_is_read_once_it_is_chosen(guess, shared):
    _, settings = guess(shared / "cases/init_takes_first_file/survey")
    with pytest.raises(InputError, match=r"CHOOSE ONE \(trip_draft.csv or trip_final.csv\)"):
        QuickBuild(**settings).value(MILES)
    settings["survey_tables"]["trips"]["file"] = "trip_final.csv"
    assert QuickBuild(**settings).value(MILES) == 5


def test_a_copy_or_a_file_without_the_keys_is_no_choice(guess):
    others = {"trip.parquet": as_parquet(DELIVERY["trip"]), "all_trip_modes": rows("mode\n3")}
    text, settings = guess(DELIVERY | others)
    assert settings["survey_tables"]["trips"]["file"] == "trip.csv"
    assert "# Not used: all_trip_modes.csv, trip.parquet" in text


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("codebook.csv", b"variable,label\nhh_id,Household id\nsex,Sex,1,male\n"),
        ("codebook.csv", b"variable,label\nhh_id,Household id\n"),
        ("census_notes.txt", b""),
        ("trip_notes.txt", b"About the trips\nWalks, runs, and rides\nSee the manual, page 2\n"),
    ],
)
def test_a_file_that_is_no_table_of_the_survey_is_listed_as_unused(guess, name, data):
    text, settings = guess(DELIVERY | {name: data})
    assert f"# Not used: {name}" in text
    assert list(settings["survey_tables"]) == ["households", "persons", "trips"]


def test_a_ragged_codebook_is_listed_as_unused(guess, shared):
    text, settings = guess(shared / "cases/ragged_codebook/survey")
    assert "# Not used: codebook.csv" in text
    assert list(settings["survey_tables"]) == ["households", "persons"]


def test_a_damaged_table_of_records_is_not_passed_over_for_another(guess):
    with pytest.raises(InputError, match=r"trip_final\.csv: line 4 has 2 cells"):
        guess(DELIVERY | {"trip_final": [*DELIVERY["trip"], ["2", "1"]]})


def test_the_header_is_found_beside_row_numbers(guess):
    numbered = [[str(number or ""), *row] for number, row in enumerate(DELIVERY["hh"])]
    _, settings = guess({"hh": numbered})
    assert settings["survey_tables"]["households"]["columns"]["household_id"] == "hh_id"
