"""report.html in a browser."""

import re
import struct

import pandas as pd
import pytest
from fars_damage import TEXAS, VIRGINIA, made_up
from macro_runner import macros
from made_survey import build_survey, made_survey
from quick_build import QuickBuild
from report_page import (
    DEATHS,
    all_text,
    assert_random_views_equal_the_marts,
    assert_view_equals_the_marts,
    chromium,
    dots,
    drawn,
    opened,
    percent,
    pick,
    picked,
    printed,
    report_of,
    saved,
    saved_table,
    shown,
    table,
    texts,
)
from support import ROOT
from survey_cases import KIND

from roadtally.outputs.subject import GRANT_LINES
from roadtally.settings import Settings

AXE = ROOT / ".venv-axe/node_modules/axe-core/axe.min.js"


@pytest.fixture(scope="module")
def browser():
    with chromium() as one:
        yield one


@pytest.fixture(scope="module")
def years(tmp_path_factory):
    """2019 and 2020 have no police reports, and only 2020 and 2021 have NHTSA's imputations."""
    folder = tmp_path_factory.mktemp("years")
    for year in range(2019, 2023):
        files = made_up(year).but(vehicle_miles=None)
        files = files.changed("person", "DRINKING", 9) if year <= 2020 else files
        (files if year in (2020, 2021) else files.but(miper=None)).write(folder / f"fars/{year}")
    miles = pd.concat(made_up(year)["vehicle_miles"] for year in range(2019, 2023))
    miles.to_csv(folder / "miles.csv", index=False)
    build = QuickBuild(
        fars_path=folder / "fars",
        vmt_path=folder / "miles.csv",
        reference_years=[2021],
        year_status={2022: "provisional"},
        state="Texas",
        accept=["no_police_reports"],
    )
    return build, report_of(build, folder)


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    """A user's survey, in which one household gives cause for a note."""
    folder, tables = tmp_path_factory.mktemp("own"), made_survey()
    for rows in [tables["households"], tables["persons"], tables["trips"]]:
        rows["household_id"] += 7_654_000
    tables["households"].loc[0, "income"] = None
    is_income = tables["targets"].margin == "income"
    tables["targets"].loc[is_income, "target"] = [16_000, 4_000, 4_000]
    (folder / "secret project").mkdir()
    build = build_survey(
        folder / "secret project", tables, weight_bounds=[0.8, 1.3], soft_margins=["income"]
    )
    return build, report_of(build, folder)


def report(build):
    return build.out / "report.html"


def assert_every_chart_draws(page, least):
    count = "charts => charts.map(chart => chart.querySelectorAll('.role-mark > *').length)"
    marks = page.eval_on_selector_all(".chart:visible", count)
    assert len(marks) >= least
    assert min(marks) > 0


def test_it_opens_on_the_settings_state_and_every_sentence_equals_the_marts(browser, demo):
    with opened(browser, report(demo)) as page:
        assert picked(page) == ["OH", "2022", ".08+"]
        assert page.inner_text("h1") == "Alcohol-impaired driving: Ohio, 2022"
        assert_every_chart_draws(page, 25)
        assert_view_equals_the_marts(page, demo, "OH", 2022, ".08+")
        plan = demo.row("from marts.alcohol_performance where state = 'OH' and year = 2022")
        *_, average, rate = texts(page, "#cards .words li")
        assert average.startswith(f"{plan.average_5_years:.1f} such deaths a year, 2018 to 2022")
        assert re.match(rf"{plan.rate_3_years:.3f}.* the {plan.rate_range} range for grants", rate)
        assert_random_views_equal_the_marts(page, demo)


def test_a_states_charts_have_the_marts_figures_and_the_nation_beside(browser, demo):
    def rows(mart, where="true"):
        return demo.table(f"from marts.alcohol_{mart} where state = 'OH' and {where}")

    with opened(browser, report(demo)) as page:
        deaths = rows("estimates", f"is_preferred and {DEATHS} and band = '.08+'")
        [*yearly, average] = table(page, "alcohol-deaths")
        assert [row["Deaths"] for row in yearly] == [shown(one) for one in deaths["count"]]
        assert (average["Figure"], average["Deaths"]) == (
            "Five-year average",
            shown(deaths["count"].mean()),
        )
        for figure in ["main", "share", "victims", "ages", "testing"]:
            places = {dot["series"] for dot in dots(page, f"alcohol-{figure}")}
            assert places == {"Ohio", "United States"}
        counties = rows("counties").sort_values(["count", "county_fips"], ascending=[False, True])
        listed = [(row["County"], row["Smoothed share"]) for row in table(page, "alcohol-counties")]
        assert listed == [
            (row.county_name, percent(row.smoothed_share)) for row in counties.itertuples()
        ]
        victims = [row["Count"] for row in table(page, "alcohol-victims") if row["Place"] == "Ohio"]
        assert victims == [shown(one) for one in rows("victims", "year = 2022")["count"]]
        rates = [dot["rate"] for dot in dots(page, "alcohol-rate") if dot["look"] == 0]
        assert rates == pytest.approx(list(rows("performance").rate_3_years.dropna()), abs=5e-4)


