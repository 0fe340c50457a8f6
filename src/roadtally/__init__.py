"""Roadtally: US road-safety and travel statistics, each with its uncertainty."""

from roadtally.api import build, connect
from roadtally.errors import BuildError, InputError

__all__ = ["BuildError", "InputError", "build", "connect"]
__version__ = "0.3.0"
# Of the database that a build stores. Raise it only with a tested migration.
FORMAT_VERSION = 1
