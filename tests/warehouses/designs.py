"""Survey designs with their expected estimates, stacked for consumer/models/designs."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import synthetic

RULES = ["no_fpc", "fpc", "lonely_adjust", "lonely_average", "lonely_certainty"]


@dataclass(frozen=True)
class Design:
    """A sample of stratum, psu and population, and figures that each have records of their own."""

    name: str
    rule: str
    sample: pd.DataFrame
    records: pd.DataFrame
    expected: pd.DataFrame


def stack(source, rule, sample, figures, units_of):
    """`figures` is laid out as R's results are; its index numbers the figures of all designs."""
    # Under the other rules no stratum affects another, so designs share a query, which saves time.
    name = f"{source} {rule}" if rule in ("lonely_adjust", "lonely_average") else rule
    parts = []
    for figure in figures.itertuples():
        units = units_of(figure)
        if figure.by:
            units = units[units[figure.by] == figure.domain]
        parts.append(
            units[["stratum", "psu", "weight"]].assign(
                figure=figure.Index,
                statistic=figure.statistic,
                y=units[figure.variable].astype(float),
                x=units[figure.denominator].astype(float) if figure.denominator else np.nan,
            )
        )
    sample = sample[["stratum", "psu", "population"]].assign(design=name)
    records = pd.concat(parts).assign(design=name)
    for table in (sample, records):
        table["stratum"] += 10_000 * figures.index[0]
    return Design(name, rule, sample, records, figures.assign(source=source))


def read_figures(path, first):
    figures = pd.read_csv(path, dtype={"domain": str}, keep_default_na=False)
    return figures.set_axis(figures.index + first)


def small_designs(shared):
    rows = pd.read_csv(shared / "reference/r/design_cases_input.csv")
    rows = rows.rename(columns={"population_psus": "population"})
    results = read_figures(shared / "reference/r/design_cases_results.csv", 1000)
    for rule, figures in results.groupby("case"):
        units = rows if rule.startswith("lonely_") else rows[rows.stratum < 5]
        yield stack("small", rule, units, figures, lambda _, units=units: units)


def nhts_file(shared, name):
    codes = dict.fromkeys(["CENSUS_R", "WHYTRP90"], str)
    # The copy joins the columns into a few blocks, which pandas otherwise warns about.
    return pd.read_csv(shared / f"data/nhts/2022/{name}.csv.gz", dtype=codes).copy()


def nhts_levels(shared):
    """The NHTS with the variables of R's results."""
    households = nhts_file(shared, "hhv2pub")
    incomes = ["lt_10k", "10k_25k", "25k_50k", "50k_75k", "75k_100k", "100k_150k", "150k_plus"]
    households = households.assign(
        one=1,
        psu=households.HOUSEID,
        stratum=households.STRATUMID,
        population=households.groupby("STRATUMID").WTHHFIN.transform("sum"),
        zero_vehicle=households.HHVEHCNT == 0,
        size=pd.cut(households.HHSIZE, [0, 1, 2, 3, 99], labels=["1", "2", "3", "4_plus"]),
        income=pd.cut(households.HHFAMINC_IMP, [0, 1, 3, 5, 6, 7, 9, 11], labels=incomes),
    )
    inherited = ["one", "psu", "stratum", "HOUSEID"]
    people = nhts_file(shared, "perv2pub").merge(households[[*inherited, "income"]])
    ages = ["5_15", "16_17", "18_24", "25_34", "35_54", "55_64", "65_74", "75_plus"]
    people = people.assign(
        age=pd.cut(people.R_AGE, [4, 15, 17, 24, 34, 54, 64, 74, 200], labels=ages),
        worker=people.WORKER == 1,
        driver=people.DRIVER == 1,
        zero_trip=people.CNTTDTR == 0,
    )
    trips = nhts_file(shared, "tripv2pub").merge(people[[*inherited, "PERSONID", "age"]])
    miles, is_driven = trips.TRPMILES.clip(lower=0), trips.DRVR_FLG == 1
    trips = trips.assign(
        miles=miles, ok=trips.TRPMILES >= 0, vtrip=is_driven, vmiles=miles * is_driven
    )
    keys = ["HOUSEID", "PERSONID"]
    yearly = trips[keys].assign(daily_trips=trips.WTTRDFIN, daily_miles=trips.WTTRDFIN * miles)
    people = people.join(yearly.groupby(keys).sum(), on=keys)
    for daily in ("daily_trips", "daily_miles"):
        people[daily] = people[daily].fillna(0) / (365 * people.WTPERFIN)
    return {"household": households, "person": people, "trip": trips}


