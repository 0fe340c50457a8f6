"""The type and meaning of every setting. Their defaults are in dbt_project.yml."""

import csv
import datetime
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from copy import deepcopy
from functools import cache
from typing import Annotated, Any, Literal, Self, get_args

import yaml
from jinja2 import Environment, Template
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from roadtally.errors import raise_together, suggestion
from roadtally.project import PROJECT_DIR
from roadtally.states import postal_code

MAX_IMPUTATIONS = 1000
MAX_REPLICATES = 5000


def _unquoted(value: object) -> object:
    """A number in quotes is that number, as it is for the macro `var`."""
    with suppress(ValueError):
        if isinstance(value, str):
            return int(value) if value.strip().isdecimal() else float(value)
    return value


def _as_clock(value: object) -> object:
    """YAML reads 3:30 without quotes as the number 210."""
    if isinstance(value, int):
        return f"{value // 60}:{value % 60:02}" if value >= 60 else f"{value}:00"
    return value


def _core_measure(name: str) -> str:
    with (PROJECT_DIR / "seeds/alcohol/core_measures.csv").open(encoding="utf-8") as file:
        known = [row["measure"] for row in csv.DictReader(file)]
    if name not in known:
        raise ValueError(f"The measures are {', '.join(known)}")
    return name


def _periods(targets: dict[int | str, float]) -> dict[int | str, float]:
    for period in map(str, targets):
        years = re.fullmatch(r"(?:(\d{4})-)?((?:19|20)\d\d)", period)
        if not years or (years[1] and int(years[2]) - int(years[1]) != 4):
            raise ValueError(f"Give a year such as 2026, or five such as 2022-2026, not {period}")
    if len({str(period)[-4:] for period in targets}) < len(targets):
        raise ValueError("Two of its targets end in the same year. Keep one")
    return targets


Clock = Annotated[str, Field(pattern=r"^(0?\d|1[01]):[0-5]\d$"), BeforeValidator(_as_clock)]
Text = Annotated[str, Field(min_length=1)]
Column = Annotated[Text, BeforeValidator(lambda name: str(name).strip().lower())]
Whole = Annotated[int, Field(strict=True), BeforeValidator(_unquoted)]
Number = Annotated[float, Field(strict=True, allow_inf_nan=False), BeforeValidator(_unquoted)]
Flag = Annotated[bool, Field(strict=True)]
Value = str | int | float | bool
Level = Literal["household", "person", "trip"]
TableName = Literal[
    "households", "persons", "days", "trips", "vehicles", "value_labels", "trip_factors",
    "targets", "benchmarks", "strata", "sample", "population_counts",
]  # fmt: skip
_RECORDS = ["households", "persons", "days", "trips", "vehicles"]
# The tables from which each of these columns is read.
_MAPPED_IN = {
    "design_weight": ["households"],
    "cluster": ["households"],
    "is_complete": ["persons", "days"],
    "leg_id": ["trips"],
    "published_weight": _RECORDS[:4],
    "travel_date": _RECORDS[:4],
}
Bound = Annotated[Number, Field(ge=0)]
State = Annotated[Text, AfterValidator(postal_code)]
Year = Annotated[int, Field(ge=1900, le=2099)]
CoreMeasure = Annotated[str, AfterValidator(_core_measure)]
Targets = Annotated[dict[int | str, Bound], AfterValidator(_periods)]
# JSON has only text for keys.
Days = Annotated[Literal[7, 5, 2], BeforeValidator(_unquoted)]
Population = Literal[
    "crashes",
    "fatalities",
    "fatalities_by_driver_bac",
    "drivers",
    "killed_drivers",
    "killed_unbelted_drivers",
    "killed_nonoccupants",
]
# The checks in models/checks that stop a build, but could be wrong.
AlcoholCheck = Literal[
    "missing_people", "odd_bacs", "miper_mismatch", "odd_rates", "no_police_reports"
]

TravelCheck = Literal[
    "survey_totals",
    "unasked_questions",
    "several_days",
    "unlinked_legs",
    "rows_of_places",
    "negative_values",
    "absent_values",
    "undeclared_codes",
    "rare_combinations",
]


class _Checked(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True)


