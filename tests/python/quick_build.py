"""Runs the project's models without dbt, in memory: a small input takes a second or two.

A model is built when it is first asked for, after those that it refers to. Hooks, contracts and
dbt's tests do not run. test_quick_build.py checks that the marts equal dbt's.
"""

import json
import os
import re
import runpy
from dataclasses import dataclass
from functools import cache
from types import SimpleNamespace
from uuid import uuid4

import duckdb
import yaml
from macro_runner import CompilerError, environment, macros
from support import ROOT, Build

from roadtally import __version__
from roadtally.errors import InputError
from roadtally.settings import load_settings

_SCHEMAS = {"ingest": "raw", "staging": "staging", "marts": "marts", "functions": "main"}
_FILES = {
    path.stem: path
    for pattern in ["models/**/*.sql", "python_models/**/*.py", "seeds/**/*.csv"]
    for path in ROOT.glob(pattern)
}


class Relation(str):
    database, is_cte = "memory", False

    @property
    def schema(self):
        return self.partition(".")[0]

    def render(self):
        return str(self)

    def incorporate(self, path):
        return self


@cache
def _described():
    found = {}
    for path in [*ROOT.glob("*models/**/*.yml"), *ROOT.glob("seeds/**/*.yml")]:
        document = yaml.load(path.read_text(), yaml.CSafeLoader)
        found |= {one["name"]: one for key in ["models", "seeds"] for one in document.get(key, [])}
    return found


@cache
def _template(name):
    return environment().from_string(_FILES[name].read_text())


@dataclass(frozen=True)
class _Unclosed:
    connection: duckdb.DuckDBPyConnection

    def __enter__(self):
        return self.connection

    def __exit__(self, *_):
        pass


class QuickBuild(Build):
    """Queries build the marts and functions that they name. Bad input raises InputError."""

    def __init__(self, **settings):
        vars(self).update(settings=json.loads(json.dumps(settings, default=str)), built={})
        load_settings(self.settings)
        # pytest's workers fill the cores already.
        options = {"threads": 1} if "PYTEST_XDIST_WORKER" in os.environ else {}
        vars(self).update(connection=duckdb.connect(config=options), run_id=uuid4().hex)
        for schema in {*_SCHEMAS.values(), "intermediate", "seeds"}:
            self.connection.execute(f"create schema if not exists {schema}")

    def connect(self):
        return _Unclosed(self.connection)

    def table(self, query, *parameters):
        for name in re.findall(r"\w+", query):
            if name in _FILES and re.search(rf"\.{name}\b|\b{name}\(", query):
                self.ref(name)
        return super().table(query, *parameters)

    def whole(self):
        """Builds every mart and function, as dbt would."""
        self.ref("warnings")
        self.ref("run_info")
        products = ["common", *macros(**self.settings).built_products().split()]
        for name, path in _FILES.items():
            if "functions" in path.parts and path.parent.name in products:
                self.ref(name)
        return self

    def warnings(self):
        return list(self.table("select note from marts.input_notes where is_warning")["note"])

    def ref(self, name):
        if name not in self.built:
            path = _FILES[name]
            top, folder = path.relative_to(ROOT).parts[:2]
            schema = "seeds" if top == "seeds" else _SCHEMAS.get(folder, "intermediate")
            relation = Relation(f"{schema}.{name}")
            described = _described().get(name, {})
            relation.is_cte = described.get("config", {}).get("materialized") == "ephemeral"
            run = {".csv": self._seed, ".py": self._python, ".sql": self._sql}[path.suffix]
            try:
                run(name, relation, described)
            except (duckdb.Error, CompilerError) as error:
                if "InputError: " not in str(error):
                    raise RuntimeError(f"{name} failed: {error}") from None
                raise InputError(str(error).partition("InputError: ")[2]) from None
            self.built[name] = relation
        return self.built[name]

    def _seed(self, name, relation, described):
        types = described.get("config", {}).get("column_types")
        options = f", types = {types}" if types else ""
        self.connection.execute(
            f"create table {relation} as from read_csv(?, header = true{options})",
            [str(_FILES[name])],
        )

    def _python(self, name, relation, described):
        for parent in re.findall(r'dbt\.ref\("(\w+)"\)', _FILES[name].read_text()):
            self.ref(parent)
        dbt = SimpleNamespace(
            ref=lambda parent: self.connection.sql(f"from {self.built[parent]}"),
            this=relation,
            threads=2,
            version=__version__,
            run_id=self.run_id,
            settings_json=json.dumps(self.settings),
            declared_settings=described.get("config", {}).get("meta", {}).get("settings", []),
        )
        rows = runpy.run_path(_FILES[name])["model"](dbt, self.connection)
        self.connection.register("returned_rows", rows)
        self.connection.execute(f"create table {relation} as from returned_rows")
        self.connection.unregister("returned_rows")

    def _sql(self, name, relation, described):
        config = described.get("config", {})
        columns = [column["name"] for column in described.get("columns", [])]
        context = environment().globals
        given = {
            "ref": self.ref,
            "source": lambda _, table: Relation(f"raw.{table}"),
            # dbt knows the tables of its own nodes, and not those that they write besides.
            "load_relation": lambda parent: parent in self.built.values() and not parent.is_cte,
            "run_query": self._run_query,
            "model": SimpleNamespace(columns=columns),
            "target": {"config_options": {"memory_limit": "2GB"}},
        }
        # Rendering one model builds its parents, which render in turn.
        outer = {key: context[key].target for key in given}
        sql = macros(**self.settings)
        try:
            for key in outer:
                context[key].target = given[key]
            body = _template(name).render()
        finally:
            for key, target in outer.items():
                context[key].target = target
        if relation.schema == "main":
            self.connection.execute(sql.create_function(name, config["meta"], body))
        else:
            kind = "view" if config.get("materialized") in ("view", "ephemeral") else "table"
            self.connection.execute(f"create {kind} {relation} as\n{body}\n")

    def _run_query(self, query):
        result = self.connection.execute(str(query))
        names = [column[0] for column in result.description]
        rows = [_Row(zip(names, row, strict=True)) for row in result.fetchall()]
        return SimpleNamespace(rows=rows)


class _Row(dict):
    def __iter__(self):
        return iter(self.values())
