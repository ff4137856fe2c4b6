"""The price of following links, in the units of `Limits.load_work`."""

SUPPLIED_LINK = 500_000
"""One question to the application, which may have to read a disk or a database to answer it."""
