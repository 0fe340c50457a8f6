"""Reading tables that are known by their names."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path, PurePosixPath

import pyarrow as pa

from roadtally.errors import InputError, quoted
from roadtally.ingest.formats.files import open_path
from roadtally.ingest.formats.headers import Layout
from roadtally.ingest.formats.inputs import Inputs, Source
from roadtally.ingest.formats.integrity import check_copies
from roadtally.ingest.formats.numbers import inferred
from roadtally.ingest.formats.table import Column, Table


def read_one(inputs: Inputs, sources: Sequence[Source], layout: Layout) -> Table:
    """The table that these copies agree on."""
    readable = [source for source in sources if source.is_readable] or sources
    for source in set(sources) - set(readable):
        inputs.note_unread(layout.name, source)
    copies = [inputs.read(source, layout) for source in readable]
    if len(copies) > 1:
        check_copies(inputs.findings, layout.name, [(one.label, typed(one, {})) for one in copies])
    return copies[0]


def typed(table: Table, converted: Mapping[str, Column]) -> pa.Table:
    """The converted columns, and the others in the types that their values suggest."""
    others = {name: inferred(table, name) for name in table.columns if name not in converted}
    return pa.table({**converted, **others})


def all_or_none(table: Table, *names: str) -> None:
    """A column that is optional cannot be given for only some rows."""
    for name in names:
        if table.has(name):
            table.require_filled(name)


@contextmanager
def open_table(given: str | Path, setting: str, name: str) -> Iterator[Inputs]:
    """A folder or zip; or the tables beside a file, which is the named one whatever its name."""
    path = Path(given).expanduser()
    if not path.is_file() or path.suffix.lower() == ".zip":
        with open_path(path, setting) as inputs:
            yield inputs
        return
    with open_path(path.parent, setting, is_deep=False) as inputs:
        chosen = [one for one in inputs.sources if PurePosixPath(one.label).name == path.name]
        if not chosen:
            raise InputError(
                f'{setting}: "{path}" is not a table that can be read. Save it as CSV.'
            )
        others = [one for one in inputs.sources if one.stem != name and one not in chosen]
        inputs.sources = [replace(chosen[0], stem=name), *others]
        yield inputs


def read_named(inputs: Inputs, layout: Layout) -> Table:
    sources = [source for source in inputs.sources if source.stem == layout.name]
    if not sources:
        raise InputError(
            f"{inputs.label} has no table named {layout.name}. Add {layout.name}.csv, with the "
            f"columns {quoted(layout.columns)} or those of them that apply."
        )
    return read_one(inputs, sources, layout)
