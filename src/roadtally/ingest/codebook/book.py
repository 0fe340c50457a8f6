"""A survey's codebook: its records' columns, each decoded when it is first asked for."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from roadtally.errors import quoted, suggestion
from roadtally.ingest.codebook.decoding import Declared, decode
from roadtally.ingest.codebook.variables import Variable
from roadtally.ingest.formats.dates import dates
from roadtally.ingest.formats.findings import Findings
from roadtally.ingest.formats.integrity import places_in
from roadtally.ingest.formats.spelling import answer_key
from roadtally.ingest.formats.table import Column, Table
from roadtally.ingest.survey_layout import CONTRACTS, LINEAGES, holds_answers, is_id
from roadtally.settings import Settings, Value

Place = tuple[str, str]


def minutes_at(clock: str) -> int:
    hours, minutes = clock.split(":")
    return 60 * int(hours) + int(minutes)


@dataclass(frozen=True)
class Preset:
    """What is known of an agency's survey beforehand."""

    labels: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    missing: Collection[str] = ()
    texts: Collection[Place] = ()
    """The level and name of each column whose codes stay as they are spelled."""
    sources: Mapping[Place, Sequence[str]] = field(default_factory=dict)
    """The columns that it adds, and those that each is made from."""
    decimals: Collection[str] = ()
    """The columns that must hold numbers. They are doubles, even where every value is whole."""
    copies: Mapping[str, str] = field(default_factory=dict)
    """The agency's own columns that repeat another, perhaps with its gaps filled."""
    roles: Mapping[str, str] = field(default_factory=dict)
    """Its columns that linking and tours read in place of ours."""
    purposes: Mapping[str, Sequence[Value]] = field(default_factory=dict)
    """Its codes for home and for work."""
    day_starts_at: str = "03:00"


