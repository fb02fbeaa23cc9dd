"""A problem as a table: CSV, TSV, a pasted block, or a workbook."""
