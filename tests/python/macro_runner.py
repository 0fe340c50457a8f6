"""Renders the project's macros without dbt, so that a test of one takes milliseconds."""

import json
import re
from functools import cache
from types import SimpleNamespace

import jinja2
import yaml

from roadtally.project import PROJECT_DIR as ROOT

_vars = {}


@cache
def _defaults():
    return yaml.safe_load((ROOT / "dbt_project.yml").read_text())["vars"]


class CompilerError(Exception):
    pass


class _Return(Exception):
    pass


def _raise(kind):
    def raiser(value):
        raise kind(value)

    return raiser


def _returning(macro):
    def call(*arguments, **keywords):
        try:
            return macro(*arguments, **keywords)
        except _Return as returned:
            return returned.args[0]

    return call


class _Slot:
    """Stands for a part of dbt's context that changes from model to model."""

    target = None

    def __call__(self, *arguments):
        return self.target(*arguments)

    def __getattr__(self, name):
        return getattr(self.target, name)


class _Environment(jinja2.Environment):
    def _parse(self, source, name, filename):
        # As in dbt, a call by bare name must go through the wrapper that catches `return`.
        return super()._parse(re.sub(r"(\{%-? macro )", r"\1macro__", source), name, filename)


@cache
def environment():
    environment = _Environment(extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"])
    environment.filters["as_bool"] = lambda value: value
    macros = SimpleNamespace()
    context = environment.globals
    context["return"] = _raise(_Return)
    context.update(
        roadtally=macros,
        builtins=SimpleNamespace(var=_vars.get),
        tojson=json.dumps,
        fromjson=json.loads,
        zip=zip,
        set=set,
        project_name="roadtally",
        invocation_args_dict={},
        modules=SimpleNamespace(re=re),
        execute=True,
        **{
            name: _Slot()
            for name in ["ref", "source", "load_relation", "run_query", "model", "target"]
        },
        exceptions=SimpleNamespace(raise_compiler_error=_raise(CompilerError)),
        adapter=SimpleNamespace(dispatch=lambda name, _: getattr(macros, f"default__{name}")),
    )
    files = [*ROOT.glob("dbt_package/macros/*.sql"), *ROOT.glob("macros/**/*.sql")]
    source = "\n".join(file.read_text() for file in files)
    source = re.sub(r"\{% materialization .*?endmaterialization %\}", "", source, flags=re.S)
    for name in set(re.findall(r"\{%-? macro (\w+)", source)) - {"ref"}:
        context[name] = lambda *a, _name=name, **k: getattr(macros, _name)(*a, **k)
    for name, macro in vars(environment.from_string(source).module).items():
        if name.startswith("macro__"):
            setattr(macros, name.removeprefix("macro__"), _returning(macro))
    return environment


def macros(**settings):
    """Call as `macros().rubin_pool("fits", "estimate", "variance")`, for its SQL."""
    _vars.clear()
    _vars.update(_defaults() | settings)
    return environment().globals["roadtally"]


def create_functions(connection, product, names, households=None, **settings):
    """Stored functions without a build. `households` has the design columns of that mart."""
    folder = ROOT / "models/functions" / product
    sql, relation = macros(**settings), SimpleNamespace(render=lambda: households, schema="marts")
    context = environment().globals
    context["ref"].target, context["load_relation"].target = lambda _: relation, lambda _: None
    for model in yaml.safe_load((folder / f"{product}_functions.yml").read_text())["models"]:
        if model["name"] in names:
            body = environment().from_string((folder / f"{model['name']}.sql").read_text()).render()
            connection.execute(sql.create_function(model["name"], model["config"]["meta"], body))


def create_travel_functions(connection, households, **settings):
    names = ["travel_total", "travel_mean", "travel_ratio"]
    create_functions(connection, "travel", names, households, **settings)
