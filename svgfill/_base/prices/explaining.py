"""What `explain` spends of `paint_work`."""

TABLE_ENTRY = 1500
"""One row of the table, or one crossing on it, as Python objects and then as text."""
