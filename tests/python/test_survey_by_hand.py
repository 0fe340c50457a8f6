"""An own survey from mail-out to public files, against figures worked by hand."""

import numpy as np
import openpyxl
import pandas as pd
import pytest
from quick_build import QuickBuild
from support import SECRET, roadtally
from survey_cases import FORMULA, KIND, MARKUP, PLAIN, tables, write_tables

from roadtally.errors import InputError

# Step 3 gives 420, 140, 140, 100, 300, 300, 520, 520. Step 4 takes January's Mondays (1,080 in all)
# and its Sunday (140) to 310 each, and April's Mondays (400) and Sundays (820) to 300 each.
DESIGN = np.array(
    [420 * 31 / 108, 140 * 31 / 108, 310, 75, 300 * 30 / 82, 225, 520 * 31 / 108, 520 * 30 / 82]
)
IS_PLAIN = np.array([1, 0, 1, 0, 0, 1, 1, 0], bool)


def post_stratified(members):
    start = DESIGN * np.isin(np.arange(1, 9), members)
    return 610 * start / np.where(IS_PLAIN, start[IS_PLAIN].sum(), start[~IS_PLAIN].sum())


WEIGHTS = post_stratified(range(1, 9))


def test_design_weights_at_each_step(by_hand):
    steps = by_hand.table("from marts.travel_design_weights order by household_id")
    assert steps["selection_weight"].tolist() == [300, 100, 100, 100, 300, 300, 200, 100]
    assert steps["day_weight"].tolist() == [1.5, 0.5, 0.5, 0.5, 1.5, 1.5, 1, 1]
    assert steps["month_weight"].tolist() == pytest.approx([420, 140, 140, 100, 300, 300, 520, 520])
    assert steps["design_weight"].tolist() == pytest.approx(DESIGN)


def test_weights_for_each_set_of_days_meet_the_merged_margin(by_hand):
    homes = by_hand.table("from marts.travel_households order by household_id")
    assert homes["weight"].tolist() == pytest.approx(WEIGHTS)
    # h6 travelled on the holiday.
    assert homes["weight_5day"].tolist() == pytest.approx(post_stratified([1, 2, 4, 7]))
    assert homes["weight_2day"].tolist() == pytest.approx(post_stratified([3, 5, 8]))


def test_trip_weights_stand_for_a_year_without_its_holiday(by_hand):
    trip = by_hand.row("from marts.travel_trips where miles = 10")
    man = 600 * WEIGHTS[0] / (WEIGHTS[0] + WEIGHTS[4])
    # The women's 1,200 go by their households' weights, and five of those have a Monday.
    mondays = man + 1200 * WEIGHTS[[0, 1, 3, 5, 6]].sum() / WEIGHTS.sum()
    other = (600 - man) * 1800 * 2 / 7 / (1800 - mondays)
    man *= 1800 * 5 / 7 / mondays
    assert (trip.weight, trip.weight_5day, trip.weight_2day) == pytest.approx(
        (365 * man, 259 * 600, 0)
    )
    query = "select estimate from marts.travel_estimates where days = 7 and breakdown = 'total'"
    assert by_hand.value(f"{query} and measure = ?", FORMULA) == pytest.approx(3650 * man)
    assert by_hand.value(f"{query} and measure = 'trips_per_person_day'") == pytest.approx(
        (2 * man + other) / 1800
    )


def test_errors_follow_taylor_with_the_finite_population_and_the_plans_shortcut(by_hand):
    vehicles = tables()["households"]["vehicles"].to_numpy()
    scores = WEIGHTS * vehicles
    variance = (1 - 6 / 700) * 6 * scores[:6].var(ddof=1) + (1 - 2 / 520) * 2 * scores[6:].var(
        ddof=1
    )
    query = "from marts.travel_estimates where days = 7 and measure = ? and breakdown = ?"
    row = by_hand.row(query, "vehicles", "total")
    assert (row.estimate, row.se) == pytest.approx((scores.sum(), variance**0.5))
    assert not row.is_reliable
    assert by_hand.row("from travel_total('marts.travel_households', 'vehicles')").se == (
        pytest.approx(row.se)
    )

    share, uwe = WEIGHTS[6:].sum() / 1220, 1 + WEIGHTS.var(ddof=1) / WEIGHTS.mean() ** 2
    shortcut = 1220 * (share * (1 - share) / 7 * (1220 - 8) / 1220 * uwe) ** 0.5
    row = by_hand.row(f"{query} and stratum = 'b'", "households", "stratum")
    assert row.approximate_se == pytest.approx(shortcut)


def test_response_rate_is_aapors_third(by_hand):
    rate = by_hand.value(
        "select response_rate from marts.travel_response_rates where stratum = 'a'"
    )
    assert rate == pytest.approx(6 / (6 + 4 + 3 * 10 / 13))


