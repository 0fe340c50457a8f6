"""The sections on a travel survey."""

from roadtally.outputs.exports.sources import survey_source
from roadtally.outputs.report.figure import Section
from roadtally.outputs.report.travel.estimates import estimate_figures
from roadtally.outputs.report.travel.survey import Survey
from roadtally.outputs.report.travel.weighting import weighting_figures
from roadtally.outputs.results import Connection


def travel_sections(connection: Connection) -> list[Section]:
    survey, source = Survey(connection), survey_source(connection)
    title = f"What does the survey find? ({survey.scope or 'its files give no dates'})"
    return [
        Section("travel", title, estimate_figures(survey), source),
        Section("weighting", "How far can we trust the survey?", weighting_figures(survey), source),
    ]
