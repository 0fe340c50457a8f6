"""The raw tables of a survey: their keys, and the columns that they always have."""

import re
from dataclasses import dataclass

import pyarrow as pa

from roadtally.ingest.formats.headers import Layout
from roadtally.ingest.formats.table import Table

TEXT, WHOLE, NUMBER, DATE = pa.string(), pa.int64(), pa.float64(), pa.date32()
_FHWA_IDS = {"houseid": "household_id", "personid": "person_id", "tripid": "trip_id"}
_FHWA_IDS["vehid"] = "vehicle_id"


@dataclass(frozen=True)
class Contract:
    keys: list[str]
    required: dict[str, pa.DataType]
    optional: dict[str, pa.DataType]

    @property
    def columns(self) -> dict[str, pa.DataType]:
        return self.required | self.optional


def _text(names: str) -> dict[str, pa.DataType]:
    return dict.fromkeys(names.split(), TEXT)


def _weights(name: str) -> dict[str, pa.DataType]:
    return dict.fromkeys([name, f"{name}5d", f"{name}2d"], NUMBER)


PUBLISHED_WEIGHTS = ["published_weight", "published_weight_5day", "published_weight_2day"]
REPLICATES = "published_replicate_weights"
_PUBLISHED = dict.fromkeys(PUBLISHED_WEIGHTS, NUMBER)
_LIST = pa.large_list(NUMBER)
_TARGET_KEYS = ["level", "margin", "category"]
_TARGET = _text("level margin category") | {"target": NUMBER}
CONTRACTS = {
    "households": Contract(
        ["household_id"],
        _text("household_id"),
        {"stratum": TEXT, "design_weight": NUMBER, "travel_date": DATE},
    ),
    "persons": Contract(["household_id", "person_id"], _text("household_id person_id"), {}),
    "trips": Contract(
        ["household_id", "person_id", "trip_id"],
        _text("household_id person_id trip_id"),
        {"miles": NUMBER},
    ),
    "days": Contract(
        ["household_id", "person_id", "day_id"],
        _text("household_id person_id"),
        {"day_id": TEXT, "travel_date": DATE, "is_complete": pa.bool_()} | _PUBLISHED,
    ),
    "vehicles": Contract(["household_id", "vehicle_id"], _text("household_id vehicle_id"), {}),
    "nhts_households": Contract(
        ["houseid"],
        _text("houseid stratumid travday tdaydate hhfaminc_imp hh_hisp hh_race")
        | {"hhsize": WHOLE, "hhvehcnt": WHOLE},
        _weights("wthhfin"),
    ),
    "nhts_persons": Contract(
        ["houseid", "personid"],
        _text("houseid personid r_sex_imp r_hisp r_race_imp educ worker driver")
        | {"r_age": WHOLE, "cnttdtr": WHOLE},
        _weights("wtperfin"),
    ),
    "nhts_trips": Contract(
        ["houseid", "personid", "tripid"],
        _text("houseid personid tripid whytrp90 trptrans drvr_flg strttime") | {"trpmiles": NUMBER},
        _weights("wttrdfin"),
    ),
    "nhts_vehicles": Contract(
        ["houseid", "vehid"], _text("houseid vehid vehtype") | {"annmiles": NUMBER}, {}
    ),
    "value_labels": Contract(["variable", "value"], _text("variable value label"), {}),
    "trip_factors": Contract([], {"factor": NUMBER}, {}),
    "targets": Contract(_TARGET_KEYS, _TARGET, {"se": NUMBER, "source": TEXT}),
    "benchmarks": Contract(_TARGET_KEYS, _TARGET, {}),
    "strata": Contract(
        ["stratum", "month"],
        {"stratum": TEXT, "households": NUMBER},
        {"frame_count": NUMBER, "month": pa.int32()},
    ),
    "sample": Contract(
        ["household_id"], _text("household_id disposition"), {"stratum": TEXT, "mail_date": DATE}
    ),
    "population_counts": Contract([], {"population": NUMBER}, {}),
}
# Columns that the raw tables always have, but that no header is searched for.
ADDED_COLUMNS = {
    "households": {"variance_cluster": TEXT, "variance_stratum": TEXT, REPLICATES: _LIST}
    | {"_day": WHOLE, "_month": WHOLE}
    | _PUBLISHED,
    "persons": {REPLICATES: _LIST, "_date": DATE}
    | dict.fromkeys(["_has_diary", "_is_asked"], pa.bool_())
    | _PUBLISHED,
    "trips": {"day_id": TEXT, "_purpose_factor": NUMBER, "_date": DATE, "_position": WHOLE}
    | {"_legs": WHOLE}
    | _text("_origin _destination _origin_purpose")
    | dict.fromkeys(["_start_minute", "_end_minute", "_mode_rank"], NUMBER)
    | _PUBLISHED,
    # A target's category, column by column.
    **{name: {"parts": pa.list_(TEXT)} for name in ["targets", "benchmarks"]},
}
HIDDEN_COLUMNS = {
    "_row",
    *(one for some in ADDED_COLUMNS.values() for one in some if one[0] == "_"),
}
# The columns of trips that linking and tours read. Without one of these names, a usual one serves.
USUAL_NAMES = {
    "origin_purpose": r"(o|orig|origin|from)_?purp(ose)?(_\w+)?",
    "start_time": r"(start|dep|depart|departure)_?(date_?)?time(stamp)?",
    "end_time": r"(end|arr|arrive|arrival)_?(date_?)?time(stamp)?",
    "start_hour": r"(start|dep|depart|departure)_?(hour|hr)",
    "start_minute": r"(start|dep|depart|departure)_?min(ute)?",
    "end_hour": r"(end|arr|arrive|arrival)_?(hour|hr)",
    "end_minute": r"(end|arr|arrive|arrival)_?min(ute)?",
    "trip_order": r"trip_?(num|number|no|seq|sequence)",
    "minutes": r"(trip_|travel_|duration_)?minutes|duration(_min)?",
}
LEG_COLUMNS = {*USUAL_NAMES, "purpose", "mode", "miles", "is_driving", "travel_date"}
LEG_COLUMNS |= {"leg_id", "vehicle_type", *PUBLISHED_WEIGHTS}
OWN_RECORDS = ["households", "persons", "trips", "vehicles"]
NHTS_RECORDS = [f"nhts_{name}" for name in OWN_RECORDS]
# Each level, parents first, and the levels whose columns it can read, nearest first.
LINEAGES = {
    "household": ["household"],
    "person": ["person", "household"],
    "vehicle": ["vehicle", "household"],
    "day": ["day", "person", "household"],
    "trip": ["trip", "day", "person", "vehicle", "household"],
}
# The levels whose columns a margin, a breakdown or a measure can name, nearest first.
PARENTS = {
    level: [home for home in homes if home in (level, "person", "household")]
    for level, homes in LINEAGES.items()
}
# Names that the models and marts add to a survey's records.
RESERVED_COLUMNS = {
    *HIDDEN_COLUMNS,
    "rowid",
    *["variance_stratum", "stratum_households", "raked_weight", "imputed_columns", "cluster_no"],
    *(
        stem + days
        for stem in ["weight", "preferred_weight", "replicate_weights"]
        for days in ["", "_5day", "_2day"]
    ),
}

