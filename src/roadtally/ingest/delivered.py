"""Tables under the names and columns that they were delivered with: the setting survey_tables."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path, PurePosixPath

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError, quoted, suggestion
from roadtally.ingest.formats.files import open_path
from roadtally.ingest.formats.headers import Layout, column_name
from roadtally.ingest.formats.inputs import Inputs, Source
from roadtally.ingest.formats.integrity import places_in
from roadtally.ingest.formats.numbers import numbers
from roadtally.ingest.formats.spelling import clean_ids, spell_alike
from roadtally.ingest.formats.table import Table
from roadtally.ingest.named_tables import read_one
from roadtally.ingest.survey_layout import CONTRACTS, REPLICATES, layout_of
from roadtally.settings import SurveyTable
from roadtally.steps.tables import as_lists

# A column that becomes one of these is no answer, so it is not kept under its old name too.
_MOVED = re.compile(r".*_id|travel_date|miles|(design|published)_weight.*|variance_cluster")
_OUR_NAMES = {"cluster": "variance_cluster"}

# For each table, the delivered name of each column that has one of ours.
Renamed = Mapping[str, Mapping[str, str]]


@contextmanager
def named_file(inputs: Inputs, file: str, setting: str) -> Iterator[Source]:
    """The survey's table of that name; or else the file at that path, from the survey or here."""
    if found := sources_named(inputs, file):
        if len(found) > 1:
            labels = quoted(one.label for one in found)
            raise InputError(
                f'The setting {setting} names "{file}", which fits {labels}. Say which.'
            )
        yield found[0]
        return
    paths = [
        path for path in [Path(inputs.label) / file, Path(file).expanduser()] if path.is_file()
    ]
    if not paths:
        names = [PurePosixPath(one.label).name.lower() for one in inputs.sources]
        raise InputError(
            f'The setting {setting} names "{file}", but there is no such file.'
            f"{suggestion(file, names)} {inputs.contents()}"
        )
    with open_path(paths[0], setting) as outside:
        if len(outside.sources) != 1:
            raise InputError(f'The setting {setting} names "{file}", which is not one table.')
        yield outside.sources[0]
        inputs.fingerprints |= outside.fingerprints
        inputs.is_synthetic |= outside.is_synthetic


def sources_named(inputs: Inputs, file: str) -> list[Source]:
    """Those whose path ends as `file` does, gzipped or not; or that have it as their bare name."""
    wanted = "/" + file.replace("\\", "/").lower().removesuffix(".gz").lstrip("/")
    ends = {one: "/" + one.label.lower().removesuffix(".gz") for one in inputs.sources}
    return [
        source
        for source, end in ends.items()
        if end.endswith(wanted) or wanted.endswith(end) or wanted[1:] == source.stem
    ]


def read_mapped(inputs: Inputs, sources: list[Source], name: str, mapped: SurveyTable) -> Table:
    """The table, with its columns under our names."""
    theirs = renames(mapped)
    usual = layout_of(name)
    table = read_one(inputs, sources, replace(usual, columns=[*usual.columns, *theirs.values()]))
    table.layout = usual
    _rename(table, theirs, f"survey_tables.{name}")
    if mapped.replicates:
        _gather_replicates(inputs, table, mapped)
    return table


def renames(mapped: SurveyTable) -> dict[str, str]:
    return {_OUR_NAMES.get(ours, ours): column_name(name) for ours, name in mapped.columns.items()}


def _rename(table: Table, theirs: Mapping[str, str], setting: str) -> None:
    # The reader has already given names such as HOUSEID ours.
    read_as = dict(
        zip(map(column_name, table.header), table.layout.names(table.header), strict=True)
    )
    theirs = {
        ours: name if name in table.columns else read_as.get(name, name)
        for ours, name in theirs.items()
    }
    table.require(theirs.values(), f"Correct the setting {setting}.")
    cells = dict(zip(table.columns, table.cells.columns, strict=True))
    moved = {name for ours, name in theirs.items() if _MOVED.fullmatch(ours)}
    kept = {}
    for name, column in cells.items():
        if name in theirs and theirs[name] != name and name not in moved:
            note = f"The setting {setting} gives the name to another, so it gets input_ first."
            table.findings.note(table.layout.name, name, note, 1, None)
            kept[f"input_{name}"] = column
        elif name not in moved:
            kept[name] = column
    table.set_cells(pa.table(kept | {ours: cells[name] for ours, name in theirs.items()}))


def _gather_replicates(inputs: Inputs, table: Table, mapped: SurveyTable) -> None:
    """Numbered columns of replicate weights become one column of lists."""
    name, keys = table.layout.name, CONTRACTS[table.layout.name].keys
    table.require([*keys, "published_weight"], f"Name it in survey_tables.{name}.columns.")
    holder, places = table, None
    if mapped.replicates_file:
        ids = {ours: theirs for ours, theirs in renames(mapped).items() if ours in keys}
        layout = Layout(name, [*keys, *ids.values()], aliases=table.layout.aliases)
        setting = f"survey_tables.{name}.replicates_file"
        with named_file(inputs, mapped.replicates_file, setting) as source:
            holder = inputs.read(source, layout)
        _rename(holder, ids, setting)
        holder.require(keys)
        for key in keys:
            clean_ids(table, key)
            clean_ids(holder, key)
            spell_alike([table, holder], key)
        places = places_in(table.cells, holder.cells, keys)
        table.refuse(keys[-1], pc.is_null(places), f"has no row in {holder.label}")
    pattern = re.escape(column_name(mapped.replicates or "")) + r"[_ .]?(\d+)"
    numbered = {int(hit[1]): one for one in holder.columns if (hit := re.fullmatch(pattern, one))}
    if len(numbered) < 2 or len(numbered) != max(numbered) - min(numbered) + 1:
        raise InputError(
            f'{holder.label}: replicate weights must be columns named "{mapped.replicates}" and a '
            f"number, with none left out, but it has {quoted(numbered.values()) or 'none'}. "
            f"Correct survey_tables.{name}.replicates."
        )
    is_unweighted = pc.is_null(table.text("published_weight"))
    if places is not None:
        is_unweighted = is_unweighted.take(places_in(holder.cells, table.cells, keys)).fill_null(
            True
        )
    weights = np.empty((len(holder), len(numbered)))
    for position, (_, column) in enumerate(sorted(numbered.items())):
        # A record without a weight has no replicates either.
        holder.replace(column, pc.if_else(is_unweighted, "0", holder.text(column)))
        holder.require_filled(column)
        # They may be negative, as the Census Bureau's sometimes are.
        weights[:, position] = numbers(holder, column).to_numpy()
        holder.cells = holder.cells.drop_columns([column])
    lists = pa.chunked_array([as_lists(weights)])
    table.replace(REPLICATES, lists if places is None else lists.take(places))
