"""Whole builds of the usual size: beside release 2, and a trivial dbt project as large."""

import re
import sys
from functools import partial
from pathlib import Path

from benchmarks.inputs import built, main_job
from benchmarks.measure import (
    Timing,
    in_turn,
    release_2,
    show,
    time_build,
    time_command,
    time_rebuild,
)
from roadtally.project import PROJECT_DIR

_DBT = Path(sys.executable).with_name("dbt")


def beside_release_2(scratch: Path, shared: Path, runs: int) -> None:
    job, out, theirs = main_job(shared), scratch / "timed", scratch / "theirs"
    release = release_2(scratch)
    log = (built(scratch, shared) / "build.log").read_text()
    models, tests = (
        len(re.findall(rf"\d+ of \d+ START {kind}", log)) for kind in ["(?!test|hook)", "test"]
    )

    trivial = f"a trivial dbt project of {models} models and {tests} tests"
    timings = in_turn(
        {
            "release 2": partial(time_build, job, theirs, release),
            "release 2, again": partial(time_rebuild, job, theirs, release),
            "today": partial(time_build, job, out),
            "today, again": partial(time_rebuild, job, out),
            trivial: partial(_time_trivial, _trivial_project(scratch / "trivial", models, tests)),
        },
        runs,
    )
    ratios = {
        f"{ours} over {peer}": timings[ours].median / timings[peer].median
        for ours, peer in [
            ("today", "release 2"),
            ("today, again", "release 2, again"),
            (trivial, "release 2"),
        ]
    }
    show("2001 and the NHTS", timings, ratios)


def other_builds(scratch: Path, shared: Path, runs: int) -> None:
    (secret := scratch / "demo.secret").write_text("the benchmark's made-up secret")
    demo = ["--config", PROJECT_DIR / "examples/demo.yml", "--set", f"public_secret_path={secret}"]
    jobs = {"twenty years and the NHTS": main_job(shared, ""), "make demo": demo}
    works = {name: partial(time_build, job, scratch / "timed") for name, job in jobs.items()}
    show("Other builds", in_turn(works, runs), {})


def _trivial_project(folder: Path, models: int, tests: int) -> Path:
    """Tables of one row in a chain, with not_null tests, under Roadtally's own profile."""
    (folder / "models").mkdir(parents=True)
    (folder / "dbt_project.yml").write_text(
        "{name: trivial, profile: roadtally, models: {+materialized: table},"
        " flags: {send_anonymous_usage_stats: false}}"
    )
    described = ["models:"]
    for number in range(models):
        source = f"* from {{{{ ref('m{number - 1}') }}}}" if number else "1 as a"
        (folder / f"models/m{number}.sql").write_text(f"select {source}")
        checks = ["not_null", "unique"][: (number < tests) + (number < tests - models)]
        described.append(f"- {{name: m{number}, columns: [{{name: a, data_tests: {checks}}}]}}")
    (folder / "models/models.yml").write_text("\n".join(described))
    return folder


def _time_trivial(folder: Path) -> Timing:
    (database := folder / "trivial.duckdb").unlink(missing_ok=True)
    command = [_DBT, "build", "--project-dir", folder, "--profiles-dir", PROJECT_DIR]
    flags = ["--no-partial-parse", "--no-write-json", "--log-level-file", "info", "--threads", 2]
    return time_command([*command, *flags], 1, {"ROADTALLY_DATABASE": str(database)})
