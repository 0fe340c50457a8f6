"""The files that a build will write, as far as its settings and its inputs' names tell."""

from pathlib import Path

from roadtally.errors import InputError
from roadtally.ingest.fars_layout import table_named
from roadtally.ingest.fars_years import named_years
from roadtally.ingest.formats.files import open_path
from roadtally.outputs.exports.replicates import replicate_files
from roadtally.outputs.results import DATABASE, LOG, REPORT, WORKBOOK
from roadtally.project import PROJECT_DIR
from roadtally.settings import Settings

_NHTSA_FILES = ["miper.csv", "miacc.csv", "midrvacc.csv"]


def planned_files(settings: Settings, out: Path) -> list[str]:
    names = [DATABASE, LOG, REPORT, WORKBOOK]
    for model in (PROJECT_DIR / "models/marts").glob("*/*.sql"):
        if model.parent.name == "run" or settings.builds(model.parent.name):
            names.append(f"parquet/{model.stem}.parquet")
    if settings.replicates or settings.replicate_scale:
        names += replicate_files(settings.days)
    names += [f"public/{level}s.csv" for level in settings.public_columns]
    if settings.has_alcohol and (out / "nhtsa").exists():
        years = _fars_years(settings, out / "nhtsa")
        names += [f"nhtsa/{year}/{name}" for year in years for name in _NHTSA_FILES]
    return names


def _fars_years(settings: Settings, exports: Path) -> set[int]:
    if settings.is_demo:
        from roadtally.demo.fars import YEARS

        return set(YEARS)
    if not settings.fars_path:
        return set()
    years = set()
    with open_path(settings.fars_path, "fars_path") as inputs:
        for source in inputs.sources:
            if table_named(source.stem) == "accident":
                for year in named_years(source.label)[:1]:
                    years.add(year)
                    _check_apart(Path(inputs.label).parent / source.label, exports / str(year))
    return years


def _check_apart(table: Path, exports: Path) -> None:
    if table.parent.resolve().is_relative_to(exports.resolve()):
        raise InputError(
            f"{exports} holds FARS input, and the build would write its own miper.csv there, in "
            "the place of NHTSA's. Move the input, or change --out."
        )
