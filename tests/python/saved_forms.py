"""Ways in which people and programs save a table. One form of each aspect can be combined."""

import codecs
import csv
import gzip
import io
import re
import struct
from datetime import date
from decimal import Decimal
from unicodedata import normalize

import openpyxl
import pyarrow as pa
from pyarrow import parquet
from small_inputs import as_csv, zipped

AMOUNTS = {
    *["design_weight", "miles", "target", "households", "frame_count", "yield", "WTHHFIN"],
    *["WTPERFIN", "WTTRDFIN", "TRPMILES", "vehicle_miles_millions"],
}
CATEGORIES = {
    *["stratum", "income", "sex", "purpose", "level", "margin", "category", "disposition", "state"]
}
_WHOLE, _DECIMAL, _DATE = r"-?\d+", r"-?\d+\.\d+", r"\d{4}-\d\d-\d\d"


def _cells(change, pattern=".+", columns=None):
    def rewrite(table):
        header, *body = table
        return [header] + [
            [
                change(cell)
                if re.fullmatch(pattern, cell) and name in (columns or header)
                else cell
                for name, cell in zip(header, row, strict=True)
            ]
            for row in body
        ]

    return rewrite


def _marks(grouping, decimal):
    marks = str.maketrans({",": grouping, ".": decimal})
    return _cells(lambda cell: f"{Decimal(cell):,}".translate(marks), columns=AMOUNTS)


def _percent(sign):
    return _cells(lambda cell: f"{Decimal(cell).scaleb(2):f}{sign}", r"0\.\d+", {"target", "yield"})


def _dates(form):
    return _cells(lambda cell: date.fromisoformat(cell).strftime(form), _DATE)


def _header(change):
    return lambda table: [[*map(change, table[0])], *table[1:]]


def _padded(table, *cells):
    return [*cells, *[""] * (len(table[0]) - len(cells))]


def _text(suffix="csv", encoding="utf-8", start=b"", end=b"", **dialect):
    def save(table):
        text = as_csv(table, **dialect)
        text = normalize("NFC", text) if encoding == "cp1252" else text
        return suffix, start + text.encode(encoding) + end

    return save


def _typed(cell):
    """As a spreadsheet takes what is typed in."""
    for pattern, kind in [(_WHOLE, int), (_DECIMAL, float), (_DATE, date.fromisoformat)]:
        if re.fullmatch(pattern, cell):
            return kind(cell)
    return cell or None


def as_xlsx(**sheets):
    book, saved = openpyxl.Workbook(write_only=True), io.BytesIO()
    for title, table in sheets.items():
        sheet = book.create_sheet(title)
        for row in table:
            sheet.append([*map(_typed, row)])
    book.save(saved)
    return saved.getvalue()


def as_arrow(table):
    columns = {}
    for name, *cells in zip(*table, strict=True):
        values = [*map(_typed, cells)]
        columns[name] = cells if any(isinstance(one, str) for one in values) else values
    return pa.table(columns)


def as_parquet(table):
    saved = io.BytesIO()
    parquet.write_table(as_arrow(table), saved)
    return saved.getvalue()


def as_dbf(table, deleted=(), kind=b"N", encoding="utf-8"):
    """dBASE III, with every column 16 places wide: numbers, unless the kind is C."""
    header, *body = table
    start = struct.pack("<B3xIHH20x", 3, len(body), 33 + 32 * len(header), 1 + 16 * len(header))
    fields = b"".join(struct.pack("11sc4xB15x", name.encode(), kind, 16) for name in header)
    records = b"".join(
        (b"*" if number in deleted else b" ")
        + b"".join(cell.encode(encoding).rjust(16) for cell in row)
        for number, row in enumerate(body)
    )
    return start + fields + b"\r" + records + b"\x1a"