def test_the_scorecard_follows_the_state_that_is_picked(browser, demo):
    query = "from marts.safety_measures where state = 'TX' and year = 2022 order by measure_order"
    listed = demo.table(query)
    with opened(browser, demo.out / "report.html", "state=TX") as page:
        rows = table(page, "safety-measures")
    assert len(rows) == 13
    shown_values = [float(row["2022"]) for row in rows if row["2022"]]
    assert shown_values == pytest.approx(list(listed.value), abs=0.5)
    assert rows[2]["5-year average"] == f"{listed.average_5_years[1]:.2f}"


def test_the_charts_grant_lines_are_the_marts():
    assert {name: float(macros().rate_limit(name)) for name in GRANT_LINES} == GRANT_LINES


def test_years_without_police_reports_have_only_nhtsas_figures(browser, years):
    with opened(browser, years[1]) as page:
        drawn_years = {(dot["series"], dot["year"]) for dot in dots(page, "alcohol-methods")}
        assert drawn_years == {
            (name, year)
            for name, first in [("NHTSA", 2020), ("Roadtally", 2021)]
            for year in (first, first + 1)
        } | {("Roadtally's estimate of NHTSA", 2022)}
        assert len(table(page, "alcohol-methods")) == 5
        assert 2019 not in {dot["year"] for dot in dots(page, "alcohol-rate")}
        pick(page, year=2020)
        assert dots(page, "alcohol-sensitivity") == []
        assert "needs Roadtally's own imputations" in page.inner_text("#alcohol-sensitivity")
        assert_view_equals_the_marts(page, years[0], "TX", 2020, ".08+")
    assert "In 2019, the police" in all_text(years[1])


def test_an_emulated_year_and_its_forecast_are_named(browser, years):
    with opened(browser, years[1]) as page:
        assert picked(page) == ["TX", "2022", ".08+"]
        assert_view_equals_the_marts(page, years[0], "TX", 2022, ".08+")
        assert "by Roadtally's estimate of NHTSA's imputations" in page.inner_text("#answers")
        forecast = years[0].row(
            f"from marts.alcohol_forecasts where state = 'TX' and year = 2022 and {DEATHS}"
            " and band = '.08+'"
        )
        assert f"{shown(forecast.count)}\xa0† is the forecast" in page.text_content("#cards")
        row = table(page, "alcohol-deaths")[-1]
        assert (row["Year"], row["Deaths"]) == ("2022 †", shown(forecast.count))
        assert "2022 is provisional" in page.inner_text("#alcohol-deaths .flags")


def test_the_address_keeps_the_view(browser, demo):
    with opened(browser, report(demo)) as page:
        pick(page, year=2019, place="TX", band=".10+")
        page.click("nav a[href='#trends']")
        answers, view = page.inner_text("#answers"), page.url.partition("#")[2]
        assert view == "state=TX&year=2019&bac=.10%2B"
        page.reload()
        drawn(page)
        assert (picked(page), page.inner_text("#answers")) == (["TX", "2019", ".10+"], answers)
        assert page.is_hidden("#unknown-view")
        page.evaluate("location.hash = 'state=tx&year=1990&bac=.10+'")
        page.wait_for_selector("#unknown-view")
        assert picked(page) == ["TX", "2022", ".10+"]


def test_an_unreliable_figure_is_hollow_and_starred_and_has_wilsons_limits(browser, demo):
    with opened(browser, report(demo)) as page:
        none = demo.row(
            "from marts.alcohol_estimates where is_preferred and year = 2022 and state = 'OH'"
            " and population = 'drivers' and vehicle_type = 'bus' and sex = 'male'"
            " and band = '.08+'"
        )
        [row] = [
            one for one in table(page, "alcohol-breakdowns") if one["Drivers"] == "Bus, male *"
        ]
        assert (none.high, row["Low"], row["High"]) == (0, "0.0%", percent(none.wilson_high))
        pick(page, place="DC")
        for figure in ["deaths", "share", "main", "ranking", "rate", "breakdowns"]:
            drawn_dots = dots(page, f"alcohol-{figure}")
            assert [dot["hollow"] for dot in drawn_dots] == [
                not dot["is_reliable"] for dot in drawn_dots
            ]
            assert any(dot["hollow"] for dot in drawn_dots)
            assert "Unreliable" in page.inner_text(f"#alcohol-{figure} .flags")