class Regression(_Checked):
    family: Literal["linear", "logistic", "poisson"]
    formula: Text
    exposure: Literal["vehicle_miles", "population"] | None = None
    where: dict[Column, Value | list[Value]] = {}
    across_years: Flag = False
    cluster: Literal["state", "crash"] | None = None
    treated_from: dict[State, Year] = {}


class SurveyTable(_Checked):
    file: Text | None = None
    columns: dict[Column, Text] = {}
    where: Text | None = None
    replicates: Text | None = None
    replicates_file: Text | None = None


class TargetTable(_Checked):
    file: Text
    level: Literal["household", "person"]
    margin: Column
    categories: Annotated[dict[Value, Text | list[Text]], Field(min_length=1)]
    by: dict[Column, Text] = {}
    percent_of: Text | None = None


class Measure(_Checked):
    level: Literal[Level, "vehicle"]
    sum: Column | None = None
    where: dict[Column, Value | list[Value]] = {}
    per: Literal["record", "person_day"] | None = None


class InputSettings(_Checked):
    """Inputs"""

    fars_path: Text | None
    """FARS files: a zip, or a folder that is searched at any depth."""
    survey_path: Text | None
    """The 2022 NHTS or your own survey: a zip or a folder."""
    yields_path: Text | None
    """A table of mailing yields, with a `strata` table beside it; plans the mail-out."""
    vmt_path: Text | None
    """Vehicle miles, for rates: FHWA's table from 1980, its yearly VM-2, your own table, or a
    folder of them."""
    population_path: Text | None
    """The Census Bureau's county population estimates: a file, or a folder of vintages."""
    inputs: dict[Text, Text]
    """With dbt: for each input table, your model, or your source as `source_name.table_name`."""
    raw_schema: Text | None
    """Read the input tables from this schema instead of from files."""
    raw_database: Text | None
    """The DuckDB file that holds `raw_schema`. Plain dbt defaults to the one that it builds."""
    raw_product: Literal["alcohol", "travel"] | None
    """The only product that `raw_schema` has tables for, if it has not both."""
    fetch_base_url: Text | None
    """For `roadtally fetch`: a mirror to use in place of the agency's address."""


class GeneralSettings(_Checked):
    """General"""

    seed: Annotated[Whole, Field(ge=0)]
    """Seeds every random draw."""
    confidence: Annotated[Number, Field(ge=0.5, le=0.999)]
    """The level of every interval."""
    age_groups: Annotated[list[Annotated[Whole, Field(ge=1, le=120)]], Field(min_length=1)]
    """The ages at which an `age_group` of FARS or the NHTS starts. No imputation changes. The NHTS
    has one age for all from 89, and FARS to 2008 for all from 97."""
    accept: list[AlcoholCheck | TravelCheck]
    """Checks that warn instead of stopping the build. An error gives the name to list here."""
    threads: Annotated[Whole, Field(ge=1, le=64)] | None
    """How many models, or years, are worked on at once. Null: one for each GB of `memory_limit`,
    up to 8. DuckDB also spreads each statement over the cores."""
    # profiles.yml, which cannot see the project's vars, repeats this default.
    memory_limit: Annotated[str, Field(pattern=r"^\d+(\.\d+)? ?[MGT]i?B$")] = "2GB"
    """What DuckDB may use before it spills to disk."""
    schema_prefix: Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]*$")] | None
    """Plain dbt: with `ci`, build into `ci_marts` and so on, beside another build's schemas."""