# hhpub in version 1, and hhv2pub in versions 2 and 2.1.
FHWA_NAME = re.compile(r"(hh|per|trip|veh)(v\d[\d._]*)?pub")
_FHWA_TABLES = dict(zip(["hh", "per", "trip", "veh"], NHTS_RECORDS, strict=True))
_OTHER_NAMES = {
    "household": "households",
    "people": "persons",
    "trip": "trips",
    "target": "targets",
}


def is_id(name: str) -> bool:
    return bool(re.fullmatch(r"(household|person|day|trip|vehicle)_id|variance_cluster", name))


def trip_keys(trips: Table) -> list[str]:
    """A trip's number may start again each day."""
    has_days = len(trips) > 0 and not trips.text("day_id").null_count
    return ["household_id", "person_id", *["day_id"] * has_days, "trip_id"]


def holds_answers(name: str) -> bool:
    """An id, a stratum's code or a weight may well be 99."""
    others = r"_.*|(house|person|trip|veh)id|is_complete|(variance_)?stratum(id)?|travel_date"
    return not (is_id(name) or re.fullmatch(rf"{others}|(design|published)_.*weight.*", name))


def table_named(stem: str) -> str | None:
    if fhwa := FHWA_NAME.fullmatch(stem):
        return _FHWA_TABLES[fhwa[1]]
    name = re.sub("[ -]", "_", stem)
    return name if name in CONTRACTS else _OTHER_NAMES.get(name)


def layout_of(name: str) -> Layout:
    columns = list(CONTRACTS[name].columns)
    aliases = {alias: own for alias, own in _FHWA_IDS.items() if own in columns}
    if name in ("persons", "trips"):
        # So that "Travel Date" is that column here too.
        aliases["travel_date"] = "travel_date"
    return Layout(name, columns, aliases=aliases)
