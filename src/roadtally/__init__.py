"""Roadtally: US road-safety and travel statistics, each with its uncertainty."""

__version__ = "0.1.0"
