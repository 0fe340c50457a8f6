"""The term `treated` of a regression: whether a state's law was in force in the year."""

from collections.abc import Iterator

from duckdb import DuckDBPyRelation

from roadtally.errors import quoted
from roadtally.kernels.alcohol.formula import STATE, TREATED, YEAR, Formula
from roadtally.settings import Regression


def with_treated(people: DuckDBPyRelation, regression: Regression) -> DuckDBPyRelation:
    if not regression.treated_from:
        return people
    first = f"coalesce(map {regression.treated_from}[state], 9999)"
    return people.select(f"*, {first} as law_year, year >= {first} as treated")


def law_problems(regression: Regression, formula: Formula) -> Iterator[str]:
    """What is wrong with the setting, whatever the data."""
    uses = [term for term in formula.terms if any(one.column == "treated" for one in term)]
    if uses and not regression.treated_from:
        yield 'The term "treated" needs treated_from, such as {OH: 2019}.'
    elif regression.treated_from:
        if uses != [(TREATED,)]:
            yield (
                'With treated_from, the formula needs the term "treated", by itself. For the '
                "effect on one group of people, select them with where."
            )
        if not {(STATE,), (YEAR,)} <= set(formula.terms):
            yield (
                "A law's effect needs category(state) and category(year) in the formula, or it "
                "takes in the states' lasting differences and the nation's trend. Add them."
            )
        if not regression.across_years:
            yield "A law's effect compares years. Add across_years: true."


def law_data_problems(regression: Regression, people: DuckDBPyRelation) -> Iterator[str]:
    states = {state for (state,) in people.select("state").distinct().fetchall()}
    for state in sorted(regression.treated_from.keys() - states):
        yield (
            f"treated_from names {state}, which has nobody in the fit. Puerto Rico is never in "
            f"it. States found: {quoted(sorted(states))}."
        )
    if not people.filter(f"treated and {comparable(people)}").limit(1).fetchall():
        yield (
            "No state of treated_from has both a year before its law, and a year under it in which "
            "another state has no law. Add those FARS years or states, or correct the law's year."
        )


def comparable(people: DuckDBPyRelation) -> str:
    """SQL: false in the states and years that are always treated, so that nothing predicts them."""
    states, years = (_always_treated(people, column) for column in ("state", "year"))
    return f"not (list_contains({list(states)}, state) or list_contains({list(years)}, year))"


def law_notes(regression: Regression, people: DuckDBPyRelation) -> Iterator[tuple[str, int, str]]:
    """What is left out of a law's effect: the note, its records and an example."""
    for column, note in [
        ("state", "The law is in force in every year in {}, so the fit leaves them out."),
        ("year", "Every state has the law in {}, so the fit leaves those years out."),
    ]:
        if found := _always_treated(people, column):
            yield note.format(", ".join(map(str, found))), sum(found.values()), str(min(found))
    treated = people.filter(f"treated and {comparable(people)}").select("state").distinct()
    started = {state for (state,) in treated.fetchall()} | {*_always_treated(people, "state")}
    if late := sorted(regression.treated_from.keys() - started):
        note = (
            f"The fit has no year under the law for {', '.join(late)}, so they count as untreated."
        )
        yield note, len(late), late[0]


def _always_treated(people: DuckDBPyRelation, column: str) -> dict[str | int, int]:
    groups = people.aggregate(f"{column}, count(*) as people, bool_and(treated) as is_always")
    return dict(groups.filter("is_always").select(f"{column}, people").order(column).fetchall())
