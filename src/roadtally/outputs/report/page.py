"""report.html: one file with its data, its charts and the library that draws them."""

from pathlib import Path

import jinja2
from altair.utils.schemapi import debug_mode

from roadtally.outputs.report.alcohol import alcohol_sections
from roadtally.outputs.report.charts import LOOKS, STYLE
from roadtally.outputs.report.figure import Section
from roadtally.outputs.report.headlines import confidence_in_words, headlines
from roadtally.outputs.report.headlines.alcohol import headline_band
from roadtally.outputs.report.inputs import input_section
from roadtally.outputs.report.library import chart_library
from roadtally.outputs.report.payload import for_browser, packed
from roadtally.outputs.report.places import place_names
from roadtally.outputs.report.risk import risk_sections
from roadtally.outputs.report.travel import travel_sections
from roadtally.outputs.results import Connection, mart_names, run_facts
from roadtally.outputs.subject import chosen_state

# Each product's mart and sections, and what the page says without them.
_PRODUCTS = {
    "alcohol": (
        "alcohol_estimates",
        alcohol_sections,
        "Alcohol: it needs files of fatal crashes, with imputed BACs or police reports.",
    ),
    "travel": ("travel_estimates", travel_sections, "Travel: no travel survey was supplied."),
    "risk": (
        "risk_rates",
        risk_sections,
        "Risk per mile: it needs fatal crashes, and the miles travelled in the same year.",
    ),
}
_SYNTHETIC = "Synthetic data: these records are made up. Do not publish the figures."
_BROWSER = Path(__file__).parent / "browser"
_SCRIPTS = ["rows.js", "notes.js", "chart.js", "saving.js", "figure.js", "page.js"]


def write_report(connection: Connection, path: Path, library: str = "") -> None:
    marts, facts = mart_names(connection), run_facts(connection)
    sections: dict[str, list[Section]] = {}
    absent = []
    for product, (mart, find, why_not) in _PRODUCTS.items():
        if mart in marts and len(connection.sql(f"from marts.{mart} limit 1")):
            # Checking each part of a chart against Vega-Lite's schema takes seconds.
            with debug_mode(False):
                sections[product] = find(connection)
        else:
            absent.append(why_not)
    sections["inputs"] = [input_section(connection)]
    synthetic = _SYNTHETIC * (facts["is_synthetic"] == "true")
    figures = {
        figure.name: for_browser(figure, synthetic or section.source)
        for product in sections.values()
        for section in product
        for figure in section.figures
        if len(figure.rows)
    }
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_BROWSER), autoescape=True, undefined=jinja2.StrictUndefined
    )
    [(warnings,)] = connection.sql(
        "select count(*) from marts.input_notes where is_warning and input != 'all'"
    ).fetchall()
    page = environment.get_template("page.html").render(
        facts=facts,
        synthetic=synthetic,
        confidence=confidence_in_words(connection),
        headlines=[one for one in headlines(connection) if not one.warning and one.is_reliable],
        warnings=warnings,
        sections=sections,
        absent=absent,
        pickers=_pickers(connection) if "alcohol" in sections else {},
        content=packed({"figures": figures, "style": STYLE, "looks": LOOKS}),
        library=library or chart_library(),
        script="".join((_BROWSER / name).read_text(encoding="utf-8") for name in _SCRIPTS),
    )
    path.write_text(page, encoding="utf-8")


def _pickers(connection: Connection) -> dict[str, tuple[str, dict[str, str], str]]:
    """For each picker: its label, its options and what is picked at first."""
    [(years, bands, year, states)] = connection.execute(
        """
        select list(distinct year), list(distinct band) filter (band like '%+'),
            arg_max(year, (state = $state, area, year)),
            arg_max(states, (state = $state, area, year))
        from marts.alcohol_estimates
        where breakdown = 'total' or breakdown = 'state' and state = $state
        """,
        {"state": chosen_state(connection) or ""},
    ).fetchall()
    names = place_names(connection)
    return {
        "place": ("State", names, states if states in names else "US"),
        "year": ("Year", {str(one): str(one) for one in sorted(years, reverse=True)}, str(year)),
        "band": ("BAC", {one: one for one in sorted(bands)}, headline_band(connection)),
    }
