"""What is written from the marts: the report, the workbook and the exported files."""