# Applied in this order. Each takes a table and gives a table.
REWRITES = {
    "numbers": {
        "1.0 for 1": _cells(lambda cell: f"{cell}.0", _WHOLE),
        "lost leading zeros": _cells(lambda cell: str(int(cell)), _WHOLE),
        "1,234.5": _marks(",", "."),
        "1 234.5": _marks("\u00a0", "."),
        "1'234.5": _marks("'", "."),
        "1234,5": _marks("", ","),
        "1.234,5": _marks(".", ","),
        "1.2345E+3": _cells(lambda cell: f"{Decimal(cell):E}", columns=AMOUNTS),
        "37.5%": _percent("%"),
        "37.5 %": _percent(" %"),
    },
    "dates": {
        **{form: _dates(form) for form in ["%m/%d/%Y", "%d.%m.%Y", "%m/%d/%y", "%Y/%m/%d"]},
        **{form: _dates(form) for form in ["%Y%m%d", "%d-%b-%y", "%d%b%Y", "%A, %B %d, %Y"]},
        **{form: _dates(form) for form in ["%Y-%m-%dT08:30:00Z", "%m/%d/%Y 12:00:00 AM"]},
        "spreadsheet serial": _cells(
            lambda cell: str((date.fromisoformat(cell) - date(1899, 12, 30)).days), _DATE
        ),
    },
    "cells": {
        "padded cells": _cells(lambda cell: f" {cell}\u00a0"),
        "upper-case categories": _cells(str.upper, columns=CATEGORIES),
        "title-case categories": _cells(str.title, columns=CATEGORIES),
        "accents apart": _cells(lambda cell: normalize("NFD", cell)),
        "NA for blank": _cells(lambda _: "NA", ""),
    },
    "header": {
        "recased header": _header(str.swapcase),
        "padded header": _header(lambda name: f" {name} "),
        "header in words": _header(lambda name: name.replace("_", " ").title()),
    },
    "columns": {
        "reversed columns": lambda table: [row[::-1] for row in table],
        "extra column": lambda table: [
            [row[0], 'Doña Ana, "N"' if number else "REMARK", *row[1:]]
            for number, row in enumerate(table)
        ],
        "row numbers": lambda table: [[str(n or ""), *row] for n, row in enumerate(table)],
        "empty last column": lambda table: [[*row, ""] for row in table],
    },
    "rows": {
        "reversed rows": lambda table: [table[0], *table[:0:-1]],
        "empty lines": lambda table: [[], *table[:2], [], *table[2:], []],
        "rows of empty cells": lambda table: [*table[:2], _padded(table), *table[2:]],
        "title": lambda table: [["Survey of 2022, final"], [], *table],
        "padded title": lambda table: [_padded(table, "Table 1", "Draft"), *table],
        "footnote": lambda table: [*table, [], ["Counts are from the census"]],
        "padded footnote": lambda table: [*table, _padded(table, "Source: the census")],
        "repeated header": lambda table: [*table[:2], table[0], *table[2:]],
    },
}
# Each takes a table and gives a suffix and bytes.
FORMATS = {
    "csv": _text(),
    "byte-order mark": _text(start=codecs.BOM_UTF8),
    "garbled byte-order mark": _text(start=codecs.BOM_UTF8.decode("cp1252").encode()),
    "Windows-1252": _text(encoding="cp1252"),
    "UTF-16 with tabs": _text("txt", "utf-16", delimiter="\t", lineterminator="\r\n"),
    "UTF-16 without a mark": _text(encoding="utf-16-be"),
    "UTF-16 little-endian without a mark": _text(encoding="utf-16-le"),
    "UTF-32": _text(encoding="utf-32"),
    "CRLF": _text(lineterminator="\r\n"),
    "CR": _text(lineterminator="\r"),
    "Control-Z": _text(end=b"\x1a"),
    "all quoted": _text(quoting=csv.QUOTE_ALL),
    "tsv": _text("tsv", delimiter="\t"),
    "semicolons": _text(delimiter=";"),
    "sep= line": _text(start=b"sep=;\n", delimiter=";"),
    "bars": _text(delimiter="|"),
    "gzip": lambda table: ("csv.gz", gzip.compress(as_csv(table).encode())),
    "xlsx": lambda table: ("xlsx", as_xlsx(Sheet1=table)),
}
# These hold only a header and its rows.
TYPED_FORMATS = {"parquet": lambda table: ("parquet", as_parquet(table))}
# Each takes files by name and gives others.
PACKINGS = {
    "loose": lambda files: files,
    "upper-case names": lambda files: {name.upper(): data for name, data in files.items()},
    "deep folders": lambda files: {f"a/b c/{name}": data for name, data in files.items()},
    "zip": lambda files: {"in.ZIP": zipped({f"a/{name}": data for name, data in files.items()})},
    "zip in a zip": lambda files: {"outer.zip": zipped({"inner.zip": zipped(files)})},
    "zip from Windows": lambda files: {
        "in.zip": zipped({f"a\\{name}": data for name, data in files.items()})
    },
    "zip beside its contents": lambda files: {"in.zip": zipped(files), **files},
    "downloaded twice": lambda files: {
        name.replace(".", " (1).", 1): data for name, data in files.items()
    },
    "among other files": lambda files: {
        **{f"{start}{name}": b"\0\5" for name in files for start in ["._", "~$", "__MACOSX/"]},
        **{"readme.txt": b"Read me", "manual.pdf": b"%PDF", "weather.csv": b'"', **files},
    },
}
FORMS = [
    *(name for forms in REWRITES.values() for name in forms),
    *FORMATS,
    *TYPED_FORMATS,
    *PACKINGS,
]


def saved(name, table, forms):
    """The file of a table in the named forms."""
    for rewrites in REWRITES.values():
        for form in rewrites.keys() & forms:
            table = rewrites[form](table)
    formats = FORMATS | TYPED_FORMATS
    [form] = formats.keys() & forms or ["csv"]
    suffix, data = formats[form](table)
    return {f"{name}.{suffix}": data}


def packed(files, forms):
    [form] = PACKINGS.keys() & forms or ["loose"]
    return PACKINGS[form](files)
