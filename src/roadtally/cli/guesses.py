"""Guesses at a delivered survey's tables, keys, weights and codes, for `roadtally init --from`."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pyarrow.compute as pc

from roadtally.errors import InputError
from roadtally.ingest.formats.files import open_path
from roadtally.ingest.formats.headers import Layout, column_name
from roadtally.ingest.formats.inputs import Inputs, Source
from roadtally.ingest.formats.integrity import repeated
from roadtally.ingest.formats.spelling import answer_key
from roadtally.ingest.formats.table import Table
from roadtally.ingest.survey_layout import CONTRACTS, USUAL_NAMES

# The first that a file's name fits.
_TABLES = {
    "value_labels": r"label|codebook|lookup",
    "controls": r"control|acs|census|marginal",
    "targets": r"^targets?$",
    "other": r"weights?$|wgt$|location|variable|unlinked",
    "trips": r"trip",
    "days": r"(^|[^a-z])days?($|[^a-z])|diar",
    "vehicles": r"veh",
    "persons": r"^per|person|people|member",
    "households": r"^hh|household|(^|[^a-z])hh($|[^a-z])",
}
_RECORDS = ["households", "persons", "days", "trips", "vehicles"]
_OF_THE_DESIGN = {"stratum", "cluster"}
_WEIGHT = r"(final_?)?({0})?_?(final_?)?(weight|wgt|wght|wt)(_final|fin)?|wt({0})fin"
_NUMBERED = r"_?(id|no|num|number)"
_OF_EVERY_RECORD = {"household_id": rf"(hh|house|household){_NUMBERED}|sampno|sampn"}
_PERSON = {"person_id": rf"(per|person|p){_NUMBERED}"}
_DAY = {"day_id": rf"day{_NUMBERED}", "travel_date": r"(travel|trip|diary)?_?date"}
_COLUMNS = {
    "households": {
        "stratum": r"stratum(_?id)?|strata|(sample_?)?segment|sampstrat",
        "cluster": r"(psu|cluster)(_?id)?",
        "travel_date": _DAY["travel_date"],
        "vehicles": r"(num|n|hh)?_?(veh|vehicles?)_?(cnt|count)?",
        "design_weight": r"(base|design|initial|start|sampling)_?(weight|wgt|wt)",
        "published_weight": _WEIGHT.format("hh|household"),
    },
    "persons": _PERSON
    | {"travel_date": _DAY["travel_date"]}
    | {"sex": r"[rp]?_?(sex|gender)", "published_weight": _WEIGHT.format("p|per|person")},
    "days": _PERSON
    | _DAY
    | {
        "is_complete": r"(is_|day_|diary_)?(complete(d)?|valid|usable|ok)(_day|_flag)?",
        "published_weight": _WEIGHT.format("day"),
    },
    "trips": _PERSON
    | _DAY
    | {
        "trip_id": rf"(tdtrp|trip){_NUMBERED}",
        "miles": r"(trp|trip_?|distance_)?miles",
        "mode": r"(main_)?mode(_type)?|trptrans",
        "purpose": r"(d_|dest_|trip_)?purpose(_category)?|whytrp1s",
        "start_time": USUAL_NAMES["start_time"],
        "end_time": USUAL_NAMES["end_time"],
        "published_weight": _WEIGHT.format("trip|trd"),
    },
    "vehicles": {"vehicle_id": rf"(veh|vehicle){_NUMBERED}", "vehicle_type": r"veh(icle)?_?type"},
    "value_labels": {
        "variable": r"variable|var(_?name)?|name|column",
        "value": r"value|code",
        "label": r"(value_)?label|text|meaning",
    },
}
_LINKED_TRIP = rf"linked_?trip{_NUMBERED}"
# Every column that fits is named, with the remedy, unless it was mapped.
_LOOKALIKES = {
    "weights": (
        r"weight|wgh?t|(^|_)wt|wt(_|\d*$)|exp(ansion)?_?fac",
        "Map the one to use to published_weight. If each wave has its own, keep one with where.",
    ),
    "legs": (
        r"(^|_)(legs?|segment|stage|(un)?linked)(_|id|num|no|$)",
        "If rows are legs, map the whole trip's id to trip_id, and the leg's to leg_id.",
    ),
    "dates": (r"(?<!up)date|timestamp", "Map the diary's date to travel_date."),
}
_CODE = r"-[1789]|-9+[5-9]|99+[5689]"


@dataclass
class Guess:
    file: str
    table: Table
    columns: dict[str, str] = field(default_factory=dict)
    """Our names, each with the file's own."""
    doubts: list[str] = field(default_factory=list)
    replicates: str | None = None


