"""What encoding spends of `paint_work`."""

PNG_BYTE = 12
"""One byte of the file: what compresses badly also compresses slowly."""
