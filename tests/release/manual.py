"""The queries that a release's README and docs give, read from git."""

import re
import shlex
from functools import cache

from releases import RELEASES, git


@cache
def documented_queries(release_name):
    """By page and number, the statements of each `sql` block or `roadtally sql` command."""
    commit = RELEASES[release_name]
    paths = git("ls-tree", "-r", "--name-only", commit, "README.md", "docs").decode().splitlines()
    found = {}
    for path in (path for path in paths if path.endswith(".md")):
        page = git("show", f"{commit}:{path}").decode()
        blocks = re.findall(r"```sql\n(.*?)```", page, re.DOTALL)
        commands = re.findall(r'^(?:\$ )?roadtally sql [^"\n]*(".*")', page, re.MULTILINE)
        for number, text in enumerate(blocks + [shlex.split(one)[0] for one in commands], 1):
            found[f"{path}-{number}"] = [one.strip() for one in text.split(";") if one.strip()]
    assert found, f"No query was found in the manual of {release_name}."
    return found
