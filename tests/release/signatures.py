"""Whether the calls that were valid still mean the same."""

REQUIRED = object()


def keeps_calls(old, new):
    """Each lists (name, default). The old ones must come first, and any others be optional."""
    added = new[len(old) :]
    return new[: len(old)] == old and all(default is not REQUIRED for _, default in added)
