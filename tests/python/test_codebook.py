"""The codebook's rules, each on a few made-up people."""

import duckdb
import pandas as pd
import pyarrow as pa
import pytest
from survey_cases import write_tables

from roadtally.errors import InputError
from roadtally.ingest.codebook.labels import amounts_of, is_no_answer
from roadtally.ingest.formats.table import as_text
from roadtally.ingest.survey import ingest_survey
from roadtally.settings import load_settings


@pytest.fixture
def read(tmp_path):
    def people(columns, labels=None, derived=None, **settings):
        """The decoded columns of people with these cells. `labels` is {column: {code: label}}."""
        persons = pd.DataFrame(columns, dtype=object)
        ids = {"household_id": range(10, 10 + len(persons)), "published_weight": 1}
        tables = {"households": pd.DataFrame(ids), "persons": persons.assign(**ids, person_id=1)}
        if labels:
            rows = [(name, *pair) for name, codes in labels.items() for pair in codes.items()]
            tables["value_labels"] = pd.DataFrame(rows, columns=["variable", "value", "label"])
            settings["survey_tables"] = {"value_labels": {}}
        if derived:
            settings["derived_columns"] = {"person": {"x": derived}}
        connection, path = duckdb.connect(), str(write_tables(tmp_path, tables))
        ingest_survey(connection, load_settings({"survey_path": path, **settings}), "raw", [])
        found = connection.sql("from raw.persons order by _row").to_arrow_table().to_pydict()
        codes = connection.sql("from raw.survey_codes where level = 'person'").df()
        return found | {"codebook": codes}

    return people


@pytest.mark.parametrize(
    ("codes", "labels"),
    [
        (["1", "2"], None),
        (["01", "0"], None),
        (["Yes", "no"], None),
        (["2", "1"], {1: "No", 2: "Yes"}),
        (["0", "1"], {0: "Worker", 1: "Not a worker"}),
        (["5", "7"], {5: "Employed", 7: "Unemployed"}),
    ],
)
def test_a_flag_is_a_boolean_and_its_labels_decide(read, codes, labels):
    found = read({"is_worker": codes}, labels and {"is_worker": labels})
    assert found["is_worker"] == [True, False]


@pytest.mark.parametrize(
    ("name", "yes", "no"),
    [
        ("is_carless", "No vehicle", "Has a vehicle"),
        ("is_zero_veh", "No vehicles", "Has vehicles"),
        ("is_nonwhite", "Non-white", "White"),
        ("is_unemployed", "Unemployed", "Employed"),
        ("is_unemployed", "Not employed", "Employed"),
        ("is_childless", "No children", "Children"),
        ("is_under_18", "Under 18 years", "Adult"),
        ("is_university_student", "Student", "Not a student"),
        ("is_transit_dependent", "No car", "Has a car"),
    ],
)
def test_a_flag_whose_name_is_a_negative_is_not_inverted(read, name, yes, no):
    assert read({name: [1, 0]}, {name: {1: yes, 0: no}})[name] == [1, 0]


def test_a_code_in_an_expression_is_the_flags_own(read):
    found = read({"is_worker": [1, 2]}, {"is_worker": {1: "No", 2: "Yes"}}, "is_worker = 1")
    assert found["x"] == [True, False]


def test_a_code_for_no_answer_is_null_in_its_own_column_alone(read):
    found = read({"cars": [9, 2, 2], "bikes": [9, 1, 0]}, {"cars": {9: "Refused"}})
    assert (found["cars"], found["bikes"]) == ([None, 2, 2], [9, 1, 0])
    rows = found["codebook"].query("column_name == 'cars'")
    assert rows[["kind", "is_missing", "records"]].to_numpy().tolist() == [
        ["number", True, 1],
        ["number", False, 2],
    ]


@pytest.mark.parametrize(
    "label",
    ["Refused", "Don't know/Not sure", "Prefer not to answer", "N/A", "Missing: Skip", "DK/REF"],
)
def test_these_labels_say_no_answer(label):
    assert is_no_answer(label)


@pytest.mark.parametrize(
    "label", ["No", "None", "Other", "Not employed", "Skipped breakfast", "Missing sidewalks"]
)
def test_these_labels_are_answers(label):
    assert not is_no_answer(label)


def test_a_code_with_words_among_amounts_is_no_amount(read):
    days, labels = {"days": [0, 2, 5, 96, 97]}, {"days": {96: "Varies", 97: "Not employed"}}
    assert read(days, labels)["days"] == [0, 2, 5, None, None]
    assert read(days, labels, read_as={"days": "code"})["days"] == days["days"]
    assert read({"age": [5, 40, 99]}, {"age": {99: "99 or older"}})["age"] == [5, 40, 99]


def test_a_labels_amount_is_its_lower_end():
    labels = ["Under 5", "5-15", "$25-50k", "$10,000 to $14,999", "None", "Two cars", "More than 2"]
    assert [*amounts_of(dict(enumerate(labels))).values()] == [0, 5, 25_000, 10_000, 0, 2, 3]