def test_an_imputed_cell_keeps_its_raw_value_flag_and_donor(by_hand):
    cell = by_hand.row("from marts.travel_imputations")
    homes = by_hand.table("from marts.travel_households").set_index("household_id")
    assert (cell.household_id, cell.column_name, cell.raw_value) == ("h4", "tenure", "refused")
    assert homes.loc["h4", "tenure"] == cell.value == homes.loc[cell.donor_household_id, "tenure"]
    assert [list(flags) for flags in homes["imputed_columns"] if len(flags)] == [["tenure"]]
    refused = by_hand.row("from marts.travel_imputation_summary where category = 'refused'")
    assert (refused.raw_n, refused.imputed_n) == (1, 0)


def test_the_mail_out_shares_the_goal_by_stratum_and_month(by_hand):
    plan = by_hand.table("from marts.travel_mailout where month = 2 and stratum = 'b'")
    goal = 280 * 520 / 1220
    assert plan["exact_invitations"].sum() == pytest.approx(goal / 0.05)
    weekend = plan[plan["mail_day"].isin(["saturday", "sunday"])]
    assert weekend["exact_invitations"].sum() == pytest.approx(0.29 * goal / 0.05)
    assert (plan["expected_completes"] >= 0.9 * goal / 7).all()


def test_rare_cells_are_listed_and_told(by_hand):
    rare = by_hand.table("from marts.travel_rare_cells where stage = 'public' order by cell")
    assert rare["cell"].tolist() == [
        "stratum = a, vehicles = under 2, people listed = 1",
        "stratum = b, vehicles = 2 or more, people listed = 1",
        "stratum = b, vehicles = under 2, people listed = 1",
    ]
    assert "3 combinations of keys in the household file are rare" in by_hand.printed


def test_public_files_hold_listed_columns_under_new_ids_with_the_same_totals(by_hand):
    homes, persons, trips = (
        pd.read_csv(by_hand.out / f"public/{name}.csv")
        for name in ["households", "persons", "trips"]
    )
    assert list(homes) == ["household_id", "weight", "stratum", "vehicles", KIND]
    assert list(persons) == ["household_id", "person_id", "weight", "sex"]
    assert homes["household_id"].tolist() == list(range(1, 9))
    assert homes["weight"].tolist() != pytest.approx(WEIGHTS)
    assert sorted(homes["weight"]) == pytest.approx(sorted(WEIGHTS))
    assert persons["weight"].sum() == pytest.approx(1800)
    linked = trips.merge(persons, on=["household_id", "person_id"], suffixes=("", "_person"))
    own = by_hand.table("from marts.travel_trips")["weight"]
    assert sorted(linked["weight"]) == pytest.approx(sorted(own))
    travellers = homes[homes["household_id"].isin(linked["household_id"])]
    assert sorted(travellers["weight"]) == pytest.approx(sorted(WEIGHTS[[0, 4]]))


def test_the_secret_is_in_no_output(by_hand):
    files = [path for path in by_hand.out.rglob("*") if path.is_file()]
    assert len(files) > 20
    assert not [path for path in files if SECRET.encode() in path.read_bytes()]
    assert not by_hand.value("select count(*) from marts.run_info where contains(value, ?)", SECRET)


def test_users_text_stays_text(by_hand):
    estimates = by_hand.table("from marts.travel_estimates where breakdown = ?", KIND)
    assert set(estimates[KIND]) == {PLAIN, MARKUP, FORMULA}
    assert set(pd.read_csv(by_hand.out / "public/households.csv")[KIND]) == {
        PLAIN,
        MARKUP,
        "'" + FORMULA,
    }
    book = openpyxl.load_workbook(by_hand.out / "tables.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value == FORMULA} == {"s"}


def test_a_raking_that_cannot_converge_names_its_margins(tmp_path):
    homes = pd.DataFrame({"household_id": range(4), "tenure": list("oorr"), "size": [1, 1, 1, 2]})
    rows = [("tenure", "o", 800), ("tenure", "r", 200), ("size", 1, 500), ("size", 2, 500)]
    targets = pd.DataFrame(rows, columns=["margin", "category", "target"])
    write_tables(tmp_path, {"households": homes, "targets": targets.assign(level="household")})
    words = 'does not converge. The margins "size" and "tenure" cannot both be met'
    with pytest.raises(InputError, match=words):
        QuickBuild(survey_path=tmp_path).ref("travel_households")


def test_faults_in_the_targets_are_named_together(tmp_path):
    homes = pd.DataFrame({"household_id": [1, 2, 3], "kind": list("aab"), "size": [1, 2, 3]})
    rows = [
        ("kind", "a", 50),
        ("kind", "b", 30),
        ("kind", "c", 20),
        ("size", 1, 70),
        ("size", 2, 80),
    ]
    targets = pd.DataFrame([*rows, ("total", "all", 150)], columns=["margin", "category", "target"])
    targets["target"] *= 10
    write_tables(tmp_path, {"households": homes, "targets": targets.assign(level="household")})
    result = roadtally("build", "--survey", tmp_path, "--out", tmp_path / "out")
    assert result.returncode == 2
    assert 'has a target for "c" (300), but no household has that value' in result.stderr
    assert 'margin "size" has no target above zero for "3"' in result.stderr
    assert 'margin "kind" adds up to 1,000, but the total is 1,500' in result.stderr
    assert "Traceback" not in result.stderr
    assert not (tmp_path / "out/roadtally.duckdb").exists()
