"""How the survey was weighted, and how well."""

import altair as alt
import pandas as pd

from roadtally.outputs.report.charts import (
    BLUE,
    GREY,
    base,
    by_series,
    intervals,
    label_axis,
    line_by_series,
    number_axis,
    once,
    paired,
    share_axis,
)
from roadtally.outputs.report.figure import Figure, interval_columns
from roadtally.outputs.report.headlines.travel import which_days
from roadtally.outputs.report.labels import MarginLabels
from roadtally.outputs.report.marking import UNFLAGGED
from roadtally.outputs.report.travel.answers import weighting_answers
from roadtally.outputs.report.travel.estimates import NO_TRIPS, measure_in_words
from roadtally.outputs.report.travel.survey import MAIN_DAYS, Survey

_NOT_WEIGHTED = "Roadtally did not weight this survey."
_LEVELS = {"household": "Households", "person": "People", "diarist": "People with diaries"}
_STAGES = {
    "design": "Design weights",
    "household_raked": "Households raked",
    "household_trimmed": "Households trimmed",
    "person_raked": "People raked",
    "final": "Final weights",
    "without_zero_trip_margins": "Without the targets for staying at home",
}


def weighting_figures(survey: Survey) -> list[Figure]:
    margins = _margin_rows(survey)
    return [
        weighting_answers(survey, margins),
        _margins(survey, margins, "household"),
        _margins(survey, margins, "person"),
        _weights(survey),
        _stages(survey),
        _tree(survey),
        _comparison(survey),
        _convergence(survey),
    ]


def _margin_rows(survey: Survey) -> pd.DataFrame:
    rows = survey.rows(
        f"""
        select level, margin, category, source = 'the calendar' as is_calendar, target, achieved,
            drift, household_weight_miss, design_share / benchmark_share - 1 as design_gap,
            {UNFLAGGED}
        from marts.travel_margins
        left join marts.travel_benchmarks using (level, days, margin, category)
        where {MAIN_DAYS} order by all
        """
    )
    labels = MarginLabels(survey.facts)
    cells = list(zip(rows["margin"], rows["category"], rows["is_calendar"].eq(True), strict=True))
    order = sorted(rows.index, key=lambda row: labels.order(*cells[row][:2]))
    return rows.assign(
        margin=[labels.margin(margin) for margin, *_ in cells],
        category=[labels.category(*cell) for cell in cells],
    ).loc[order]


def _margins(survey: Survey, margins: pd.DataFrame, level: str) -> Figure:
    rows = margins[margins["level"] == level].assign(label=lambda rows: rows["margin"])
    stages = [
        rows.assign(gap=rows["drift"], series="At the end", look=0),
        rows.assign(gap=rows["design_gap"], series="At first", look=1, is_listed=False),
    ]
    return Figure(
        f"travel-{level}-margins",
        survey.titled(f"{level.capitalize()} targets against what the weights achieve"),
        "A mark for each category, under the design weights and the final ones. A gap that is left "
        "at the end comes from capping the weights, or from a target that may give way.",
        pd.concat(stages, ignore_index=True),
        {
            "label": ("Target", "text"),
            "category": ("Category", "text"),
            "target": ("Wanted", "count"),
            "achieved": ("Achieved", "count"),
            "design_gap": ("Gap at first", "percent"),
            "drift": ("Gap at the end", "percent"),
            "household_weight_miss": ("Gap with household weights", "percent"),
        },
        paired(share_axis("gap", "Gap from the target"), has_limits=False),
        absent="No such targets were given.",
    )


def _weights(survey: Survey) -> Figure:
    return Figure(
        "travel-weights",
        survey.titled("The weights at each stage"),
        "The least, mean and greatest of Roadtally's weights. The table has the unequal weighting "
        "effect: the factor by which uneven weights raise a variance.",
        survey.rows(
            f"""
            select map {_LEVELS}[level] || ', ' || if(stage = 'household', 'starting', stage)
                    as label,
                n, min as low, mean, max as high, uwe, {UNFLAGGED}
            from marts.travel_weight_summary
            where method = 'computed' and breakdown = 'total' and level in ('household', 'person')
                and {MAIN_DAYS}
            order by level, stage = 'final', stage
            """
        ),
        {
            "label": ("Weight", "text"),
            "n": ("Records", "count"),
            "low": ("Least", "number"),
            "mean": ("Mean", "number"),
            "high": ("Greatest", "number"),
            "uwe": ("Unequal weighting effect", "number"),
        },
        intervals(number_axis("mean", "Weight (logarithmic scale)", log=True), 24),
        absent=_NOT_WEIGHTED,
    )


