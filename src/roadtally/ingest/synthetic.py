"""Whether a build's inputs are synthetic, as far as can be told without reading them."""

import threading
from collections.abc import Iterator
from contextlib import suppress

from roadtally.dbt_models import Session
from roadtally.demo import SYNTHETIC_MARKER
from roadtally.errors import InputError
from roadtally.ingest.fars_layout import table_named
from roadtally.ingest.formats.files import open_path
from roadtally.ingest.formats.inputs import Inputs
from roadtally.ingest.formats.warehouse import open_schema
from roadtally.ingest.named_tables import open_table
from roadtally.settings import Settings

# Whether it is synthetic, and its name.
Origin = tuple[bool, str]

# The ingest models of one run share its settings, and so the listing of its inputs.
_listed: tuple[Settings, dict[bool, str]] | None = None
_listing = threading.Lock()


def check_one_origin(session: Session, settings: Settings) -> bool:
    """Stop if synthetic and real inputs would meet. Returns whether any is synthetic."""
    global _listed
    with _listing:
        if not _listed or _listed[0] is not settings:
            _listed = settings, dict(_origins(session, settings))
        found = _listed[1]
    if len(found) > 1:
        raise InputError(
            f"{found[True]} is synthetic, but {found[False]} is not, and one build cannot use "
            f"both. Remove one. Files that you made up need a file {SYNTHETIC_MARKER} beside them; "
            "real ones must have none beside or above them."
        )
    return settings.is_demo or True in found


def _origins(session: Session, settings: Settings) -> Iterator[Origin]:
    """An input that cannot be opened is left to its reader, which reports it with other faults."""
    for name in sorted(settings.inputs.keys() - settings.inputs_of("vmt"))[:1]:
        yield False, f'the input "{settings.inputs[name]}"'
    if settings.raw_schema:
        schema, database = settings.raw_schema, settings.raw_database
        with suppress(InputError), open_schema(session, schema, database) as inputs:
            yield inputs.is_synthetic, f'the schema "{schema}"'
    if settings.fars_path:
        with suppress(InputError), open_path(settings.fars_path, "fars_path") as inputs:
            tables = (one for one in inputs.sources if table_named(one.stem) == "accident")
            yield from ((one.is_synthetic, one.label) for one in tables)
    if settings.survey_path:
        with suppress(InputError), open_path(settings.survey_path, "survey_path") as inputs:
            yield from _origin(inputs, "households", "hhv2pub", "hhpub")
    if settings.yields_path:
        with suppress(InputError), open_table(settings.yields_path, "", "yields") as inputs:
            yield from _origin(inputs, "yields")
    if settings.vmt_path:
        with suppress(InputError), open_table(settings.vmt_path, "", "vehicle_miles") as inputs:
            # Real miles give no real result of their own, so synthetic crashes may use them.
            yield from (origin for origin in _origin(inputs, "vehicle_miles") if origin[0])


def _origin(inputs: Inputs, *main_names: str) -> list[Origin]:
    """That of the input's main table; under another name, that of all its files if they agree."""
    tables = [one for one in inputs.sources if one.stem in main_names] or inputs.sources
    found = {one.is_synthetic: one.label for one in tables}
    return list(found.items()) if len(found) == 1 else []