@dataclass
class Guesses:
    tables: dict[str, list[Guess]] = field(default_factory=dict)
    """The files that fit each table. Between two or more, the user must choose."""
    controls: dict[str, list[str]] = field(default_factory=dict)
    """The files that look like wide targets, with their columns."""
    unused: list[str] = field(default_factory=list)
    unreadable: list[str] = field(default_factory=list)
    """Why some of the unused files could not be read."""
    codes: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    """Each column's values that look like no answer."""
    is_daily: bool = False


@dataclass(frozen=True)
class _AnyHeader(Layout):
    """Finds the header by the names that the table's columns usually have."""

    found: list[str] = field(default_factory=list)
    """The header's names, even if the rows below it could not be read."""

    def matches(self, row: Sequence[str]) -> int:
        return sum(map(bool, _fitting(self.name, self.names(row)).values()))

    def chosen(self, header: Sequence[str], label: str) -> dict[int, str]:
        self.found[:] = self.names(header)
        return Layout(self.name, self.found).chosen(header, label)


def guess_survey(folder: Path) -> Guesses:
    guesses = Guesses()
    with open_path(folder, "--from") as inputs:
        for source in inputs.sources:
            _consider(guesses, inputs, source)
    if "households" not in guesses.tables:
        raise InputError(
            f"--from: no table in {folder} is named like one of households, such as hh.csv, and "
            f"can be read. {' '.join([inputs.contents(), *guesses.unreadable])} Write "
            "survey_tables by hand: see docs/survey.md."
        )
    for kind, found in guesses.tables.items():
        found[:] = [one for one in found if _has_keys(kind, one.table.columns)] or found
    used = {one.file for found in guesses.tables.values() for one in found} | {*guesses.controls}
    guesses.unused = [file for file in map(_file, inputs.sources) if file not in used]
    _guess_codes(guesses)
    guesses.is_daily = _is_daily(guesses)
    return guesses


def _file(source: Source) -> str:
    """Its path within the survey's folder."""
    return source.label.partition("/")[2] or source.label


def _consider(guesses: Guesses, inputs: Inputs, source: Source) -> None:
    kind = next((one for one, hint in _TABLES.items() if re.search(hint, source.stem)), "other")
    if kind == "other" or not source.is_readable:
        return
    layout = _AnyHeader(kind, [])
    try:
        table = inputs.read(source, layout)
    except InputError as problem:
        # A damaged table of records must be mended. Any other file may be a codebook or a note.
        if kind in _RECORDS and _has_keys(kind, layout.found):
            raise
        guesses.unreadable.append(str(problem))
        return
    if kind == "controls" or (kind == "targets" and "margin" not in table.columns):
        guesses.controls[_file(source)] = list(table.header)
    elif kind != "value_labels" or _has_keys(kind, table.columns):
        found = guesses.tables.setdefault(kind, [])
        # Between identical copies there is nothing to choose.
        if not any(_is_copy(table, one.table) for one in found):
            found.append(_guess_table(kind, _file(source), table))


def _is_copy(table: Table, other: Table) -> bool:
    return table.columns == other.columns and all(
        table.text(name).equals(other.text(name)) for name in table.columns
    )


def _fitting(kind: str, names: Sequence[str]) -> dict[str, list[str]]:
    """For each of our columns, the names that may be it."""
    hints = (_OF_EVERY_RECORD if kind in _RECORDS else {}) | _COLUMNS.get(kind, {})
    return {
        ours: [name for name in names if name == ours or re.fullmatch(hint, name)]
        for ours, hint in hints.items()
    }


def _has_keys(kind: str, names: Sequence[str]) -> bool:
    fitting = _fitting(kind, names)
    return all(fitting.get(key) or key in names for key in CONTRACTS[kind].required)


