"""dbt's parse is used again only by the installation that made it, as it then was."""

import pytest

from roadtally.cli import kept_parse


@pytest.fixture
def project(tmp_path, monkeypatch):
    (tmp_path / "models").mkdir()
    (tmp_path / "models/a.sql").write_text("select 1")
    monkeypatch.setattr(kept_parse, "PROJECT_DIR", tmp_path)
    (tmp_path / "parse").write_bytes(b"the parse")
    kept_parse.keep_parse(tmp_path / "parse", tmp_path / "kept")
    return tmp_path


def restored(project):
    path = project / "target/parse"
    kept_parse.restore_parse(project / "kept", path)
    return path.read_bytes() if path.exists() else None


def test_it_comes_back_as_it_was(project):
    assert restored(project) == b"the parse"


@pytest.mark.parametrize(
    "change",
    [
        lambda home: (home / "models/b.sql").write_text("select 2"),
        lambda home: (home / "models/a.sql").write_text("select 1 + 1"),
        lambda home: (home / "kept").write_bytes((home / "kept").read_bytes()[:-1] + b"!"),
        lambda home: (home / "kept").write_bytes(b""),
        lambda home: (home / "kept").unlink(),
    ],
    ids=["a new model", "a changed model", "edited", "empty", "gone"],
)
def test_it_is_set_aside_after_any_change(project, change):
    change(project)
    assert restored(project) is None


def test_a_build_keeps_one_that_this_installation_accepts(demo, tmp_path):
    kept_parse.restore_parse(demo.out / ".roadtally/parse", tmp_path / "parse")
    assert b"model.roadtally.run_info" in (tmp_path / "parse").read_bytes()
