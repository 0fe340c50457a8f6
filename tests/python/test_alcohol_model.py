"""The imputation in a build: against NHTSA's, against hidden results, and its own marts."""

import numpy as np
import pandas as pd
import pytest

PERSON = "year, area, st_case, veh_no, per_no"


@pytest.mark.parametrize("population", ["fatalities", "drivers"])
@pytest.mark.parametrize(("band", "points"), [(".01+", 0.8), (".08+", 1.3), (".10+", 1.3)])
def test_2001_is_near_nhtsas_imputations(real, population, band, points):
    gap = real.value(
        "select glom_share - published_share from marts.alcohol_methods"
        " where breakdown = 'total' and population = ? and band = ?",
        population,
        band,
    )
    assert abs(100 * gap) <= points


def test_2001_keeps_every_test_result(real):
    row = real.row("""
        select
            count(*) as tested,
            count(*) filter (where len(bacs) = 10 and list_distinct(bacs) = [tested_bac]) as kept
        from marts.alcohol_people where tested_bac is not null and bacs is not null
    """)
    assert row.kept == row.tested > 29_000


def hidden_people(build):
    return build.table(f"""
        select year, state, model_class, tested_bac, bacs, probability
        from intermediate.int_alcohol__hidden_imputations
        inner join intermediate.int_alcohol__covariates using ({PERSON})
    """)


def test_a_quarter_of_2001_hidden_is_predicted_well(real):
    hidden = hidden_people(real)
    tested = real.value("select sum(tested) from marts.alcohol_model_classes")
    assert len(hidden) / tested == pytest.approx(0.25, abs=0.01)
    brier_score = real.value(
        "select brier_score from marts.alcohol_validation"
        " where breakdown = 'total' and band = '.01+'"
    )
    assert brier_score <= 0.100
    for threshold in (1, 8, 10, 15):
        truth = np.mean(hidden["tested_bac"] >= threshold)
        assert np.mean(np.stack(hidden["bacs"]) >= threshold) == pytest.approx(truth, abs=0.01)


@pytest.mark.parametrize("breakdown", ["model_class", "state", "probability_group"])
def test_validation_equals_a_computation_from_the_hidden_people(demo, breakdown):
    hidden = hidden_people(demo).query("year == 2022")
    tenth = np.minimum(np.floor(10 * hidden["probability"]), 9)
    hidden["probability_group"] = [f"{one / 10:.1f}-{(one + 1) / 10:.1f}" for one in tenth]
    mart = demo.table(
        "from marts.alcohol_validation where year = 2022 and breakdown = ?", breakdown
    )
    assert len(mart) == 4 * hidden[breakdown].nunique()
    for row in mart.itertuples():
        group = hidden[hidden[breakdown] == getattr(row, breakdown)]
        threshold = int(row.band[1:3])
        truth = group["tested_bac"] >= threshold
        shares = np.mean(np.stack(group["bacs"]) >= threshold, axis=0)
        se = np.sqrt(1.1 * shares.var(ddof=1))
        assert row.hidden == len(group)
        assert row.bias == pytest.approx(shares.mean() - truth.mean(), abs=1e-12)
        assert row.imputation_high == pytest.approx(min(shares.mean() + 2.262157 * se, 1), abs=1e-5)
        assert row.is_covered == (abs(row.bias) <= 2.262157 * se + 1e-12)
        if threshold == 1:
            assert row.brier_score == pytest.approx(np.mean((group["probability"] - truth) ** 2))


@pytest.mark.parametrize("tenth", range(10))
def test_the_probabilities_are_calibrated(demo, tenth):
    tenths = demo.table("""
        select
            sum(hidden) as hidden,
            weighted_avg(mean_probability, hidden) as predicted,
            weighted_avg(true_share, hidden) as observed
        from marts.alcohol_validation
        where breakdown = 'probability_group' and band = '.01+'
        group by probability_group order by probability_group
    """)
    errors = np.sqrt(tenths["predicted"] * (1 - tenths["predicted"]) / tenths["hidden"])
    assert len(tenths) == 10
    assert (abs(tenths["observed"] - tenths["predicted"]) < 3.5 * errors)[tenth]


