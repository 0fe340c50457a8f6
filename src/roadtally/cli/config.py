"""Settings as the command line gives them: a config file, then --set, then --fars and --survey."""

import os
from pathlib import Path
from typing import Any

import yaml

from roadtally.errors import InputError
from roadtally.settings import Settings

PATHS = [name for name in Settings.model_fields if name.endswith(("_path", "_database"))]


class _Loader(yaml.SafeLoader):
    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        keys = [key.value for key, _ in node.value]
        for key in keys:
            if keys.count(key) > 1:
                raise yaml.YAMLError(f'"{key}" is given twice')
        return super().construct_mapping(node, deep)

    def construct_number_or_code(self, node: yaml.ScalarNode) -> int | str:
        """YAML reads 010 as eight and 25_34 as 2534. Here they are categories."""
        is_plain = node.value.lstrip("-").isdigit() and str(int(node.value)) == node.value
        return int(node.value) if is_plain else str(node.value)

    def construct_flag_or_word(self, node: yaml.ScalarNode) -> bool | str:
        """Likewise, yes, no, on and off are categories."""
        return {"true": True, "false": False}.get(node.value.lower(), str(node.value))


_Loader.add_constructor("tag:yaml.org,2002:int", _Loader.construct_number_or_code)
_Loader.add_constructor("tag:yaml.org,2002:bool", _Loader.construct_flag_or_word)


def given_settings(
    config: Path | None, assignments: list[str], **paths: Path | None
) -> dict[str, Any]:
    given = _with_full_paths(_read_config(config), config.parent) if config else {}
    if config:
        _place_target_files(given, config.parent)
    for assignment in assignments:
        name, is_assignment, value = assignment.partition("=")
        if not is_assignment:
            raise InputError(f'--set "{assignment}" has no value. Write --set NAME=VALUE.')
        name = name.strip()
        parsed = value if name in PATHS else _parsed(value, f"--set {name}")
        given |= _with_full_paths({name: parsed}, Path())
    return given | {name: _full_path(Path(), path) for name, path in paths.items() if path}


def _read_config(config: Path) -> dict[str, Any]:
    try:
        settings = _parsed(config.read_bytes(), str(config)) or {}
    except OSError as error:
        raise InputError(f"{config}: {error.strerror}. Check --config.") from None
    if not isinstance(settings, dict):
        raise InputError(f"{config} holds no settings. Write one on each line, as NAME: VALUE.")
    return {str(name): value for name, value in settings.items()}


def _parsed(text: str | bytes, where: str) -> Any:
    try:
        return yaml.load(text, _Loader)
    except (yaml.YAMLError, ValueError) as error:
        raise InputError(f"{where} is not valid YAML: {error}") from None


def _with_full_paths(settings: dict[str, Any], start: Path) -> dict[str, Any]:
    return {
        name: _full_path(start, value) if name in PATHS and value else value
        for name, value in settings.items()
    }


def _place_target_files(settings: dict[str, Any], start: Path) -> None:
    """A table of targets may be beside the config as well as in the survey."""
    listed = settings.get("target_tables")
    for table in listed if isinstance(listed, list) else []:
        if isinstance(table, dict) and Path(_full_path(start, table.get("file"))).is_file():
            table["file"] = _full_path(start, table["file"])


def _full_path(start: Path, path: object) -> str:
    # Path.expanduser raises for a folder that is really named ~something.
    return str((start / os.path.expanduser(str(path))).absolute())  # noqa: PTH111
