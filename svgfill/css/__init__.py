"""CSS: syntax, selectors, the table of properties, and the cascade that gives each its value."""