AGES = {"age": [10, 70, 99, None], "job": [None, 1, 1, 2]}


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("case when age < 65 then 'a' else 'b' end", ["a", "b", None, None]),
        ("if(age < 65, 'a', 'b')", ["a", "b", None, None]),
        ("age between 65 and 99", [False, True, None, None]),
        ("case when age < 65 then 'a' when age = 99 then 'c' else 'b' end", ["a", "b", "c", None]),
        (
            "case when age < 65 then 'a' when age is null then 'c' else 'b' end",
            ["a", "b", "c", "c"],
        ),
        (
            "case when coalesce(job, 0) = 1 and age > 65 then 'a' else 'b' end",
            ["b", "a", None, "b"],
        ),
        ("case when age > 65 then 'a' when job = 1 then 'a' else 'b' end", [None, "a", "a", None]),
        ("greatest(age, 50)", [50, 70, None, None]),
        ("age\u00a0>=\u00a065", [False, True, None, None]),
        ("70 / (age - 10)", [None, pytest.approx(7 / 6), None, None]),
    ],
)
def test_a_result_is_missing_if_it_depends_on_a_missing_input(read, expression, expected):
    assert read(AGES, derived=expression, missing_values={"age": [99]})["x"] == expected


CLASSES = {"age": [1, 2, 3, 5]}, {"age": {1: "Under 5", 2: "5-15", 3: "16-17", 5: "18 or older"}}


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("age >= 16", [False, False, True, True]),
        ("age <= 2", [True, True, False, False]),
        ("age = '5-15'", [False, True, False, False]),
    ],
)
def test_a_constant_that_has_one_reading_is_read_so(read, expression, expected):
    assert read(*CLASSES, expression)["x"] == expected


@pytest.mark.parametrize("expression", ["age < 5", "age = 5", "age + 1", "age", "age >= 21"])
def test_an_ambiguous_use_of_classes_stops(read, expression):
    with pytest.raises(InputError, match=r"read_as: \{age: label\}"):
        read(*CLASSES, expression)


def test_read_as_label_gives_the_lower_ends(read):
    assert read(*CLASSES, read_as={"age": "label"})["age"] == [0, 5, 16, 18]


@pytest.mark.parametrize("labels", [["10-59 minutes", "1 hour or more"], ["$25K", "$1.5 million"]])
def test_labels_in_several_units_are_no_amounts(read, labels):
    with pytest.raises(InputError, match="not all of one unit"):
        read({"a": [1, 2]}, {"a": dict(enumerate(labels, 1))}, read_as={"a": "label"})


@pytest.mark.parametrize("labels", [{1: "Car", 2: "Bus"}, {1: "No", 2: "Yes"}])
def test_codes_that_stand_for_words_are_not_summed(read, labels):
    measures = {"sum": {"level": "person", "sum": "a"}}
    with pytest.raises(InputError, match="a measure sums it"):
        read({"a": [1, 2]}, {"a": labels}, travel_measures=measures)


@pytest.mark.parametrize(
    ("cells", "constant", "odd"),
    [
        (["1", "10", "3+"], "2", r"3\+"),
        (["7:30", "8:30", "10:00", "11:00", "noon"], "12:00", "noon"),
    ],
)
def test_amounts_that_a_stray_value_made_text_are_not_ordered(read, cells, constant, odd):
    with pytest.raises(InputError, match=f'values such as "{odd}"'):
        read({"a": cells}, derived=f"a >= '{constant}'")


def test_99_99_is_no_time(read):
    found = read({"depart": ["7:30", "15:00", "99:99"]}, derived="depart >= '12:00'")
    assert found["x"] == [False, True, None]


@pytest.mark.parametrize(
    ("cells", "literal"),
    [
        (["7:30", "10:00", "15:30"], "3:00 PM"),
        (["7:30 AM", "12:10 am", "3:30 PM"], "15:00"),
        (["7:30", "10:00", "25:30"], "3 pm"),
        (["3/25/2024", "10/1/2024", "1/2/2025"], "2025-01-01"),
        (["3/25/2024 7:30", "3/25/2024 10:00", "3/25/2024 15:30"], "2024-03-25 3:00 PM"),
        (
            ["2024-03-25T07:30:00Z", "2024-03-25 14:00-07", "2024-03-25 15:30:00.000+0900"],
            "2024-03-25 3:00 PM",
        ),
    ],
)
def test_times_and_dates_sort_as_such(read, cells, literal):
    assert read({"depart": cells}, derived=f"depart < '{literal}'")["x"] == [True, True, False]


@pytest.mark.parametrize("kind", ["pandas", "duckdb"])
def test_a_typed_duration_is_read_as_a_time(kind):
    spans = pd.DataFrame({"span": pd.to_timedelta(["82min", "25h", None]).as_unit("ns")})
    cells = pa.table(spans) if kind == "pandas" else duckdb.from_df(spans).to_arrow_table()
    assert as_text(cells["span"]).to_pylist() == ["1:22:00", "25:00:00", None]


def test_one_code_has_one_spelling_unless_the_spelling_matters(read):
    found = read({"a": ["1", "01", "1.0"], "b": ["1.1", "1.10", "1"], "c": ["Bus", "bus", "BUS"]})
    assert [len({*found[name]}) for name in "abc"] == [1, 3, 1]


def test_a_filler_outside_a_universe_is_no_reason_to_stop(read):
    people = {"age": range(40), "job": ["none"] * 16 + ["a", "b"] * 12}
    assert read(people, universes={"job": "age >= 16"})["job"][15:17] == [None, "a"]
    with pytest.raises(InputError, match="seem to have been asked"):
        read(people, universes={"job": "age >= 35"})


def test_an_undeclared_code_stops_only_where_it_would_count(read):
    people = {"age": [30, 70, 999]}
    with pytest.raises(InputError, match="List it in missing_values"):
        read(people, derived="age >= 65")
    assert read(people, derived="case when age < 120 then age end")["x"] == [30, 70, None]
    assert read(people, derived="age >= 65", accept=["undeclared_codes"])["x"][2]
