"""The survey's quality, in sentences."""

import pandas as pd

from roadtally.outputs.report.figure import Figure, Row, said, words
from roadtally.outputs.report.marking import UNFLAGGED
from roadtally.outputs.report.travel.survey import MAIN_DAYS, Survey
from roadtally.outputs.report.wording import percent

_MET = 0.0005


def weighting_answers(survey: Survey, margins: pd.DataFrame) -> Figure:
    parts = [_whose(survey), _limits(survey), _worst(margins), _diaries(survey)]
    return words("travel-answers", "sentences", *parts)


def _whose(survey: Survey) -> pd.DataFrame:
    def whose(row: Row) -> str:
        sample = f"The sample is {row.households:,} households."
        if not row.has_computed:
            return f"{sample} Its weights came with it; without targets they cannot be checked."
        if row.has_published:
            return (
                f"{sample} The figures above use the weights that came with it. The checks here "
                "are of Roadtally's own weights for the same sample."
            )
        return f"{sample} Roadtally weighted them to the population's targets."

    query = f"""
        select (select count(*) from marts.travel_households) as households,
            bool_or(method = 'computed') as has_computed,
            bool_or(method = 'published') as has_published, {UNFLAGGED}
        from marts.travel_weight_summary
        """
    return said(survey.rows(query), "the sample", whose)


def _limits(survey: Survey) -> pd.DataFrame:
    def limited(row: Row) -> str:
        weights = f"Of {row.n:,} {row.level} weights"
        capped = f"{row.capped:,} ({percent(row.capped / row.n)})"
        if survey.facts["weight_bounds"] == "null":
            if not row.capped:
                return f"{weights}, none was capped."
            return f"{weights}, {capped} were capped, so that no record counts for too much."
        floored = f"{row.at_floor:,} ({percent(row.at_floor / row.n)})"
        return f"{weights}, {capped} are at the upper bound and {floored} at the lower."

    query = f"""
        select level, n, coalesce(capped, 0) as capped, coalesce(at_floor, 0) as at_floor,
            {UNFLAGGED}
        from marts.travel_weight_summary
        left join marts.travel_trimming using (level, days, breakdown, n)
        where method = 'computed' and stage = 'final' and breakdown = 'total' and level != 'trip'
            and n > 0 and {MAIN_DAYS}
        order by level
        """
    return said(survey.rows(query), "the weights", limited)


def _worst(margins: pd.DataFrame) -> pd.DataFrame:
    def worst(row: Row) -> str:
        if row.miss < _MET:
            return f"The weights meet all {len(margins):,} targets."
        side = "over" if row.drift > 0 else "under"
        return (
            f"Of {len(margins):,} targets, the weights miss {(misses > 0.01).sum():,} by more than "
            f"1%. The worst miss is {percent(row.miss)} {side}, of the {row.level} "
            f"target for {row.margin.lower()}, “{row.category}”."
        )

    misses = margins["drift"].abs().astype(float)
    return said(margins.assign(miss=misses).nlargest(1, "miss"), "the targets", worst)


def _diaries(survey: Survey) -> pd.DataFrame:
    def diaries(row: Row) -> str:
        if not survey.has_trips:
            return "The survey has no diaries of trips."
        dates = f", from {row.first} to {row.last}" if row.first else ""
        unused = f" {row.unused:,} incomplete days are not used." if row.unused else ""
        return (
            f"{row.people:,} people gave {row.days:,} complete diary days, "
            f"{row.days / max(row.people, 1):.1f} each{dates}.{unused}"
        )

    query = f"""
        select count(distinct (household_id, person_id)) filter (is_complete) as people,
            count(*) filter (is_complete) as days, count(*) filter (not is_complete) as unused,
            strftime(min(travel_date) filter (is_complete), '%-d %B %Y') as "first",
            strftime(max(travel_date) filter (is_complete), '%-d %B %Y') as "last", {UNFLAGGED}
        from marts.travel_days
        """
    return said(survey.rows(query), "the diaries", diaries)