class AlcoholSettings(_Checked):
    """Alcohol"""

    state: State | None
    """The state that the headlines, report and workbook are about: a postal code or a name."""
    year_status: dict[Year, Literal["provisional", "final"]]
    """Which release each FARS year is, such as `{2023: provisional}`. Tables print it."""
    serious_injuries: dict[Year, Annotated[Whole, Field(ge=0)]]
    """The state's own count for each year, such as `{2023: 7182}`, for measure C-2."""
    performance_targets: dict[CoreMeasure, Targets]
    """The state's targets, by measure and year: `{fatalities: {2026: 850}}`. For the average of
    five years, name them all: `{fatalities: {2022-2026: 870}}`."""
    imputations: Annotated[Whole, Field(ge=2, le=MAX_IMPUTATIONS)]
    """How many times each missing BAC is imputed."""
    bac_thresholds: Annotated[list[Annotated[Whole, Field(ge=2, le=94)]], Field(min_length=1)]
    """Thresholds in hundredths of g/dL. Each gives two bands, such as `.01-.07` and `.08+`.
    `.00`, `.01+` and `.15+` are always built."""
    state_effects: Flag
    """Give each stage of the imputation a shrunken effect for each state."""
    reference_years: list[Year]
    """Every other year is imputed with the help of these years' tests. A year without `miper` is
    emulated from theirs, and not from the nearest three years that have one."""
    imputation_covariates: list[Column]
    """More columns of `alcohol_people` for the imputation, such as `[lgt_cond, weather]`."""
    fars_columns: list[Column]
    """Other FARS columns to keep in the record marts."""
    alcohol_breakdowns: dict[Population, list[Column]]
    """More breakdowns by population, such as `{drivers: [age_group+sex]}`."""
    regressions: dict[Text, Regression]
    """Models to fit to each imputation and pool: a `family`, a `formula`, and optionally `where`,
    `across_years`, `cluster`, `treated_from` and a Poisson model's `exposure`."""
    validate_imputation: Flag = Field(alias="validate")
    """Hide known BACs, impute them again, and fill `alcohol_validation`."""
    sensitivity_odds: Annotated[list[Annotated[Number, Field(gt=0)]], Field(min_length=1)]
    """Factors on the untested people's odds of drinking, for `alcohol_sensitivity`."""


