"""The ways in which a font fails."""


class BrokenFont(Exception):
    """The data cannot be used as a font. The message says why."""


class UnreadableFont(BrokenFont):
    """The file could not be read, which another try may change. It is never remembered."""
