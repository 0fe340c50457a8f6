"""A long step tells the command line how far it is."""

from dbt_common.events.event_manager_client import get_event_manager
from made_survey import build_survey, made_survey

from roadtally import dbt_models
from roadtally.cli.dbt_run import _reporter


def test_replicates_show_their_progress(tmp_path, monkeypatch):
    shown = []
    monkeypatch.setattr(dbt_models, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(get_event_manager(), "callbacks", [_reporter(lambda *at: shown.append(at))])
    build_survey(tmp_path, made_survey(), replicates=3).ref("int_travel__replicates")
    assert [stage for stage, _ in shown] == [f"Replicate {done} of 3" for done in (1, 2, 3)]