def test_a_saved_picture_and_table_carry_their_title_source_and_flags(browser, years):
    with opened(browser, years[1], "state=DC") as page:
        page.evaluate(
            """() => {
            const pen = CanvasRenderingContext2D.prototype, write = pen.fillText;
            window.written = [];
            pen.fillText = function (...all) { written.push(all[0]); write.apply(this, all); };
            }"""
        )
        picture = saved(page, "alcohol-share", "picture").read_bytes()
        assert (picture[1:4], struct.unpack(">I", picture[16:20])) == (b"PNG", (1520,))
        written, title = " ".join(page.evaluate("written")), page.inner_text("#alcohol-share h3")
        for words in [title, "Synthetic data", "Unreliable", "2022 is provisional"]:
            assert words in written
        rows = [row for row in saved_table(page, "alcohol-share") if row["Share (%)"]]
        on_page = table(page, "alcohol-share")
        assert [row["High (%)"] + "%" for row in rows] == [row["High"] for row in on_page]
        assert ["unreliable" in row["Flags"] for row in rows] == [
            "*" in one["Year"] for one in on_page
        ]
        assert {(row["Table"], row["Source"][:14]) for row in rows} == {(title, "Synthetic data")}


@pytest.mark.slow
def test_every_chart_can_be_saved_and_every_table_downloaded(browser, demo):
    with opened(browser, report(demo)) as page:
        for has, button in [(".chart", "picture"), ("table", "csv")]:
            figures = page.eval_on_selector_all(
                f"figure:has({has})", "all => all.map(one => one.id)"
            )
            shown_ones = [one for one in figures if page.is_visible(f"#{one} .tools")]
            assert len(shown_ones) >= len(figures) - 1 >= 25
            for figure in shown_ones:
                # Chromium ignores more than ten downloads in a second.
                page.wait_for_timeout(110)
                assert saved(page, figure, button).stat().st_size > 50


def test_a_pick_redraws_only_what_changed(browser, demo):
    def redrawn(**values):
        page.eval_on_selector_all(".chart svg, tbody", "all => all.forEach(one => one.old = true)")
        pick(page, **values)
        new = "all => all.filter(one => !one.old).map(one => one.closest('figure').id)"
        ids = page.eval_on_selector_all(".chart svg, tbody", new)
        return {one.removeprefix("alcohol-") for one in ids}

    with opened(browser, report(demo), "bac=.10+") as page:
        trends = {"deaths", "share", "methods"}
        of_states = {"main", "map", "ranking", "breakdowns"}
        assert redrawn(band=".01+") == of_states | trends | {"ages", "sensitivity"}
        of_a_year = {"victims", "nonoccupants", "ages", "testing"}
        assert redrawn(place="TX") == of_states | trends | of_a_year | {
            *["rate", "counties", "safety-measures", "deaths-per-100m-vehicle-miles"]
        }
        assert redrawn(year=2018) == of_states | of_a_year | {
            *["sensitivity", "distribution", "validation"]
        }


def test_a_state_prints_on_two_pages_and_every_page_says_synthetic(browser, demo, years):
    for page_file, width, paper in [(report(demo), 360, "Letter"), (years[1], 1280, "A4")]:
        with opened(browser, page_file, width=width) as page:
            title, (first, second) = page.inner_text("h1"), printed(page, paper)
            assert title in first
            assert "Is it getting better?" in second
            assert all("Synthetic data" in one for one in (first, second))
    with opened(browser, report(demo), "state=US") as page:
        pages = printed(page)
        assert len(pages) > 8
        assert all("Synthetic data" in one for one in pages)
        note = demo.value("select min(note) from marts.input_notes where input != 'all'")
        assert note[:30] in " ".join(pages).partition("Notes on the inputs")[2]


