"""The alcohol marts on the synthetic years, whose truth is known."""

import re

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from fars_cases import POPULATIONS, check_function_equals_mart, figure, rubin
from scipy import stats
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

from roadtally.demo import SYNTHETIC_MARKER, write_demo
from roadtally.kernels.alcohol.covariates import COVARIATES
from roadtally.settings import defaults

KEY = ["year", "st_case", "veh_no", "per_no"]
REGRESSIONS = {
    "level": {"family": "linear", "formula": "bac ~ age * is_killed + sex"},
    "death": {"family": "logistic", "formula": "is_killed ~ (bac between 1 and 7) + (bac >= 8)"},
}


@pytest.fixture(scope="module")
def made_up(tmp_path_factory):
    folder = tmp_path_factory.mktemp("made_up")
    write_demo(folder, "fars")
    return folder


@pytest.fixture(scope="module")
def again(builds, demo, made_up):
    """The demo's years shuffled, with its export as MIPER, an earlier year, and more settings."""

    def write(folder):
        for year in range(2017, 2023):
            (folder / str(year)).mkdir()
            for name in ["accident", "vehicle", "person"]:
                table = pd.read_csv(made_up / f"fars/FARS{max(year, 2018)}NationalCSV/{name}.csv")
                table = table.assign(YEAR=year, **{"DEATHS": 1} if name == "vehicle" else {})
                shuffled = table.sample(frac=1, random_state=year)
                shuffled.to_csv(folder / f"{year}/{name}.csv", index=False)
        (folder / SYNTHETIC_MARKER).touch()
        for path in demo.out.glob("nhtsa/*/miper.csv"):
            as_nhtsas = pd.read_csv(path).drop(columns="METHOD")
            as_nhtsas.to_csv(folder / path.parent.name / path.name, index=False)

    where = {"role": "driver", "year": 2022}
    return builds.get(
        "alcohol_again",
        fars_path=write,
        threads=1,
        validate=True,
        fars_columns=[*defaults()["fars_columns"], "HOUR", "deaths"],
        alcohol_breakdowns={
            "drivers": ["Speedrel + sex", "is_killed"],
            "killed_drivers": ["age", "prior_record+sex"],
            "fatalities": ["hour"],
        },
        regressions=defaults()["regressions"]
        | {name: model | {"where": where} for name, model in REGRESSIONS.items()},
    )


@pytest.fixture(scope="module")
def people(demo, made_up):
    """With `bac`, the truth."""
    truth = pd.read_csv(made_up / "truth/fars_bacs.csv")
    return demo.table("from marts.alcohol_people").merge(truth, on=KEY, validate="one_to_one")


@pytest.mark.parametrize("limit", [1, 8, 10])
def test_imputed_shares_are_near_the_truth_and_naive_ones_are_not(demo, people, limit):
    drivers = people[people.role == "driver"]
    truth = (drivers.bac >= limit).groupby(drivers.year).mean()
    ours = demo.table(
        "from marts.alcohol_estimates where method = 'glom' and population = 'drivers'"
        " and breakdown = 'total' and band = ? order by year",
        f".{limit:02}+",
    )
    assert list(ours.share) == pytest.approx(list(truth), abs=0.015)
    assert (drivers.tested_bac.dropna() >= limit).mean() > 1.3 * truth.mean()
    assert (drivers.tested_bac.fillna(0) >= limit).mean() < 0.8 * truth.mean()


def test_the_bac_of_drinkers_is_near_the_truth(demo, people):
    drinkers = people[(people.role == "driver") & (people.bac > 0)]
    truth = drinkers.groupby("year").bac.agg(["mean", "median", "std"]).stack()
    ours = demo.table("from marts.alcohol_bac_summary where population = 'drivers' order by all")
    assert (abs(ours.estimate - truth.to_numpy()) <= 3 * ours.se).all()
    assert ours.se.max() < 1


