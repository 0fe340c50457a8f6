"""Python and the macros read each setting alike."""

import json
from types import SimpleNamespace
from typing import get_args

import duckdb
import pytest
from macro_runner import macros

from roadtally import __version__
from roadtally.dbt_models import all_settings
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
CODES = {"missing_values", "merge_categories", "year_status", "mode_order"}
CODES |= {f"{kind}_purposes" for kind in ["link", "home", "work"]}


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


@pytest.mark.parametrize(
    ("given", "products"),
    [
        ({"inputs": {"accident": "a"}}, "alcohol"),
        ({"inputs": {"accident": "a", "vehicle_miles": "m"}}, "alcohol risk"),
        ({"inputs": {"households": "h", "strata": "s"}}, "travel"),
        ({"inputs": {"households": "h"}, "fars_path": "fars"}, "alcohol travel risk"),
        ({"inputs": {"yields": "y", "strata": "s"}}, "mailout"),
    ],
)
def test_only_the_products_of_the_named_inputs_are_built(given, products):
    assert macros(**given).built_products().split() == products.split()
    assert load_settings(given).has_travel == ("travel" in products)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"inputs": {"acident": "a"}}, 'no input table. Did you mean "accident"'),
        ({"inputs": {"miper": "m"}, "fars_path": "f"}, 'fars_path and inputs both give "miper"'),
        ({"inputs": {"strata": "s"}, "survey_path": "f"}, "survey_path and inputs both give"),
        ({"inputs": {"accident": "a"}, "raw_schema": "r"}, "raw_schema is not read"),
        ({"inputs": {"households": "h", "vehicle_miles": "m"}}, "needs FARS tables"),
    ],
)
def test_a_named_input_that_would_not_be_read_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        load_settings(given)


def test_the_dbt_package_and_the_python_package_must_be_of_one_version():
    assert macros().var("_version") == __version__
    with pytest.raises(InputError, match=r"pip install \./dbt_packages/roadtally"):
        all_settings(SimpleNamespace(version="0.0.1"))
