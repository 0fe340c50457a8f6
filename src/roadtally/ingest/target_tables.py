"""Wide tables of targets, and data.census.gov's downloads, as rows of `targets`."""

from collections import Counter
from collections.abc import Iterator, Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from roadtally.errors import InputError, quoted
from roadtally.ingest import census
from roadtally.ingest.delivered import named_file
from roadtally.ingest.formats.headers import column_name
from roadtally.ingest.formats.inputs import Inputs
from roadtally.ingest.formats.numbers import amounts
from roadtally.ingest.formats.spelling import category_key
from roadtally.ingest.formats.table import Table, as_text
from roadtally.ingest.survey_layout import layout_of
from roadtally.kernels.arrays import Floats
from roadtally.settings import Settings, TargetTable

# Percentages or shares that add up to this near 100% are all of an area's, rounded.
_ROUNDING = 0.025


def read_target_tables(inputs: Inputs, given: list[TargetTable]) -> list[Table]:
    tables = []
    for number, wide in enumerate(given, 1):
        setting = f"target_tables ({number})"
        cells = [name for names in _groups(wide) for name in names]
        if twice := [name for name, uses in Counter(cells).items() if uses > 1]:
            raise InputError(
                f"The setting {setting} names the column {quoted(twice)} more than once for the "
                f'margin "{wide.margin}", so it would be counted twice. Name each column once.'
            )
        others = [*wide.by.values(), *filter(None, [wide.percent_of])]
        columns = [*map(column_name, others), *cells]
        with named_file(inputs, wide.file, setting) as source:
            table = inputs.read(source, census.WideLayout("target_tables", columns))
        table.require(columns, "Correct the setting target_tables.")
        census.drop_captions(table)
        tables.append(table)
    return tables


def with_wide_targets(
    tables: Mapping[str, Table], wide_tables: list[Table], settings: Settings
) -> Table:
    """The table `targets`, with the wide tables' rows after its own."""
    layout, own = layout_of("targets"), tables.get("targets")
    parts = []
    if own:
        amounts_of = {name: amounts(own, name, allows_percent=True) for name in ["target", "se"]}
        texts = {name: own.text(name) for name in layout.columns}
        parts.append(pa.table(texts | {name: as_text(one) for name, one in amounts_of.items()}))
    schema = pa.schema(dict.fromkeys(layout.columns, pa.string()))
    for wide, table in zip(settings.target_tables, wide_tables, strict=True):
        areas = _surveyed_areas(tables, wide, table, settings)
        rows = _rows(wide, table, areas, has_universe=wide.margin in settings.universes)
        parts.append(pa.Table.from_pylist(list(rows), schema))
    label = " and ".join(dict.fromkeys(one.label for one in [own, *wide_tables] if one))
    return Table(label, layout, wide_tables[0].findings, pa.concat_tables(parts))


def _groups(wide: TargetTable) -> list[list[str]]:
    """The columns that add up to each category."""
    listed = ([names] if isinstance(names, str) else names for names in wide.categories.values())
    return [[column_name(name) for name in names] for names in listed]


def _surveyed_areas(
    tables: Mapping[str, Table], wide: TargetTable, table: Table, settings: Settings
) -> list[list[str]]:
    """Each row's values of the `by` columns.

    The row of an area without respondents is dropped, unless merge_categories names the area.
    """
    if not wide.by and len(table) > 1:
        raise InputError(
            f"{table.label} has {len(table)} rows. In target_tables, say with `by` which column of "
            "the survey each row is for, as in by: {stratum: GEO_ID}."
        )
    homes = [tables[name] for name in ["households", "persons"] if name in tables]
    for ours, theirs in wide.by.items():
        name = column_name(theirs)
        table.require_filled(name)
        table.replace(name, census.fips_codes(table.text(name)))
        if home := next((one for one in homes if ours in one.columns), None):
            found = pc.unique(home.text(ours)).drop_null().to_pylist()
            for merged, members in settings.merge_categories.get(ours, {}).items():
                found += [merged, *members]
            surveyed = {category_key(str(area)) for area in found}
            listed = table.text(name).fill_null("").to_pylist()
            absent = [area for area in listed if category_key(area) not in surveyed]
            # If none is the survey's, the two may be spelled apart: the targets' checks will say.
            if absent and len(absent) < len(listed):
                note = (
                    f"{table.label} has targets for {ours} {quoted(absent)}, where nobody "
                    "responded. They are left out, and no figure covers them."
                )
                table.findings.note("target_tables", ours, note, len(absent), absent[0], warn=True)
                table.cells = table.cells.filter(
                    pc.invert(pc.is_in(table.text(name), pa.array(absent)))
                )
    table.findings.raise_problems()
    values = [table.text(column_name(name)).to_pylist() for name in wide.by.values()]
    return [[column[row] for column in values] for row in range(len(table))]


def _rows(
    wide: TargetTable, table: Table, areas: list[list[str]], has_universe: bool
) -> Iterator[dict[str, str | None]]:
    groups = _groups(wide)
    cells = [[_numbers(table, name, bool(wide.percent_of)) for name in names] for names in groups]
    targets = np.array([sum(columns) for columns in cells])
    errors = np.array(
        [census.error_of_sum(table, *group) for group in zip(groups, cells, strict=True)]
    )
    table.findings.raise_problems()
    scale = _scale(wide, table, areas, targets.sum(axis=0), has_universe)
    targets, errors = targets * scale, errors * scale
    is_total = wide.margin == "total" and bool(wide.by)
    for category, row_targets, row_errors in zip(wide.categories, targets, errors, strict=True):
        for area, target, error in zip(areas, row_targets, row_errors, strict=True):
            yield {
                "level": wide.level,
                "margin": "+".join([*wide.by, *[wide.margin] * (not is_total)]),
                "category": "+".join([*area, *[str(category)] * (not is_total)]),
                "target": repr(float(target)),
                "se": repr(float(error)) if error else None,
                "source": table.label,
            }


def _scale(
    wide: TargetTable, table: Table, areas: list[list[str]], sums: Floats, has_universe: bool
) -> Floats:
    """What turns each row's numbers, which have these sums, into counts."""
    is_percent, is_share = (abs(sums / whole - 1) <= _ROUNDING + 1e-9 for whole in [100, 1])
    if not wide.percent_of:
        # One row's percentages are of the whole population, like those of a long table.
        if len(sums) > 1 and wide.margin != "total" and (is_percent | is_share).all():
            raise InputError(
                f'{table.label}: the columns of the margin "{wide.margin}" add up to about '
                f"{sums[0]:.0f} in every row, so they could be parts of each area's total, or "
                "counts. In target_tables, name the column of the totals as percent_of. If they "
                "are counts, add such a column, or give them in the table targets."
            )
        return np.ones(len(sums))
    totals = _numbers(table, column_name(wide.percent_of))
    table.findings.raise_problems()
    if has_universe:
        return totals / np.where(is_percent, sums, 100)
    if not (is_percent.all() or is_share.all()):
        worst = np.abs(sums - 100).argmax()
        raise InputError(
            f'{table.label}: the percentages of the margin "{wide.margin}" add up to '
            f"{sums[worst]:.4g}{''.join(f' in {one}' for one in areas[worst])}, not 100. In "
            "target_tables, list each of its columns once."
        )
    return totals / sums


def _numbers(table: Table, name: str, is_percent: bool = False) -> Floats:
    table.require_filled(name)
    census.refuse_annotations(table, name)
    if is_percent:
        table.replace(name, pc.utf8_rtrim(table.text(name), "% \u00a0"))
    return np.asarray(amounts(table, name).to_numpy(), float)
