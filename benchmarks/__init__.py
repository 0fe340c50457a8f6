"""Roadtally beside its peers: `python -m benchmarks`."""
