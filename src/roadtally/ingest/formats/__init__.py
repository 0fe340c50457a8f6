"""The one reading layer: finds tables in folders, zips and schemas, and gives their values."""
