"""Arrays and rows as Arrow tables, whose columns have their types even if there are no rows."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from roadtally.kernels.arrays import Bools


def table_of(rows: Iterable[Sequence[object]], schema: pa.Schema) -> pa.Table:
    return pa.Table.from_pylist([dict(zip(schema.names, row, strict=True)) for row in rows], schema)


def table_with(schema: pa.Schema, **columns: Any) -> pa.Table:
    """The first column is an array. A single value, or None, is repeated to its length."""
    length = len(next(iter(columns.values())))

    def filled(values: Any, kind: pa.DataType) -> pa.Array:
        if values is None or np.isscalar(values):
            return pa.repeat(pa.scalar(values, kind), length)
        return pa.array(values, kind)

    return pa.table([filled(columns[field.name], field.type) for field in schema], schema=schema)


def as_lists(matrix: NDArray[Any], has_row: Bools | None = None) -> pa.Array:
    """A list for each row of the matrix; with `has_row`, a null wherever that is false."""
    has_row = np.ones(len(matrix), bool) if has_row is None else has_row
    starts = np.append(0, np.cumsum(has_row)) * matrix.shape[1]
    return pa.LargeListArray.from_arrays(starts, matrix.ravel(), mask=pa.array(~has_row))