def test_nothing_is_cut_off_or_runs_together_on_a_phone(browser, demo):
    with opened(browser, report(demo), "state=DC", width=360) as page:
        page.eval_on_selector_all("details", "all => all.forEach(one => one.open = true)")
        faults = page.evaluate(
            """() => {
            const box = (one) => one.getBoundingClientRect();
            const all = (selector, within = document) => [...within.querySelectorAll(selector)];
            const cut = all("tbody td, tbody th, .words li, select, .chart svg")
                .filter((one) => box(one).right > 360).map((one) => one.textContent);
            for (const one of all("[name=year], [name=band]")) {
                const width = box(one).width;
                Object.assign(one.style, {position: "absolute", maxWidth: "none"});
                if (box(one).width > width) cut.push(one.name);
            }
            for (const axis of all(".role-axis-label")) {
                const labels = all("text", axis)
                    .filter((one) => one.textContent && one.getAttribute("opacity") != 0);
                labels.slice(1).forEach((one, n) => {
                    const [a, b] = [box(labels[n]), box(one)];
                    if (a.top == b.top && b.left < a.right + 2) cut.push(one.textContent);
                });
                if (axis.textContent.includes("…")) cut.push(axis.textContent);
            }
            return cut;
            }"""
        )
        assert faults == []
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_the_focus_is_never_behind_the_pickers(browser, demo):
    with opened(browser, report(demo), width=360) as page:
        page.focus("#alcohol-validation summary")
        for _ in range(30):
            page.keyboard.press("Shift+Tab")
            gap = page.evaluate(
                "document.activeElement.getBoundingClientRect().top"
                " - document.getElementById('pickers').getBoundingClientRect().bottom"
            )
            assert gap >= 0


@pytest.mark.parametrize("width", [360, 1280])
def test_axe_finds_no_serious_violation(browser, demo, width):
    if not AXE.exists():
        pytest.skip("axe-core is not installed; make test installs it with npm")
    with opened(browser, report(demo), width=width) as page:
        page.eval_on_selector_all(
            "details", "all => all.slice(0, 3).forEach(one => one.open = true)"
        )
        page.evaluate(AXE.read_text())
        found = page.evaluate("axe.run({resultTypes: ['violations']})")
        assert len(found["passes"]) > 20
        assert [
            one for one in found["violations"] if one["impact"] in ("serious", "critical")
        ] == []


def test_no_caption_or_flag_names_a_mart_a_setting_or_glom(browser, demo, years):
    names = {name for name in Settings.model_fields if "_" in name} | {"glom", "mart", "setting"}
    for page_file in [report(demo), years[1]]:
        with opened(browser, page_file) as page:
            said = " ".join(
                texts(page, "h2, h3, .caption, .words, .flags, .empty, .source, .chart")
            )
        assert "_" not in said
        assert names.isdisjoint(re.findall(r"\w+", said))


def test_travel_and_risk_have_their_years_and_the_marts_figures(browser, demo):
    with opened(browser, report(demo)) as page:
        *national, by_state = texts(page, "#travel-sections h3, #risk h3")
        assert all(title.endswith(": United States, 2022") for title in national)
        assert by_state.endswith("by state, 2022")
        rate = demo.value("select rate from marts.risk_rates where mode = 'walk'")
        rates = {row["Group"]: row["Rate"] for row in table(page, "deaths-per-100m-person-miles")}
        assert rates["Walk"] == f"{rate:.3f}"
        trips = demo.value(
            "select estimate from marts.travel_estimates"
            " where days = 7 and breakdown = 'total' and measure = 'trips_per_person_day'"
        )
        totals = {row["Measure"]: row["Estimate"] for row in table(page, "travel-totals")}
        assert totals["Trips per person per day"] == f"{trips:.3f}"
        capped = demo.row(
            "from marts.travel_trimming"
            " where level = 'household' and days = 7 and breakdown = 'total'"
        )
        assert f"Of {capped.n:,} household weights, {capped.capped} (" in page.inner_text(
            "#weighting"
        )
        margins = pd.DataFrame(table(page, "travel-household-margins")).groupby("Target").Category
        assert list(margins.get_group("Day"))[:2] == ["Sunday", "Monday"]
        assert list(margins.get_group("Month"))[3] == "April"


def test_an_own_surveys_report_gives_its_quality_and_nothing_private(browser, own):
    build, page_file = own
    with opened(browser, page_file) as page:
        answers = page.inner_text("#travel-answers")
        bound = build.row(
            "from marts.travel_trimming"
            " where level = 'household' and days = 7 and breakdown = 'total'"
        )
        assert re.search(rf"weights, {bound.capped} .* upper bound and {bound.at_floor} ", answers)
        miss = build.value("select max(abs(drift)) from marts.travel_margins where days = 7")
        assert f"The worst miss is {percent(miss)}" in answers
        days = build.value("select count(*) from marts.travel_days")
        assert f"gave {days} complete diary days, 1.0 each, from 3 March 2025 to 25 May" in answers
        margins = table(page, "travel-household-margins")
        assert [row["Category"] for row in margins[:3]] == ["Low", "Middle", "High"]
        assert "it needs files of fatal crashes" in page.inner_text("#absent")
        assert "all the addresses that were invited" in page.inner_text("#weighting")
    assert build.value("select count(*) from marts.input_notes where example like '7654%'") > 0
    for private in ["NHTS", "FHWA", "secret project", str(page_file.parent), "7654001"]:
        assert private not in all_text(page_file)


