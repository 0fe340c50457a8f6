"""Which encoding a file's text has. charset_normalizer decides."""

import math
from functools import partial

import pyarrow as pa
import pyarrow.compute as pc
from charset_normalizer import from_bytes

from roadtally.errors import InputError
from roadtally.ingest.formats.table import Column, by_value, examples

# Latin-1 has the five bytes that Windows-1252 lacks, which may be in a column that is not read.
ONE_BYTE = ["cp1252", "latin_1"]
_NARROW = ["ascii", "utf_8", *ONE_BYTE]
_ALL = [*_NARROW, "utf_16", "utf_16_le", "utf_16_be", "utf_32"]
_JUDGED_BYTES = 16
# What UTF-8 looks like in Windows-1252, such as Ã± for ñ; or a byte that is no character there.
_NEXT = f"[{bytes(range(0x80, 0xC0)).decode('cp1252', 'ignore')}]"
_GARBLED = rf"[Â-ÅÌ]{_NEXT}|(?:[Æ-ß]{_NEXT}){{2}}|[à-ð]{_NEXT}{{2}}|[\x80-\x9f]"


def encoding_of(data: bytes, among: list[str] = _ALL) -> str:
    """Every byte must fit the encoding, but only the header's start must read well.

    The library expects prose, and would take rows of numbers and signs for noise.
    """
    match = from_bytes(
        data,
        cp_isolation=among,
        steps=1,
        chunk_size=_JUDGED_BYTES,
        threshold=math.inf,
        preemptive_behaviour=False,
    ).best()
    assert match is not None, "Latin-1 fits any bytes"
    return "utf_8" if match.encoding == "ascii" else match.encoding


def encoding_of_cells(cells: list[bytes]) -> str:
    """Cells have no header to be judged by, so spaces stand in for one."""
    return encoding_of(b" ".join([b" " * _JUDGED_BYTES, *cells]), _NARROW)


def decoded(undecoded: Column, encoding: str) -> Column:
    if pc.all(pc.string_is_ascii(undecoded), min_count=0).as_py():
        return undecoded
    return by_value(undecoded.cast(pa.binary()), partial(str, encoding=encoding), pa.string())


def check_one_encoding(cells: pa.Table, encoding: str, label: str) -> None:
    """Any bytes pass as Windows-1252, so rows that were joined from a UTF-8 file would too."""
    for name in cells.column_names if encoding in ONE_BYTE else []:
        accented = cells[name].filter(pc.invert(pc.string_is_ascii(cells[name])))
        if garbled := examples(accented.filter(pc.match_substring_regex(accented, _GARBLED))):
            raise InputError(
                f'{label}: column "{name}" has garbled text: {garbled}. The file seems to mix '
                "two encodings. Correct the text, and save the file as UTF-8."
            )
