"""Python and the macros read each setting alike."""

import json
from typing import get_args

import duckdb
import pytest
from macro_runner import macros

from roadtally.errors import InputError
from roadtally.settings import Settings, defaults, load_settings, names

# Valid values of the settings that take numbers and have no default.
NUMBERS = {
    "threads": 3,
    "reference_years": [2001],
    "weight_bounds": [0.2, 5],
    "replicate_scale": 0.01,
    "days": [7, 5],
    "zero_trip_se": 0.01,
    "risk_year": 2001,
    "public_coarsen": {"age": [18, 64.5]},
}
# Their values are a survey's or FARS's codes, which stay as written, or are keyed by year.
CODES = {"missing_values", "merge_categories", "year_status"}


def takes_numbers(kind):
    return kind in (int, float, 7) or any(map(takes_numbers, get_args(kind)))


def in_quotes(value):
    if isinstance(value, dict):
        return {key: in_quotes(one) for key, one in value.items()}
    return list(map(in_quotes, value)) if isinstance(value, list) else str(value)


@pytest.mark.parametrize(
    "name",
    [
        name
        for name, field in Settings.model_fields.items()
        if takes_numbers(field.annotation) and name not in CODES
    ],
)
def test_a_number_in_quotes_is_read_as_that_number(name):
    value = (defaults() | NUMBERS)[name]
    given = {name: in_quotes(value)}
    assert json.dumps(macros(**given).var(name)) == json.dumps(value)
    checked = Settings.model_validate(defaults() | given)
    assert checked == Settings.model_validate(defaults() | {name: value})


def test_codes_and_paths_that_look_like_numbers_stay_text():
    given = {
        "survey_path": "2022",
        "missing_values": ["010", "9"],
        "public_coarsen": {"zone": {"north": ["01", "1.10"]}},
        "public_keys": ["zone"],
    }
    assert {name: macros(**given).var(name) for name in given} == given
    assert load_settings(given).model_dump(include=set(given)) == given


@pytest.mark.parametrize(
    "given",
    [{"confidence": "high"}, {"confidence": "nan"}, {"imputations": "2.5"}, {"seed": True}],
)
def test_what_is_no_number_of_the_right_kind_is_refused(given):
    with pytest.raises(InputError, match=f"The setting {next(iter(given))} is"):
        load_settings(given)


def test_a_default_in_quotes_is_no_change_that_needs_an_input():
    assert load_settings({"fars_path": "fars", "replicates": "0"}).replicates == 0


def test_run_info_has_every_setting():
    assert macros().setting_values().keys() | {"memory_limit"} == set(names())


def test_a_python_model_cannot_read_a_setting_that_it_does_not_declare():
    settings = load_settings({"seed": 5}).only(["seed"])
    assert settings.seed == 5
    for name in ["imputations", "fars_path"]:
        with pytest.raises(AttributeError):
            getattr(settings, name)


def test_a_misspelled_setting_is_told_from_a_users_own_var():
    meant = ["fars", "FARS_PATH", "survey_dir", "confidance", "imputation", "replicates_n", "sed"]
    own = ["team", "start_date", "dbt_date:time_zone", "region", "year", "env", "is_test", "stage"]
    found = duckdb.sql(macros().near_names(meant + own, names())).fetchall()
    assert {name for name, _ in found} == set(meant)
