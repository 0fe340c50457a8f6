"""`roadtally fetch`: the agencies' files, downloaded whole or not at all."""

import os
import re
import sys
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory
from time import sleep

import requests
from rich.console import Console
from rich.progress import BarColumn, DownloadColumn, TextColumn, TransferSpeedColumn

from roadtally import __version__
from roadtally.cli.stopping import tidying, uninterrupted
from roadtally.cli.streams import progress_bar, styled
from roadtally.errors import BuildError, InputError, is_disk_full, raise_together
from roadtally.ingest.fars_layout import FIRST_YEAR, LAST_YEAR
from roadtally.ingest.formats.formats import DAMAGE
from roadtally.ingest.formats.limits import MAX_FILE_BYTES, check_limit, most_unpacked
from roadtally.ingest.vm2 import read_vm2
from roadtally.outputs.ownership import sha256

BASE_URLS = {
    "fars": "https://static.nhtsa.gov/nhtsa/downloads/FARS",
    "nhts": "https://nhts.ornl.gov/media",
    "vm2": "https://www.fhwa.dot.gov/policyinformation/statistics",
}
# FHWA's earlier tables are not at these addresses. It changed to .xlsx with 2023.
_FIRST_VM2, _FIRST_XLSX = 2007, 2023
TIMEOUT_SECONDS = 30
# The pause before each further try.
RETRY_SECONDS = [1, 4, 10]
_PASSING_STATUSES = {408, 429, 500, 502, 503, 504}
_BLOCK_BYTES = 2**16
_HEADERS = {"User-Agent": f"roadtally/{__version__}", "Accept-Encoding": "identity"}
_BY_HAND = "Try again later, or download it in a browser."


class _PassingError(Exception):
    """A failure that another try may not meet."""


def fetch(product: str, years: str, to: Path, base_url: str | None) -> list[Path]:
    """The files of these years in the folder, each with its SHA-256 in a file beside it."""
    wanted = addresses(product, years, base_url)
    to = to.expanduser()
    try:
        to.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        if is_disk_full(error):
            raise
        raise InputError(f"Cannot write to {to}: {error.strerror}. Change --to.") from None
    console, absent = styled(sys.stderr), []
    for name, url in wanted.items():
        try:
            if _is_kept(to / name):
                _check_current(url, to / name)
                console.print(f"{name} is here already.")
            else:
                _download(url, to / name, console)
        except InputError as problem:
            absent.append(str(problem))
    raise_together(absent)
    return [to / name for name in wanted]


def addresses(product: str, years: str, base_url: str | None) -> dict[str, str]:
    """The address of each file, by the name that it is kept under."""
    base = (base_url or BASE_URLS[product.removesuffix("-pr")]).rstrip("/")
    if not re.match(r"https?://[^/]", base, re.IGNORECASE):
        raise InputError(f'fetch_base_url is "{base}". It must start with https:// or http://.')
    if product == "nhts":
        if years.strip() != "2022":
            raise InputError(f'Only the NHTS of 2022 can be fetched, not "{years}".')
        return {"NHTS2022CSV.zip": f"{base}/2022/download/csv.zip"}
    if product == "vm2":
        kinds = {year: "xls" + "x" * (year >= _FIRST_XLSX) for year in _years(years, _FIRST_VM2)}
        return {
            f"vm2_{year}.{kind}": f"{base}/{year}/xls/vm2.{kind}" for year, kind in kinds.items()
        }
    area = "Puerto%20Rico" if product == "fars-pr" else "National"
    names = {
        year: f"FARS{year}{area.replace('%20', '')}CSV.zip" for year in _years(years, FIRST_YEAR)
    }
    return {name: f"{base}/{year}/{area}/{name}" for year, name in names.items()}


def _years(years: str, earliest: int) -> range:
    found = re.fullmatch(r"\s*(\d{4})\s*(?:[-\u2013]\s*(\d{4})\s*)?", years)
    first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
    if not earliest <= first <= last <= LAST_YEAR:
        raise InputError(
            f'"{years}" is not a year from {earliest} on, or a range such as 2018-2022.'
        )
    return range(first, last + 1)


def _is_kept(path: Path) -> bool:
    """Whether the file is as it was downloaded, or is a whole one that the user put there."""
    recorded = _recorded_checksum(path)
    if path.is_file() and recorded == sha256(path):
        return True
    if path.is_file() and not recorded and _is_whole(path, path.name):
        if not os.path.lexists(_checksum_file(path)):
            _record_checksum(path)
        return True
    _check_replaceable(path)
    return False


def _check_current(url: str, path: Path) -> None:
    """NHTSA puts a year's final file at the address of its first release, which is then gone."""
    try:
        answer = requests.head(url, headers=_HEADERS, timeout=TIMEOUT_SECONDS, allow_redirects=True)
    except requests.RequestException:
        return
    length, size = answer.headers.get("Content-Length", ""), path.stat().st_size
    is_file = answer.ok and "html" not in answer.headers.get("Content-Type", "")
    if is_file and length.isdecimal() and int(length) not in (0, size):
        raise InputError(
            f"{path} is not the release that is now at {url}: it has {size:,} bytes, not "
            f"{int(length):,}. To get that one, move yours out of the folder. To keep yours, leave "
            "its year out of this command."
        )


