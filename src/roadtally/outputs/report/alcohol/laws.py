"""Did a law work: each model's event study."""

import json
from collections.abc import Iterator

import altair as alt
import pandas as pd

from roadtally.kernels.alcohol.formula import parse_formula
from roadtally.outputs.exports.planning_tables import model_in_words
from roadtally.outputs.report.alcohol.marts import IMPUTED_BY, METHOD, Marts
from roadtally.outputs.report.charts import GREY, base, by_series, line_by_series, once
from roadtally.outputs.report.figure import Figure, Row, interval_columns
from roadtally.outputs.report.marking import Chart
from roadtally.outputs.results import run_facts

_UNITS = {
    "linear": "Change in the outcome (in a share, 0.01 is one point)",
    "logistic": "Change in the log odds",
    "poisson": "Change in the log of the rate (-0.1 is about 10% fewer)",
}

_MOST_STATES_NAMED = 5


def law_figures(marts: Marts) -> Iterator[Figure]:
    models = json.loads(run_facts(marts.connection)["regressions"])
    effects = marts.rows(
        "from marts.alcohol_regressions where term = 'treated' and is_preferred order by model"
    )
    years = marts.rows(
        f"""
        select model, years_since, years_since::varchar as label, estimate, low, high,
            states as state_count, if(years_since < 0, 'Before the law', 'Under the law') as series,
            (years_since < 0)::int as look, low is not null as is_reliable, warning, {IMPUTED_BY}
        from marts.alcohol_law_effects order by years_since
        """
    )
    for number, effect in enumerate(effects.itertuples(), 1):
        model = models[effect.model]
        if effect.treated_states > _MOST_STATES_NAMED:
            model = model | {"treated_from": {}}
        parts = [model_in_words(model), f"states with the law: {effect.treated_states:.0f}"]
        about = "; ".join(filter(None, parts))
        yield Figure(
            f"alcohol-law-{number}",
            "The effect of a law, by years since it began: {model}",
            f"The outcome is {parse_formula(model['formula']).outcome.label} "
            f"({about}). {_whole_effect(effect, marts.confidence)} Year 0 is the "
            "law's first. Before it, the effects should be near zero.",
            years[years["model"] == effect.model].reset_index(drop=True),
            {
                "label": ("Years since the law", "text"),
                **interval_columns("estimate", "Effect", "number"),
                "state_count": ("States", "count"),
                **METHOD,
            },
            _event_study(_UNITS[effect.family]),
        )


def _whole_effect(effect: Row, confidence: str) -> str:
    said = (
        f"Over all its years, the law's effect is {effect.estimate:.3f} ({confidence} confidence "
        f"interval: {effect.low:.3f} to {effect.high:.3f})."
    )
    if pd.isna(effect.lives_saved):
        return said
    return (
        f"{said} That is {effect.lives_saved:,.0f} lives saved ({effect.lives_saved_low:,.0f} to "
        f"{effect.lives_saved_high:,.0f}); a negative number means more fatalities."
    )


def _event_study(unit: str) -> Chart:
    axis = alt.Axis(tickMinStep=1, format="d", grid=False)
    x = alt.X("years_since:Q", title="Years since the law", axis=axis, scale={"padding": 12})
    rows = base().encode(x=x)
    return alt.layer(
        once().mark_rule(color=GREY, strokeDash=[4, 4]).encode(y=alt.YDatum(0)),
        rows.mark_rule(opacity=0.6).encode(y="low:Q", y2="high:Q", stroke=line_by_series()),
        rows.mark_point(size=40).encode(y=alt.Y("estimate:Q", title=unit), **by_series()),
    ).properties(height=320)
