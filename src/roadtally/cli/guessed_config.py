"""The guesses at a delivered survey, as a config for its user to confirm."""

import json
import textwrap
from collections.abc import Iterator

from roadtally.cli.guesses import Guess, Guesses
from roadtally.ingest.survey_layout import CONTRACTS

_OPENING = """\
# Guessed from the names and values of the files. Check each line against the survey's manual, then:
#   roadtally build --config roadtally.yml
# In `columns`, Roadtally's name comes first and the file's second. Paths start from this folder.
"""
_RAKING = """
# To weight the survey, give targets; docs/survey.md has the steps. Without them, the weights that
# came with it are used as they are. A weight to start from is design_weight, not published_weight.
#derived_columns:
#  person: {is_worker: "A_COLUMN in (1, 2)"}
#universes: {A_COLUMN: "A_CONDITION"}
#calibration: integrated
#weight_bounds: [0.5, 4]
#target_tables:"""


def guessed_config(guesses: Guesses, survey_path: str) -> str:
    lines = [_OPENING, f"survey_path: {json.dumps(survey_path)}\n", "survey_tables:"]
    for name in (name for name in CONTRACTS if name in guesses.tables):
        found = guesses.tables[name]
        lines += _choice(name, found) if found[1:] else _table(name, found[0])
    if guesses.unused:
        lines.append(_comment(f"Not used: {', '.join(guesses.unused)}"))
    lines += [_comment(problem) for problem in guesses.unreadable]
    if guesses.codes:
        lines += [
            "",
            _comment("These look like codes for no answer. Remove any that is an answer."),
        ]
        lines.append("missing_values:")
        for column, codes in sorted(guesses.codes.items()):
            lines.append(f"  {json.dumps(column)}: {json.dumps(sorted(codes))}")
    if guesses.is_daily:
        lines.append(
            "\n# A trip's weight is about its day's or person's, so it stands for one day."
        )
        lines.append("trip_weights_per: day")
    if any(guess.replicates for found in guesses.tables.values() for guess in found):
        lines.append("\n# The survey's manual gives this factor. The build stops until it is set.")
        lines.append("#replicate_scale:")
    lines.append(_RAKING)
    for file, header in (guesses.controls or {"controls.csv": []}).items():
        lines += [
            f"#  - file: {json.dumps(file)}",
            f"#    by: {{stratum: {json.dumps(header[0] if header else 'area')}}}",
            "#    level: household",
            "#    margin: size",
            '#    categories: {"1": A_COLUMN, "2+": [ANOTHER, A_THIRD]}',
        ]
        if header:
            lines.append(_comment(f"Its columns: {', '.join(header[:60])}", "#    # "))
    return "\n".join(lines) + "\n"


def _table(name: str, guess: Guess) -> Iterator[str]:
    yield f"  {name}:  # {len(guess.table):,} rows"
    yield f"    file: {json.dumps(guess.file)}"
    yield from (_comment(doubt, "    # Check: ") for doubt in guess.doubts)
    yield from _mapping(guess.columns, guess.replicates)


def _choice(name: str, found: list[Guess]) -> Iterator[str]:
    """The value of `file` names no file, so that the build stops until one is chosen."""
    first, *others = found
    shared = {
        ours: theirs
        for ours, theirs in first.columns.items()
        if all(one.columns.get(ours) == theirs for one in others)
    }
    replicates = first.replicates if len({one.replicates for one in found}) == 1 else None
    yield f"  {name}:  # {len(found)} files fit. The build stops until you name one."
    files = " or ".join(one.file for one in found)
    yield f"    file: {json.dumps(f'CHOOSE ONE ({files})')}"
    for guess in found:
        facts = [f"{guess.file} has {len(guess.table):,} rows.", *guess.doubts]
        if own := {ours: theirs for ours, theirs in guess.columns.items() if ours not in shared}:
            facts.append(f"For it, add to columns: {json.dumps(own)}.")
        if guess.replicates != replicates and guess.replicates:
            facts.append(f"For it, add replicates: {json.dumps(guess.replicates)}.")
        yield _comment(" ".join(facts), "    # ")
    yield from _mapping(shared, replicates)


def _mapping(columns: dict[str, str], replicates: str | None) -> Iterator[str]:
    if replicates:
        yield f"    replicates: {json.dumps(replicates)}"
    if columns:
        yield "    columns:"
        yield from (f"      {ours}: {json.dumps(theirs)}" for ours, theirs in columns.items())


def _comment(text: str, start: str = "# ") -> str:
    return textwrap.fill(
        _printable(text), 100, initial_indent=start, subsequent_indent=start, break_long_words=False
    )


def _printable(text: str) -> str:
    """A line break in a file's or column's name would end the comment that holds it."""
    return "".join(one if one.isprintable() else " " for one in text)