@pytest.mark.parametrize("build", ["demo", pytest.param("real", marks=pytest.mark.slow)])
def test_unshifted_odds_give_the_estimates(request, build):
    rows = request.getfixturevalue(build).table("""
        select shifted.total - estimates.total, shifted.share - estimates.share,
            shifted.low - estimates.low
        from (from marts.alcohol_sensitivity where odds_factor = 1) as shifted
        full join (
            from marts.alcohol_estimates
            where method = 'glom' and breakdown = 'total' and band like '%+'
                and population in ('drivers', 'fatalities', 'fatalities_by_driver_bac')
        ) as estimates using (year, area, population, band)
    """)
    assert len(rows) >= 9
    assert np.abs(rows.to_numpy(float)).max() < 1e-12


def test_sensitivity_equals_a_computation_from_the_draws(demo):
    people = demo.table(f"""
        select st_case, fatalities, role, age, alcohol_people.tested_bac, levels, odds_needed
        from marts.alcohol_people
        inner join marts.alcohol_crashes using (year, area, st_case)
        left join intermediate.int_alcohol__imputations using ({PERSON}, role)
        where year = 2022
    """)
    is_tested, is_driver = people["tested_bac"].notna().to_numpy(), people["role"] == "driver"
    levels, needed = (np.stack(people[name][~is_tested]) for name in ("levels", "odds_needed"))
    deaths = people.groupby("st_case")["fatalities"].first()

    highest = 94 * (people["age"][~is_tested].fillna(99) >= 12).to_numpy(int)[:, None]

    def share(population, band, untested):
        bacs = np.repeat(people[["tested_bac"]].fillna(0).to_numpy(int), 10, axis=1)
        bacs[~is_tested] = untested
        is_over = pd.DataFrame(bacs >= int(band[1:3]))
        if population == "drivers":
            return is_over[is_driver].to_numpy().mean()
        is_over[~is_driver] &= population == "fatalities"
        return np.average(is_over.groupby(people["st_case"]).max().mean(axis=1), weights=deaths)

    mart = demo.table("from marts.alcohol_sensitivity where year = 2022")
    assert len(mart) == 3 * 4 * 5
    for row in mart.itertuples():
        shifted = levels * (needed <= row.odds_factor)
        expected = [share(row.population, row.band, untested) for untested in (shifted, 0, highest)]
        assert [row.share, row.none_drank_share, row.all_drank_share] == pytest.approx(expected)


def test_the_classes_count_everyone_who_has_our_bacs(demo):
    classes = demo.table("""
        select year, sum(tested), sum(untested), sum(tested_positive)
        from marts.alcohol_model_classes group by year order by year
    """)
    people = demo.table("""
        select year, count(tested_bac), countif(tested_bac is null), countif(tested_bac > 0)
        from marts.alcohol_people where bacs is not null group by year order by year
    """)
    assert len(classes) == 5
    assert (classes.to_numpy() == people.to_numpy()).all()


def test_the_coefficients_show_what_the_demo_was_made_with(demo):
    coefficients = demo.table("""
        select term, category, avg(estimate) as estimate, count(*) as years
        from marts.alcohol_model_coefficients where stage = 'drinking' group by all
    """).set_index(["term", "category"])
    effect = coefficients["estimate"]
    assert coefficients.loc[("intercept", "all"), "years"] == 5
    # The police suspect about 80% of drinkers and 2% of others.
    assert effect["police_drinking", "yes"] - effect["police_drinking", "no"] == pytest.approx(
        np.log(0.8 / 0.2) - np.log(0.02 / 0.98), abs=0.6
    )
    assert effect["restraint", "not_used"] - effect["restraint", "used"] == pytest.approx(
        0.8, abs=0.2
    )