def _guess_table(kind: str, file: str, table: Table) -> Guess:
    guess, written = Guess(file, table), {column_name(cell): cell for cell in table.header}
    fitting = _fitting(kind, table.columns)
    keys = CONTRACTS[kind].keys
    for ours, names in fitting.items():
        # A key must be filled, and our own name for it is the likeliest.
        has_blanks = {name: ours in keys and table.text(name).null_count > 0 for name in names}
        names[:] = [
            name for *_, name in sorted((has_blanks[one], one != ours, one) for one in names)
        ]
        if names:
            guess.columns[ours] = written[names[0]].strip()
        if names[1:]:
            guess.doubts.append(
                f"{ours} could also be {', '.join(written[one] for one in names[1:])}."
            )
    linked = [name for name in table.columns if re.fullmatch(_LINKED_TRIP, name)]
    if kind == "trips" and len(linked) == 1 and fitting["trip_id"]:
        guess.columns["leg_id"] = guess.columns["trip_id"]
        guess.columns["trip_id"] = written[linked[0]].strip()
    if kind == "households" and "published_weight" in guess.columns:
        guess.doubts.append("If the weight is only a start for raking, call it design_weight.")
    if kind == "days" and "is_complete" not in guess.columns:
        guess.doubts.append("No column looks like is_complete, so every day counts as complete.")
    if kind in _COLUMNS:
        guess.doubts += [
            f"No column looks like {key}. Add it to columns."
            for key in CONTRACTS[kind].required
            if not fitting.get(key)
        ]
        ids = [fitting[key][0] for key in dict.fromkeys([*keys, "day_id"]) if fitting.get(key)]
        if ids and kind != "value_labels" and repeated(table.cells, ids):
            guess.doubts.append(f"Rows repeat {', '.join(ids)}, so these are not its keys.")
    numbered = [
        re.fullmatch(r"(.*(?:wt|wgt|weight|rep).*?)[_ .]?\d+", name) for name in table.columns
    ]
    prefixes = [found[1] for found in numbered if found]
    if prefixes and prefixes.count(prefixes[0]) >= 10 and kind in ("households", "persons"):
        guess.replicates = prefixes[0]
    if kind in _RECORDS:
        guess.doubts += _lookalikes(kind, guess, written)
    return guess


def _lookalikes(kind: str, guess: Guess, written: dict[str, str]) -> Iterator[str]:
    mapped, replicates = {*map(column_name, guess.columns.values())}, guess.replicates
    others = [
        name
        for name in guess.table.columns
        if name not in mapped
        and not (replicates and re.match(rf"{re.escape(replicates)}[_ .]?\d", name))
    ]
    for what, (hint, remedy) in _LOOKALIKES.items():
        found = [written.get(name, name).strip() for name in others if re.search(hint, name)]
        if found and (what != "legs" or kind == "trips"):
            yield f"These look like {what}: {', '.join(found)}. {remedy}"


def _guess_codes(guesses: Guesses) -> None:
    """By their looks. A code that has a label is left to it: the label says if it is an answer."""
    labeled = set()
    for labels in guesses.tables.get("value_labels", []):
        variables, values = (
            labels.table.text(column_name(labels.columns[ours])) for ours in ["variable", "value"]
        )
        pairs = zip(pc.fill_null_forward(variables).to_pylist(), values.to_pylist(), strict=True)
        labeled |= {(column_name(name or ""), answer_key(value)) for name, value in pairs}
    for guess in (one for kind in _RECORDS for one in guesses.tables.get(kind, [])):
        our_names = {column_name(theirs): ours for ours, theirs in guess.columns.items()}
        for name in guess.table.columns:
            ours = our_names.get(name, name)
            is_replicate = guess.replicates and name.startswith(guess.replicates)
            if is_replicate or ours.endswith(("_id", "_weight")) or ours in _OF_THE_DESIGN:
                continue
            values = pc.unique(guess.table.text(name)).drop_null()
            # Among many different numbers, 999 is just one of them.
            pattern = _CODE if len(values) <= 100 else r"-[1789]"
            found = values.filter(pc.match_substring_regex(values, rf"^({pattern})(\.0)?$"))
            for code in map(answer_key, found.to_pylist()):
                if labeled.isdisjoint({(name, code), (ours, code)}):
                    guesses.codes[ours].add(code)


def _is_daily(guesses: Guesses) -> bool:
    """Whether a trip's weight is about its day's or person's, and not hundreds of times that."""
    means = {}
    for kind in ["trips", "days", "persons"]:
        for guess in guesses.tables.get(kind, []):
            if name := guess.columns.get("published_weight"):
                text = guess.table.text(column_name(name))
                numbers = text.filter(pc.match_substring_regex(text, r"^\d*\.?\d+$"))
                means[kind] = pc.mean(numbers.cast("float64")).as_py() or 0
    trips, *others = [means.pop("trips", 0), *means.values()]
    return bool(trips and others and trips < 20 * others[0])
