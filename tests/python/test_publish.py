"""A build that fails or is killed loses nothing, and readers never see half of one."""

import os
import resource
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import duckdb
import pytest
import survey_cases
from small_inputs import write
from support import COMMAND, Build, roadtally

from roadtally.cli.publish import Destination, building_aside
from roadtally.errors import InputError

# Lines of dbt's log, and then files, in the order in which a build writes them.
MOMENTS = [
    ("scratch", ""),
    ("scratch/dbt.log", "Running with dbt"),
    ("scratch/dbt.log", "Found "),
    ("new/roadtally.duckdb", ""),
    ("scratch/dbt.log", "OK created python table model raw.ingest_mailout"),
    ("scratch/dbt.log", "START sql sql_table model marts.travel_mailout"),
    ("new/parquet", ""),
    ("new/tables.xlsx", ""),
]
# Publishes two files, and dies by SIGKILL just before its nth rename.
DYING_PUBLISHER = """
import os, signal, sys
from pathlib import Path
from roadtally.cli.publish import Destination, building_aside

left, replace = int(sys.argv[2]), os.replace
def dying(*paths):
    global left
    left -= 1
    if not left:
        os.kill(os.getpid(), signal.SIGKILL)
    replace(*paths)
os.replace = dying
with building_aside(Destination(Path(sys.argv[1]))) as (new, _):
    for name in ["a", "b"]:
        (new / name).write_text("new")
"""
OLD = dict.fromkeys(
    ["nhtsa/2001/miper.csv", "report.html", "roadtally.duckdb", "tables.xlsx"], b"old"
)
OLD |= dict.fromkeys(["parquet/stale.parquet", "stale.csv"], b"old")
NEW = dict.fromkeys([*list(OLD)[:4], "nhtsa/2002/miper.csv"], b"new")


def results(out):
    files = (path for path in out.rglob("*") if path.is_file())
    return {
        path.relative_to(out): path.read_bytes()
        for path in files
        if ".roadtally" not in path.parts and path.name != "build.log"
    }


@pytest.fixture(scope="module")
def first_build(tmp_path_factory):
    folder = tmp_path_factory.mktemp("publishing")
    survey = survey_cases.write_survey(folder / "survey")
    arguments = ["build", "--out", folder / "out", "--set", f"yields_path={survey}"]
    assert roadtally(*arguments).returncode == 0
    (folder / "out").rename(folder / "first")
    # Another input, under the same settings and in the same folder, lets dbt reuse its parse.
    with (survey / "yields.csv").open("a") as yields:
        yields.write("\n")
    return folder, arguments


@pytest.fixture
def rebuild(first_build):
    """A copy of good results, and the arguments of a build that would change them."""
    folder, arguments = first_build
    shutil.rmtree(folder / "out", ignore_errors=True)
    return shutil.copytree(folder / "first", folder / "out"), arguments


def checksum(connection):
    query = "select value from marts.run_info where name like 'input:%yields.csv'"
    return connection.sql(query).fetchall()[0][0]


def has_reached(path, text):
    try:
        return text in path.read_text() if text else path.exists()
    except FileNotFoundError:
        return False


@pytest.mark.parametrize(("name", "text"), MOMENTS)
@pytest.mark.slow
def test_a_killed_build_leaves_the_last_results(rebuild, name, text):
    out, arguments = rebuild
    before = results(out)
    with subprocess.Popen([*COMMAND, *arguments], stdout=subprocess.DEVNULL) as process:
        while process.poll() is None and not has_reached(out / ".roadtally" / name, text):
            time.sleep(0.01)
        process.kill()
    assert process.returncode == -signal.SIGKILL
    assert len(before) >= 6
    assert results(out) == before


@pytest.mark.slow
def test_ctrl_c_in_the_midst_of_dbt_gives_one_line(rebuild):
    out, arguments = rebuild
    before = results(out)
    with subprocess.Popen(
        [*COMMAND, *arguments],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        log = out / ".roadtally/scratch/dbt.log"
        while process.poll() is None and not has_reached(log, "START python table model"):
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        [line] = process.stderr.read().splitlines()
    assert (process.returncode, "Stopped by Ctrl-C" in line) == (1, True)
    assert results(out) == before


@pytest.mark.parametrize(
    ("most_bytes", "options", "remedy"),
    [
        (2_000, [], "Free some space"),
        (resource.RLIM_INFINITY, ["--set", "memory_limit=1MB"], "memory_limit allows. Raise it"),
    ],
)
@pytest.mark.slow
def test_a_real_shortage_gives_one_line(rebuild, most_bytes, options, remedy):
    out, arguments = rebuild
    before = results(out)
    result = subprocess.run(
        [*COMMAND, *arguments, *options],
        capture_output=True,
        text=True,
        # Python would leave its own cached code cut short.
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes)),
    )
    [line] = result.stderr.splitlines()
    assert (result.returncode, remedy in line) == (1, True)
    assert results(out) == before


