"""The last release's settings, commands, tags and macros are all still there."""

import json
import re

import jinja2
import pytest
from breaks import BREAKS, assert_only_breaks, changes
from builds import CASES
from manual import documented_queries
from releases import LAST, ROOT, TODAY
from signatures import REQUIRED, keeps_calls
from test_outputs import LISTINGS


def help_section(page, title):
    """The entries under a title of --help, each as what is typed and what is said of it."""
    section = re.search(rf"^{title}:\n((?: .*\n)+)", page, re.MULTILINE)
    entries = re.split(r"^  (?=\S)", section[1], flags=re.MULTILINE)[1:] if section else []
    parts = (re.split(r"\s{2,}|\n", entry, maxsplit=1) for entry in entries)
    return [(typed, " ".join(said.split())) for typed, said in parts]


def default_in(said):
    stated = re.search(r"\[default: ([^];]*)", said)
    return REQUIRED if "required]" in said else stated and stated[1]


def flags(page):
    """For each flag, whether it takes a value, and its default."""
    return {
        flag: (not typed.split()[-1].startswith("-"), default_in(said))
        for typed, said in help_section(page, "Options")
        for flag in re.findall(r"(?<!\S)--?[\w-]+", typed)
    }


def arguments(page):
    """An argument is known by its position, so its name may change."""
    entries = help_section(page, "Arguments")
    return [(position, default_in(said)) for position, (_, said) in enumerate(entries)]


def choices(page):
    return {
        (position, choice)
        for position, (typed, _) in enumerate(help_section(page, "Arguments"))
        for listed in re.findall(r"<(.*\|.*)>", typed)
        for choice in listed.split("|")
    }


def tagged_marts(version, folder):
    folder.mkdir()
    options = ["--resource-type", "model", "--output", "json", "--output-keys", "alias schema tags"]
    models = map(json.loads, version.dbt(folder, "ls", "--quiet", *options).splitlines())
    return {
        (tag, one["alias"]) for one in models if one["schema"] == "marts" for tag in one["tags"]
    }


def public_macros(version):
    jinja = jinja2.Environment(extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"])
    found = {}
    for path in version.checkout.glob("dbt_package/macros/**/*.sql"):
        for macro in jinja.parse(path.read_text()).find_all(jinja2.nodes.Macro):
            # A name such as spark__identifier is reached only through dbt's dispatch.
            if not macro.name.startswith("_") and "__" not in macro.name:
                defaults = [REQUIRED] * (len(macro.args) - len(macro.defaults)) + macro.defaults
                names = [argument.name for argument in macro.args]
                found[macro.name] = list(zip(names, defaults, strict=True))
    return found


@pytest.mark.parametrize("one", BREAKS, ids=lambda one: one.check)
def test_each_break_is_in_the_changelog_and_has_a_check(one):
    assert one.words in " ".join((ROOT / "CHANGELOG.md").read_text().split())
    of_builds = ["settings", *(listing.__name__ for listing in LISTINGS)]
    checks = {f"{check} {case}" for check in of_builds for case in CASES}
    checks |= {"defaults", "functions", "warnings synthetic", *documented_queries(LAST)}
    assert one.check in checks


def test_every_setting_keeps_its_default(builds):
    used = builds.by_today("own_survey").run_info()
    assert_only_breaks("defaults", changes(builds.defaults(), used))


def test_every_command_keeps_its_flags_arguments_and_defaults(release):
    commands = [[name] for name, _ in help_section(release.roadtally("--help"), "Commands")]
    assert commands
    for command in [[], *commands]:
        old, new = (version.roadtally(*command, "--help") for version in (release, TODAY))
        assert flags(old), command
        assert flags(old).items() - flags(new).items() == set(), command
        required = {flag for flag, (_, default) in flags(new).items() if default is REQUIRED}
        assert required <= flags(old).keys(), command
        assert keeps_calls(arguments(old), arguments(new)), command
        assert choices(old) <= choices(new), command


def test_every_tag_selects_the_marts_that_it_did(release, tmp_path):
    old = tagged_marts(release, tmp_path / "old")
    assert old
    assert old - tagged_marts(TODAY, tmp_path / "new") == set()


def test_the_packages_macros_keep_their_arguments_and_defaults(release):
    old, new = public_macros(release), public_macros(TODAY)
    assert old
    assert old.keys() - new.keys() == set()
    assert [name for name in old if not keeps_calls(old[name], new[name])] == []
