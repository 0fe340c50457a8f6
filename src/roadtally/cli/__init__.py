"""The commands, building aside and publishing. No statistics."""

from roadtally.cli.commands import app

__all__ = ["app"]
