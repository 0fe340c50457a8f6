"""The sections on alcohol, one for each of a manager's questions."""

from roadtally.outputs.exports.sources import fars_source
from roadtally.outputs.report.alcohol.groups import group_figures
from roadtally.outputs.report.alcohol.marts import Marts
from roadtally.outputs.report.alcohol.measures import scorecard_figure
from roadtally.outputs.report.alcohol.standing import standing_figures
from roadtally.outputs.report.alcohol.summary import summary
from roadtally.outputs.report.alcohol.trends import trend_figures
from roadtally.outputs.report.alcohol.trust import trust_figures
from roadtally.outputs.report.figure import Section
from roadtally.outputs.results import Connection


def alcohol_sections(connection: Connection) -> list[Section]:
    marts, source = Marts(connection), fars_source(connection)
    return [
        Section("summary", "In short", summary(marts), source),
        Section("standing", "Where do we stand?", standing_figures(marts), source),
        Section("trends", "Is it getting better?", trend_figures(marts), source),
        Section("groups", "Where, and who?", group_figures(marts), source),
        Section("measures", "Are we meeting our targets?", [scorecard_figure(marts)], source),
        Section("trust", "How far can we trust this?", trust_figures(marts), source),
    ]
