"""Smoothed county shares, on counties whose true shares are known."""

from support import assert_same_rows

from studies.counties import county_shares, simulated, summary


def test_smoothing_halves_the_error_and_its_intervals_cover():
    found = county_shares(simulated(states=100, spread=0.25, median=20))
    figures = summary(found)
    assert figures["error_ratio"] < 0.5
    assert 0.93 <= figures["coverage"] <= 0.97
    assert found.own_weight.between(0, 1 + 1e-12).all()
    assert found.query("share == 1").smoothed_share.max() < 0.55


def test_a_nations_counties_agree_to_twelve_digits_in_any_order():
    crashes = simulated(states=50, spread=0.05, median=10)
    first, second = (
        county_shares(rows).sort_values("county", ignore_index=True)
        for rows in [crashes, crashes.sample(frac=1, random_state=1)]
    )
    assert_same_rows(first, second)
