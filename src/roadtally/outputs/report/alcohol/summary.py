"""The cards and sentences at the top: what a manager reads, if nothing else."""

from collections.abc import Callable

import pandas as pd

from roadtally.outputs.report.alcohol.marts import DEATHS, FLAGS, PICKS, Marts
from roadtally.outputs.report.figure import Figure, Row, said, words
from roadtally.outputs.report.headlines.alcohol import imputed_by
from roadtally.outputs.report.places import NATION, in_sentence
from roadtally.outputs.report.wording import ordinal, percent, points, whole


def summary(marts: Marts) -> list[Figure]:
    # The year's actual value is in doubt only through the imputation.
    deaths = marts.rows(
        f"""
        select {PICKS}, place, method, total, count, share, greatest(imputation_low, 0) as low,
            least(imputation_high, 1) as high, wilson_low, wilson_high, {FLAGS}
        from {marts.deaths}
        """
    )
    cards = [*_year_cards(marts, deaths), *_plan_cards(marts), *_forecast_cards(marts)]
    sentences = [said(deaths, "the count", _count), *_comparisons(marts), *_changes(marts)]
    absent = "The files have no crashes of this place in this year."
    return [
        words("cards", "cards", *cards, absent=absent, in_brief=True),
        words("answers", "sentences", *sentences, in_brief=True),
    ]


def _year_cards(marts: Marts, deaths: pd.DataFrame) -> list[pd.DataFrame]:
    def limits(row: Row, written: Callable[[float], str]) -> str:
        if row.low == row.high:
            return "No missing test result moves it"
        covers = "for missing test results alone" if row.is_reliable else "for chance too"
        return f"{marts.confidence} range {written(row.low)} to {written(row.high)}, {covers}"

    def count(row: Row) -> str:
        covered = limits(row, lambda share: whole(share * row.total))
        return f"{whole(row.count)}\ndeaths with a driver at {row.pick_band}\n{covered}"

    def share(row: Row) -> str:
        return f"{percent(row.share)}\nof all {row.total:,} deaths\n{limits(row, percent)}"

    def nation(row: Row) -> str:
        return f"{percent(row.share)}\nin {in_sentence(row.place)}\n{limits(row, percent)}"

    keys = ["pick_year", "pick_band"]
    states = deaths.loc[~deaths["pick_place"].isin(["US", "PR"]), [*keys, "pick_place"]]
    totals = deaths[deaths["pick_place"] == "US"].drop(columns="pick_place")
    return [
        said(deaths, "the count", count),
        said(deaths, "the share", share),
        said(states.merge(totals, on=keys), "the share of all states", nation),
    ]


def _plan_cards(marts: Marts) -> list[pd.DataFrame]:
    def average(row: Row) -> str:
        whose = f", by {imputed_by(row.method)}" if row.method else ""
        return (
            f"{row.average:,.1f}\nsuch deaths a year, {row.pick_year - 4} to {row.pick_year}{whose}"
            f"\n{marts.confidence} range {row.low:,.1f} to {row.high:,.1f}, for chance too"
        )

    def rate(row: Row) -> str:
        grant = f": the {row.rate_range} range for grants" if row.rate_range else ""
        return (
            f"{row.rate:.3f}\nsuch deaths per 100 million miles, {row.pick_year - 2} to "
            f"{row.pick_year}{grant}\n"
            f"{marts.confidence} range {row.low:.3f} to {row.high:.3f}, for chance too"
        )

    averages = f"select {PICKS}, average, low, high, method, {FLAGS} from {marts.averages}"
    rates = f"""
        select year as pick_year, pick_place, '.08+' as pick_band, rate, low, high, rate_range,
            {FLAGS}
        from {marts.three_year_rates}
        """
    return [
        said(marts.rows(averages), "the five-year average", average),
        said(marts.rows(rates), "the rate", rate),
    ]


def _forecast_cards(marts: Marts) -> list[pd.DataFrame]:
    def count(row: Row) -> str:
        return (
            f"{whole(row.count)}\nis the forecast of the count that NHTSA will publish\n"
            f"{marts.confidence} range {whole(row.low)} to {whole(row.high)}"
        )

    def rate(row: Row) -> str:
        return (
            f"{row.rate:.3f}\nis the forecast of NHTSA's rate for grants (chances: low "
            f"{row.chance_low:.0%}, mid {row.chance_mid:.0%}, high {row.chance_high:.0%})\n"
            f"{marts.confidence} range {row.rate_low:.3f} to {row.rate_high:.3f}"
        )

    columns = f"""{PICKS}, count, low, high, rate, rate_low, rate_high, chance_low, chance_mid,
        chance_high, true as is_reliable, warning, states"""
    return [
        said(marts.rows(f"select {columns} from {marts.forecasts}"), "the forecast", count),
        said(marts.rows(f"select {columns} from {marts.forecast_rates}"), "its rate", rate),
    ]


