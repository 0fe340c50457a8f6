"""No macro gathers the records, or their clusters, on one of Spark's nodes.

The table has 20,000 records in 10,000 clusters, but only 20 strata and 5 domains.
"""

import pytest

FEW = 500


def operators(plan):
    yield plan
    children = plan.children()
    for index in range(children.size()):
        yield from operators(children.apply(index))


def rows_gathered(spark, sql):
    """The most rows that one exchange sent to one place, or sent by stratum or domain alone."""
    result = spark.engine.session.sql(sql)
    result.collect()
    sent = []
    for operator in operators(result._jdf.queryExecution().executedPlan()):
        if operator.nodeName() == "BroadcastExchange":
            sent.append(operator.metrics().apply("numOutputRows").value())
        elif operator.nodeName() == "Exchange":
            keys = operator.outputPartitioning().toString()
            if "household" not in keys and "cluster_id" not in keys:
                sent.append(operator.metrics().apply("shuffleRecordsWritten").value())
    return max(sent)


@pytest.fixture
def spark(on_spark):
    """With the records split into several parts, as a large table is."""
    settings = on_spark.engine.session.conf
    settings.set("spark.sql.files.maxPartitionBytes", "1m")
    yield on_spark
    settings.unset("spark.sql.files.maxPartitionBytes")


@pytest.mark.parametrize("macro", ["shares", "rubin", "taylor", "replicates", "weights"])
def test_only_sums_are_gathered(spark, macro):
    assert 0 < rows_gathered(spark, spark.models[f"scale_{macro}"].node.compiled_code) < FEW


@pytest.mark.parametrize("window", ["", "partition by stratum"])
def test_a_query_that_gathers_records_is_caught(spark, window):
    query = f"select max(y / total) from (select y, sum(y) over ({window}) total from raw.records)"
    assert rows_gathered(spark, query) == 20_000
