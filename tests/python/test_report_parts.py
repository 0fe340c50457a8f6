"""The report's rule for flags, its labels, and what it keeps private. No browser is needed."""

import altair as alt
import pandas as pd
import pytest
from made_survey import made_survey
from quick_build import QuickBuild
from survey_cases import write_tables

from roadtally.outputs.report.charts import base
from roadtally.outputs.report.figure import Figure
from roadtally.outputs.report.inputs import input_section, without_folders
from roadtally.outputs.report.labels import MarginLabels, in_words, natural_order
from roadtally.outputs.report.payload import for_browser
from roadtally.outputs.report.wording import ordinal, percent, whole

ROWS = pd.DataFrame(
    {
        "label": ["sound", "thin"],
        "share": [0.3, 0.0],
        "low": [0.2, 0.0],
        "high": [0.4, 0.0],
        "wilson_low": [0.21, 0.0],
        "wilson_high": [0.41, 0.39],
        "is_reliable": [True, False],
        "warning": [None, "few: add a national year to reference_years"],
    }
)


def sent(rows, chart=None):
    return for_browser(Figure("new", "A new chart", "", rows, chart=chart), "")


def test_a_new_figure_is_flagged_without_asking():
    figure = sent(ROWS, base().mark_bar().encode(x="share:Q", color=alt.value("red")))
    rows = {
        name: [None if code < 0 else one["values"][code] for code in one["codes"]]
        for name, one in figure["data"].items()
    }
    assert (rows["share"], rows["high"]) == ([0.3, 0], [0.4, 0.39])
    assert rows["warning"] == [None, "few"]
    [hollow] = figure["spec"]["layer"][0]["encoding"]["fill"]["condition"]
    assert hollow == {"test": "!datum.is_reliable", "value": "white"}


@pytest.mark.parametrize("column", ["is_reliable", "warning", "wilson_high"])
def test_a_figure_without_its_flags_is_refused(column):
    with pytest.raises(ValueError, match=column):
        sent(ROWS.drop(columns=column))


@pytest.mark.parametrize("chart", [base().mark_line(point=True), base().mark_circle()])
def test_a_chart_that_could_not_show_a_flag_is_refused(chart):
    with pytest.raises(ValueError, match="mark_point"):
        sent(ROWS, chart.encode(x="share:Q"))


@pytest.mark.parametrize(
    "categories",
    [
        {"lt_10k": "under 10k", "25k_50k": "25k to 50k", "150k_plus": "150k or more"},
        {"under_16": "under 16", "16-20": "16 to 20", "65+": "65 or more", "unknown": "unknown"},
        {"5_18": "5 to 18", "18_34_employed": "18 to 34 employed", "65p": "65 or more"},
        {"some_college": "some college", "bachelor_plus": "bachelor or more"},
        {"tuesday": "tuesday", "friday": "friday"},
        {"rent": "rent", "other": "other"},
    ],
)
def test_categories_have_labels_and_their_natural_order(categories):
    ordered = sorted(sorted(categories, reverse=True), key=natural_order)
    assert [(one, in_words(one)) for one in ordered] == list(categories.items())


def test_a_code_is_named_by_its_column_of_targets():
    tables = '[{"margin": "income", "categories": {"1": "Income_low"}}]'
    labels = MarginLabels({"survey_layout": "own", "target_tables": tables})
    assert labels.category("stratum+income", "4+1", False) == "Stratum 4, 1 (Income_low)"
    assert labels.category("size+sex", "3++male", False) == "3 or more, male"


def test_a_half_goes_up():
    assert [whole(2.5), whole(1234.5), percent(5 / 16), percent(-0.0001)] == [
        "3",
        "1,235",
        "31.3%",
        "0.0%",
    ]
    assert [ordinal(one) for one in (2, 11, 21, 13, 43)] == ["2nd", "11th", "21st", "13th", "43rd"]


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("The table my survey/2024/old.csv is not used.", "The table 2024/old.csv is not used."),
        ("Read /home/some one/my survey.", "Read my survey."),
        ("/data/targets/acs.csv", "acs.csv"),
        ("C:\\data\\acs.csv", "acs.csv"),
        ("../../census/acs.csv", "acs.csv"),
        ("deaths/miles, and/or 1/2", "deaths/miles, and/or 1/2"),
    ],
)
def test_folders_are_left_out(text, kept):
    assert without_folders(text, {"survey_path": "/home/some one/my survey"}) == kept


def test_an_input_given_as_a_dot_is_no_number(tmp_path, monkeypatch):
    monkeypatch.chdir(write_tables(tmp_path, made_survey()))
    build = QuickBuild(survey_path=".", trim_iqr_multiple=4).whole()
    _, files, settings = input_section(build.connection).figures
    assert all(name.endswith(".csv") for name in files.rows["label"])
    assert list(settings.rows["label"]) == ["confidence", "seed", "trim_iqr_multiple"]