class TravelSettings(_Checked):
    """Travel"""

    survey_tables: dict[TableName, SurveyTable]
    """Each table's `file`, its `columns` as `{ours: theirs}`, a SQL condition `where` for the rows
    to keep, and any prefix of `replicates`."""
    derived_columns: dict[Literal[Level, "day", "vehicle"], dict[Column, Text]]
    """By level, more columns: a SQL expression each, over the record's and its parents' columns."""
    universes: dict[Column, Text]
    """For a column, a SQL condition that says who was asked, such as `{education: age >= 18}`.
    `diary` says who was asked for a diary."""
    link_purposes: list[Value]
    """Purposes, such as `change mode`, after which the next row is a leg of the same trip."""
    mode_order: list[Value]
    """Modes from the highest, which pick the main mode of a linked trip or a tour. Empty: that of
    the longest part."""
    home_purposes: list[Value] | None
    """The purposes that end a trip at home, for `trip_class` and tours. Null: `home`, or the NHTS's
    `whyto` 01 and 02."""
    work_purposes: list[Value] | None
    """Those that end it at work. Null: `work`, or the NHTS's `whyto` 03 to 05."""
    day_starts_at: Clock | None
    """When a diary's day begins. Null: 03:00, or 04:00 in the NHTS."""
    read_as: dict[Column, Literal["label", "code"]]
    """For a column whose labels are other numbers than its codes, such as code 1 for "0 vehicles":
    which of the two are its values. A range is read as its lower end."""
    target_tables: list[TargetTable]
    """Wide tables of targets: a `file`, `level`, `margin`, `categories`, `by` and `percent_of`."""
    calibration: Literal["sequential", "integrated"]
    """Rake households and then people, or give a household one weight that meets both's targets."""
    weight_bounds: tuple[Annotated[Bound, Field(le=1)], Annotated[Bound, Field(ge=1)]] | None
    """The least and the greatest multiple of its design weight that a weight may be."""
    soft_margins: list[Column]
    """Margins that give way if not all can be met, with or without their `by` columns."""
    trip_weights_per: Literal["year", "day"]
    """Whether trip weights, ours and the published, stand for `annual_days` or an average day."""
    replicate_scale: Annotated[Number, Field(gt=0)] | None
    """For replicates that came with the survey: the factor on their sum of squared deviations."""
    intervals: Literal["taylor", "replicates"] | None
    """The standard error that `moe`, `low`, `high` and `is_reliable` use. Null: that of the
    replicates that came with the survey, if any did, else Taylor's."""
    days: Annotated[list[Days], Field(min_length=1)] | None
    """Weights to build, of 7, 5 (weekday) and 2 (weekend). Null: all that the dates allow."""
    holidays: list[datetime.date]
    """Dates to leave out of the 5-day weights, and out of their days in a year."""
    annual_days: dict[Days, Annotated[Number, Field(gt=0)]]
    """The days in a year that each set of trip weights stands for."""
    calendar_margins: list[Literal["day", "month"]] | None
    """Margins whose targets come from the calendar. Null: both for the NHTS, else none."""
    merge_categories: dict[Column, dict[Value, list[Value]]]
    """Categories to rake as one, such as `{income: {100k+: [100-200k, 200k+]}}`."""
    impute: list[Column] | None
    """Columns to fill by hot deck. Null: those that the margins use."""
    missing_values: list[Value] | dict[Column, list[Value]]
    """Values, such as `refused`, that count as blanks: a list for every column, or one for each."""
    trim_iqr_multiple: Annotated[Number, Field(ge=0)] | None
    """A stratum's cap is Q3 plus this many interquartile ranges. Null: no trimming."""
    trim_rerake: Literal["all"] | list[Column] | None
    """Margins raked after trimming, or `all`. Null: day and month for the NHTS, else `all`."""
    trim_loosen_cap: Flag | None
    """Raise caps that the margins cannot be met under. Null: for any survey but the NHTS."""
    trim_person_days: list[Days]
    """The person weights that are trimmed too."""
    purpose_factors: Flag
    """NHTS: multiply trip weights by the factors by purpose that FHWA's weights carry."""
    zero_trip_margins: list[Column] | None
    """Person margins that `travel_stage_estimates` also leaves out. Null: the NHTS's."""
    zero_trip_se: Annotated[Number, Field(gt=0, le=0.1)] | None
    """NHTS: the standard error of the share of people without a trip; replicates perturb it."""
    replicates: Annotated[Whole, Field(ge=0, le=MAX_REPLICATES)]
    """How many bootstrap replicates to weight."""
    lone_cluster: Literal["adjust", "average", "certainty"]
    """What a stratum with one household adds to a variance, as in R's survey."""
    finite_population: Flag
    """Multiply each stratum's Taylor variance by the share of its households not sampled."""
    travel_measures: dict[Text, Measure]
    """More measures: a `level`, and optionally a column to `sum`, a `where` and a `per`."""
    travel_breakdowns: list[Column]
    """More breakdowns: columns, or several joined by `+`."""
    nonresponse_variables: list[Column] | None
    """Columns of `sample` that the nonresponse tree may use. Null: the ten that rank highest."""
    nonresponse_min_leaf: Annotated[Whole, Field(ge=1)]
    """The fewest addresses in a leaf of the nonresponse tree."""
    public_columns: dict[Level, list[Column]]
    """The columns of each public file, besides ids and weights. Empty: no public files."""
    public_keys: list[Column]
    """Columns that an outsider could know. A rare combination of them stops the build. Empty:
    every household and person column of the public files."""
    public_min_cell: Annotated[Whole, Field(ge=2)]
    """A combination of keys is rare if fewer records than this have it."""
    public_coarsen: dict[Column, list[Number] | dict[Value, list[Value]]]
    """Cut points for a number, or groups of categories, in the public files."""
    public_secret_path: Text | None
    """A file that holds the secret from which public ids are made."""


class MailoutSettings(_Checked):
    """Mail-out"""

    mailout_completes: Annotated[Number, Field(gt=0)]
    """The completed households wanted in a year."""
    mailout_day_floor: Annotated[Number, Field(ge=0, le=1)]
    """Each travel day gets at least this part of a seventh of the completes."""
    mailout_weekday_share: Annotated[Number, Field(ge=0, le=1)]
    """The share of completes that fall on Monday to Friday."""


class RiskSettings(_Checked):
    """Risk"""

    risk_year: Annotated[Whole, Field(ge=1982)] | None
    """The FARS year to set against the survey. Null: the survey's own."""