def test_the_1986_method_equals_scikit_learns(demo):
    people = demo.table("from intermediate.int_alcohol__covariates where year = 2022 order by all")
    # A nonoccupant's `none` repeats their class, which scikit-learn's solver cannot take.
    words = people[["model_class", *COVARIATES]].replace("none", "unknown")
    indicators = pd.get_dummies(words, drop_first=True)
    is_tested = people.tested_bac.notna().to_numpy()
    classes = np.digitize(people.tested_bac[is_tested].astype(int), [1, 10])
    chances = LinearDiscriminantAnalysis(solver="lsqr").fit(indicators[is_tested], classes)
    chances = chances.predict_proba(indicators)
    chances[people.model_age == "under_12"] = [1, 0, 0]
    chances[is_tested] = np.eye(3)[classes]
    ours = demo.table("from intermediate.int_alcohol__discriminant where year = 2022")
    expected = np.column_stack([1 - chances[:, 0], chances[:, 2]])
    assert ours[["chance_01", "chance_10"]].to_numpy() == pytest.approx(expected, abs=1e-8)

    total = {"year": 2022, "breakdown": "total", "band": ".10+"}
    drivers = figure(demo, "alcohol_methods", **total, population="drivers")
    crashes = figure(demo, "alcohol_methods", **total, population="crashes")
    is_driver = people.role == "driver"
    nobody_over = pd.Series(1 - chances[:, 2]).groupby(people.st_case).prod()
    assert drivers.discriminant_share == pytest.approx(chances[is_driver, 2].mean())
    assert drivers.untested_share == pytest.approx(1 - is_tested[is_driver].mean())
    assert crashes.discriminant_share == pytest.approx(1 - nobody_over.mean())


@pytest.mark.parametrize(
    ("measure", "value", "se"), [("count", "count", "count_se"), ("share", "share", "se")]
)
def test_changes_and_averages_add_independent_years(demo, measure, value, se):
    place = {"method": "glom", "population": "fatalities", "state": "TX", "band": ".08+"}
    years = pd.DataFrame(figure(demo, year=year, **place) for year in range(2018, 2023))
    shares_of_total = (years.total / years.total.sum()).to_numpy()
    sums = {
        ("alcohol_changes", "change"): np.array([0, 0, 0, -1, 1]),
        ("alcohol_averages", "average"): shares_of_total if measure == "share" else np.full(5, 0.2),
    }
    for (mart, column), coefficients in sums.items():
        row = figure(demo, mart, year=2022, measure=measure, **place)
        variances = (coefficients * years[se]) ** 2
        imputed = years.imputation_se * (years.total if measure == "count" else 1)
        dfs = 9 * (years[se] / imputed) ** 4
        df = variances.sum() ** 2 / (variances**2 / dfs).sum()
        estimate, error = coefficients @ years[value], variances.sum() ** 0.5
        assert (row[column], row.se, row.df) == pytest.approx((estimate, error, df))
        assert row.high == pytest.approx(estimate + stats.t.ppf(0.975, df) * error)


def test_few_states_show_a_significant_change_where_nothing_changed(demo):
    # Drinking follows the same law in every synthetic year.
    row = demo.row(
        "select count(*) as changes, avg(is_significant::int) as significant"
        " from marts.alcohol_changes where breakdown = 'state' and measure = 'share'"
        " and population in ('fatalities', 'drivers') and band = '.08+' and is_reliable"
    )
    assert row.changes > 200
    assert 0.01 < row.significant < 0.09


@pytest.mark.parametrize("population", POPULATIONS)
def test_alcohol_share_equals_the_mart_in_every_breakdown(again, population):
    query = "select distinct breakdown from marts.alcohol_estimates where population = ?"
    breakdowns = list(again.table(query, population).breakdown)
    assert {"total", "state"} <= set(breakdowns)
    for breakdown in breakdowns:
        check_function_equals_mart(again, "glom", population, breakdown, 8)


def test_a_users_breakdown_is_named_in_order_and_adds_a_described_column(again, people):
    row = figure(
        again, year=2020, method="glom", breakdown="sex+speedrel", sex="female", speedrel="3",
        band=".08+",
    )  # fmt: skip
    group = people.query("year == 2020 and role == 'driver' and sex == 'female' and speedrel == 3")
    assert (row.total, row.share) == pytest.approx((len(group), (np.stack(group.bacs) >= 8).mean()))
    columns = again.table(
        "from duckdb_columns() where schema_name = 'marts' and table_name like 'alcohol%'"
    )
    assert {"hour", "deaths", "speedrel"} <= set(columns.column_name)
    assert list(columns.column_name[columns.comment.fillna("") == ""]) == []


def rows_missing_from(build, other, mart):
    """The build's rows that the other lacks, to twelve digits and apart from what MIPER decides."""
    decided = {"is_preferred", "preferred_method", "warning"}
    if mart.endswith(("_facts", "_counties", "_comparisons")):
        decided.add("method")
    same = [
        f'(ours."{name}" is not distinct from theirs."{name}"'
        + f' or abs(ours."{name}" - theirs."{name}") < 1e-12 * (1 + abs(ours."{name}"))'
        * (kind == "DOUBLE")
        + ")"
        for name, kind, *_ in build.table(f"describe marts.{mart}").to_numpy()
        if "published" not in name and name not in decided
    ]
    return build.table(
        f"from marts.{mart} as ours anti join read_parquet(?) as theirs on {' and '.join(same)}",
        str(other.out / f"parquet/{mart}.parquet"),
    )


