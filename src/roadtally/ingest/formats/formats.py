"""Reading a file by its format. The first bytes decide, since files get renamed."""

import struct
import zipfile
import zlib
from pathlib import Path

import pyarrow as pa

from roadtally.ingest.formats.dbf import read_dbf
from roadtally.ingest.formats.delimited import read_delimited
from roadtally.ingest.formats.limits import (
    MAX_CELLS,
    MAX_FILE_BYTES,
    check_limit,
    most_unpacked,
)
from roadtally.ingest.formats.table import Table
from roadtally.ingest.formats.workbooks import read_workbook

READABLE = {"csv", "tsv", "tab", "txt", "sas7bdat", "dbf", "parquet", "xlsx", "xlsm"}
# Tables all the same, so a file of ours in one of these is refused rather than ignored.
UNREADABLE = {"sd2", "ssd", "ssd01", "dat", "seq", "asc", "xls", "ods", "sav", "dta", "rds", "xpt"}
DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    NotImplementedError,
    struct.error,
    zlib.error,
    zipfile.BadZipFile,
    pa.ArrowException,
)


def read_file(path: Path, suffix: str, table: Table) -> pa.Table:
    check_limit(table.label, path.stat().st_size, MAX_FILE_BYTES, "bytes")
    with path.open("rb") as file:
        start = file.read(4)
    if start == b"PAR1" or suffix == "parquet":
        return _read_parquet(path, table)
    if start == b"PK\x03\x04" or suffix in {"xlsx", "xlsm"}:
        return read_workbook(path, table)
    if suffix == "sas7bdat":
        return _read_sas(path, table)
    if suffix == "dbf":
        return read_dbf(path, table)
    return read_delimited(path, table)


def _read_parquet(path: Path, table: Table) -> pa.Table:
    from pyarrow import parquet

    with parquet.ParquetFile(path) as file:
        header, facts = file.schema_arrow.names, file.metadata
        chosen = table.choose(header)
        check_limit(table.label, facts.num_rows * len(chosen), MAX_CELLS, "cells")
        size = sum(facts.row_group(group).total_byte_size for group in range(facts.num_row_groups))
        check_limit(table.label, size, most_unpacked(path.stat().st_size), "bytes unpacked")
        names = [header[position] for position in chosen]
        return file.read(names).select(names).rename_columns(list(chosen.values()))


def _read_sas(path: Path, table: Table) -> pa.Table:
    import pyreadstat

    try:
        _, facts = pyreadstat.read_sas7bdat(path, metadataonly=True)
        chosen = table.choose(facts.column_names)
        check_limit(table.label, (facts.number_rows or 0) * len(chosen), MAX_CELLS, "cells")
        names = {facts.column_names[position]: name for position, name in chosen.items()}
        encoding = None if facts.file_encoding else "WINDOWS-1252"
        frame, _ = pyreadstat.read_sas7bdat(path, usecols=list(names), encoding=encoding)
        if len(frame) < (facts.number_rows or 0):
            raise ValueError("it has fewer rows than its header gives")
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError) as error:
        raise ValueError(error) from error
    return pa.table({name: pa.array(frame[given]) for given, name in names.items()})