class Settings(
    InputSettings, GeneralSettings, AlcoholSettings, TravelSettings, MailoutSettings, RiskSettings
):
    @property
    def is_demo(self) -> bool:
        return self.builds("demo")

    @property
    def has_alcohol(self) -> bool:
        return self.builds("alcohol")

    @property
    def has_travel(self) -> bool:
        return self.builds("travel")

    @property
    def has_mailout(self) -> bool:
        return self.builds("mailout")

    def builds(self, product: str) -> bool:
        return product in _products(self).built_products().split()

    def inputs_of(self, ingest: str) -> list[str]:
        """The tables in `inputs` that ingest_fars, ingest_survey and so on read."""
        return [name for name in self.inputs if _products(self).tables_of(ingest, [name])]

    def missing_in(self, column: str) -> list[Value]:
        declared = self.missing_values
        return declared.get(column, []) if isinstance(declared, dict) else declared

    def only(self, kept: Collection[str]) -> Self:
        """A copy in which reading any other setting is an error."""
        copy = self.model_copy()
        for name, field in type(self).model_fields.items():
            if (field.alias or name) not in kept:
                del copy.__dict__[name]
        return copy


def _products(settings: Settings) -> Any:
    """The macros that tell dbt which products to build."""
    return _product_macros().make_module({"var": lambda name: getattr(settings, name)})


@cache
def _product_macros() -> Template:
    macros = (PROJECT_DIR / "macros/products.sql").read_text(encoding="utf-8")
    return Environment(extensions=["jinja2.ext.do"]).from_string(macros)


def names(group: type[BaseModel] = Settings) -> list[str]:
    return [field.alias or name for name, field in group.model_fields.items()]


@cache
def _project_vars() -> dict[str, Any]:
    project = (PROJECT_DIR / "dbt_project.yml").read_text(encoding="utf-8")
    return dict(yaml.safe_load(project)["vars"])


def defaults() -> dict[str, Any]:
    found = _project_vars()
    return deepcopy({name: found[name] for name in found["_numbers"] | found["_others"]})


def described_settings() -> dict[str, dict[str, tuple[Any, str]]]:
    """By group, each setting's default and meaning."""
    usual = load_settings({}).model_dump(mode="json") | defaults()
    return {
        str(group.__doc__): {
            field.alias or name: (usual[name], str(field.description))
            for name, field in group.model_fields.items()
        }
        for group in Settings.__bases__
        if issubclass(group, BaseModel)
    }


def load_settings(given: Mapping[str, Any]) -> Settings:
    """The defaults with the given values over them, checked."""
    usual = defaults()
    try:
        settings = Settings.model_validate({**usual, **given})
    except ValidationError as invalid:
        raise_together(_described(error) for error in invalid.errors())
        raise
    unchanged = Settings.model_validate(usual).model_dump(by_alias=True)
    values = settings.model_dump(by_alias=True)
    raise_together(
        _conflicts(settings, {name for name in given if values[name] != unchanged[name]})
    )
    return settings


def _described(error: Mapping[str, Any]) -> str:
    name = str(error["loc"][0])
    if error["type"] == "extra_forbidden" and len(error["loc"]) == 1:
        return f'There is no setting "{name}".{suggestion(name, names())}'
    # Pydantic puts the names of a union's types among the keys.
    place = ".".join(str(part) for part in error["loc"] if "[" not in str(part))
    if error["type"] == "missing":
        return f"The setting {place} is missing. Add it."
    reason = error["msg"].removeprefix("Value error, ")
    return f"The setting {place} is {error['input']!r}. {reason}."


