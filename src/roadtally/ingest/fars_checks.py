"""Whether the tables of one FARS year fit together."""

from dataclasses import dataclass

import pyarrow as pa
import pyarrow.compute as pc

from roadtally.ingest.fars_layout import KEYS, PUERTO_RICO
from roadtally.ingest.formats.findings import Findings, rows
from roadtally.ingest.formats.integrity import (
    check_linked,
    check_unique,
    counts,
    keys_of,
    repeated,
    unmatched,
)

# These codes are the same in every year.
_IS_KILLED = pc.field("inj_sev") == 4
_IS_DRIVER = pc.field("per_typ") == 1
_IS_IN_TRANSPORT = pc.field("per_typ").isin([1, 2, 9])
_IS_IMPUTED = ~pc.field("per_typ").isin([2, 3, 4, 9])
# NHTSA's own MIPER lacks a few people. One that lacks this many cannot be accepted;
# models/checks looks for smaller gaps, state by state.
_MOST_UNIMPUTED_SHARE = 0.1


@dataclass(frozen=True)
class Year:
    year: int
    area: str
    tables: dict[str, pa.Table]
    labels: dict[str, str]
    findings: Findings

    @property
    def name(self) -> str:
        return f"{self.year} {self.area}"

    def check(self) -> None:
        for name, table in self.tables.items():
            check_unique(self.findings, self._label(name), table, KEYS[name])
        self._check_links()
        self._check_deaths()
        self._note_vehicles()
        if self.area == "PR":
            strays = self.tables["accident"].filter(pc.field("state") != PUERTO_RICO)
            note = (
                "A crash in Puerto Rico's file has another state's code. It stays in area PR, "
                "but is in neither state's own figures."
            )
            self._note("accident", "state", note, strays, warn=True)
        if "miper" in self.tables:
            self._check_imputations()

    def _check_links(self) -> None:
        accident, person = self.tables["accident"], self.tables["person"]
        self._link("vehicle", self.tables["vehicle"], "accident")
        self._link("person", person, "accident")
        riders = person.select([*KEYS["person"], "per_typ"]).filter(
            (pc.field("veh_no") != 0) | _IS_IN_TRANSPORT
        )
        strays = unmatched(riders, self.tables["vehicle"], KEYS["vehicle"])
        strays = strays.filter(pc.is_in(strays["st_case"], accident["st_case"]))
        self._link("person", strays.filter(_IS_IN_TRANSPORT), "vehicle")
        note = "An occupant of a parked or working vehicle has no row in the vehicle table."
        self._note("person", "veh_no", note, strays.filter(~_IS_IN_TRANSPORT))

    def _check_deaths(self) -> None:
        crashes = self._beside_crashes(self.tables["person"].filter(_IS_KILLED))
        if wrong := crashes.filter(pc.field("fatals") != pc.field("count_all")):
            self.findings.problems.append(
                f"{self._label('accident')}: on {rows(len(wrong))}, FATALS is not the number of "
                f"people killed (INJ_SEV 4) in {self.labels['person']}: "
                f"{keys_of(wrong, ['st_case'])}. Check that both are whole, and of one release."
            )
        no_deaths = crashes.filter(pc.field("fatals") == 0)
        self._note("accident", "fatals", "A crash has no death.", no_deaths)

    def _note_vehicles(self) -> None:
        crashes = self._beside_crashes(self.tables["vehicle"])
        wrong = crashes.filter(pc.field("ve_forms") != pc.field("count_all"))
        note = "VE_FORMS is not the crash's number of rows in the vehicle table."
        self._note("accident", "ve_forms", note, wrong)
        shared = repeated(self.tables["person"].filter(_IS_DRIVER), KEYS["vehicle"])
        self._note("vehicle", "veh_no", "A vehicle has more than one driver.", shared)

    def _check_imputations(self) -> None:
        miper = self.tables["miper"]
        self._link("miper", miper, "person")
        imputed = self.tables["person"].filter(_IS_IMPUTED)
        lacking = unmatched(imputed, miper, KEYS["person"])
        if len(lacking) > _MOST_UNIMPUTED_SHARE * len(imputed):
            self.findings.problems.append(
                f"{self._label('miper')}: it lacks {len(lacking):,} of the {len(imputed):,} "
                f"drivers and nonoccupants in {self.labels['person']}: "
                f"{keys_of(lacking, KEYS['person'])}. "
                "Give the whole file, of the same release, or leave it out."
            )
        note = "A driver or nonoccupant has no row in NHTSA's imputations."
        self._note("miper", "per_no", note, lacking)

    def _beside_crashes(self, records: pa.Table) -> pa.Table:
        """The crashes, each with its number of these records as `count_all`."""
        accident, counted = self.tables["accident"], counts(records, ["st_case"])
        places = pc.index_in(accident["st_case"], counted["st_case"])
        return accident.append_column("count_all", counted["count_all"].take(places).fill_null(0))

    def _link(self, name: str, records: pa.Table, parent: str) -> None:
        child = (self._label(name), records)
        check_linked(self.findings, child, (self.labels[parent], self.tables[parent]), KEYS[parent])

    def _note(self, table: str, column: str, note: str, odd: pa.Table, warn: bool = False) -> None:
        if odd:
            example = f"{self.name}: {keys_of(odd, KEYS[table], most=1)}"
            self.findings.note(table, column, note, len(odd), example, warn)

    def _label(self, table: str) -> str:
        return f"{self.labels[table]} ({self.name})"
