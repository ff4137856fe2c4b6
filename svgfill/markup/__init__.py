"""What the reader needs for files that are not clean UTF-8 XML."""
