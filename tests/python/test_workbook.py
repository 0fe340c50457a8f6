"""tables.xlsx."""

import openpyxl
import pytest


def test_the_workbook_has_each_table_with_the_marts_figures(demo):
    book = openpyxl.load_workbook(demo.out / "tables.xlsx")
    numbers = ["1", "2", "3a", "3b", *map(str, range(4, 13))]
    assert [name[8:] for name in book.sheetnames if name.startswith("Alcohol ")] == numbers
    assert {f"Weighting A{number}" for number in range(1, 7)} <= set(book.sheetnames)
    title, _, _, header, *rows = book["Alcohol 3b"].values
    assert title[0].startswith("SYNTHETIC DATA.")
    share = demo.value(
        "select share from marts.alcohol_estimates where is_preferred and year = 2022"
        " and population = 'drivers' and breakdown = 'sex' and sex = 'male' and band = '.08+'"
    )
    assert rows[-1][header.index("Male, .08+ (%)")] == pytest.approx(100 * share)
    assert header[-3:] == ("States", "Warning", "Unreliable")
    assert rows[-1][-3:-1] == ("50 states and DC", None)
    assert "higher than alcohol-impaired driving deaths" in book["Alcohol 12"]["A2"].value
    assert '0.0"*"' in {cell.number_format for row in book["Alcohol 12"] for cell in row}