@dataclass
class Codebook:
    tables: Mapping[str, Table]
    """By level."""
    settings: Settings
    labels: Mapping[str, Mapping[str, str]]
    """The survey's own, by column and answer key."""
    renamed: Mapping[str, Mapping[str, str]]
    """By level, the delivered name of each column that has one of ours."""
    meant: Mapping[str, Collection[str]]
    """For each column of a margin or a breakdown, the categories that targets and merges name."""
    summed: Collection[str]
    preset: Preset = field(default_factory=Preset)
    derived: dict[Place, list[str]] = field(default_factory=dict)
    """The columns that expressions made, and those that each read."""
    calendar: list[str] = field(default_factory=list)
    """The columns of households that were made from their travel_date."""
    added: set[Place] = field(default_factory=set)
    """The columns that linking and tours made."""
    _variables: dict[Place, Variable] = field(default_factory=dict)
    _places: dict[Place, Column] = field(default_factory=dict)

    @property
    def findings(self) -> Findings:
        return self.tables["household"].findings

    @property
    def day_start(self) -> int:
        return minutes_at(self.settings.day_starts_at or self.preset.day_starts_at)

    def variable(self, level: str, name: str) -> Variable:
        if (level, name) not in self._variables:
            table = self.tables[level]
            if is_id(name) or ((level, name) in self.added and name.endswith("_id")):
                variable = Variable(table, name, "id", table.text(name), table.text(name))
            elif name == "travel_date" and level in ("household", "day"):
                variable = Variable(table, name, "date", table.text(name), dates(table, name))
            else:
                variable = decode(table, name, self._declared(level, name))
            self._variables[level, name] = variable
        return self._variables[level, name]

    def replace(self, level: str, name: str, text: Column) -> None:
        self.tables[level].replace(name, text)
        self._variables.pop((level, name), None)

    def forget(self, level: str, name: str) -> None:
        self._variables.pop((level, name), None)

    def forget_level(self, level: str) -> None:
        """After its rows have changed."""
        self._variables = {key: one for key, one in self._variables.items() if key[0] != level}
        self._places = {}

    def set_aside(self, level: str, name: str) -> None:
        """A column whose name Roadtally needs."""
        table = self.tables[level]
        note = "The name is taken, so yours gets input_ first."
        self.findings.note(table.layout.name, name, note, 1, None)
        self.forget(level, name)
        table.set_cells(table.cells.rename_columns({name: f"input_{name}"}))

    def add(self, level: str, name: str, text: Column, sources: list[str]) -> None:
        if name in self.tables[level].columns:
            self.set_aside(level, name)
        self.replace(level, name, text)
        self.derived[level, name] = sources
        self.added.add((level, name))

    def names(self, level: str, name: str) -> list[str]:
        """A mapped column is known by both of its names, until an expression replaces either."""
        pairs = (pair for pair in self.renamed.get(level, {}).items() if name in pair)
        twins = {one for pair in pairs for one in pair if (level, one) not in self.derived} - {name}
        return [name] if (level, name) in self.derived else [name, *sorted(twins)]

    def sources(self, level: str, name: str) -> list[str]:
        """The columns that one is made from."""
        theirs = self.renamed.get(level, {}).get(name)
        given = [theirs] if theirs else self.preset.sources.get((level, name), [])
        if level == "household" and name in self.calendar:
            given = ["travel_date"]
        if name in self.preset.copies:
            given = [self.preset.copies[name]]
        return sorted({*given, *self.derived.get((level, name), [])})

    def homes(self, level: str) -> list[str]:
        """The level, and those of its parents that it has the keys of, nearest first."""
        columns = set(self.tables[level].columns) if level in self.tables else set()
        return [
            home
            for home in LINEAGES[level]
            if home in self.tables and columns.issuperset(CONTRACTS[f"{home}s"].keys)
        ]

    def find(self, name: str, levels: Iterable[str]) -> Place | None:
        """The first of these levels to have the column, and the name that it has there."""
        for level in (one for one in levels if one in self.tables):
            ours = {theirs: one for one, theirs in self.renamed.get(level, {}).items()}
            found = name if name in self.tables[level].columns else ours.get(name)
            if found:
                return level, found
        return None

    def passed_down(self, column: Column, home: str, level: str) -> Column:
        """A parent's column, for each record of the level."""
        if home == level:
            return column
        if (home, level) not in self._places:
            rows, parents = self.tables[level].cells, self.tables[home].cells
            self._places[home, level] = places_in(rows, parents, CONTRACTS[f"{home}s"].keys)
        return column.take(self._places[home, level])

    def refuse_absent(self, setting: str, name: str, text: str, found: Sequence[str]) -> str:
        """A misspelled value would silently match nothing. If that is accepted, gives the fault."""
        fault = f'{setting} names "{text}", but "{name}" has no such value.'
        if "absent_values" not in self.settings.accept:
            is_range = text.lstrip()[:1] in ("<", ">")
            self.findings.problems.append(
                f"The setting {fault}"
                + " It matches whole values, not ranges: add a column that holds the range."
                * is_range
                + suggestion(text, (one.lower() for one in found))
                + f" Values found: {quoted(found)}. If it is meant to be so, set accept to "
                "[absent_values]; the figures then carry a warning."
            )
        return fault

    def note_absent(self, setting: str, name: str, text: str, found: Sequence[str]) -> None:
        note = f"{self.refuse_absent(setting, name, text, found)} It was accepted."
        self.findings.note("settings", name, note, 1, text, warn=True)

    def _declared(self, level: str, name: str) -> Declared:
        names, is_derived = self.names(level, name), (level, name) in self.derived
        is_ours = is_derived or (level, name) in self.preset.sources
        labels = [self.labels.get(one) or self.preset.labels.get(one) for one in names]
        missing = dict.fromkeys(() if is_ours else self.preset.missing, "preset")
        for one in names:
            missing |= dict.fromkeys(map(answer_key, self.settings.missing_in(one)), "declared")
        meant = {code for one in names for code in self.meant.get(one, ())}
        own_labels = {} if is_derived else next(filter(None, labels), {})
        is_made = (level, name) in self.added or (level == "household" and name in self.calendar)
        if is_made or not holds_answers(name):
            missing, meant = {}, {*own_labels}
        delivered = self.renamed.get(level, {})
        readings = (self.settings.read_as.get(one) for one in names)
        return Declared(
            own_labels,
            {code: why for code, why in missing.items() if why == "declared" or code not in meant},
            meant,
            next(filter(None, readings), None),
            is_grouped=name in self.meant,
            is_summed=name in self.summed or "_weight" in name,
            is_number=(level == "trip" and name in ("miles", delivered.get("miles")))
            or name in self.preset.decimals,
            is_text=name in ("stratum", "variance_stratum", *self.calendar)
            or ((level, name) in self.preset.texts and not is_derived),
        )