def _check_replaceable(path: Path) -> None:
    """Only a download of ours that has been damaged is replaced."""
    checksum = _checksum_file(path)
    is_ours = checksum.is_file() and re.fullmatch(
        rf"[0-9a-f]{{64}}  {re.escape(path.name)}\s*".encode(), checksum.read_bytes()
    )
    if os.path.lexists(path) and not (is_ours and _is_damaged(path)):
        fault = (
            "does not match its checksum"
            if _recorded_checksum(path)
            else f"is not {_kind(path.name)}"
        )
        raise InputError(f"{path} {fault}. To download it again, move or delete it.")
    if os.path.lexists(checksum) and not is_ours:
        raise InputError(f"This would overwrite {checksum}. Move it, or change --to.")


def _is_damaged(path: Path) -> bool:
    if path.is_symlink() or not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(2)
    # A zip starts so, and an .xls.
    return any(mark.startswith(start) for mark in [b"PK", b"\xd0\xcf"]) and not _is_whole(
        path, path.name
    )


def _recorded_checksum(path: Path) -> str | None:
    checksum = _checksum_file(path)
    found = checksum.is_file() and re.match(rb"\s*([0-9a-f]{64})\b", checksum.read_bytes())
    return found[1].decode() if found else None


def _download(url: str, path: Path, console: Console) -> None:
    # The folder is hidden, so a build passes over what a killed download leaves.
    folder = TemporaryDirectory(prefix=".fetch-", dir=path.parent)
    with tidying(folder.cleanup):
        part = Path(folder.name) / "part"
        for pause in [*RETRY_SECONDS, None]:
            try:
                _receive(url, part, path.name, console)
                break
            except (_PassingError, requests.RequestException) as error:
                if pause is None:
                    tries = len(RETRY_SECONDS) + 1
                    raise BuildError(f"{url} failed {tries} times: {error}. {_BY_HAND}") from None
                console.print(f"{path.name} failed. Trying again in {pause} s.")
                sleep(pause)
        _check_replaceable(path)
        with uninterrupted():
            _checksum_file(path).unlink(missing_ok=True)
            part.replace(path)
            _record_checksum(path)


def _receive(url: str, part: Path, name: str, console: Console) -> None:
    columns = TextColumn(name), BarColumn(), DownloadColumn(), TransferSpeedColumn()
    with requests.get(url, headers=_HEADERS, stream=True, timeout=TIMEOUT_SECONDS) as response:
        _check_status(url, response)
        length = response.headers.get("Content-Length", "")
        size = int(length) if length.isdecimal() else None
        check_limit(url, size or 0, MAX_FILE_BYTES, "bytes")
        bar = progress_bar(*columns, console=console)
        with bar, tidying(bar.stop), part.open("wb") as file:
            task = bar.add_task(name, total=size)
            for block in response.iter_content(_BLOCK_BYTES):
                bar.advance(task, file.write(block))
                check_limit(url, file.tell(), MAX_FILE_BYTES, "bytes")
    if not _is_whole(part, url):
        raise _PassingError(f"what came is not {_kind(name)}, and may be an error page")


def _check_status(url: str, response: requests.Response) -> None:
    answer = f"{response.status_code} {response.reason}"
    if response.status_code in _PASSING_STATUSES:
        raise _PassingError(f"the server answered {answer}")
    if response.status_code == requests.codes.not_found:
        raise InputError(
            f"There is no {url}. The year may not be published yet; if the files have moved, "
            "set fetch_base_url."
        )
    if response.status_code != requests.codes.ok:
        raise BuildError(f"{url}: the server answered {answer}. {_BY_HAND}")


def _kind(name: str) -> str:
    return "a whole zip" if name.endswith(".zip") else "a whole table VM-2"


def _is_whole(path: Path, label: str) -> bool:
    try:
        if not label.endswith(".zip"):
            return read_vm2(path, label) is not None
        with zipfile.ZipFile(path) as archive:
            size = sum(member.file_size for member in archive.infolist())
            check_limit(label, size, most_unpacked(path.stat().st_size), "bytes unpacked")
            # A zip whose directory is whole can still have a damaged member.
            return size > 0 and archive.testzip() is None
    except (*DAMAGE, RuntimeError):
        return False


def _checksum_file(path: Path) -> Path:
    return path.with_name(f"{path.name}.sha256")


def _record_checksum(path: Path) -> None:
    """In the form that `sha256sum --check` reads."""
    try:
        _checksum_file(path).write_text(f"{sha256(path)}  {path.name}\n", encoding="utf-8")
    except OSError:
        _checksum_file(path).unlink(missing_ok=True)
        raise