def _stages(survey: Survey) -> Figure:
    bars = base().mark_bar(size=14).encode(y=label_axis(), color=alt.ColorValue(BLUE))
    is_staged = survey.facts["calibration"] != "integrated"
    rows = survey.rows(
        f"""
        select map {_STAGES}[stage] as label, days, stages.estimate, is_reliable, warning
        from marts.travel_stage_estimates as stages
        join marts.travel_estimates using (days, measure)
        where measure = 'trips_per_person_day' and breakdown = 'total' and method = 'computed'
            and ({is_staged} or stage not similar to '.*_(raked|trimmed)')
        qualify days = max(days) over () order by step
        """
    )
    days = which_days(survey.facts, rows["days"].max()) if len(rows) else ""
    return Figure(
        "travel-stages",
        survey.titled(f"What drives the trip rate{days}"),
        "Trips per person per day under Roadtally's weights at each stage. A large step shows how "
        "much of the figure rests on that stage's targets.",
        rows,
        {"label": ("Stage", "text"), "estimate": ("Trips per person per day", "number")},
        bars.encode(x=number_axis("estimate", "Trips per person per day")).properties(
            height=alt.Step(24)
        ),
        absent=_NOT_WEIGHTED if survey.has_trips else NO_TRIPS,
    )


def _tree(survey: Survey) -> Figure:
    rows = base().encode(y=alt.Y("position:O", axis=None))
    x = share_axis("response_rate", "Response rate")
    shade = alt.when("datum.is_leaf").then(alt.value(BLUE)).otherwise(alt.value("#bbbbbb"))
    indent = alt.ExprRef("14 * datum.depth")
    return Figure(
        "travel-tree",
        survey.titled("Who responds"),
        "The tree of response rates: each indented group is part of the one above it, and dark "
        "bars are not split further.",
        survey.rows(
            f"""
            select replace(description, '_', ' ') as label, replace(rule, '_', ' ') as rule, depth,
                is_leaf, addresses, respondents, response_rate, {UNFLAGGED}
            from marts.travel_response_tree order by bin(node)
            """
        ),
        {
            "label": ("Addresses where", "text"),
            "addresses": ("Addresses", "count"),
            "respondents": ("Responded", "count"),
            "response_rate": ("Rate", "percent"),
        },
        alt.layer(
            rows.mark_bar(size=9, yOffset=7).encode(x=x, color=shade),
            rows.mark_text(align="left", dx=indent, dy=-6, limit=alt.ExprRef("width - 42")).encode(
                x=alt.XValue(2), text="rule:N"
            ),
        ).properties(height=alt.Step(32)),
        absent="It needs the list of all the addresses that were invited.",
    )


def _comparison(survey: Survey) -> Figure:
    caption = "Roadtally's estimates and ranges, relative to those from the survey's own weights."
    if survey.is_nhts:
        caption += " Some targets were read off FHWA's weights, so the two are not independent."
        if survey.facts["purpose_factors"] == "false":
            caption += " Only FHWA's have its factors by purpose, which add 9.5% to trips."
    rows = survey.rows(
        f"""
        select measure, ours.estimate as computed, theirs.estimate as published,
            computed / published - 1 as gap, ours.low / published - 1 as low,
            ours.high / published - 1 as high,
            ours.is_reliable and theirs.is_reliable as is_reliable,
            nullif(concat_ws('; ', ours.warning, theirs.warning), '') as warning
        from marts.travel_estimates as ours
        join marts.travel_estimates as theirs using (days, measure, breakdown)
        where breakdown = 'total' and ours.method = 'computed' and theirs.method = 'published'
            and {MAIN_DAYS} and theirs.estimate <> 0
        order by measure
        """
    )
    zero = once().mark_rule(color=GREY).encode(x=alt.XDatum(0))
    return Figure(
        "travel-comparison",
        survey.titled("Roadtally's weights against the survey's own"),
        caption,
        rows.assign(label=[measure_in_words(survey, one) for one in rows["measure"]]),
        {
            "label": ("Measure", "text"),
            "computed": ("Roadtally's", "number"),
            "published": ("The survey's", "number"),
            **interval_columns("gap", "Gap", "percent"),
        },
        alt.layer(intervals(share_axis("gap", "Gap")), zero).properties(height=alt.Step(22)),
        absent="It needs both sets of weights.",
    )


def _convergence(survey: Survey) -> Figure:
    y = alt.Y("shown:Q", title="Worst relative miss", scale={"type": "log"}, axis={"format": "~e"})
    x = alt.X("step:Q", title="Step", axis=alt.Axis(tickMinStep=1, format="d"))
    rows = base().encode(x=x, y=y)
    return Figure(
        "travel-convergence",
        survey.titled("Raking converges"),
        "The worst miss of any target after each step. "
        + (
            "A target that may give way counts as met where it comes to rest, and a jump is where "
            "such targets are pulled tighter."
            if survey.facts["soft_margins"] != "[]"
            else "Reraking follows the capping of weights."
        ),
        survey.rows(
            f"""
            select map {_LEVELS}[level] || ', ' || stage as label, label as series,
                dense_rank() over (order by level = 'diarist', level, stage) - 1 as look,
                step, worst_miss, greatest(worst_miss, 1e-16) as shown, {UNFLAGGED}
            from marts.travel_convergence where {MAIN_DAYS} order by look, step
            """
        ),
        {"label": ("Run", "text"), "step": ("Step", "count"), "worst_miss": ("Miss", "number")},
        alt.layer(
            rows.mark_line(strokeWidth=1.5).encode(stroke=line_by_series()),
            rows.mark_point(size=45).encode(**by_series()),
        ),
        absent=_NOT_WEIGHTED,
    )
