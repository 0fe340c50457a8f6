"""FHWA's tables under our names, with the weighting plan's categories beside its codes.

categories.csv has ranges of codes and their categories, from FHWA's codebook and the plan. There,
education -1 is a child, who was not asked, and Alaska's and Hawaii's strata are weighted with the
Pacific's. labels.csv has the code lists of FHWA's codebook, version 2. purpose_factors.csv is
derived: FHWA's trip weight divided by days times the person weight, which is constant within
WHYTRP90. The plan does not mention these factors.
"""

import re
from collections.abc import Mapping

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.ingest.codebook.book import Preset
from roadtally.ingest.formats.findings import Findings
from roadtally.ingest.formats.spelling import answer_key
from roadtally.ingest.formats.table import NO_TEXT, Column, Table, as_text, by_value
from roadtally.ingest.nhts.columns import CODE_WIDTHS, NOT_VALUES, preset_rows
from roadtally.ingest.nhts.files import spell_codes
from roadtally.ingest.survey_layout import CONTRACTS, NHTS_RECORDS, PUBLISHED_WEIGHTS, layout_of

# The columns that the preset adds, in their order, and those of FHWA's that each is made from.
_SOURCES = {
    "household": {
        "day": "travday", "month": "tdaydate", "stratum": "stratumid", "size": "hhsize",
        "income": "hhfaminc_imp", "income_band": "hhfaminc_imp",
        "race": "hh_hisp hh_race", "tenure": "homeown", "age": "r_age", "education": "educ",
        "householder_sex": "r_sex_imp", "vehicles": "hhvehcnt",
    },
    "person": {
        "sex": "r_sex_imp", "age": "r_age", "age_group": "r_age", "education": "educ",
        "race": "r_hisp r_race_imp", "employment": "worker", "travel": "cnttdtr",
        "is_worker": "worker", "is_driver": "driver", "age_employment": "r_age worker",
    },
    "trip": {
        "miles": "trpmiles", "purpose": "whytrp90", "mode": "trptrans", "mode_detail": "trptrans",
        "is_driving": "drvr_flg", "vehicle_type": "vehtype", "start_time": "strttime",
        "end_time": "endtime",
    },
    "vehicle": {"vehicle_type": "vehtype", "annual_miles": "annmiles"},
}  # fmt: skip
_COPIES = {f"{name}_imp": name for name in ["hhfaminc", "r_race", "r_sex"]}
_COPIES["houseid"] = "household_id"
_TYPED = ["vehicles", "miles", "annual_miles", "is_worker", "is_driver", "is_driving"]
_TYPED += ["start_time", "end_time"]
# They follow FHWA's columns, and so are not among the categories of travel_trip_facts.
_LAST = ["age_employment", "start_time", "end_time"]
_ROLES = {"purpose": "whyto", "origin_purpose": "whyfrom", "trip_order": "seq_tripid"}
_ROLES["minutes"] = "trvlcmin"
# With these, trip_class is FHWA's TRIPPURP.
_PURPOSES = {"home": ["01", "02"], "work": ["03", "04", "05"]}
_IDS = {"houseid": "household_id", "personid": "person_id", "tripid": "trip_id"}
_IDS["vehid"] = "vehicle_id"


def nhts_preset() -> Preset:
    labels: dict[str, dict[str, str]] = {}
    for row in preset_rows("labels"):
        labels.setdefault(row["variable"], {})[answer_key(row["code"])] = row["label"]
    sources = {
        (level, name): made_from.split()
        for level, columns in _SOURCES.items()
        for name, made_from in columns.items()
    }
    texts = {place for place in sources if place[1] not in _TYPED}
    texts |= {(level, name) for level in _SOURCES for name in CODE_WIDTHS}
    decimals = [name for one in NHTS_RECORDS for name in CONTRACTS[one].optional]
    decimals += ["annual_miles", "annmiles", "trpmiles"]
    missing = [str(code) for code in NOT_VALUES]
    return Preset(labels, missing, texts, sources, decimals, _COPIES, _ROLES, _PURPOSES, "04:00")


def to_our_layout(tables: dict[str, Table], findings: Findings) -> None:
    """Each of FHWA's tables takes our name for it, and gets our columns before its own."""
    fhwa = {name.removeprefix("nhts_"): tables.pop(name) for name in NHTS_RECORDS if name in tables}
    for table in fhwa.values():
        spell_codes(table)
    # The marts have FHWA's columns even where its file is absent.
    for name in (name for name in NHTS_RECORDS if name.removeprefix("nhts_") not in fhwa):
        empty = pa.schema(dict.fromkeys(CONTRACTS[name].columns, pa.string())).empty_table()
        table = Table(name, layout_of(name), findings)
        table.set_cells(empty)
        fhwa[name.removeprefix("nhts_")] = table
    makers = {"persons": _of_persons, "trips": _of_trips, "vehicles": _of_vehicles}
    added = {name: make(fhwa[name]) for name, make in makers.items()}
    added["households"] = _of_households(fhwa["households"], fhwa["persons"])
    for name, table in fhwa.items():
        contract = CONTRACTS[table.layout.name]
        ours = {_IDS[key]: table.text(key) for key in contract.keys}
        for weight, theirs in zip(PUBLISHED_WEIGHTS, contract.optional, strict=False):
            ours[weight] = table.text(theirs)
        last = {one: added[name].pop(one) for one in [*added[name]] if one in _LAST}
        first = [*contract.columns, *["vehtype"] * (name == "trips")]
        theirs_too = {
            one: table.text(one) for one in [*first, *table.columns] if one not in added[name]
        }
        table.set_cells(pa.table(ours | added[name] | theirs_too | last), are_clean=True)
    tables |= {name: table for name, table in fhwa.items() if name not in tables}