def _conflicts(settings: Settings, changed: set[str]) -> Iterator[str]:
    """A setting that nothing would use is refused: its author expects an effect."""
    supplied = {name for name, table in settings.survey_tables.items() if table.replicates}
    trimming = ["trim_rerake", "trim_loosen_cap", "trim_person_days"]
    is_plain = settings.calibration == "sequential" and not (
        settings.weight_bounds or settings.soft_margins
    )
    needs: list[tuple[list[str], object, str]] = [
        (names(AlcoholSettings), settings.has_alcohol, "FARS files (fars_path)"),
        (names(TravelSettings), settings.has_travel, "a survey (survey_path)"),
        (names(MailoutSettings), settings.has_mailout, "a table of yields (yields_path)"),
        (["risk_year"], settings.has_alcohol and settings.has_travel, "FARS files and a survey"),
        (
            ["vmt_path", "population_path"],
            settings.has_alcohol and not settings.is_demo,
            "FARS files (fars_path)",
        ),
        (["inputs"], not settings.is_demo, "FARS tables, a survey's or yields"),
        (["raw_database", "raw_product"], settings.raw_schema, "raw_schema"),
        (["zero_trip_se"], settings.replicates, "replicates"),
        (["public_secret_path"], settings.public_columns, "public_columns"),
        (["public_columns"], settings.public_secret_path, "public_secret_path"),
        (
            ["public_coarsen", "public_min_cell"],
            settings.public_keys or settings.public_columns,
            "public_keys or public_columns",
        ),
        (
            trimming,
            settings.trim_iqr_multiple is not None,
            "trimming (trim_iqr_multiple)",
        ),
        (["annual_days"], settings.trip_weights_per == "year", "trip_weights_per: year"),
        (["holidays"], 5 in (settings.days or [5]), "5 among days"),
    ]
    for group, is_met, need in needs:
        for name in sorted(changed.intersection(group)) if not is_met else []:
            yield f'The setting "{name}" needs {need}. Give that too, or remove "{name}".'
    yield from _input_conflicts(settings)
    if settings.raw_schema and settings.fars_path and settings.survey_path:
        yield "With fars_path and survey_path, nothing is read from raw_schema. Remove one."
    for name in sorted(changed & {*trimming, "trim_iqr_multiple"}) if not is_plain else []:
        if settings.trim_iqr_multiple is not None:
            yield (
                f'The setting "{name}" does nothing: with weight_bounds, soft_margins or '
                "integrated calibration there is no trimming. Remove it."
            )
    yield from _mapping_conflicts(settings)
    if supplied - {"households", "persons"}:
        yield "In survey_tables, only households and persons take replicates; the rest follow them."
    if any(one.replicates_file and not one.replicates for one in settings.survey_tables.values()):
        yield "In survey_tables, replicates_file needs replicates: the prefix of the columns."
    if settings.replicates == 1:
        yield "The setting replicates is 1. A variance needs at least 2; 100 or more is usual."
    if set(settings.annual_days) != {7, 5, 2}:
        yield "The setting annual_days needs a number for each of 7, 5 and 2."


def _mapping_conflicts(settings: Settings) -> Iterator[str]:
    for name, table in settings.survey_tables.items():
        if table.where and name not in _RECORDS:
            yield f"survey_tables.{name} takes no where. Only the tables of records do."
        for ours in table.columns if name in _RECORDS else []:
            homes = _MAPPED_IN.get(re.sub(r"_[52]day$", "", ours), [name])
            if name not in homes:
                yield (
                    f"survey_tables.{name} maps {ours}, which is read only from "
                    f"{' or '.join(homes)}. Map it there, or remove it."
                    + " To keep only complete records, use where."
                    * (ours == "is_complete")
                )


def _input_conflicts(settings: Settings) -> Iterator[str]:
    tables = settings.survey_tables.values()
    files = [one.file for one in settings.target_tables] + [one.replicates_file for one in tables]
    known = [*get_args(TableName), *filter(None, files)]
    others = " ".join(map(_products(settings).tables_of, ["fars", "vmt", "mailout"])).split()
    for name in settings.inputs_of("survey"):
        if name not in known:
            near = suggestion(name, [*known, *others])
            yield f'The setting inputs names "{name}", which is no input table.{near}'
    paths = {"fars": "fars_path", "survey": "survey_path", "mailout": "yields_path"}
    given = {path: set(settings.inputs_of(ingest)) for ingest, path in paths.items()}
    for path, table in {"vmt_path": "vehicle_miles", "population_path": "state_population"}.items():
        given[path] = {table} & settings.inputs.keys()
    for path, named in given.items():
        # Both a survey and a mail-out have strata.
        if path == "yields_path" or "yields" in settings.inputs:
            named -= {"strata"}
        if named and getattr(settings, path):
            yield f'The settings {path} and inputs both give "{min(named)}". Remove one.'
    if settings.inputs and settings.raw_schema:
        yield "With inputs, raw_schema is not read. Declare its tables as sources, and name those."
    for name in [] if settings.has_alcohol else settings.inputs_of("vmt"):
        yield f'In inputs, "{name}" needs FARS tables. Give those too, or remove it.'
