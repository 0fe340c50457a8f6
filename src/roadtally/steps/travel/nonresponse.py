"""The tree of response rates, as a table."""

import pyarrow as pa
from duckdb import DuckDBPyRelation

from roadtally.errors import quoted, raise_together
from roadtally.kernels.travel.response_tree import response_tree
from roadtally.settings import Settings
from roadtally.sql import identifier
from roadtally.steps.tables import table_of

_MOST_CANDIDATES = 10
NODES = pa.schema(
    {
        "node": pa.int32(),
        "depth": pa.int32(),
        "rule": pa.string(),
        "description": pa.string(),
        "is_leaf": pa.bool_(),
        "addresses": pa.int64(),
        "respondents": pa.int64(),
        "response_rate": pa.float64(),
    }
)


def tree_table(sample: DuckDBPyRelation, kinds: dict[str, str], settings: Settings) -> pa.Table:
    """`kinds` has the covariates that could be tested, the highest ranked first."""
    names = settings.nonresponse_variables or list(kinds)[:_MOST_CANDIDATES]
    raise_together(
        f'The setting nonresponse_variables names "{name}", which is not among the columns of '
        f"sample that can be tested: {quoted(kinds) or 'none'}. Correct or remove it."
        for name in names
        if name not in kinds
    )
    if not names:
        return NODES.empty_table()
    columns = [
        f"cast({identifier(name)} as {'double' if kinds[name] == 'continuous' else 'varchar'})"
        f" as {identifier(name)}"
        for name in sorted(set(names))
    ]
    addresses = sample.filter("disposition != 'ineligible'").order("household_id")
    frame = addresses.select(", ".join([*columns, "disposition"])).df()
    responded = (frame.pop("disposition") == "respondent").to_numpy(float)
    rows = [
        (
            node.number,
            len(node.rules),
            node.rules[-1] if node.rules else "all addresses",
            "; ".join(node.rules) or "all addresses",
            node.split_on is None,
            node.addresses,
            node.respondents,
            node.respondents / node.addresses,
        )
        for node in response_tree(frame, responded, settings.nonresponse_min_leaf)
    ]
    return table_of(rows, NODES)