def _count(row: Row) -> str:
    is_part = "part of the year" in str(row.warning)
    when = f"the part of {row.pick_year} that the files cover" if is_part else row.pick_year
    return (
        f"In {in_sentence(row.place)} in {when}, an estimated {whole(row.count)} of the "
        f"{row.total:,} people killed on the roads ({percent(row.share)}) died in crashes with a "
        f"driver at {row.pick_band}, by {imputed_by(row.method)}."
    )


def _comparisons(marts: Marts) -> list[pd.DataFrame]:
    def rank(row: Row) -> str:
        among = f"the {NATION}" if row.states == NATION else f"the {row.ranked} states supplied"
        place = {1: "highest", row.ranked: "lowest"}.get(row.rank, f"{ordinal(row.rank)} highest")
        return f"That share is the {place} of {among}. Nearby ranks differ mostly by chance."

    def difference(row: Row) -> str:
        rest = "the rest of the nation" if row.states == NATION else "the other states supplied"
        rest += f" ({percent(row.rest_share)})"
        if not row.is_reliable:
            return f"There is too little to say whether it differs from that of {rest}."
        gap = (
            f"a gap of {points(row.difference)} points, with a {marts.confidence} range of "
            f"{points(row.low)} to {points(row.high)}"
        )
        if not row.is_significant:
            return f"It does not differ from that of {rest} by more than chance: {gap}."
        side = "higher" if row.difference > 0 else "lower"
        just = "just " * ("0.0" in (points(row.low), points(row.high)))
        return f"It is {side} than in {rest} by {just}more than chance: {gap}."

    rows = marts.rows(
        f"""
        select year as pick_year, state as pick_place, band as pick_band, rank, ranked, rest_share,
            difference, low, high, is_significant, {FLAGS}
        from marts.alcohol_comparisons where {DEATHS}
        """
    )
    return [said(rows, "the rank", rank), said(rows, "the comparison", difference)]


def _changes(marts: Marts) -> list[pd.DataFrame]:
    def change(row: Row) -> str:
        name, written = ("The count", whole) if row.measure == "count" else ("The share", percent)
        before, after = written(row.from_value), written(row.value)
        moved = "rose" if row.value > row.from_value else "fell"
        move = f"{moved} from {before} in {row.from_year} to {after}"
        if before == after:
            move = f"stayed at {after}, as in {row.from_year}"
        if row.is_another_method:
            move += f" (both by {imputed_by(row.method)})"
        if before == after and not row.is_significant:
            return f"{name} {move}."
        if not row.is_reliable:
            return f"{name} {move}. There is too little to say whether that is more than chance."
        return (
            f"{name} {move}, which {'is more than' if row.is_significant else 'could be'} chance."
        )

    changes = f"""(
        from {marts.placed("marts.alcohol_changes")}
        where is_preferred and {DEATHS} and change is not null
    )"""
    rows = marts.rows(
        f"""
        select changes.year as pick_year, changes.pick_place, changes.band as pick_band, measure,
            from_year, from_value, value, is_significant, changes.method, changes.is_reliable,
            changes.warning, changes.states,
            bool_or((years.method = 'glom') != (changes.method = 'glom')) as is_another_method
        from {changes} as changes
        join {marts.deaths} as years
            on (years.pick_place, years.band) = (changes.pick_place, changes.band)
            and years.year in (changes.year, from_year)
        group by all order by measure
        """
    )
    alone = marts.rows(
        f"""
        select {PICKS}, true as is_reliable, null as warning
        from {marts.deaths} anti join {changes} using (year, pick_place, band)
        """
    )
    since = "the change since " + rows["from_year"].astype(str)
    no_change = (
        "No change is given: that needs an earlier year just before this one in the files, and "
        "both years whole, of the same states and imputed alike."
    )
    return [said(rows, since, change), said(alone, "the change", lambda _: no_change)]
