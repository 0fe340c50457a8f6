"""Wide tables of targets, and the Census Bureau's files."""

import math

import pytest
import yaml
from small_inputs import as_csv, ingest, rows, write

from roadtally.errors import InputError
from roadtally.settings import TargetTable

HOUSEHOLDS = rows("""
    household_id stratum income
    1 39001 low
    2 39001 high
    3 39003 low
    4 39003 high
""")
INCOME = {"low": "B19001_002E", "high": "B19001_003E"}


def targets(raw, column="target"):
    return {row["category"]: row[column] for row in raw["targets"].to_pylist()}


@pytest.fixture
def read(tmp_path):
    def read(table, merges=None, **given):
        write(tmp_path, {"households": HOUSEHOLDS, "wide.csv": table})
        wide = {"file": "wide.csv", "level": "household", "margin": "income"}
        wide |= {"by": {"stratum": "GEO_ID"}, "categories": INCOME} | given
        return ingest(
            "survey", tmp_path, target_tables=[TargetTable(**wide)], merge_categories=merges or {}
        )

    return lambda table, **given: read(
        table if isinstance(table, bytes) else as_csv(rows(table)).encode(), **given
    )


@pytest.fixture
def case(shared):
    def read(name):
        config = yaml.safe_load((shared / "cases" / name / "config.yml").read_text())
        return ingest(
            "survey",
            shared / "cases" / name / "survey",
            target_tables=[TargetTable(**one) for one in config["target_tables"]],
            merge_categories=config.get("merge_categories", {}),
        )

    return read


def test_a_caption_may_have_bare_quotes_and_commas(read):
    raw = read(
        b'"GEO_ID","B19001_002E","B19001_003E",\n'
        b'"Geography","Speak English "very well"","Less than "very well", or not at all",\n'
        b'"0500000US39001","300","400",\n'
    )
    assert targets(raw) == {"39001+low": 300, "39001+high": 400}


def test_a_table_may_have_thousands_of_columns(read):
    others = [f"B19001_{number:04}EA" for number in range(3000)]
    table = [["GEO_ID", *others, *INCOME.values()], ["39001", *[""] * 3000, "300", "400"]]
    assert targets(read(as_csv(table).encode())) == {"39001+low": 300, "39001+high": 400}


@pytest.mark.parametrize(
    "mark", ["*****", "**", "N", "(X)", "-555555555.0", *(f"-{digit * 9}" for digit in "235689")]
)
def test_an_annotation_is_no_margin_of_error_and_no_estimate(read, mark):
    header = "GEO_ID B19001_002E B19001_002M B19001_003E B19001_003M"
    raw = read(f"{header}\n39001 300 {mark} 400 16.45")
    assert targets(raw, "se") == {"39001+low": None, "39001+high": pytest.approx(10)}
    assert raw.note("no margin of error")["row_count"] == 1
    with pytest.raises(InputError, match=r'"b19001_002e" has the Census .* not available'):
        read(f"{header}\n39001 {mark} {mark} 400 16.45")


def test_of_the_zeros_in_a_sum_only_the_largest_margin_counts(read):
    raw = read(
        """
        GEO_ID B1_1E B1_1M B1_2E B1_2M B1_3E B1_3M B1_4E
        39001 0 12 0 19 40 25 500
        39003 5 12 6 19 40 25 500
        """,
        categories={"low": ["B1_1E", "B1_2E", "B1_3E"], "high": "B1_4E"},
    )
    errors = targets(raw, "se")
    assert errors["39001+low"] == pytest.approx(math.hypot(19, 25) / 1.645)
    assert errors["39003+low"] == pytest.approx(math.hypot(12, 19, 25) / 1.645)


def test_a_table_as_the_website_shows_it_names_the_download_to_take(read):
    view = b'"Label (Grouping)","Ohio!!Estimate"\n"Total:","700"\n"    B19001_002E","300"\n'
    with pytest.raises(InputError, match=r'ZIP download .* "-Data\.csv"'):
        read(view)


@pytest.mark.parametrize("parts", ["25 75", "24.9 75", "0.25 0.75", "25% 75%"])
def test_percentages_need_their_total(read, parts):
    table = f"GEO_ID total B19001_002E B19001_003E\n39001 2000 {parts}\n39003 8000 {parts}"
    with pytest.raises(InputError, match="is not a number" if "%" in parts else "as percent_of"):
        read(table)
    assert targets(read(table, percent_of="total")) == pytest.approx(
        {"39001+low": 500, "39001+high": 1500, "39003+low": 2000, "39003+high": 6000}, rel=0.004
    )


def test_one_area_of_a_hundred_households_is_no_percentage(read):
    raw = read("GEO_ID B19001_002E B19001_003E\n39001 25 75\n39003 250 750")
    assert sum(targets(raw).values()) == 1100


@pytest.mark.parametrize(
    "categories", [{"low": "a", "high": "A"}, {"low": ["a", "a"], "high": "b"}]
)
def test_a_column_that_is_named_twice_is_refused(read, categories):
    with pytest.raises(InputError, match='names the column "a" more than once'):
        read("GEO_ID a b\n39001 300 400", categories=categories)


def test_an_area_without_respondents_is_kept_if_it_is_merged(read):
    raw = read(
        "GEO_ID n\n39001 3000\n39003 5000\n39005 400\n39007 900",
        margin="total",
        categories={"all": "n"},
        merges={"stratum": {"east": [39003, 39005]}},
    )
    assert sum(targets(raw).values()) == 8400
    assert 'stratum "39007", where' in raw.note("nobody responded")["note"]


@pytest.mark.parametrize(
    ("name", "ending", "total"),
    [
        ("acs_quotes_in_labels", "+25-44", 144_903.2),
        ("acs_api_many_columns", "+25-44", 148_190.7),
        ("acs_api_moe_code", "", 8200 + 4000),
        ("merge_area_without_respondents", "", 61_000),
    ],
)
def test_the_bureaus_files_give_their_targets(case, name, ending, total):
    found = case(name)["targets"].to_pylist()
    summed = sum(row["target"] for row in found if row["category"].endswith(ending))
    assert summed == pytest.approx(total, abs=0.05)


def test_a_tracts_zeros_give_the_bureaus_error(case):
    assert targets(case("acs_moe_of_zeros"), "se")["39001770100+low"] == pytest.approx(19.09, 1e-3)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("acs_table_view", "ZIP download"),
        ("wide_percentages", "add up to about 100 in every row"),
        ("wide_column_twice", '"v1" more than once'),
    ],
)
def test_the_cases_that_cannot_be_read_say_why(case, name, cause):
    with pytest.raises(InputError, match=cause):
        case(name)