def test_one_state_alone_is_not_taken_for_the_nation(browser, tmp_path):
    build = made_up().crashes(f"STATE == {VIRGINIA}").but(vehicle_miles=None).build(tmp_path / "in")
    with opened(browser, report_of(build, tmp_path)) as page:
        assert texts(page, "[name=place] option") == ["Virginia"]
        assert_view_equals_the_marts(page, build, "VA", 2022, ".08+")
        assert not re.search("United States|nation", page.inner_text("#alcohol-sections"))
        assert "A trend needs more than one year" in page.inner_text("#trends")
        assert len(printed(page)) == 2


def test_a_part_year_and_a_state_without_crashes_say_so(browser, tmp_path):
    made_up(2021).crashes(f"STATE in ({VIRGINIA}, {TEXAS})").write(tmp_path / "in/2021")
    made_up().crashes(f"STATE == {TEXAS} and MONTH <= 6").write(tmp_path / "in/2022")
    with opened(browser, report_of(QuickBuild(fars_path=tmp_path / "in"), tmp_path)) as page:
        assert "In Texas in the part of 2022 that the files cover" in page.inner_text("#answers")
        assert "No change is given" in page.inner_text("#answers")
        pick(page, place="VA")
        for figure in ["cards", "alcohol-victims", "alcohol-sensitivity"]:
            assert "no crashes of this place in this year" in page.inner_text(f"#{figure} .empty")
            assert dots(page, figure) == []


def test_midweek_diaries_and_totals_that_the_targets_fix(browser, tmp_path):
    tables = made_survey()
    homes = tables["households"]
    homes["travel_date"] = pd.Timestamp("2025-03-04") + pd.to_timedelta(homes.index % 3, "D")
    homes["design_weight"] += 10 * (homes.index % 2)
    build = build_survey(tmp_path, tables, replicates=10, intervals="replicates")
    with opened(browser, report_of(build, tmp_path)) as page:
        households, *_ = texts(page, "#travel-cards .words li")
        assert households == "24,000 households (weekdays) The targets fix it, or nearly"
        for figure in ["travel-cards", "travel-totals", "travel-by-mode", "travel-stages"]:
            assert "of Tuesday, Wednesday, Thursday only" in page.inner_text(f"#{figure} .flags")


def test_the_real_report_quotes_the_agencies_and_keeps_its_caveats_beside(browser, real):
    with opened(browser, report(real), width=360) as page:
        assert "Synthetic" not in page.inner_text("body")
        assert_every_chart_draws(page, 18)
        assert "13,290 of the 42,196" in page.inner_text("#answers")
        assert "crashes of 2001 over miles of 2022" in page.inner_text("#drivers-per-100m-miles h3")
        assert "crashes of 2001 by the miles of 2022" in page.inner_text("#risk .flags >> nth=0")
        compared = {row["Measure"]: row["The survey's"] for row in table(page, "travel-comparison")}
        assert compared["Households"] == "127.5 million"
        assert "305.6 million people aged 5 or more" in page.text_content("#travel-cards")
        pick(page, place="TX")
        assert table(page, "alcohol-victims")[0]["Place"] == "Texas"
        groups = {row["Drivers"]: row for row in table(page, "alcohol-breakdowns")}
        assert [groups["Bus, female *"][name] for name in ("Of", "High")] == ["6", "39.0%"]
        assert_random_views_equal_the_marts(page, real)
    assert real.value("select count(*) from marts.input_notes where example like '9000%'") > 0
    assert not re.search(r"\b90000\d{5}\b|data/nhts", all_text(report(real)))


def test_users_text_stays_text(browser, by_hand):
    with opened(browser, report(by_hand)) as page:
        margins = saved_table(page, "travel-household-margins")
        assert KIND.capitalize() in {
            row["Target"] for row in table(page, "travel-household-margins")
        }
        assert KIND.capitalize() in {row["Target"] for row in margins}
        assert page.locator("b").count() == 0
