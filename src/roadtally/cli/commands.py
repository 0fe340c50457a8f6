"""The command line. Each command imports what it needs when it runs, so that --help is instant."""

import gc
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from roadtally import __version__
from roadtally.cli.failures import plain_errors
from roadtally.cli.streams import escaping_output


class _Commands(TyperGroup):
    def main(self, *arguments: Any, **options: Any) -> Any:
        with escaping_output():
            return super().main(*arguments, **options)


app = typer.Typer(
    cls=_Commands,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

Config = Annotated[
    Path | None,
    typer.Option(metavar="FILE.yml", help="Settings. Its paths start from its own folder."),
]
Assignments = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="One setting, over those of --config."),
]
Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder of results.")]


class Product(StrEnum):
    FARS = "fars"
    PUERTO_RICO = "fars-pr"
    NHTS = "nhts"
    VM2 = "vm2"


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"roadtally {__version__}")
        raise typer.Exit


@app.callback()
def main(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version.")
    ] = False,
) -> None:
    """US road-safety and travel statistics, each with its uncertainty.

    \b
    Examples:
      roadtally build
      roadtally build --fars FARS2022NationalCSV.zip --survey nhts2022
      roadtally sql "from marts.travel_estimates where breakdown = 'total'"
    """


@app.command()
def build(
    fars: Annotated[
        Path | None, typer.Option(metavar="PATH", help="FARS files: a zip or a folder.")
    ] = None,
    survey: Annotated[
        Path | None, typer.Option(metavar="PATH", help="The NHTS or your own survey.")
    ] = None,
    config: Config = None,
    assignments: Assignments = None,
    out: Out = Path("output"),
    verbose: Annotated[bool, typer.Option("--verbose", help="Show dbt's own log.")] = False,
) -> None:
    """Build the database, the Parquet files and the report.

    With no input, the data is synthetic. Earlier results are replaced only if everything passes,
    and real ones never by synthetic ones.
    Exit status: 0 built, 2 bad input or usage, 1 anything else.

    \b
    Examples:
      roadtally build --fars fars/ --set imputations=100 --set 'bac_thresholds=[5, 8, 15]'
      roadtally build --survey my_survey/ --config roadtally.yml --out results
    """
    with plain_errors(f"--out {out}", "Set threads to 1 and lower memory_limit"):
        # Imports and dbt make millions of small objects, and Python would rescan them often.
        gc.set_threshold(200_000, 20, 20)
        from roadtally.cli.build import build_results
        from roadtally.cli.config import given_settings
        from roadtally.cli.terminal import print_summary, progress

        given = given_settings(config, assignments or [], fars_path=fars, survey_path=survey)
        with progress(is_plain=verbose) as show:
            earlier = build_results(given, out, show, verbose)
        print_summary(out, earlier)


@app.command()
def sql(
    query: Annotated[str, typer.Argument(help="DuckDB SQL.")],
    out: Out = Path("output"),
    csv: Annotated[bool, typer.Option("--csv", help="Print every row, as CSV.")] = False,
) -> None:
    """Query the results, read-only.

    \b
    Examples:
      roadtally sql "show tables from marts"
      roadtally sql "from alcohol_death_share('marts.alcohol_deaths', 8, group_by := ['year', 'area'])"
      roadtally sql --csv "from marts.risk_rates" > risk.csv
    """  # noqa: E501
    with plain_errors("the rows, or for temporary files (TMPDIR)", "Ask for fewer rows or groups"):
        from roadtally.cli.query import print_query

        print_query(out, query, csv)


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(help="A folder of results, of any release.")],
    new: Annotated[Path, typer.Argument(help="Another.")],
    tolerance: Annotated[
        float | None,
        typer.Option(
            min=0, metavar="ERRORS", help="Let figures move by this many standard errors."
        ),
    ] = None,
    csv: Annotated[bool, typer.Option("--csv", help="Print every figure that differs.")] = False,
    independent: Annotated[
        bool,
        typer.Option("--independent", help="Test each change between two waves of a survey."),
    ] = False,
) -> None:
    """Say which inputs and settings changed, and which figures moved.

    Exit status: 0 no figure differs, 1 some do, 2 a folder cannot be read. With --tolerance, only
    a figure that is gone or that moved further gives 1. Two waves may differ, and give 0.

    \b
    Examples:
      roadtally diff last_month output
      roadtally diff last_month output --tolerance 1 --csv > moved.csv
      roadtally diff wave_2017 wave_2019 --independent
    """
    with plain_errors("the rows"):
        from roadtally.cli.diff import print_diff

        agrees = print_diff(old, new, tolerance, csv, independent)
    raise typer.Exit(0 if agrees else 1)


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(help="Where to write.")] = Path(),
    example: Annotated[
        bool, typer.Option("--example", help="Fill the tables with a small worked example.")
    ] = False,
    multi_day: Annotated[
        bool, typer.Option("--multi-day", help="An example with diaries of a week, as delivered.")
    ] = False,
    survey: Annotated[
        Path | None,
        typer.Option("--from", metavar="DIR", help="Guess the config of a delivered survey."),
    ] = None,
) -> None:
    """Write a commented config, for a delivered survey or with blank tables.

    \b
    Examples:
      roadtally init my_project
      roadtally init --from delivery/
      roadtally init --example && roadtally build --config roadtally.yml
    """
    with plain_errors(str(folder)):
        from roadtally.cli.starter import write_guessed, write_multi_day, write_starter
        from roadtally.errors import InputError

        if survey and (example or multi_day):
            raise InputError("--from reads your own survey, so it takes no example. Remove one.")
        if survey:
            written = write_guessed(folder, survey)
        else:
            written = write_multi_day(folder) if multi_day else write_starter(folder, example)
        for path in written:
            print(f"Wrote {path}")


@app.command()
def demo_data(
    to: Annotated[Path, typer.Option(metavar="DIR", help="Where to write.")],
    scale: Annotated[
        float, typer.Option(min=0.5, max=200, help="1 is about a national year and the NHTS.")
    ] = 1,
) -> None:
    """Write synthetic inputs to DIR/fars and DIR/survey, and their truth to DIR/truth.

    \b
    Example:
      roadtally demo-data --to demo && roadtally build --fars demo/fars --survey demo/survey
    """
    with plain_errors(f"--to {to}", "Lower --scale"):
        from roadtally.cli.demo_data import write_demo_data

        for path in write_demo_data(to, scale):
            print(f"Wrote {path}")


@app.command()
def fetch(
    product: Product,
    years: Annotated[str, typer.Argument(help="A year, or a range such as 2018-2022.")],
    to: Annotated[Path, typer.Option(metavar="DIR", help="Where to keep them.")] = Path("data"),
    config: Config = None,
    assignments: Assignments = None,
) -> None:
    """Download the official files. Nothing else in Roadtally uses the network.

    \b
    Examples:
      roadtally fetch fars 2018-2022 --to data/fars
      roadtally fetch fars-pr 2022 --to data/fars
      roadtally fetch vm2 2018-2022 --to data/vm2
      roadtally fetch nhts 2022 --to data/nhts
    """
    with plain_errors(f"--to {to}"):
        from roadtally.cli.config import given_settings
        from roadtally.cli.fetch import fetch as fetch_files
        from roadtally.settings import load_settings

        given = given_settings(config, assignments or [])
        settings = load_settings(given)
        for path in fetch_files(product.value, years, to, settings.fetch_base_url):
            print(path)
