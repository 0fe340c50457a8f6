"""The runner that most tests of bad input use gives what dbt gives."""

import yaml
from quick_build import QuickBuild
from support import assert_same_rows


def test_a_quick_build_has_the_marts_of_dbt(by_hand):
    quick = QuickBuild(**yaml.safe_load((by_hand.out.parent / "config.yml").read_text())).whole()
    marts = list(by_hand.table("show tables from marts")["name"])
    assert marts == list(quick.table("show tables from marts")["name"])
    for mart in marts:
        query = f"from marts.{mart}"
        assert_same_rows(quick.table(query), by_hand.table(query), mart, check_dtype=False)
