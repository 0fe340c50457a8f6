"""report.html in a browser, and what its sentences must say."""

import base64
import csv
import gzip
import random
import re
import shutil
import subprocess
from contextlib import contextmanager
from decimal import ROUND_HALF_UP, Decimal

import pytest
from playwright.sync_api import sync_playwright

from roadtally.outputs.report.page import write_report

DEATHS = "population = 'fatalities_by_driver_bac'"
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
_DRAWN = "body[aria-busy=false]"


@contextmanager
def chromium():
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_QUIET)


def report_of(quick_build, folder):
    write_report(quick_build.whole().connection, folder / "report.html")
    return folder / "report.html"


def all_text(report):
    """The file with its data unpacked, and without the chart library."""
    page = report.read_text()
    packed = re.search(r'<script id="content"[^>]*>(.*?)</script>', page)
    return page[: packed.start()] + gzip.decompress(base64.b64decode(packed[1])).decode()


@contextmanager
def opened(browser, report, view="", width=1280):
    """The page, which must log nothing and ask for nothing but itself."""
    address, faults = report.as_uri(), []
    page = browser.new_page(viewport={"width": width, "height": 800})
    page.set_default_timeout(120_000)
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", faults.append)
    page.on("request", lambda one: one.url.startswith((address, "blob:")) or faults.append(one.url))
    page.goto(f"{address}#{view}" if view else address)
    drawn(page)
    yield page
    page.close()
    assert faults == []


def drawn(page):
    page.wait_for_selector(_DRAWN)


def pick(page, **values):
    for name, value in values.items():
        page.select_option(f"[name={name}]", str(value))
    drawn(page)


def picked(page):
    return [page.input_value(f"[name={name}]") for name in ("place", "year", "band")]


def table(page, figure):
    """Its rows, each as a mapping from the headings."""
    cells = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
    headings, *rows = page.eval_on_selector_all(f"#{figure} tr", cells)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def dots(page, figure):
    """The row behind each dot, with whether it is hollow."""
    return page.eval_on_selector_all(
        f"#{figure} .role-mark.mark-symbol path",
        "all => all.map(one =>"
        " ({...one.__data__.datum, hollow: one.getAttribute('fill') == 'white'}))",
    )


def saved(page, figure, button):
    with page.expect_download() as download:
        page.click(f"#{figure} button.{button}")
    return download.value.path()


def saved_table(page, figure):
    with saved(page, figure, "csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def printed(page, paper="Letter"):
    """The text of each page."""
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")
    pdf = page.pdf(format=paper)
    text = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True)
    drawn(page)
    return [" ".join(one.split()) for one in text.stdout.decode().split("\f")[:-1]]


def shown(value, decimals=0):
    exact = Decimal(f"{value:.9f}").quantize(Decimal(10) ** -decimals, ROUND_HALF_UP)
    return f"{exact + 0:,}"


def percent(share):
    return f"{shown(100 * share, 1)}%"


def numbers(text):
    return re.findall(
        r"-?\d[\d,]*\d(?:\.\d+)?%?|-?\d(?:\.\d+)?%?", re.sub(r"\.\d\d\+|95%", "", text)
    )


def assert_random_views_equal_the_marts(page, build, count=10):
    views = build.table(
        f"select state, year, band from marts.alcohol_estimates where is_preferred and {DEATHS}"
        " and area = 'US' and breakdown in ('total', 'state') and band like '%+' order by all"
    )
    views = list(views.itertuples(index=False))
    chosen = random.Random(1).sample(views, count)
    for state, year, band in [*chosen, max(one for one in views if one.state == "all")]:
        pick(page, place="US" if state == "all" else state, year=year, band=band)
        assert_view_equals_the_marts(page, build, state, year, band)


def assert_view_equals_the_marts(page, build, state, year, band):
    view = f"{DEATHS} and year = {year} and band = '{band}' and state = '{state}'"
    preferred = "is_preferred and area = 'US' and breakdown in ('total', 'state')"
    own = build.row(f"from marts.alcohol_estimates where {preferred} and {view}")
    # Each sentence's numbers, words that it must have, and whether it is reliable.
    counted = [str(year), shown(own.count), shown(own.total), percent(own.share)]
    whose = "NHTSA's" if own.method == "published" else "Roadtally's"
    wanted = [(counted, f"at {band}, by {whose}", own.is_reliable)]
    for row in build.table(f"from marts.alcohol_comparisons where {view}").itertuples():
        is_between = 1 < row.rank < row.ranked
        rank = [str(row.rank)] * is_between + ["50" if row.ranked == 51 else str(row.ranked)]
        gap = [shown(100 * one, 1) for one in (row.difference, row.low, row.high)]
        verdict = "too little"
        if row.is_reliable:
            verdict = "is higher" if row.low > 0 else "is lower" if row.high < 0 else "not differ"
        wanted += [(rank, "lowest" if row.rank == row.ranked else "highest", row.is_reliable)]
        wanted += [([percent(row.rest_share), *gap * row.is_reliable], verdict, row.is_reliable)]
    changes = build.table(
        f"from marts.alcohol_changes where {preferred} and {view} order by measure"
    )
    for row in changes.itertuples():
        before, after = map(
            shown if row.measure == "count" else percent, (row.from_value, row.value)
        )
        verdict = "too little"
        if row.is_reliable:
            verdict = "is more than chance" if row.is_significant else "could be chance"
        move = "stayed" if before == after else "rose" if row.change > 0 else "fell"
        verdict *= move != "stayed"
        figures = [before, str(row.from_year), *[after] * (before != after)]
        wanted += [(figures, f"The {row.measure} {move} .*{verdict}", row.is_reliable)]
    wanted += [([], "No change is given", True)] * changes.empty
    sentences = texts(page, "#answers .words li")
    for sentence, (figures, words, is_reliable) in zip(sentences, wanted, strict=True):
        assert numbers(sentence) == figures, sentence
        assert re.search(words.replace(band, re.escape(band)), sentence), sentence
        assert ("*" not in sentence) == is_reliable, sentence

    kind = "imputation" if own.is_reliable else "wilson"
    limits = [max(getattr(own, f"{kind}_low"), 0), min(getattr(own, f"{kind}_high"), 1)]
    limits *= bool(limits[0] != limits[1])
    count, share, *_ = texts(page, "#cards .words li")
    assert numbers(count) == [shown(own.count), *(shown(own.total * one) for one in limits)]
    assert numbers(share) == [percent(own.share), shown(own.total), *map(percent, limits)]
    assert ("chance too" in share) != own.is_reliable

    tests = build.table(
        "select sum(known) as known, sum(total) as total from marts.alcohol_testing"
        f" where year = {year} and area = 'US' and '{state}' in (state, 'all') and total > 0"
        " group by population order by population"
    )
    assert numbers(page.text_content("#known .words")) == [
        one
        for known, total in tests.itertuples(index=False)
        for one in (shown(known), shown(total), percent(known / total))
    ]
