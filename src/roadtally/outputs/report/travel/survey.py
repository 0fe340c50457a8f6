"""The survey that the report is about."""

import pandas as pd

from roadtally.outputs.results import Connection, run_facts

# The 7-day weights, or else the first that were built.
MAIN_DAYS = "days = (select max(days) from marts.travel_weight_summary where method = 'computed')"


class Survey:
    def __init__(self, connection: Connection) -> None:
        self.connection, self.facts = connection, run_facts(connection)
        self.is_nhts = self.facts["survey_layout"] == "nhts"
        [(dated, self.has_trips)] = connection.sql(
            """
            select concat_ws(
                ' to ', nullif(year(min(travel_date)), year(max(travel_date))),
                year(max(travel_date))
            ), coalesce(sum(trips) > 0, false)
            from marts.travel_days
            """
        ).fetchall()
        if self.is_nhts:
            query = "select mode(left(tdaydate::varchar, 4)) from marts.travel_households"
            [(dated,)] = connection.sql(query).fetchall()
        self.years: str = dated or ""
        self.scope = f"United States, {self.years}" if self.is_nhts else self.years
        self.people = "people aged 5 or more" if self.is_nhts else "people"

    def titled(self, title: str) -> str:
        return f"{title}: {self.scope}" if self.scope else title

    def rows(self, query: str) -> pd.DataFrame:
        return self.connection.sql(query).df()