def add_age_groups(persons: Table, age_groups: Mapping[int, str]) -> None:
    persons.replace("age_group", _looked_up(persons.text("r_age"), age_groups).fill_null("unknown"))


def _of_households(households: Table, persons: Table) -> dict[str, Column]:
    is_first = pc.equal(persons.text("personid"), "01")
    places = pc.index_in(households.text("houseid"), persons.text("houseid").filter(is_first))

    def householder(name: str) -> Column:
        return persons.text(name).filter(is_first).take(places)

    day, month = households.text("travday"), pc.utf8_slice_codeunits(households.text("tdaydate"), 4)
    return {
        "day": day,
        "month": month,
        "_day": by_value(day, answer_key, pa.string()),
        "_month": by_value(month, answer_key, pa.string()),
        "stratum": _category("stratum", households.text("stratumid")),
        # FHWA weights in 18 strata, and estimates variance in 20.
        "variance_stratum": households.text("stratumid"),
        "size": _category("size", households.text("hhsize")),
        "income": _category("income", households.text("hhfaminc_imp")),
        "income_band": _category("income_band", households.text("hhfaminc_imp")),
        "race": _race(households.text("hh_hisp"), households.text("hh_race")),
        "tenure": _category("tenure", households.text("homeown")),
        "age": _category("householder_age", householder("r_age")),
        "education": _category("education", householder("educ")),
        "householder_sex": _category("sex", householder("r_sex_imp")),
        "vehicles": _amount(households.text("hhvehcnt")),
    }


def _of_persons(persons: Table) -> dict[str, Column]:
    band = _category("age_band", persons.text("r_age"))
    employment = _category("employment", persons.text("worker"))
    return {
        "sex": _category("sex", persons.text("r_sex_imp")),
        "age": _category("age", persons.text("r_age")),
        "age_group": persons.text("age_group"),
        "education": _category("education", persons.text("educ")),
        "race": _race(persons.text("r_hisp"), persons.text("r_race_imp")),
        "employment": employment,
        "travel": _category("travel", persons.text("cnttdtr")),
        "is_worker": _is_yes(persons.text("worker")),
        "is_driver": _is_yes(persons.text("driver")),
        # The plan does not split children by work.
        "age_employment": pc.if_else(
            pc.equal(band, "5_17"), band, pc.binary_join_element_wise(band, employment, "_")
        ),
    }


def _of_trips(trips: Table) -> dict[str, Column]:
    factors = {row["whytrp90"]: row["factor"] for row in preset_rows("purpose_factors")}
    added = {
        "miles": _amount(trips.text("trpmiles")),
        "_purpose_factor": by_value(trips.text("whytrp90"), factors.get, pa.string()),
        "purpose": _category("purpose", trips.text("whytrp90")).fill_null("unknown"),
        "mode": _category("mode", trips.text("trptrans")).fill_null("unknown"),
        "mode_detail": _category("mode_detail", trips.text("trptrans")).fill_null("unknown"),
        "is_driving": _is_yes(trips.text("drvr_flg")),
        "vehicle_type": _category("vehicle_type", trips.text("vehtype")).fill_null("unknown"),
        "start_time": _time(trips.text("strttime")),
        "end_time": _time(trips.text("endtime")),
    }
    for name, code in {"purpose": "whytrp90", "mode": "trptrans"}.items():
        is_unknown = pc.equal(added[name], "unknown")
        if records := pc.sum(is_unknown).as_py():
            note = f"The code gives no {name}, which is then unknown."
            example = pc.min(trips.text(code).filter(is_unknown)).as_py()
            trips.findings.note("trips", code, note, records, example)
    return added


def _of_vehicles(vehicles: Table) -> dict[str, Column]:
    return {
        "vehicle_type": _category("vehicle_type", vehicles.text("vehtype")).fill_null("unknown"),
        "annual_miles": _amount(vehicles.text("annmiles")),
    }


def _category(variable: str, codes: Column) -> Column:
    categories = {
        code: row["category"]
        for row in preset_rows("categories")
        if row["variable"] == variable
        for code in range(int(row["first_code"]), int(row["last_code"]) + 1)
    }
    return _looked_up(codes, categories)


def _looked_up(codes: Column, names: Mapping[int, str]) -> Column:
    by_key = {str(code): name for code, name in names.items()}
    return by_value(codes, lambda code: by_key.get(answer_key(code)), pa.string())


def _race(hispanic: Column, race: Column) -> Column:
    return pc.coalesce(_category("hispanic", hispanic), _category("race", race))


def _is_yes(codes: Column) -> Column:
    return as_text(pc.equal(codes, "01"))


def _amount(text: Column) -> Column:
    return pc.if_else(pc.starts_with(text, "-"), NO_TEXT, text)


def _time(codes: Column) -> Column:
    def clock(code: str) -> str:
        return re.sub("^24", "00", re.sub(r"^(\d\d)(\d\d)$", r"\1:\2", code))

    return by_value(_amount(codes), clock, pa.string())
