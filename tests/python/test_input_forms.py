"""However an input is saved, it gives the clean file's tables, or a message that says why not."""

import os
from datetime import date, timedelta
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
import small_inputs
from hypothesis import HealthCheck, Phase, event, given, settings
from hypothesis import strategies as st
from saved_forms import FORMATS, FORMS, PACKINGS, REWRITES, packed, saved
from small_inputs import (
    as_csv,
    changed,
    csv_files,
    ingest,
    kinds,
    own_survey,
    records,
    refusal,
    write,
)

from roadtally.errors import InputError

INPUTS = {
    "fars": ("fars", small_inputs.fars()),
    "own": ("survey", own_survey()),
    "nhts": ("survey", small_inputs.nhts()),
    "yields": ("yields", small_inputs.yields()),
    "vmt": ("vmt", small_inputs.vehicle_miles()),
}
EXAMPLES = int(os.environ.get("ROADTALLY_TEST_EXAMPLES", "10"))


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


def read(kind, files):
    with TemporaryDirectory() as folder:
        return ingest(kind, write(Path(folder), files))


@cache
def clean(name):
    return read(*INPUTS[name])


def assert_clean(name, files):
    try:
        raw = read(INPUTS[name][0], files)
    except InputError as error:
        # Hypothesis cannot report an error that has no traceback.
        raise AssertionError(error) from None
    assert any(clean(name).values())
    assert kinds(raw) == kinds(clean(name))
    for table, expected in records(clean(name)).items():
        assert raw[table].select(expected.column_names).to_pylist() == expected.to_pylist()
        assert set(raw[table].column_names) - set(expected.column_names) <= {"remark"}


def in_form(name, form):
    tables = INPUTS[name][1].items()
    return packed({k: v for table in tables for k, v in saved(*table, {form}).items()}, {form})


def applies(name, form):
    rewrites = [forms[form] for forms in REWRITES.values() if form in forms]
    is_changed = all(any(one(t) != t for t in INPUTS[name][1].values()) for one in rewrites)
    # Only the forms of numbers and cells are read differently from input to input.
    is_due = name == "own" or form in REWRITES["numbers"] | REWRITES["cells"]
    return is_changed and (is_due or form in {"xlsx", "parquet", "semicolons"})


def test_the_clean_survey_is_read_as_it_was_written():
    raw = clean("own")
    assert raw.column("households", "design_weight") == [1250.5, 980.25, 12000]
    assert [*map(str, raw.column("households", "travel_date"))] == [
        *["2022-03-14", "2022-04-02", "2022-11-30"]
    ]
    assert raw.column("households", "income") == ["<25k", "75k+", None]
    assert raw.column("trips", "miles") == [3.5, 1200.75, None]
    assert raw.column("targets", "target") == [0.625, 0.375, 9500, 1204500, 15250, 14750]
    assert raw.column("targets", "category")[-2:] == ["female+75k+", "male+<25k"]
    assert raw.notes == []


def test_the_other_clean_inputs_are_read_as_they_were_written():
    assert clean("fars").column("person", "alc_res") == [17, 96, 0]
    assert clean("fars").column("miper", "bacs")[1] == [0, 0, 5, 0, 0, 12, 0, 0, 0, 4]
    assert clean("nhts").column("trips", "strttime") == ["0730", "1715", "0005"]
    assert clean("nhts").column("trips", "trpmiles") == [3.25, None, 0.5]
    assert clean("yields").column("yields", "yield") == [0.04, 0.025, 0.0125]
    assert clean("vmt")["vehicle_miles"].select(range(3)).to_pydict() == {
        "state": ["AL", "CA", "WY"],
        "year": [2020, 2020, 2021],
        "vehicle_miles": [61_234_500_000, 301_200_000_000, 9_800_250_000],
    }


@pytest.mark.parametrize(
    ("name", "form"), [(name, form) for name in INPUTS for form in FORMS if applies(name, form)]
)
def test_each_form_gives_the_clean_tables(name, form):
    assert_clean(name, in_form(name, form))


def forms_of_a_table():
    aspects = [st.sampled_from([None, *forms]) for forms in REWRITES.values()]
    forms = st.tuples(*aspects, st.sampled_from([*FORMATS])).map(set)
    # A workbook would hold 15.250 as the number that its author meant.
    return forms.filter(lambda chosen: not chosen >= {"xlsx", "1.234,5"})


@pytest.mark.parametrize("name", INPUTS)
@seeded(EXAMPLES)
@given(data=st.data())
def test_forms_combine_and_differ_from_table_to_table(name, data):
    files = {}
    for table in INPUTS[name][1].items():
        files |= saved(*table, data.draw(forms_of_a_table(), table[0]))
    assert_clean(name, packed(files, {data.draw(st.sampled_from([*PACKINGS]))}))


