"""The source line of each product's sheets."""

import json

from roadtally.outputs.results import Connection, run_facts


def fars_source(connection: Connection) -> str:
    facts = run_facts(connection)
    marked = json.loads(facts["year_status"])
    releases = ", ".join(f"{year} {status}" for year, status in sorted(marked.items()))
    source = facts.get("vehicle_miles_source")
    miles = f" Vehicle miles are from {source}." if source else ""
    return (
        "Source: NHTSA, Fatality Analysis Reporting System"
        f"{f' ({releases})' * bool(releases)}.{miles} Computed with Roadtally."
    )


def survey_source(connection: Connection, heading: str = "Source") -> str:
    is_nhts = run_facts(connection)["survey_layout"] == "nhts"
    survey = "FHWA, National Household Travel Survey" if is_nhts else "the survey as supplied"
    return f"{heading}: {survey}. Computed with Roadtally."
