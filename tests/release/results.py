"""Reading a folder of results, through its public surface alone."""

import json
from dataclasses import dataclass
from pathlib import Path

import duckdb


@dataclass(frozen=True)
class Results:
    out: Path

    @property
    def database(self):
        return self.out / "roadtally.duckdb"

    def connect(self):
        return duckdb.connect(self.database, read_only=True)

    def rows(self, query):
        with self.connect() as connection:
            return connection.execute(query).fetchall()

    def files(self):
        paths = (path.relative_to(self.out) for path in self.out.rglob("*") if path.is_file())
        return {path.as_posix() for path in paths if path.parts[0] != ".roadtally"}

    def tables(self):
        """Tables and views, as schema.name."""
        return {f"{schema}.{name}" for _, schema, name, *_ in self.rows("show all tables")}

    def marts(self):
        return sorted(name for name in self.tables() if name.startswith("marts."))

    def columns(self, table):
        """Each column's name and type."""
        return [(name, kind) for name, kind, *_ in self.rows(f"describe {table}")]

    def functions(self):
        query = "select function_name from duckdb_functions() where not internal"
        return {name for (name,) in self.rows(query)}

    def run_info(self):
        return {name: parsed(value) for name, value in self.rows("from marts.run_info")}


def parsed(text):
    try:
        return json.loads(text)
    except (TypeError, ValueError):
        return text


def differing_marts(ours, theirs):
    """The marts of figures that are not in both with the same columns and rows, in any order."""
    # These two describe the input, and so depend on where it came from.
    names = {*ours.marts(), *theirs.marts()} - {"marts.run_info", "marts.input_notes"}
    assert names
    shared = names & set(ours.marts()) & set(theirs.marts())
    alike = {one for one in shared if contents(ours, one) == contents(theirs, one)}
    return sorted(names - alike)


def contents(results, table):
    """A table's columns and values. A sum's last bits depend on its order, so 7 digits count."""
    columns = results.columns(table)
    # A difference of equal sums, such as a margin's drift, is nothing but those bits.
    rounded = (
        f'cast(round("{name}", 9) + 0 as float)'
        if kind == "DOUBLE"
        else f'cast("{name}" as {kind.replace("DOUBLE", "FLOAT")})'
        for name, kind in columns
    )
    return columns, results.rows(fingerprint_query(table, ", ".join(rounded)))


def fingerprint_query(table, values="*columns(*)"):
    """One row that depends on every value in the table, but not on the order of its rows."""
    return f"select '{table}', count(*), coalesce(sum(hash(row({values}))), 0) from {table}"