def nhts_designs(shared):
    levels = nhts_levels(shared)
    households = levels["household"]
    estimates = read_figures(shared / "reference/r/survey_estimates.csv", 2000)
    variants = read_figures(shared / "reference/r/survey_design_variants.csv", 3000).assign(by="")
    in_1040 = households.stratum == 1040
    for rule, figures in [("no_fpc", estimates), *variants.groupby("case")]:
        sample = households
        if rule.startswith("lonely_"):
            sample = households[~in_1040 | (households.psu == households.psu[in_1040].min())]
        if rule == "only_households_with_trips":
            sample = households[households.psu.isin(levels["trip"].psu)]

        def units_of(figure, sample=sample):
            units = levels[figure.level]
            return units[units.psu.isin(sample.psu)].assign(weight=units[figure.weight])

        yield stack("nhts", rule if rule in RULES else "no_fpc", sample, figures, units_of)


def by_textbook(units, rule, statistic, domain):
    """A domain's n, estimate and standard error, from each record's score."""
    inside = units.domain == domain
    y = units.weight * units.y * inside
    x = units.weight * (units.x if statistic == "ratio" else 1) * inside
    estimate = y.sum() if statistic == "total" else y.sum() / x.sum()
    scores = y if statistic == "total" else (y - estimate * x) / x.sum()
    totals = scores.groupby([units.stratum, units.psu]).sum()
    strata = totals.groupby("stratum").agg(["size", "var", "first"])
    variances = strata["size"] * strata["var"]
    if rule == "fpc":
        variances *= 1 - strata["size"] / units.groupby("stratum").population.first()
    lone = (strata["first"] - totals.mean()) ** 2 if rule == "lonely_adjust" else 0
    variance = variances.fillna(variances.mean() if rule == "lonely_average" else lone).sum()
    return {"n": inside.sum(), "estimate": estimate, "se": variance**0.5}


def synthetic_designs():
    rows = synthetic.records(400).rename(columns={"household": "psu"}).assign(population=25.0)
    with_lone = rows.assign(stratum=rows.stratum.where(rows.psu > 0, 99))
    cases = {
        "no_fpc": "ratio",
        "fpc": "ratio",
        "lonely_adjust": "total",
        "lonely_average": "mean",
        "lonely_certainty": "total",
    }
    for number, (rule, statistic) in enumerate(cases.items()):
        units = with_lone if rule.startswith("lonely_") else rows
        figures = pd.DataFrame(
            [{"domain": one, **by_textbook(units, rule, statistic, one)} for one in range(5)],
            index=range(number * 5, number * 5 + 5),
        ).assign(statistic=statistic, variable="y", denominator="x", by="domain")
        yield stack("synthetic", rule, units, figures, lambda _, units=units: units)


def all_designs(shared):
    real = [*small_designs(shared), *nhts_designs(shared)] if shared else []
    return [*synthetic_designs(), *real]


def calls(designs):
    """For each rule, the pairs of design and statistic that its model must estimate."""
    pairs = {rule: set() for rule in RULES}
    for design in designs:
        pairs[design.rule] |= {(design.name, name) for name in design.expected.statistic}
    return {rule: sorted(found) for rule, found in pairs.items()}
