"""The place that the alcohol tables are about, and the one that stands beside it."""

from dataclasses import dataclass

from roadtally.outputs.report.places import states_in_words
from roadtally.outputs.results import Connection, run_facts
from roadtally.states import postal_code, state_names

# The lines of the macro rate_limit.
GRANT_LINES = {"low": 0.3, "high": 0.6}
GRANT_RANGES = (
    f"A state's range under 23 USC 405(d) is low at a 3-year rate of {GRANT_LINES['low']:.2f} or "
    f"less, and high at {GRANT_LINES['high']:.2f} or more."
)
# Each state's and the nation's. Five years together can be reliable though each is a small sample.
PERFORMANCE = """(
    select years.*, coalesce(pooled.is_reliable, years.is_reliable) as is_average_reliable
    from (
        from marts.alcohol_performance union all by name
        select *, 'US' as area, 'all' as state from marts.alcohol_national_performance
    ) as years
    left join (
        from marts.alcohol_averages
        where is_preferred and population = 'fatalities_by_driver_bac' and measure = 'count'
            and band = '.08+'
    ) as pooled using (year, area, state)
)"""


def with_nation(name: str) -> str:
    """SQL for the rows of marts.alcohol_NAME and of its national twin."""
    return f"(from marts.alcohol_{name} union all from marts.alcohol_national_{name})"


@dataclass(frozen=True)
class Subject:
    area: str
    state: str
    """A postal code, or `all`."""
    year: int
    """Its latest."""
    name: str
    beside: str | None
    """The `states` of that year's total, unless the subject is that total."""

    @property
    def rows(self) -> str:
        """SQL that picks its rows of a mart."""
        return f"(area = '{self.area}' and state = '{self.state}')"

    @property
    def rows_beside(self) -> str:
        return f"(area = 'US' and state = 'all' and states = '{self.beside}')"

    @property
    def name_beside(self) -> str:
        return states_in_words(self.beside) if self.beside else ""


def chosen_state(connection: Connection) -> str | None:
    given = run_facts(connection).get("state", "null")
    return None if given == "null" else postal_code(given)


def subject_of(connection: Connection) -> Subject | None:
    """The setting's state, or the input's only one, or else all states. None without BACs."""
    rows = connection.sql(
        f"select distinct area, state, year, states from {with_nation('fact_sheet')}"
        " where breakdown = 'sex' order by area = 'US' desc, year desc"
    ).fetchall()
    chosen = chosen_state(connection)
    own = [row for row in rows if row[1] in ([chosen] if chosen else ["all", "PR"])]
    if not own:
        return None
    area, _, year, states = own[0]
    state = states if states in state_names() else "all"
    totals = connection.execute(
        "select distinct states from marts.alcohol_national_fact_sheet"
        " where year = ? and states != ?",
        [year, states],
    ).fetchall()
    return Subject(area, state, year, states_in_words(states), totals[0][0] if totals else None)
