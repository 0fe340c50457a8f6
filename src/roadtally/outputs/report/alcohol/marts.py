"""The alcohol marts as the pickers see them."""

import pandas as pd

from roadtally.outputs.exports.cells import METHOD_NAMES
from roadtally.outputs.report.figure import Columns, interval_columns
from roadtally.outputs.report.headlines import confidence_in_words
from roadtally.outputs.report.marking import warning_without
from roadtally.outputs.report.places import place_names
from roadtally.outputs.results import Connection
from roadtally.outputs.subject import PERFORMANCE, with_nation

IMPUTED_BY = f"{METHOD_NAMES}[method] as imputed_by"
DEATHS = "population = 'fatalities_by_driver_bac'"
PICKS = "year as pick_year, pick_place, band as pick_band"
FLAGS = "is_reliable, warning, states"
SHARES = "share, low, high, wilson_low, wilson_high"
# The picked place in one look, and the nation beside it in another.
BESIDE = "place as series, cast(pick_place = 'US' as integer) as look"
# The codes of the warnings that are about a grant range alone.
OF_GRANT_RANGE = ["range_by_rounding", "range_is_ours", "range_of_few_years"]

SHARE: Columns = interval_columns("share", "Share", "percent")
COUNTS: Columns = {"count": ("Count", "count"), "total": ("Of", "count")}
METHOD: Columns = {"imputed_by": ("Imputed by", "text")}


class Marts:
    """Each mart has pick_place, a postal code or US for a total of several states, and its name."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.names = place_names(connection)
        self.confidence = confidence_in_words(connection)
        self.estimates = self.placed(
            "(from marts.alcohol_estimates"
            " where band like '%+' and breakdown in ('total', 'state'))"
        )
        self.deaths = f"(from {self.estimates} where is_preferred and {DEATHS})"
        forecasts = f"from {self.with_nation('forecasts')} where {DEATHS} and band like '%+'"
        self.forecast_rates = f"({forecasts} and chance_low is not null)"
        self.forecasts = (
            f"(select * replace ({self.without(*OF_GRANT_RANGE)} as warning) {forecasts})"
        )
        self.performance = self.placed(PERFORMANCE)
        self.three_year_rates = f"""(
            select year, pick_place, rate_3_years as rate, rate_3_years_low as low,
                rate_3_years_high as high, rate_range, is_reliable, states,
                {self.without("unreliable_rate")} as warning
            from {self.performance} where rate_3_years is not null
        )"""
        # At .08+ the average is the plan's, which is the mean of the years' own figures.
        self.averages = f"""(
            select year, pick_place, band, average, low, high, method, {FLAGS}
            from {self.placed("marts.alcohol_averages")}
            where is_preferred and {DEATHS} and measure = 'count' and band like '%+'
                and band != '.08+'
            union all
            select year, pick_place, '.08+', average_5_years, average_5_years_low,
                average_5_years_high, null, is_average_reliable, count_warning, states
            from {self.performance}
            where average_5_years is not null
        )"""

    def placed(self, relation: str, own_total: bool = False) -> str:
        """The total of one state repeats that state's rows, and is kept only with own_total."""
        # Under the state's own name, that warning says nothing.
        warning = f"if(length(states) = 2, {self.without('not_national')}, warning)"
        return f"""(
            select * replace ({warning if own_total else "warning"} as warning),
                if(length(states) = 2, states, 'US') as pick_place,
                map {self.names}[pick_place] as place
            from {relation}
            where state != 'unknown' and ({own_total} or state != 'all' or pick_place = 'US')
        )"""

    def without(self, *codes: str) -> str:
        return warning_without(self.connection, *codes)

    def with_nation(self, name: str) -> str:
        return self.placed(with_nation(name))

    def rows(self, query: str) -> pd.DataFrame:
        return self.connection.sql(query).df()
