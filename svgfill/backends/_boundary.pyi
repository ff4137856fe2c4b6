"""Which parts of a row's edges bound the filled region. It has only a C interface."""