@seeded(5 * EXAMPLES)
@given(
    weights=st.lists(
        st.builds("{:.{}f}".format, st.floats(1, 2000) | st.floats(1, 1e7), st.integers(0, 4)),
        min_size=3,
        max_size=3,
    ),
    days=st.lists(st.integers(0, 364), min_size=3, max_size=3),
    numbers=st.sampled_from([*REWRITES["numbers"]]),
    dates=st.sampled_from([*REWRITES["dates"]]),
    format=st.sampled_from(["csv", "tsv", "semicolons"]),
)
def test_any_weights_and_dates_are_read_exactly_or_called_ambiguous(
    weights, days, numbers, dates, format
):
    days = [date(2022, 1, 1) + timedelta(day) for day in days]
    tables = own_survey()
    households = changed(tables["households"], "design_weight", *weights)
    households = changed(households, "travel_date", *map(str, days))
    # Commas part the cells only where a point is the decimal mark.
    format = "semicolons" if numbers.endswith(",5") else format
    files = saved("households", households, {numbers, dates, format})
    try:
        raw = read("survey", files | {"targets": tables["targets"]})
    except InputError as error:
        event("refused")
        message = str(error)
    else:
        assert raw.column("households", "design_weight") == [*map(float, weights)]
        assert raw.column("households", "travel_date") == days
        return
    assert all("could" in line for line in message.splitlines() if "column" in line)
    assert "could" in message


@pytest.mark.parametrize(
    ("column", "values", "delimiter", "cause"),
    [
        ("design_weight", ["1.250", "980", "12"], ";", "decimal mark or a thousands separator"),
        ("design_weight", ["1,250", "980", "12"], ";", "decimal mark or a thousands separator"),
        ("design_weight", ["1,250", "980", "12"], "\t", "decimal mark or a thousands separator"),
        ("design_weight", ["1,5", "2.5", "3.5"], ";", "one decimal mark throughout"),
        ("design_weight", ["12%", "1", "1"], ",", "is not a number"),
        ("travel_date", ["01/02/2022", "03/04/2022", "05/05/2022"], ",", "day or month first"),
        ("travel_date", ["13/02/2022", "03/14/2022", "05/15/2022"], ",", "order of the others"),
        ("travel_date", ["22-03-14", "22-04-02", "22-11-30"], ",", "year first or last"),
        ("travel_date", ["2022-02-30"], ",", "is not a date"),
        ("travel_date", ["22718", "22737", "22979"], ",", "is not a date"),
        ("household_id", ["9.00001E+11"], ",", "lost digits in a spreadsheet"),
        ("household_id", ["Total"], ",", "line of totals"),
    ],
)
def test_an_ambiguous_form_is_refused_with_its_cause(tmp_path, column, values, delimiter, cause):
    tables = own_survey()
    text = as_csv(changed(tables["households"], column, *values), delimiter=delimiter)
    write(tmp_path, {"households.csv": text.encode(), "targets": tables["targets"]})
    message = refusal("survey", tmp_path)
    assert f'households.csv: column "{column}"' in message
    assert cause in message
    assert f'"{values[0]}"' in message


@pytest.mark.parametrize("delimiter", [";", "\t"])
def test_another_column_settles_the_decimal_mark(delimiter):
    tables = own_survey()
    households = changed(tables["households"], "design_weight", "1.250", "980", "12.000")
    text = as_csv(changed(households, "acres", "0,5", "2", "1,25"), delimiter=delimiter)
    raw = read("survey", {"households.csv": text.encode(), "targets": tables["targets"]})
    assert raw.column("households", "design_weight") == [1250, 980, 12000]


def test_ids_and_categories_match_when_only_one_table_lost_its_zeros():
    tables = own_survey()
    households = changed(tables["households"], "household_id", "01001", "01002", "01003")
    raw = read("survey", tables | {"households": changed(households, "size", "01", "02", "01")})
    assert raw.column("trips", "household_id") == ["01001", "01001", "01002"]
    assert raw.column("targets", "category")[2:4] == ["01", "02"]


def test_a_breakdown_has_one_spelling_for_each_category(tmp_path):
    tables = own_survey()
    trips = changed(changed(tables["trips"], "purpose", "Work", "WORK "), "fare", "Cash", "cash")
    write(tmp_path, tables | {"trips": changed(trips, "token", "aB", "Ab")})
    raw = ingest("survey", tmp_path, travel_breakdowns=["fare+purpose"])
    assert raw.column("trips", "purpose") == ["work"] * 3
    assert raw.column("trips", "fare") == ["cash", "cash", None]
    assert raw.column("trips", "token") == ["Ab", "Ab", None]


@pytest.mark.parametrize(
    ("form", "words", "row_count"),
    [
        ("rows of empty cells", "An empty row", 1),
        ("padded title", "above the header", 1),
        ("padded footnote", "only a remark", 1),
        ("repeated header", "repeats the header", 1),
        ("NA for blank", "mark for a missing value", 1),
        ("upper-case categories", "one spelling", 3),
    ],
)
def test_what_is_dropped_or_recoded_is_counted(form, words, row_count):
    tables = own_survey()
    files = saved("trips", tables.pop("trips"), {form}) | csv_files(tables)
    assert read("survey", files).note(words)["row_count"] == row_count