def test_row_order_threads_and_an_added_year_change_no_figure(demo, again):
    marts = [path.stem for path in demo.out.glob("parquet/alcohol_*.parquet")]
    # An earlier year gives these further averages and another year to compare with.
    others = "performance|fact_sheet|victims|nonoccupants"
    marts = [mart for mart in marts if not re.search(others, mart)]
    assert len(marts) >= 10
    assert [mart for mart in marts if len(rows_missing_from(demo, again, mart))] == []


@pytest.mark.parametrize(
    "mart",
    ["estimates", "fatality_roles", "bac_distribution", "bac_summary", "changes", "regressions"],
)
def test_our_export_read_back_as_published_gives_our_figures(again, mart):
    first_year = 2019 if mart == "changes" else 2018
    ours, read_back = (
        again.table(
            f"select * exclude (method, is_preferred) from marts.alcohol_{mart}"
            f" where method = '{method}' and year >= {first_year} order by all"
        )
        for method in ["glom", "published"]
    )
    assert len(ours)
    assert ours.pop("warning").dropna().str.startswith("the imputation does not know").all()
    assert read_back.pop("warning").isna().all()
    pd.testing.assert_frame_equal(ours, read_back, rtol=1e-9)


@pytest.mark.parametrize(
    ("model", "fit", "formula", "terms"),
    [
        (
            *("level", smf.ols, "bac ~ age * killed + sex"),
            {"age": "age", "age:is_killed": "age:killed", "sex=male": "sex[T.male]"},
        ),
        (
            *("death", smf.logit, "killed ~ low + high"),
            {"intercept": "Intercept", "bac between 1 and 7": "low", "bac >= 8": "high"},
        ),
    ],
)
def test_regressions_equal_fits_to_each_completed_file(again, people, model, fit, formula, terms):
    drivers = people.query("year == 2022 and role == 'driver'").astype({"age": float})
    fits = []
    for bac in np.stack(drivers.bacs).T:
        completed = drivers.assign(
            bac=bac,
            killed=drivers.is_killed * 1,
            low=(bac > 0) * (bac < 8) * 1,
            high=(bac >= 8) * 1,
        )
        fits.append(fit(formula, completed).fit(**{"disp": 0} if model == "death" else {}))
    for term, name in terms.items():
        row = figure(again, "alcohol_regressions", method="glom", model=model, term=term)
        expected = rubin([one.params[name] for one in fits], [one.bse[name] ** 2 for one in fits])
        assert (row.estimate, row.se, row.n) == pytest.approx(
            (expected.estimate, expected.se, fits[0].nobs), rel=1e-5
        )
        assert row.p_value == pytest.approx(
            2 * stats.t.sf(abs(row.estimate / row.se), row.df), abs=1e-7
        )


def test_people_left_out_of_a_regression_are_counted(again, people):
    ageless = people.query("year == 2022 and role == 'driver'").age.isna().sum()
    assert (
        figure(again, "input_notes", input="regressions", column_name="level").row_count == ageless
    )


@pytest.mark.parametrize("state", ["TX", "DC"])
def test_a_state_against_the_rest_is_what_the_function_gives(demo, state):
    ours = demo.table(
        "from marts.alcohol_comparisons where state = ? and band = '.08+'"
        " and population = 'fatalities_by_driver_bac' order by year",
        state,
    )
    direct = demo.table(
        "select unnest(alcohol_difference(preferred_driver_bacs, 8, state = ?,"
        " weight := fatalities)) from marts.alcohol_crashes where area = 'US'"
        " group by year order by year",
        state,
    )
    columns = ["share", "rest_share", "difference", "se", "low", "high", "is_reliable"]
    assert len(ours) == 5
    assert ours[columns].to_numpy(float) == pytest.approx(direct[columns].to_numpy(float))


def test_states_are_ranked_by_their_share(demo):
    rows = demo.table(
        "from marts.alcohol_comparisons"
        " where year = 2022 and population = 'drivers' and band = '.01+'"
    )
    assert list(rows["rank"]) == list(rows["share"].rank(method="min", ascending=False))
    assert set(rows["ranked"]) == {51}