@pytest.mark.parametrize("rename", [1, 2, 3, 4, 5])
def test_a_kill_while_publishing_leaves_whole_files_and_is_made_good(tmp_path, rename):
    with building_aside(Destination(tmp_path)) as (new, _):
        for name in ["a", "b", "stale"]:
            (new / name).write_text("old")
    (tmp_path / "mine").write_text("the user's")
    killed = subprocess.run([sys.executable, "-c", DYING_PUBLISHER, tmp_path, str(rename)])
    assert killed.returncode == -signal.SIGKILL
    assert {(tmp_path / name).read_text() for name in "ab"} <= {"old", "new"}

    with pytest.raises(RuntimeError), building_aside(Destination(tmp_path)):
        raise RuntimeError
    # The first rename marks the new results as complete.
    expected = (
        dict.fromkeys(["a", "b", "stale"], b"old") if rename == 1 else dict.fromkeys("ab", b"new")
    )
    found = {str(path): content for path, content in results(tmp_path).items()}
    assert found == expected | {"mine": b"the user's"}


def publish(out, files):
    with building_aside(Destination(out)) as (new, _):
        write(new, files)


def hold_open(patch, path):
    """As on Windows, where a file that a program has open cannot be replaced, moved or removed."""

    def refusing(call):
        def refuse(*paths, **options):
            if path in map(Path, paths):
                raise PermissionError(13, "Access is denied", str(path))
            return call(*paths, **options)

        return refuse

    for name in ["replace", "rename", "unlink"]:
        patch.setattr(os, name, refusing(getattr(os, name)))


def no_links(*_, **__):
    raise OSError("This file system has no hard links.")


@pytest.mark.parametrize("link", [os.link, no_links])
@pytest.mark.parametrize("name", OLD)
def test_an_open_file_leaves_all_the_old_results_until_it_is_closed(
    tmp_path, monkeypatch, name, link
):
    monkeypatch.setattr(os, "link", link)
    publish(tmp_path, OLD)
    with monkeypatch.context() as patch:
        hold_open(patch, tmp_path / name)
        with pytest.raises(InputError, match=f"{name} is open .* Close the file"):
            publish(tmp_path, NEW)
    # A build that fails must not bring in the results that were refused.
    with pytest.raises(RuntimeError), building_aside(Destination(tmp_path)):
        raise RuntimeError
    assert results(tmp_path) == {Path(one): data for one, data in OLD.items()}
    assert not (tmp_path / "nhtsa/2002").exists()

    publish(tmp_path, NEW)
    assert results(tmp_path) == {Path(one): data for one, data in NEW.items()}
    assert {one.name for one in (tmp_path / ".roadtally").iterdir()} == {"lock", "published.json"}


def test_an_open_file_does_not_lose_the_move_that_a_killed_build_began(tmp_path, monkeypatch):
    publish(tmp_path, dict.fromkeys("ab", b"old"))
    subprocess.run([sys.executable, "-c", DYING_PUBLISHER, tmp_path, "3"])
    assert results(tmp_path) == {Path("a"): b"new", Path("b"): b"old"}
    with monkeypatch.context() as patch:
        hold_open(patch, tmp_path / "b")
        with pytest.raises(InputError, match="Close the file"):
            publish(tmp_path, NEW)
    with pytest.raises(RuntimeError), building_aside(Destination(tmp_path)):
        raise RuntimeError
    assert results(tmp_path) == {Path("a"): b"new", Path("b"): b"new"}


@pytest.mark.slow
def test_open_readers_neither_block_a_build_nor_break(rebuild, tmp_path):
    out, arguments = rebuild
    readers = [Build(out, "").connect() for _ in range(2)]
    before = checksum(readers[0])
    # What a killed build leaves behind must not be in the way.
    (out / ".roadtally/new").mkdir()
    (out / ".roadtally/new/roadtally.duckdb").write_bytes(os.urandom(99))
    assert roadtally(*arguments).returncode == 0
    assert [checksum(reader) for reader in readers] == [before, before]
    copy = shutil.copy(out / "roadtally.duckdb", tmp_path / "copy.duckdb")
    after = checksum(duckdb.connect(copy, read_only=True))
    assert after != before
    for reader in readers:
        reader.close()
    with Build(out, "").connect() as reopened:
        assert checksum(reopened) == after


@pytest.mark.slow
def test_a_failed_build_leaves_the_last_results(rebuild):
    out, arguments = rebuild
    before = results(out)
    result = roadtally(*arguments, "--set", "mailout_weekday_share=0.5")
    assert result.returncode == 2
    assert 'no mail-out meets the goal of stratum "a" in January' in result.stderr
    assert results(out) == before


def test_a_second_build_into_one_folder_is_refused(tmp_path):
    with building_aside(Destination(tmp_path)):
        result = roadtally("build", "--out", tmp_path)
    assert result.returncode == 2
    assert "Another build is writing" in result.stderr


def test_an_out_that_cannot_be_a_folder_is_bad_usage(tmp_path):
    (tmp_path / "file").touch()
    with (
        pytest.raises(InputError, match="Change --out"),
        building_aside(Destination(tmp_path / "file")),
    ):
        pass
